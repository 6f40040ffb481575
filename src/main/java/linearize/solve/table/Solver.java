package linearize.solve.table;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One entry of solvers.properties, where the fields are documented.
 *
 * @param forBitVectors the referee for the queries where words meet arithmetic, if there is one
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
        boolean probe,
        boolean referee,
        boolean takesClauses,
        String limit,
        @Nullable Solver forBitVectors) {
    public boolean isInstalled() {
        return !command.isEmpty();
    }

    Solver asReferee(String otherLimit, @Nullable Solver otherForWords) {
        return new Solver(
                name,
                command,
                versionArguments,
                readsFile,
                dialect,
                prologue,
                epilogue,
                retry,
                patience,
                probe,
                referee,
                takesClauses,
                otherLimit,
                otherForWords);
    }

    /** The same entry for another program. */
    public Solver runAs(String otherName, List<String> otherCommand) {
        return new Solver(
                otherName,
                otherCommand,
                versionArguments,
                readsFile,
                dialect,
                prologue,
                epilogue,
                retry,
                patience,
                probe,
                referee,
                takesClauses,
                limit,
                forBitVectors);
    }

    public boolean isBundledZ3() {
        return !readsFile && command.contains("linearize.solve.BundledZ3");
    }

    /** The same with other options, as a probe. */
    public Solver tunedBy(String options) {
        Dialect tuned = new Dialect(
                dialect.linearOnly(),
                dialect.theories(),
                dialect.lacks(),
                Set.of(),
                dialect.prefixedTesters(),
                options);
        return new Solver(
                name,
                command,
                versionArguments,
                readsFile,
                tuned,
                prologue,
                epilogue,
                retry,
                patience,
                true,
                false,
                takesClauses,
                limit,
                null);
    }

    /** The same, but not told beforehand to keep a witness, which can change its search. */
    public Solver withoutPrologue() {
        return new Solver(
                name + " without proofs",
                command,
                versionArguments,
                readsFile,
                dialect,
                "",
                epilogue,
                "",
                patience,
                false,
                false,
                takesClauses,
                limit,
                null);
    }
}
