package linearize.solve.table;

import java.util.List;

/**
 * One entry of solvers.properties, where the fields are documented.
 *
 * @param command the words of the command that is installed; empty if none is
 */
public record Solver(
        String name,
        List<String> command,
        List<String> versionArguments,
        boolean readsFile,
        Dialect dialect,
        String prologue,
        String epilogue,
        String retry,
        double patience,
        boolean referee,
        boolean takesClauses,
        String limit) {
    public boolean isInstalled() {
        return !command.isEmpty();
    }
}
