package linearize;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import linearize.pipeline.Pipeline;
import linearize.proof.Certificate;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.solve.portfolio.Portfolio;
import linearize.solve.portfolio.Requirement;
import linearize.solve.process.Processes;
import linearize.solve.table.Dialect;
import linearize.solve.table.Solver;
import linearize.solve.table.SolverTable;
import linearize.solve.witness.Audit;
import linearize.solve.witness.Outcome;
import linearize.solve.witness.Referee;
import linearize.support.Lists;
import linearize.support.SolverException;

/**
 * Solves scripts, lifts the replies of other solvers, and checks proofs. Instances are immutable and may be shared
 * between threads. Solvers run in child processes, which end before each call returns.
 */
public final class HornSolver {
    private final List<Solver> installed;
    private final List<Solver> referees;
    private final Duration timeout;

    private HornSolver(List<Solver> table, Duration timeout) {
        this(Lists.filter(table, Solver::isInstalled), List.of(), timeout);
    }

    private HornSolver(List<Solver> installed, List<Solver> referees, Duration timeout) {
        this.installed = installed;
        this.referees = referees;
        this.timeout = timeout;
    }

    /** Starts no process: it checks with SMTInterpol, and solves only what the filter settles itself. */
    public static HornSolver withoutProcesses() {
        return new HornSolver(List.of(), Duration.ofMinutes(1));
    }

    /** Uses Z3 and Eldarica as far as their Maven artifacts are on the class path. The time-out is one minute. */
    public static HornSolver onClassPath() {
        return new HornSolver(SolverTable.onClassPath(), Duration.ofMinutes(1));
    }

    /**
     * Uses the solvers of a solvers.properties, whose folder counts as the installation. The time-out is one minute.
     */
    public static HornSolver fromTable(Path table) throws LinearizeException {
        return HornScript.guarded(() -> new HornSolver(
                SolverTable.read(
                        Source.read(table),
                        requireNonNull(table.toAbsolutePath().getParent()),
                        System.getenv()),
                Duration.ofMinutes(1)));
    }

    /** The same with another limit on the wall time of {@link #solve}. */
    public HornSolver withTimeout(Duration limit) {
        return new HornSolver(installed, referees, limit);
    }

    /**
     * As {@code --referee}: each of these solvers of the table must confirm a check. Throws {@link
     * IllegalArgumentException} if one is not there, or not installed.
     */
    public HornSolver withReferees(String... names) {
        return new HornSolver(
                installed,
                Lists.map(
                        List.of(names),
                        name -> installed.stream()
                                .filter(solver -> solver.name().equals(name))
                                .findFirst()
                                .orElseThrow(
                                        () -> new IllegalArgumentException("no solver " + name + " is installed"))),
                timeout);
    }

    /** As {@code --solve --checked}: the answer is checked or unknown. */
    public HornAnswer solve(HornScript script, Options options) throws LinearizeException {
        return answer(
                script,
                (input, processes) -> Portfolio.solve(
                        input,
                        options.settings(),
                        new Portfolio.Request(
                                Lists.filter(installed, Solver::takesClauses),
                                referee(),
                                false,
                                timeout,
                                Runtime.getRuntime().availableProcessors(),
                                Requirement.CHECKED,
                                true),
                        new Portfolio.Listener() {},
                        processes));
    }

    /** As {@code --lift}: the reply is what a solver printed for {@code script.linearize(options).toSmtLib()}. */
    public HornAnswer lift(HornScript script, Options options, String reply) throws LinearizeException {
        return answer(
                script,
                (input, processes) -> Audit.lift(
                        new Source("<reply>", reply),
                        input,
                        system -> Pipeline.run(system, options.settings()),
                        Dialect.ANY,
                        new Referee(referee(), processes)));
    }

    /** As {@code --check}: takes a certificate or a plain model, and throws unless it holds for the script. */
    public HornAnswer check(HornScript script, String proof) throws LinearizeException {
        return answer(script, (input, processes) -> {
            Certificate certificate =
                    Audit.check(new Source("<proof>", proof), input, new Referee(referee(), processes));
            return new Outcome(certificate.verdict(), certificate, "proof", "");
        });
    }

    private List<Solver> referee() {
        return referees.isEmpty() ? SolverTable.referee(installed) : referees;
    }

    private static HornAnswer answer(HornScript script, BiFunction<Script, Processes, Outcome> work)
            throws LinearizeException {
        try (Processes processes = new Processes()) {
            return HornScript.guarded(() -> {
                Script input = script.asInput();
                return new HornAnswer(input, work.apply(input, processes));
            });
        } catch (SolverException e) {
            throw new LinearizeException(LinearizeException.Kind.SOLVER, e);
        }
    }
}
