package linearize.standin;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.session.Session;
import linearize.session.SolverChoice;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.solve.portfolio.Memory;
import linearize.solve.portfolio.Portfolio;
import linearize.solve.portfolio.Problem;
import linearize.solve.portfolio.Requirement;
import linearize.solve.portfolio.TimeLimit;
import linearize.solve.process.Processes;
import linearize.solve.smt.Claim;
import linearize.solve.table.Solver;
import linearize.solve.table.SolverTable;
import linearize.solve.witness.Outcome;
import linearize.solve.witness.Presentation;
import linearize.stage.Settings;
import linearize.support.Deadline;
import linearize.support.DeepStack;
import org.jspecify.annotations.Nullable;

/** Solves the scripts of one client within its limits, and keeps a record of them if the user wants one. */
final class Answerer {
    /**
     * @param inForce the script as it stands, for the record
     * @param asSent the client's commands up to this question, for its own solver
     * @param shown whether a model will be asked for
     */
    record ClientQuestion(
            Script script, Supplier<String> inForce, Supplier<String> asSent, Instant asked, boolean shown) {}

    private static final Duration FOREVER = Deadline.FOREVER;

    /**
     * Z3's resources count as processor time: solc's two million as 4 s, and solc-js's twenty as 8 of the 10 s that it
     * waits.
     */
    private static final long RESOURCES_PER_MILLI = 500;

    private static final long FURTHER_RESOURCES_PER_MILLI = 5_000;
    private static final long FIRST_MILLIS = 4_000;
    private static final Duration LONGEST_MODEL_SEARCH = Duration.ofSeconds(10);

    /** It numbers the records, also those of the calls that one server takes at the same moment. */
    private static final AtomicInteger QUESTIONS = new AtomicInteger();

    private final StandIn.Surroundings world;
    private final Invocation invocation;
    private final Processes processes;
    private final SolverChoice solvers;
    private final Instant start;
    private final Memory memory = new Memory();

    /** Whether the last search has ended before its time. */
    private boolean gaveUp;

    Answerer(StandIn.Surroundings world, Invocation invocation, Processes processes) {
        this.world = world;
        start = world.replies().start();
        this.invocation = invocation;
        this.processes = processes;
        List<Solver> table = SolverTable.read(
                Source.read(SolverTable.locate(null, world.home(), world.environment())),
                world.home(),
                world.environment());
        List<Solver> referees = SolverTable.referee(table, world.home(), world.environment());
        referees.forEach(processes::prepare);
        solvers = new SolverChoice(
                table,
                List.of(),
                referees,
                world.environment(),
                Runtime.getRuntime().availableProcessors());
    }

    /** The reply to {@code (get-info :all-statistics)}. */
    String statistics() {
        return String.format(
                Locale.ROOT,
                "(:time %.2f)",
                Duration.between(start, Instant.now()).toMillis() / 1000.0);
    }

    /** What is left of {@code -T}. */
    Duration totalLeft() {
        return invocation.totalSeconds == 0
                ? FOREVER
                : Duration.ofSeconds(invocation.totalSeconds).minus(Duration.between(start, Instant.now()));
    }

    private Duration byResources() {
        long resources = invocation.resources;
        return resources == 0
                ? FOREVER
                : Duration.ofMillis(Math.min(
                        resources / RESOURCES_PER_MILLI, FIRST_MILLIS + resources / FURTHER_RESOURCES_PER_MILLI));
    }

    private Duration wallLimitOfQuery() {
        return invocation.queryMillis == 0
                ? FOREVER
                : Collections.min(List.of(FOREVER, Duration.ofMillis(invocation.queryMillis)));
    }

    private Duration wallLimit() {
        return Collections.min(List.of(totalLeft(), wallLimitOfQuery()));
    }

    /** In Z3's words. */
    String reasonForUnknown() {
        if (gaveUp) return "incomplete";
        return byResources().compareTo(wallLimit()) < 0
                ? "max. resource limit exceeded"
                : wallLimit().equals(FOREVER) ? "incomplete" : "timeout";
    }

    private Duration wallLeft(Instant asked) {
        return Collections.min(List.of(totalLeft(), wallLimitOfQuery().minus(Duration.between(asked, Instant.now()))));
    }

    private Duration forModel(Instant asked) {
        Duration resources = byResources().minus(Duration.between(asked, Instant.now()));
        return Collections.min(List.of(wallLeft(asked).dividedBy(2), resources.dividedBy(2), LONGEST_MODEL_SEARCH));
    }

    private Session session(Requirement standard, boolean shown) {
        return new Session(solvers.tunedBy(invocation.tuning, processes), Settings.DEFAULT, standard, shown, processes);
    }

