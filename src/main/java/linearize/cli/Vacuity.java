package linearize.cli;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import linearize.coverage.Coverage;
import linearize.coverage.Subject;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.session.Session;
import linearize.smtlib.script.Script;
import linearize.solve.portfolio.Portfolio;
import linearize.solve.portfolio.Problem;
import linearize.solve.witness.GoalOutcomes;
import linearize.support.Budget;
import linearize.support.Deadline;
import linearize.support.DeepStack;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/** Gives {@link Coverage} its time beside a search, and words what it finds. */
final class Vacuity {
    private static final int PART_OF_RUN = 10;
    /** A shorter search would end before its solvers have begun. */
    private static final Duration SHORTEST_SEARCH = Duration.ofMillis(250);
    /** The most time for the assertions of a small script that random runs have not reached. */
    private static final Duration FOR_SUSPECTS = Duration.ofMillis(1_500);

    private static final int MOST_CAUSES = 4;
    private static final int MOST_NAMES = 3;

    /**
     * What was found, as far as it concerns the answer. With {@code --coverage} there is an entry for each assertion.
     */
    record Report(List<Coverage.Unreached> unreached, List<Entry> entries) {
        static final Report NONE = new Report(List.of(), List.of());

        List<Coverage.Unreached> of(boolean goals) {
            return Lists.filter(unreached, own -> (own.subject().goal() != null) == goals);
        }
    }

    /** An assertion, whether it is known to be never reached, and a run that reaches it if one is known. */
    record Entry(Subject subject, boolean unreached, Coverage.@Nullable Run run) {
        String word() {
            return run != null ? "reached" : unreached ? "never reached" : "unknown";
        }
    }

    private final Job job;
    private final Session session;
    private final FutureTask<Optional<Coverage>> prepared;

    /** The cheap part starts at once, while the first solver has the other core. */
    Vacuity(Job job, Session session, Script script) {
        this.job = job;
        this.session = session;
        prepared = DeepStack.start(() -> Budget.attempt(() -> new Coverage(script)));
    }

    Report after(GoalOutcomes outcomes, Problem known) {
        boolean thorough = job.arguments().has("coverage");
        boolean concerned = outcomes.verdict() == Verdict.SAT
                || Lists.any(outcomes.goals(), goal -> outcomes.of(goal).verdict() == Verdict.SAT);
        Duration share = job.elapsed().dividedBy(PART_OF_RUN);
        Deadline end = thorough ? job.endOfPolishing() : job.endOfPolishing().atMost(concerned ? share : Duration.ZERO);
        Coverage coverage = DeepStack.await(prepared, Math.max(0, end.left().toNanos()))
                .flatMap(own -> own)
                .orElse(null);
        if (coverage == null || !(concerned || thorough)) return Report.NONE;
        for (GoalOutcomes.Entry entry : outcomes.proved()) {
            if (entry.outcome().certificate() instanceof Certificate.Model model) coverage.learn(model);
        }
        Deadline limit = thorough
                ? job.deadline()
                : job.deadline()
                        .atMost(
                                coverage.isSampled()
                                        ? Collections.min(List.of(
                                                FOR_SUSPECTS,
                                                job.arguments().timeout().dividedBy(PART_OF_RUN)))
                                        : end.left());
        List<Subject> asked = thorough ? coverage.subjects() : coverage.suspects();
        if (!asked.isEmpty() && limit.left().compareTo(SHORTEST_SEARCH) >= 0)
            coverage.search(
                    asked, known, limit, (problem, time) -> session.solve(problem, time, new Portfolio.Listener() {}));
        Report report = new Report(
                Lists.filter(
                        coverage.unreached(),
                        own -> own.subject().goal() == null
                                || outcomes.of(own.subject().goal()).verdict() == Verdict.SAT),
                thorough
                        ? Lists.map(
                                asked,
                                subject -> new Entry(subject, coverage.isUnreached(subject), coverage.runOf(subject)))
                        : List.of());
        notes(report).forEach(job::note);
        return report;
    }

    /**
     * A line for each of the first causes. What no state meets is often the effect of another cause, and comes last.
     */
    private static List<String> notes(Report report) {
        Map<String, List<Coverage.Unreached>> byCause =
                Lists.groupBy(Lists.filter(report.unreached(), own -> !own.byState()), Coverage.Unreached::cause);
        List<Coverage.Unreached> rest = Lists.filter(report.unreached(), Coverage.Unreached::byState);
        if (!rest.isEmpty())
            byCause.put(rest.size() == 1 ? rest.get(0).cause() : "no reachable state meets some conditions", rest);
        List<String> notes = Lists.map(Lists.take(byCause.entrySet(), MOST_CAUSES), cause -> {
            Report own = new Report(cause.getValue(), List.of());
            List<String> effects = Lists.concat(
                    listed("clause", own.of(false), "never fires", "never fire"),
                    listed("goal", own.of(true), "holds vacuously", "hold vacuously"));
            Subject first = cause.getValue().get(0).subject();
            boolean itself = cause.getValue().size() == 1
                    && cause.getKey().contains(first.shown().citation());
            return cause.getKey()
                    + (!itself
                            ? "; so " + String.join(", and ", effects)
                            : first.goal() == null ? ", so it never fires" : ", so it holds vacuously");
        });
        int more = Lists.flatMap(List.copyOf(byCause.values()).subList(notes.size(), byCause.size()), own -> own)
                .size();
        return more == 0
                ? notes
                : Lists.append(
                        notes,
                        more + " more " + (more == 1 ? "assertion is" : "assertions are")
                                + " never reached; --json lists all");
    }

    private static List<String> listed(String kind, List<Coverage.Unreached> all, String ofOne, String ofMany) {
        if (all.isEmpty()) return List.of();
        List<String> names = Lists.map(
                Lists.take(all, MOST_NAMES), own -> own.subject().shown().citation());
        if (all.size() > MOST_NAMES) names.add((all.size() - MOST_NAMES) + " more");
        String last = names.remove(names.size() - 1);
        return List.of("the " + kind
                + (all.size() == 1
                        ? " " + last + " " + ofOne
                        : "s " + String.join(", ", names) + " and " + last + " " + ofMany));
    }
}
