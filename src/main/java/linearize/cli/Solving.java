package linearize.cli;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import linearize.program.verify.Finding;
import linearize.program.verify.Program;
import linearize.program.verify.Verification;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.solve.portfolio.NewerZ3;
import linearize.solve.portfolio.Portfolio;
import linearize.solve.portfolio.Requirement;
import linearize.solve.process.Processes;
import linearize.solve.table.Solver;
import linearize.solve.witness.Outcome;
import linearize.solve.witness.Referee;
import linearize.support.DeepStack;
import linearize.support.Interruption;
import org.jspecify.annotations.Nullable;

/** {@code --solve}: runs the solvers on one input. */
final class Solving implements Service {
    private final Arguments arguments;
    private final Terminal terminal;
    private final List<Solver> solvers;
    private final List<Solver> referees;
    private final int cores;
    private @Nullable List<Solver> preferred;

    Solving(Arguments arguments, Terminal terminal, int cores) {
        this.arguments = arguments;
        this.terminal = terminal;
        this.cores = cores;
        Solvers table = new Solvers(arguments, terminal);
        referees = table.referees();
        solvers = table.installed(arguments.names("solve"));
    }

    @Override
    public Job.Answered run(Job job, Supplier<Source> source) {
        Answering answering = new Answering(job, terminal);
        try (Processes processes = new Processes(arguments.megabytesPerSolver(cores))) {
            prepareInTheBackground(processes);
            Job.Parsed input = job.inTime(() -> job.read(source.get())).orElse(null);
            if (input == null) {
                job.note("the time was over before the input was read");
                return timedOut();
            }
            Program program = input.program();
            if (program != null) return answering.result(verify(job, program, processes), arguments.has("witness"));
            Outcome outcome = solve(job, input.script(), job.timeLeft(), arguments.standard(), processes);
            if (arguments.has("explain"))
                job.report()
                        .accept(GoalCount.lines(outcome.rulings(input.script().system())));
            return answering.result(input.script(), outcome, showsWitness());
        } finally {
            job.progress().accept("");
        }
    }

    /**
     * Starting a solver, and asking the z3 on the path for its version, take as long as reading a small input.
     * What fails here will fail again, and be reported then.
     */
    private void prepareInTheBackground(Processes processes) {
        DeepStack.thread(new FutureTask<>(() -> {
                    processes.prepare(solvers.get(0));
                    return solvers(processes);
                }))
                .start();
    }

    private synchronized List<Solver> solvers(Processes processes) {
        if (preferred != null) return preferred;
        List<Solver> found = arguments.names("solve").isEmpty()
                ? NewerZ3.preferred(solvers, terminal.environment(), processes)
                : solvers;
        // A job that has ended before the version came must not decide for the next.
        if (!processes.isClosed()) preferred = found;
        return found;
    }

    private boolean showsWitness() {
        return arguments.has("witness") || arguments.has("model");
    }

    private Finding verify(Job job, Program program, Processes processes) {
        Verification verification = new Verification(
                program,
                arguments.assumptions(),
                (clauses, limit) -> {
                    Outcome outcome = solve(job, Script.of(clauses), limit, Requirement.CHECKED, processes);
                    Interruption.check();
                    return new Verification.Attempt(outcome.certificate(), outcome.source());
                },
                new Referee(referees, processes));
        return job.inTime(verification::decide).orElseGet(verification::outOfTime);
    }

    @Override
    public Job.Answered timedOut() {
        return Answering.result("unknown\n", false, "");
    }

    private Outcome solve(Job job, Script script, Duration limit, Requirement standard, Processes processes) {
        Portfolio.Request request = new Portfolio.Request(
                solvers(processes),
                referees,
                arguments.names("solve").size() == 1,
                limit,
                cores,
                standard,
                showsWitness());
        Portfolio.Listener listener = new Portfolio.Listener() {
            @Override
            public void warn(String message) {
                job.note(message);
            }

            @Override
            public void progress(Duration elapsed, List<String> running) {
                job.progress().accept(elapsed.toSeconds() + " s: " + String.join(", ", running));
            }
        };
        return Portfolio.solve(
                script,
                request.alone() ? arguments.settingsFor(solvers.get(0).dialect()) : arguments.settings(),
                request,
                listener,
                processes);
    }
}
