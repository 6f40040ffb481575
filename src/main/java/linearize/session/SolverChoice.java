package linearize.session;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import linearize.solve.portfolio.NewerZ3;
import linearize.solve.portfolio.Portfolio;
import linearize.solve.portfolio.Requirement;
import linearize.solve.process.Processes;
import linearize.solve.table.SearchPath;
import linearize.solve.table.Solver;
import linearize.support.DeepStack;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/** Which solvers the sessions of one caller run, on how many cores, and which check their answers. */
public final class SolverChoice {
    private final List<Solver> installed;
    private final List<Solver> named;
    private final List<Solver> referees;
    private final Map<String, String> environment;
    private final int cores;
    private @Nullable List<Solver> preferred;

    /** Without named solvers, all of the table run that are installed. */
    public SolverChoice(
            List<Solver> table, List<Solver> named, List<Solver> referees, Map<String, String> environment, int cores) {
        installed = Lists.filter(table, solver -> solver.isInstalled() && solver.takesClauses());
        this.named = named;
        this.referees = referees;
        this.environment = environment;
        this.cores = cores;
    }

    /** A client that tunes Z3 knows its problems. The solver that it would have had leads, with that tuning. */
    public SolverChoice tunedBy(List<String> tuning, Processes processes) {
        List<Solver> bundled = Lists.filter(installed, Solver::isBundledZ3);
        if (tuning.isEmpty() || bundled.isEmpty()) return this;
        List<File> real = SearchPath.find("z3", environment);
        Solver lead = bundled.get(0)
                .runAs(
                        "z3 as tuned",
                        real.isEmpty()
                                ? bundled.get(0).command()
                                : List.of(real.get(0).getPath(), "-in", "-memory:{memory}"));
        return new SolverChoice(
                installed,
                Lists.prepend(lead.tunedBy(String.join(" ", tuning)), solvers(processes)),
                referees,
                environment,
                cores);
    }

    /**
     * Starting a solver, and asking the z3 on the path for its version, take as long as reading a small input.
     * What fails here will fail again, and be reported then.
     */
    public void prepareInTheBackground(Processes processes) {
        DeepStack.thread(new FutureTask<>(() -> {
                    processes.prepare((named.isEmpty() ? installed : named).get(0));
                    return solvers(processes);
                }))
                .start();
    }

    private synchronized List<Solver> solvers(Processes processes) {
        if (preferred != null) return preferred;
        List<Solver> found = named.isEmpty() ? NewerZ3.preferred(installed, environment, processes) : named;
        // A job that has ended before the version came must not decide for the next.
        if (!processes.isClosed()) preferred = found;
        return found;
    }

    List<Solver> referees() {
        return referees;
    }

    /** It may take as long as asking a solver for its version. */
    Portfolio.Request request(Requirement standard, boolean shown, Processes processes) {
        return new Portfolio.Request(solvers(processes), referees, named.size() == 1, cores, standard, shown);
    }
}
