package linearize.solve.table;

import org.jspecify.annotations.Nullable;

import java.util.List;

/**
 * One entry of solvers.properties, where the fields are documented.
 *
 * @param forWords the referee for the queries where words meet arithmetic, if there is one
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
        String limit,
 @Nullable Solver forWords) {
    public boolean isInstalled() {
        return !command.isEmpty();
    }

    Solver asReferee(String otherLimit, @Nullable Solver otherForWords) {
        return new Solver(name, command, versionArguments, readsFile, dialect, prologue, epilogue, retry, patience, referee, takesClauses, otherLimit, otherForWords);
    }
}