    /**
     * The same answer with a model that is fit to show, if one is found. A client kills its solver at the limit, so the
     * search takes only half of the time that is left.
     */
    Witnessed withModel(Witnessed answer) {
        if (answer.outcome().verdict() != Verdict.SAT) return answer;
        Session session = session(Requirement.MODEL, true);
        Outcome outcome = answer.hasModel()
                ? answer.outcome()
                : session.solve(
                        Problem.of(answer.script()),
                        TimeLimit.of(forModel(answer.asked())),
                        new Portfolio.Listener() {});
        Presentation presentation =
                new Presentation(answer.script().system(), session.referee(), Deadline.after(forModel(answer.asked())));
        return outcome.verdict() == Verdict.SAT
                ? new Witnessed(answer.script(), presentation.withReadableModel(outcome), answer.asked(), null)
                : answer;
    }

    /** Follows one search. Once that has an answer which is not confirmed, the client's own solver is asked too. */
    private final class Watch implements Portfolio.Listener {
        final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
        private final ClientQuestion question;
        private @Nullable FutureTask<Claim> own;

        Watch(ClientQuestion question) {
            this.question = question;
        }

        @Override
        public void warn(String message) {
            warnings.add("; " + message.replaceAll("\\R", " ") + "\n");
        }

        @Override
        public boolean hasFallback() {
            if (own == null
                    && List.of("", "0", "false").contains(world.environment().getOrDefault("LINEARIZE_CHECKED", ""))) {
                Deadline end = Deadline.after(wallLeft(question.asked()));
                own = DeepStack.start(() -> new RealSolver(world, invocation, processes)
                        .ask(question.asSent().get(), end));
            }
            return own != null
                    && own.isDone()
                    && DeepStack.poll(own, 0).orElseThrow().verdict() != Verdict.UNKNOWN;
        }

        /** The word of the client's own solver, if it is needed and comes in time. */
        Claim fallback(Outcome outcome) {
            if (outcome.verdict() == Verdict.UNKNOWN && !outcome.doubt().isEmpty()) hasFallback();
            long patience = outcome.verdict() == Verdict.UNKNOWN
                    ? wallLeft(question.asked()).toNanos()
                    : 0;
            Claim claim =
                    own == null ? Claim.NONE : DeepStack.await(own, patience).orElse(Claim.NONE);
            return outcome.verdict() == Verdict.UNKNOWN ? claim : Claim.NONE;
        }
    }

    Witnessed solve(ClientQuestion question) {
        String folder = world.environment().getOrDefault("LINEARIZE_LOG", "");
        String name = start.toEpochMilli() + "-" + ProcessHandle.current().pid() + "-" + QUESTIONS.incrementAndGet();
        BiConsumer<String, Supplier<String>> record = (ending, text) -> {
            if (!folder.isEmpty()) world.save().accept(Path.of(folder, name + ending), text.get());
        };
        record.accept(".smt2", question.inForce());
        Script script = question.script();
        Problem problem = Deadline.after(wallLeft(question.asked()))
                .within(() -> memory.recalledFor(Problem.of(script)))
                .orElse(Problem.of(script));
        Duration wall = wallLeft(question.asked());
        Duration limit = Collections.min(List.of(wall, byResources()));
        Deadline end = Deadline.after(limit);
        Watch watch = new Watch(question);
        Outcome outcome =
                session(Requirement.CHECKED, question.shown()).solve(problem, new TimeLimit(limit, limit, wall), watch);
        gaveUp = !end.isOver();
        memory.keep(problem.learning(outcome, predicate -> true));
        Witnessed result = answer(question, outcome, watch.fallback(outcome));
        String source = result.outcome().source();
        String origin =
                source.isEmpty() ? "" : "; from " + source + (outcome.isChecked() ? ", checked\n" : ", unchecked\n");
        record.accept(".answer", () -> result.word() + "\n" + origin + String.join("", watch.warnings));
        Certificate certificate = outcome.certificate();
        if (certificate != null) record.accept(".proof", () -> CertificateWriter.write(script, certificate));
        return result;
    }

    private static Witnessed answer(ClientQuestion question, Outcome outcome, Claim own) {
        Script script = question.script();
        if (own.verdict() == Verdict.UNKNOWN) return new Witnessed(script, outcome, question.asked(), null);
        Verdict verdict = script.queries().isEmpty()
                ? own.verdict()
                : script.queries().get(0).translate(own.verdict());
        return new Witnessed(
                script,
                new Outcome(verdict, null, "the client's solver", ""),
                question.asked(),
                own.witness().stripLeading());
    }
}
