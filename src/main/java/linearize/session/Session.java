package linearize.session;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Supplier;
import linearize.program.verify.Condition;
import linearize.program.verify.Finding;
import linearize.program.verify.Program;
import linearize.program.verify.Verification;
import linearize.prove.induction.RecursiveHints;
import linearize.prove.invariant.HintValidation;
import linearize.prove.invariant.Invariants;
import linearize.smtlib.script.Script;
import linearize.solve.portfolio.Portfolio;
import linearize.solve.portfolio.Problem;
import linearize.solve.portfolio.Requirement;
import linearize.solve.portfolio.TimeLimit;
import linearize.solve.process.Processes;
import linearize.solve.smt.Referee;
import linearize.solve.witness.Outcome;
import linearize.stage.Settings;
import linearize.support.Deadline;
import linearize.support.DeepStack;
import linearize.support.Interruption;
import linearize.system.Hint;

/**
 * Solves problems with some solvers and one set of child processes. The command, the API and the stand-ins share it.
 */
public final class Session {
    /** How long the search waits for the test of the hints, at most, and as a part of its time. */
    private static final Duration HINT_PATIENCE = Duration.ofSeconds(3);

    private static final int HINT_PART = 10;

    private final Supplier<Portfolio.Request> request;
    private final Settings settings;
    private final Referee referee;
    private final Processes processes;

    /** With {@code shown}, someone will read the witness, so that a model is worth a search. */
    public Session(SolverChoice solvers, Settings settings, Requirement standard, boolean shown, Processes processes) {
        request = () -> solvers.request(standard, shown, processes);
        this.settings = settings;
        this.processes = processes;
        referee = new Referee(solvers.referees(), processes);
    }

    public Referee referee() {
        return referee;
    }

    /** The script with hints. If their test is slow it goes on beside the search, for up to half of the time. */
    public Problem hinted(
            Script script, List<Hint> hints, Deadline deadline, Consumer<List<HintValidation.Loss>> dropped) {
        if (hints.isEmpty()) return Problem.of(script);
        Deadline end = deadline.atMost(deadline.left().dividedBy(2));
        FutureTask<Invariants> test = DeepStack.start(() -> {
            HintValidation.Result result = RecursiveHints.validate(script.system(), hints, referee.hurried(end));
            if (!processes.isClosed()) dropped.accept(result.dropped());
            return result.kept();
        });
        DeepStack.poll(
                test,
                deadline.atMost(deadline.left().dividedBy(HINT_PART))
                        .atMost(HINT_PATIENCE)
                        .left()
                        .toNanos());
        return new Problem(script, Invariants.NONE, test).updated();
    }

    /** The outcome for all goals that the script asks about together. */
    public Outcome solve(Problem problem, TimeLimit limit, Portfolio.Listener listener) {
        Deadline end = Deadline.after(limit.filter());
        Portfolio.Request own = end.within(request).orElse(null);
        if (own == null) return Outcome.UNKNOWN;
        Problem joined = problem.updated().about(problem.script().joined());
        return Portfolio.solve(
                joined, settings, own, limit.after(limit.filter().minus(end.left())), listener, processes);
    }

    /** Decides a program by checked answers about its clauses. */
    public Finding verify(Program program, Set<Condition> granted, Deadline deadline, Portfolio.Listener listener) {
        Verification verification = new Verification(
                program,
                granted,
                (clauses, limit) -> {
                    Outcome outcome = solve(Problem.of(Script.of(clauses)), TimeLimit.of(limit), listener);
                    Interruption.check();
                    return new Verification.Attempt(outcome.certificate(), outcome.source());
                },
                referee);
        return deadline.within(verification::decide).orElseGet(verification::outOfTime);
    }
}
