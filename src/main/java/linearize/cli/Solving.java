package linearize.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import linearize.horn.Atom;
import linearize.horn.HornSystem;
import linearize.program.Program;
import linearize.smtlib.Source;
import linearize.solve.Counterexample;
import linearize.solve.Outcome;
import linearize.solve.Portfolio;
import linearize.solve.Processes;
import linearize.solve.Solver;
import linearize.solve.SolverException;
import linearize.solve.SolverTable;
import linearize.solve.Verdict;
import linearize.solve.Witness;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/** {@code --solve}: picks the solvers, runs them, and words the answer. */
final class Solving {
    private final Arguments arguments;
    private final List<Solver> solvers;
    private final @Nullable Solver referee;
    private final int cores;

    Solving(Arguments arguments, Terminal terminal, int cores) {
        this.arguments = arguments;
        this.cores = cores;
        Path file = SolverTable.locate(arguments.path("solvers"), terminal.home(), terminal.environment());
        List<Solver> table = SolverTable.read(Source.read(file), terminal.home(), terminal.environment());
        referee = SolverTable.referee(table, terminal.home(), terminal.environment());
        solvers = arguments.solverNames().isEmpty()
                ? Lists.filter(table, Solver::isInstalled)
                : Lists.map(arguments.solverNames(), name -> named(name, table, file));
        if (solvers.isEmpty()) throw new SolverException("none of the solvers in " + file + " is installed");
    }

    private static Solver named(String name, List<Solver> table, Path file) {
        Solver solver = table.stream()
                .filter(entry -> entry.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Failure.usage("no solver " + Source.excerpt(name) + " in " + file + ", which has "
                        + String.join(", ", Lists.map(table, Solver::name))));
        if (!solver.isInstalled())
            throw new SolverException(
                    "the solver " + name + " is not installed: the command that " + file + " names was not found");
        return solver;
    }

    /** The text of {@code --list-solvers}. */
    static String list(Arguments arguments, Terminal terminal) {
        Path file = SolverTable.locate(arguments.path("solvers"), terminal.home(), terminal.environment());
        StringBuilder out = new StringBuilder("# " + file + "\n");
        try (Processes processes = new Processes()) {
            for (Solver solver : SolverTable.read(Source.read(file), terminal.home(), terminal.environment())) {
                out.append(String.format(
                                        Locale.ROOT,
                                        "%-12s %s",
                                        solver.name(),
                                        solver.isInstalled() ? "found      " + processes.version(solver) : "not found")
                                .strip())
                        .append('\n');
            }
        }
        return out.toString();
    }

    static Job.Result timedOut() {
        return new Job.Result("unknown\n", new TreeMap<>(Map.of("verdict", "unknown", "checked", false, "solver", "")));
    }

    Job.Result solve(
            HornSystem system,
            @Nullable Program program,
            Instant start,
            Consumer<String> report,
            Consumer<String> progress) {
        Duration left = arguments.timeout().minus(Duration.between(start, Instant.now()));
        Portfolio.Request request = new Portfolio.Request(
                solvers,
                referee,
                arguments.solverNames().size() == 1,
                left,
                cores,
                arguments.has("checked"),
                arguments.has("witness") && program == null);
        Consumer<String> warn = message -> report.accept("linearize: " + message + "\n");
        Outcome outcome = Portfolio.solve(system, arguments.settings(), request, new Portfolio.Listener() {
            @Override
            public void warn(String message) {
                warn.accept(message);
            }

            @Override
            public void progress(Duration elapsed, List<String> running) {
                progress.accept(elapsed.toSeconds() + " s: " + String.join(", ", running));
            }
        });
        progress.accept("");
        String answer = program == null ? outcome.verdict() + "\n" : judge(program, outcome, warn);
        if (arguments.has("stats") && outcome.verdict() != Verdict.UNKNOWN) {
            warn.accept(outcome.verdict() + " from " + outcome.source()
                    + (outcome.isChecked() ? ", checked, in " : ", unchecked, in ")
                    + Duration.between(start, Instant.now()).toMillis() + " ms");
        }
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("verdict", answer.substring(0, answer.indexOf('\n')));
        facts.put("checked", outcome.isChecked());
        facts.put("solver", outcome.source());
        return new Job.Result(
                answer
                        + (arguments.has("witness")
                                ? String.join("", Lists.map(outcome.witnesses(), Witness::text))
                                : ""),
                facts);
    }

    /** The verdict on a program. It is invalid only if running it shows so. */
    private static String judge(Program program, Outcome outcome, Consumer<String> warn) {
        List<Atom> derived = Lists.flatMap(
                outcome.witnesses(),
                witness -> witness instanceof Counterexample found
                        ? Lists.map(found.steps(), Counterexample.Step::conclusion)
                        : List.of());
        Program.Mismatch mismatch = program.confirm(derived).or(program::test).orElse(null);
        if (mismatch != null) {
            String inputs = String.join(
                    ", ", Lists.map(mismatch.inputs().entrySet(), input -> input.getKey() + " = " + input.getValue()));
            return "invalid\ninputs: " + inputs + "\nthe program returns: " + mismatch.variable() + " = "
                    + mismatch.returned() + "\nthe specification demands: " + mismatch.variable() + " = "
                    + mismatch.demanded() + "\n";
        }
        Optional<String> doubt =
                switch (outcome.verdict()) {
                    case SAT -> program.doubt();
                    case UNSAT ->
                        Optional.of("the clauses are unsatisfiable, but running the program showed "
                                + "no fault on inputs that meet the precondition");
                    case UNKNOWN -> Optional.empty();
                };
        doubt.ifPresent(warn);
        return outcome.verdict() == Verdict.SAT && doubt.isEmpty() ? "valid\n" : "unknown\n";
    }
}
