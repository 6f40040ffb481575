package linearize.solve.process;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import linearize.solve.table.Solver;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.support.SolverException;

/**
 * Finds out whether solvers can start, by asking for their versions. It asks each once, and only where that matters.
 */
public final class Startability {
    /** Higher ones say that a program could not be loaded, or died of a signal. */
    private static final int MAX_PLAIN_STATUS = 125;

    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);

    /** The first line that a solver prints when asked for its version, which may be empty; or why it cannot start. */
    public record Probe(boolean starts, String text) {}

    private final Processes processes;
    private final Map<List<Object>, Probe> known = new ConcurrentHashMap<>();

    private final Map<List<Object>, Probe> shared;
    private final String path;

    /** Runs with the same search path share what has started. A failure may have any cause, and is not shared. */
    Startability(Processes processes, Map<List<Object>, Probe> shared, String path) {
        this.processes = processes;
        this.shared = shared;
        this.path = path;
    }

    private List<Object> key(Solver solver) {
        return List.of(solver.command(), new File(solver.command().get(0)).lastModified(), path);
    }

    public Probe probe(Solver solver) {
        if (solver.versionArguments().isEmpty()) return new Probe(true, "");
        Probe probe = known.getOrDefault(key(solver), shared.get(key(solver)));
        if (probe != null) return probe;
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        try {
            Processes.Transcript said =
                    processes.run(solver, solver.versionArguments(), "", () -> System.nanoTime() - deadline > 0);
            // Some print their usage and fail; one that cannot start prints nothing on standard output.
            boolean starts = said.status() == 0 || (!said.output().isBlank() && said.status() <= MAX_PLAIN_STATUS);
            probe = new Probe(
                    starts,
                    starts
                            ? (said.output() + said.errors())
                                    .strip()
                                    .lines()
                                    .findFirst()
                                    .orElse("")
                            : cause(said));
            if (said.ending() != Processes.Ending.EXITED) return probe;
        } catch (SolverException e) {
            probe = new Probe(false, String.valueOf(e.getMessage()));
        }
        known.put(key(solver), probe);
        if (probe.starts()) shared.put(key(solver), probe);
        return probe;
    }

    /** Of a stack trace, the last cause tells most. */
    private static String cause(Processes.Transcript said) {
        List<String> lines =
                Lists.filter(said.errors().lines().toList(), line -> !line.isBlank() && !line.startsWith("\t"));
        return lines.isEmpty()
                ? "it ends with status " + said.status()
                : Messages.visible(lines.get(lines.size() - 1).strip());
    }

    /** The solver, or the first of its standbys that is not known to be unable to start; or else the last. */
    Solver presumed(Solver solver) {
        Probe probe = solver.standby() == null ? null : known.get(key(solver));
        return probe == null || probe.starts() ? solver : presumed(requireNonNull(solver.standby()));
    }

    /** After a failure: whether it was for a reason that a standby can mend. */
    boolean mustBeReplaced(Solver solver) {
        return solver.standby() != null && !probe(solver).starts();
    }
}
