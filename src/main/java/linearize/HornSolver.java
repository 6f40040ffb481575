package linearize;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import linearize.filter.Filtered;
import linearize.horn.Goal;
import linearize.pipeline.Pipeline;
import linearize.program.verify.Validity;
import linearize.proof.Certificate;
import linearize.session.Session;
import linearize.session.SolverChoice;
import linearize.smtlib.proof.CertificateReader;
import linearize.smtlib.proof.HintReader;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.TransitionSystem;
import linearize.solve.portfolio.EachGoal;
import linearize.solve.portfolio.Portfolio;
import linearize.solve.portfolio.Problem;
import linearize.solve.portfolio.Requirement;
import linearize.solve.portfolio.TimeLimit;
import linearize.solve.process.Processes;
import linearize.solve.smt.Referee;
import linearize.solve.table.Dialect;
import linearize.solve.table.Solver;
import linearize.solve.table.SolverTable;
import linearize.solve.witness.ForeignProofs;
import linearize.solve.witness.GoalOutcomes;
import linearize.solve.witness.Outcome;
import linearize.solve.witness.Presentation;
import linearize.stage.Settings;
import linearize.support.Deadline;
import linearize.support.Lists;
import linearize.support.SolverException;
import org.jspecify.annotations.Nullable;

/**
 * Solves scripts, writes them for other solvers and lifts their replies, and checks proofs. Instances are immutable and
 * may be shared between threads. Solvers run in child processes, which end before each call returns.
 */
public final class HornSolver {
    private static final Portfolio.Listener SILENCE = new Portfolio.Listener() {};

    private final List<Solver> table;
    private final List<Solver> referees;
    private final @Nullable Solver target;
    private final Duration timeout;
    private final String hints;
    private final Requirement standard;

    private HornSolver(List<Solver> table) {
        this(table, SolverTable.referee(table), null, Duration.ofMinutes(1), "", Requirement.CHECKED);
    }

    private HornSolver(
            List<Solver> table,
            List<Solver> referees,
            @Nullable Solver target,
            Duration timeout,
            String hints,
            Requirement standard) {
        this.standard = standard;
        this.hints = hints;
        this.table = table;
        this.referees = referees;
        this.target = target;
        this.timeout = timeout;
    }

    /** Starts no process: it checks with SMTInterpol, and solves only what the filter settles itself. */
    public static HornSolver withoutProcesses() {
        return new HornSolver(List.of());
    }

    /** Uses Z3 and Eldarica as far as their Maven artifacts are on the class path. The time-out is one minute. */
    public static HornSolver onClassPath() {
        return new HornSolver(SolverTable.onClassPath());
    }

    /**
     * Uses the solvers of a solvers.properties, whose folder counts as the installation. The time-out is one minute.
     */
    public static HornSolver fromTable(Path table) throws LinearizeException {
        return HornScript.guarded(() -> new HornSolver(SolverTable.read(
                Source.read(table), requireNonNull(table.toAbsolutePath().getParent()), System.getenv())));
    }

    /** The same with another limit on the wall time of {@link #solve}. */
    public HornSolver withTimeout(Duration limit) {
        return new HornSolver(table, referees, target, limit, hints, standard);
    }

    /**
     * As {@code --hints}, for {@link #solve} and {@link #solveEachGoal}: {@code define-fun}s that may be invariants.
     */
    public HornSolver withHints(String definitions) {
        return new HornSolver(table, referees, target, timeout, definitions, standard);
    }

    /** As {@code --unchecked}: where no proof is confirmed, a solver's word is taken. */
    public HornSolver unchecked() {
        return new HornSolver(table, referees, target, timeout, hints, Requirement.ANY);
    }

    /**
     * As {@code --referee}: each of these solvers of the table must confirm a check. Throws {@link
     * IllegalArgumentException} if one is not there, or not installed.
     */
    public HornSolver withReferees(String... names) {
        List<Solver> installed = Lists.filter(table, Solver::isInstalled);
        return new HornSolver(
                table,
                names.length == 0
                        ? SolverTable.referee(table)
                        : Lists.map(List.of(names), name -> named(name, installed)),
                target,
                timeout,
                hints,
                standard);
    }

    /**
     * As {@code --for} and {@code --solve=NAME}: clauses are written for this solver of the table, which need be
     * installed only to {@link #solve}. Throws {@link IllegalArgumentException} if it is not there.
     */
    public HornSolver withTarget(String name) {
        return new HornSolver(
                table, referees, named(name, Lists.filter(table, Solver::takesClauses)), timeout, hints, standard);
    }

