package linearize.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import linearize.horn.Atom;
import linearize.horn.Goal;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.pipeline.GoalRuling;
import linearize.proof.Verdict;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.Explanation;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.TermWriter;
import linearize.solve.portfolio.Portfolio;
import linearize.solve.witness.GoalOutcomes;
import linearize.support.Lists;
import linearize.support.Messages;

/** Follows the search on one question, and says why it has ended without an answer. */
final class Diagnosis implements Portfolio.Listener {
    private static final int MOST_LISTED = 20;
    private static final int LONGEST_FACT = 300;
    private static final long SHORTEST_TRY_MILLIS = 50;

    private final Job job;
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();
    private final Map<String, Duration> tried = new LinkedHashMap<>();
    private volatile String goals = "";

    Diagnosis(Job job) {
        this.job = job;
    }

    @Override
    public void warn(String message) {
        if (warnings.add(message)) job.note(message);
    }

    @Override
    public void progress(Duration elapsed, List<String> running) {
        job.progress().accept(job.elapsed().toSeconds() + " s: " + goals + String.join(", ", running));
    }

    void progress(GoalOutcomes outcomes) {
        goals = Lists.filter(outcomes.goals(), goal -> outcomes.of(goal).isChecked())
                        .size() + " of " + outcomes.goals().size() + " goals settled; ";
    }

    @Override
    public synchronized void tried(String what, Duration time) {
        tried.merge(what, time, Duration::plus);
    }

    /** The table of {@code --stats}: how long each engine has worked on each variant. */
    synchronized String times() {
        return Lists.join(
                "",
                tried.entrySet(),
                task -> String.format(
                        Locale.ROOT,
                        "%-40s %7d ms\n",
                        task.getKey(),
                        task.getValue().toMillis()));
    }

    /** Comment lines on the open goals, the search, the facts, and what to try next. */
    synchronized String explain(
            Script input, List<Goal> open, Map<Predicate, Interpretation> known, boolean outOfTime) {
        List<String> lines =
                new ArrayList<>(listed(Lists.map(open, goal -> new GoalRuling(goal, Verdict.UNKNOWN).toString())));
        List<String> tries = Lists.map(
                Lists.filter(tried.entrySet(), entry -> entry.getValue().toMillis() >= SHORTEST_TRY_MILLIS),
                entry -> String.format(
                        Locale.ROOT,
                        "%s for %.1f s",
                        entry.getKey(),
                        entry.getValue().toMillis() / 1000.0));
        lines.add((outOfTime ? "the time is over" : "every method has given up")
                + (tries.isEmpty() ? "" : "; tried " + String.join(", ", tries)));
        Set<Predicate> concerned = input.system().reachableFrom(Lists.flatMap(open, Goal::clauses));
        Names names = new Names(input);
        List<String> facts =
                Lists.map(Lists.filter(known.entrySet(), entry -> concerned.contains(entry.getKey())), entry -> {
                    StringBuilder text = new StringBuilder();
                    TermWriter terms = new TermWriter(names, text);
                    terms.term(new Atom(
                                    entry.getKey(), List.copyOf(entry.getValue().parameters()))
                            .toTerm());
                    text.append(" implies ");
                    terms.term(entry.getValue().formula());
                    return "known: "
                            + (text.length() > LONGEST_FACT
                                    ? Messages.excerpt(text.toString(), LONGEST_FACT)
                                    : Messages.visible(text.toString()));
                });
        lines.addAll(facts.isEmpty() ? List.of("nothing is known of their predicates") : listed(facts));
        lines.addAll(Lists.map(advice(input, outOfTime), advice -> "this may help: " + advice));
        return Lists.join("", lines, Explanation::comment);
    }

    private static List<String> listed(List<String> lines) {
        return lines.size() <= MOST_LISTED
                ? lines
                : Lists.append(Lists.take(lines, MOST_LISTED), "and " + (lines.size() - MOST_LISTED) + " more");
    }

    private List<String> advice(Script input, boolean outOfTime) {
        Arguments arguments = job.arguments();
        List<String> advice = new ArrayList<>();
        if (outOfTime) advice.add("a longer --timeout");
        if (!arguments.names("solve").isEmpty())
            advice.add("--solve without a name, which runs all solvers and methods");
        if (arguments.has("without") || arguments.settings().effort() < 1)
            advice.add("all stages, at normal or high --effort");
        if (Lists.any(warnings, warning -> warning.startsWith("dropped the unchecked")))
            advice.add(
                    arguments.has("model")
                            ? "--witness in place of --model, which also accepts a proof by lemmas"
                            : "another --referee, as an answer could not be checked; or "
                                    + "--unchecked, to take a solver's word");
        if (!arguments.has("each-goal") && Goal.all(input.system().clauses()).size() > 1)
            advice.add("--each-goal, which answers for each goal on its own");
        advice.add("an invariant of your own in --hints FILE; --witness prints what is known in that form");
        return advice;
    }
}
