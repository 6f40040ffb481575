package linearize.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import linearize.smtlib.syntax.Source;
import linearize.solve.process.Processes;
import linearize.solve.process.Startability;
import linearize.solve.table.Solver;
import linearize.solve.table.SolverTable;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.support.SolverException;

/** The solver table of this run. */
final class Solvers {
    private final Path file;
    private final List<Solver> table;
    private final Terminal terminal;
    private final List<String> wanted;

    Solvers(Arguments arguments, Terminal terminal) {
        this.terminal = terminal;
        wanted = arguments.names("referee");
        file = SolverTable.locate(arguments.path("solvers"), terminal.home(), terminal.environment());
        table = SolverTable.read(Source.read(file), terminal.home(), terminal.environment());
    }

    /** The solvers that must all confirm a check: those of {@code --referee}, or else the first referee there is. */
    List<Solver> referees() {
        if (wanted.isEmpty()) return SolverTable.referee(table, terminal.home(), terminal.environment());
        List<Solver> known = Lists.concat(table, shipped());
        return requireInstalled(Lists.map(wanted, name -> named(name, known)));
    }

    List<String> names() {
        return Lists.map(Lists.filter(table, Solver::takesClauses), Solver::name);
    }

    private List<Solver> shipped() {
        return SolverTable.shipped(terminal.home(), terminal.environment());
    }

    /** The solvers of these names, or without names all that are installed. */
    List<Solver> installed(List<String> names) {
        List<Solver> solvers = names.isEmpty()
                ? Lists.filter(table, solver -> solver.isInstalled() && solver.takesClauses())
                : Lists.map(names, this::named);
        if (solvers.isEmpty()) throw new SolverException("none of the solvers in " + file + " is installed");
        return requireInstalled(solvers);
    }

    private List<Solver> requireInstalled(List<Solver> solvers) {
        for (Solver solver : solvers) {
            if (!solver.isInstalled())
                throw new SolverException("the solver " + solver.name() + " is not installed: the command that " + file
                        + " names was not found");
        }
        return solvers;
    }

    Solver named(String name) {
        Solver solver = named(name, table);
        if (!solver.takesClauses()) throw Failure.usage(name + " takes no Horn clauses; it can only be a --referee");
        return solver;
    }

    private Solver named(String name, List<Solver> known) {
        for (Solver solver : known) {
            if (solver.name().equals(name)) return solver;
        }
        throw Failure.usage("no solver " + Messages.excerpt(name) + " in " + file + ", which has "
                + Lists.join(", ", table, Solver::name));
    }

    /** The text of {@code --list-solvers}. */
    String list() {
        StringBuilder out = new StringBuilder("# " + file + "\n");
        try (Processes processes = new Processes()) {
            for (Solver solver : table) {
                String state = solver.isInstalled() ? state(solver, processes.startability()) : "not found";
                out.append(String.format(Locale.ROOT, "%-17s %s", solver.name(), state)
                                .strip())
                        .append('\n');
            }
        }
        return out.toString();
    }

    private static String state(Solver solver, Startability startability) {
        Startability.Probe probe = startability.probe(solver);
        if (probe.starts()) return "found      " + probe.text();
        Solver standby = solver.standby();
        return "cannot start: " + probe.text()
                + (standby == null || !startability.probe(standby).starts()
                        ? ""
                        : "; " + standby.command().get(0) + " steps in");
    }
}
