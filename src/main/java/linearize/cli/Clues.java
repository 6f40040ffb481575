package linearize.cli;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import linearize.analysis.arithmetic.Smt;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Goal;
import linearize.prove.invariant.HintValidation;
import linearize.prove.invariant.InductionFailure;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.TermWriter;
import linearize.solve.smt.Referee;
import linearize.support.Budget;
import linearize.support.Deadline;
import linearize.support.DeepStack;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.term.Term;
import linearize.trace.TraceWriter;
import org.jspecify.annotations.Nullable;

/** The counterexamples to induction of one question, for its dropped hints and its open goals. */
final class Clues {
    private static final int LONGEST_QUOTED = 200;
    /** So many dropped hints, and so many open goals, get values. */
    private static final int MOST_SHOWN = 20;

    private static final Duration FOR_VALUES = Duration.ofSeconds(2);

    private final Job job;
    private final Script script;
    private final List<Map<String, Object>> dropped = new CopyOnWriteArrayList<>();
    private final Map<Goal, InductionFailure> open = new ConcurrentHashMap<>();
    private volatile @Nullable FutureTask<Boolean> reporting;

    Clues(Job job, Script script) {
        this.job = job;
        this.script = script;
    }

    /** The search for values goes on beside the search for an answer. */
    void droppedMeanwhile(List<HintValidation.Loss> losses, Referee referee) {
        if (losses.isEmpty()) return;
        Deadline end = job.deadline().atMost(FOR_VALUES);
        reporting = DeepStack.start(() -> {
            losses.forEach(loss -> dropped(loss, referee.until(end)));
            return true;
        });
    }

    void awaitDropped() {
        FutureTask<Boolean> task = reporting;
        if (task != null)
            DeepStack.await(task, Math.max(0, job.endOfPolishing().left().toNanos()));
    }

    void dropped(HintValidation.Loss loss, Smt solver) {
        StringBuilder text = new StringBuilder();
        new TermWriter(new Names(script), text).term(loss.hint().claim().formula());
        Clause clause = loss.clause();
        Optional<InductionFailure> failure = clause == null || dropped.size() >= MOST_SHOWN
                ? Optional.empty()
                : Budget.attempt(() -> InductionFailure.of(clause, loss.violation(), solver))
                        .flatMap(own -> own);
        String why = clause == null
                ? "there were not enough steps to test it"
                : "the clause " + clause.citation()
                        + (loss.broken() || failure.isPresent()
                                ? " does not keep it"
                                : " could not be shown to keep it");
        job.note(loss.hint().place() + ": dropped the hint " + Messages.excerpt(text.toString(), LONGEST_QUOTED)
                + " for " + Messages.excerpt(loss.hint().predicate().text()) + ": " + why
                + failure.map(this::values).orElse(""));
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("predicate", loss.hint().predicate().text());
        fields.put("hint", text.toString());
        fields.put("place", loss.hint().place());
        fields.put("reason", why);
        failure.ifPresent(own -> fields.putAll(new AnswerData(script).failure(own)));
        dropped.add(fields);
    }

    /** With {@code heard}, it also says what it finds. */
    void open(List<Goal> goals, Function<Atom, Term> known, Smt solver, boolean heard) {
        for (Goal goal : Lists.take(goals, MOST_SHOWN)) {
            // The clauses that enter an error state say more than the goal that denies it.
            Set<Clause> checks = Lists.reachable(
                    goal.clauses(),
                    check -> check.constraints().isEmpty()
                                    && Atom.argsOf(check.body()).isEmpty()
                            ? script.system().clausesOf(Clause.callees(List.of(check)))
                            : List.of());
            for (Clause check : Lists.filter(
                    checks,
                    own -> !own.constraints().isEmpty()
                            || !Atom.argsOf(own.body()).isEmpty())) {
                if (!open.containsKey(goal))
                    InductionFailure.ofGoal(script.system(), check, known, solver)
                            .ifPresent(failure -> open.put(goal, failure));
            }
            InductionFailure failure = open.get(goal);
            if (heard && failure != null)
                job.note("the goal " + goal.shown().citation() + " is open: "
                        + (checks.contains(failure.clause())
                                ? "what is known does not rule out this state"
                                : "beside what is known, the clause "
                                        + failure.clause().citation() + " does not keep it")
                        + values(failure));
        }
    }

    private String values(InductionFailure failure) {
        return TraceWriter.change(script, failure.before(), failure.after());
    }

    /** The fields {@code dropped} and {@code open} of the JSON. */
    Map<String, Object> facts(List<Goal> left) {
        Map<String, Object> facts = new LinkedHashMap<>(Map.of("dropped", List.copyOf(dropped)));
        facts.put("open", Lists.map(left, goal -> {
            Map<String, Object> fields = AnswerData.cited(goal.shown());
            InductionFailure failure = open.get(goal);
            if (failure != null) fields.putAll(new AnswerData(script).failure(failure));
            return fields;
        }));
        return facts;
    }
}