    private static Solver named(String name, List<Solver> known) {
        return known.stream()
                .filter(solver -> solver.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no solver " + name + " among " + Lists.map(known, Solver::name)));
    }

    private Dialect dialect() {
        return target == null ? Dialect.ANY : target.dialect();
    }

    private Settings settings(Options options) {
        return target == null ? options.settings() : dialect().adjust(options.settings(), false);
    }

    /** With {@code traced}, the result knows its way back to the input. */
    private Filtered filter(Script input, Options options, boolean vmt, boolean traced) {
        return Filtered.of(input, !vmt && options.keepsRules() && dialect().readsRules(), (own, share) -> {
            Pipeline.Result result = dialect()
                    .require(
                            Pipeline.run(
                                    traced ? own.system().traced() : own.system(),
                                    settings(options).scaled(share)),
                            target == null ? "" : target.name());
            return vmt ? Dialect.VMT.require(result, "VMT") : result;
        });
    }

    /** As {@link HornScript#linearize(Options)}, for the target if there is one. */
    public HornScript linearize(HornScript script, Options options) throws LinearizeException {
        return HornScript.guarded(() -> script.after(
                filter(script.asInput(), options, false, false),
                output -> target == null ? output : dialect().dress(output)));
    }

    /** As {@code --format=vmt}. */
    public String toVmt(HornScript script, Options options) throws LinearizeException {
        return HornScript.guarded(() -> new TransitionSystem(
                        filter(script.asInput(), options, true, false).output().system())
                .write());
    }

    /** As {@code --solve}: the answer is checked or unknown. */
    public HornAnswer solve(HornScript script, Options options) throws LinearizeException {
        Script input = script.asInput();
        if (input.hasSeveralQueries()) return solveEach(input, options, input::questions);
        Deadline deadline = Deadline.after(timeout);
        return withProcesses(processes -> {
            Session session = session(options, standard, processes);
            Outcome outcome = session.solve(hinted(input, session, deadline), TimeLimit.of(deadline.left()), SILENCE);
            return new HornAnswer(
                    input,
                    new Presentation(input.joined().system(), session.referee(), deadline).withReadableModel(outcome));
        });
    }

    /** As {@code --solve --each-goal}: {@link HornAnswer#goals} has an answer for every goal. */
    public HornAnswer solveEachGoal(HornScript script, Options options) throws LinearizeException {
        Script input = script.asInput();
        return solveEach(input, options, () -> Lists.map(input.goals(), List::of));
    }

    private HornAnswer solveEach(Script input, Options options, Supplier<List<List<Goal>>> questions)
            throws LinearizeException {
        Deadline deadline = Deadline.after(timeout);
        return withProcesses(processes -> {
            Session session = session(options, standard, processes);
            EachGoal search = new EachGoal(
                    hinted(input, session, deadline),
                    questions.get(),
                    deadline,
                    (problem, limit) -> session.solve(problem, limit, SILENCE),
                    progress -> {});
            return new HornAnswer(input, search.run());
        });
    }

    private Problem hinted(Script input, Session session, Deadline deadline) {
        return session.hinted(input, HintReader.read(new Source("<hints>", hints), input), deadline, losses -> {});
    }

    private Session session(Options options, Requirement requirement, Processes processes) {
        if (target != null && !target.isInstalled())
            throw new SolverException("the solver " + target.name() + " is not installed");
        SolverChoice solvers = new SolverChoice(
                table,
                target == null ? List.of() : List.of(target),
                referees,
                System.getenv(),
                Runtime.getRuntime().availableProcessors());
        return new Session(solvers, settings(options), requirement, true, processes);
    }

    /** As {@code --solve} for a program. */
    public HornProgram.Verdict verify(HornProgram program, Options options) throws LinearizeException {
        Deadline deadline = Deadline.after(timeout);
        return withProcesses(processes -> HornProgram.Verdict.of(session(options, Requirement.CHECKED, processes)
                .verify(program.program(), program.granted(), deadline, SILENCE)));
    }

    /** As {@code --lift}: the reply is what a solver printed for {@code linearize(script, options).toSmtLib()}. */
    public HornAnswer lift(HornScript script, Options options, String reply) throws LinearizeException {
        return withProcesses(processes -> {
            Script input = script.asInput();
            Filtered filtered = filter(input, options, false, true);
            List<Outcome> outcomes = ForeignProofs.lift(
                    new Source("<reply>", reply),
                    filtered,
                    standard == Requirement.ANY,
                    new Referee(referees, processes));
            return outcomes.size() == 1
                    ? new HornAnswer(input, outcomes.get(0))
                    : new HornAnswer(input, GoalOutcomes.of(input, filtered, outcomes));
        });
    }

    /** As {@code --lift --format=vmt}: the reply has an inductive invariant of {@link #toVmt}. */
    public HornAnswer liftVmt(HornScript script, Options options, String reply) throws LinearizeException {
        return withProcesses(processes -> {
            Script input = script.asInput();
            return new HornAnswer(
                    input,
                    ForeignProofs.liftInvariant(
                            new Source("<reply>", reply),
                            filter(input, options, true, true),
                            new Referee(referees, processes)));
        });
    }

    /**
     * As {@code --check}: takes a certificate or a plain model, and throws unless it holds. The status is {@code
     * UNKNOWN} if it proves only some goals.
     */
    public HornAnswer check(HornScript script, String proof) throws LinearizeException {
        Source source = new Source("<proof>", proof);
        return withProcesses(processes -> {
            Script input = script.asInput();
            Referee referee = new Referee(referees, processes);
            List<CertificateReader.Section> sections = ForeignProofs.read(source, input);
            GoalOutcomes outcomes = ForeignProofs.checkGoals(source, sections, input, referee);
            Certificate first = sections.get(0).certificate();
            return ForeignProofs.isByGoals(sections) || !outcomes.isChecked()
                    ? new HornAnswer(input, outcomes)
                    : new HornAnswer(input, new Outcome(first.verdict(), first, "proof", ""));
        });
    }

    /** The same for the certificate of a program. */
    public HornProgram.Verdict check(HornProgram program, String proof) throws LinearizeException {
        Source source = new Source("<proof>", proof);
        return withProcesses(processes -> HornProgram.Verdict.of(ForeignProofs.require(
                source,
                Validity.check(program.program(), source, program.granted(), new Referee(referees, processes)))));
    }

    private static <T> T withProcesses(Function<Processes, T> work) throws LinearizeException {
        try (Processes processes = new Processes()) {
            return HornScript.guarded(() -> work.apply(processes));
        } catch (SolverException e) {
            throw new LinearizeException(LinearizeException.Kind.SOLVER, e);
        }
    }
}
