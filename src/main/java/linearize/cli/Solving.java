package linearize.cli;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import linearize.smtlib.Script;
import linearize.smtlib.Source;
import linearize.solve.Outcome;
import linearize.solve.Portfolio;
import linearize.solve.Processes;
import linearize.solve.Solver;
import org.jspecify.annotations.Nullable;

/** {@code --solve}: runs the solvers on one input. */
final class Solving implements Mode {
    private final Arguments arguments;
    private final Terminal terminal;
    private final List<Solver> solvers;
    private final @Nullable Solver referee;
    private final int cores;

    Solving(Arguments arguments, Terminal terminal, int cores) {
        this.arguments = arguments;
        this.terminal = terminal;
        this.cores = cores;
        Solvers table = new Solvers(arguments, terminal);
        referee = table.referee();
        solvers = table.installed(arguments.solverNames());
    }

    @Override
    public Job.Result run(Job job, Supplier<Source> source) {
        Job.Input input;
        Outcome outcome;
        try (Processes processes = new Processes()) {
            processes.prepare(solvers.get(0));
            input = job.inTime(() -> job.read(source.get())).orElse(null);
            if (input == null) return timedOut();
            outcome = solve(job, input.script(), processes);
        }
        job.progress().accept("");
        return new Answering(job, terminal).result(input, outcome, arguments.has("witness"));
    }

    @Override
    public Job.Result timedOut() {
        return Answering.result("unknown\n", Outcome.UNKNOWN);
    }

    private Outcome solve(Job job, Script script, Processes processes) {
        Portfolio.Request request = new Portfolio.Request(
                solvers, referee, arguments.solverNames().size() == 1, job.timeLeft(), cores, arguments.has("checked"));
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
