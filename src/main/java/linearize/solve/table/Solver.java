package linearize.solve.table;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One entry of solvers.properties, where the fields are documented.
 *
 * @param forBitVectors the referee for the queries where words meet arithmetic, if there is one
 * @param standby what steps in if the command cannot start, as where its library does not fit the system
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
        @Nullable Solver forBitVectors,
        @Nullable Solver standby) {
    public boolean isInstalled() {
        return !command.isEmpty();
    }

    private Solver with(
            String otherName,
            List<String> otherCommand,
            String otherLimit,
            @Nullable Solver helper,
            @Nullable Solver next) {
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
                otherLimit,
                helper,
                next);
    }

    /** The same as a referee with more commands before its queries. */
    Solver askedAfter(String commands) {
        return with(name, command, limit + " " + commands, null, standby == null ? null : standby.askedAfter(commands));
    }

    Solver helpedBy(@Nullable Solver helper) {
        return with(name, command, limit, helper, standby);
    }

    /** The same with one more standby, which comes last. */
    Solver backedBy(Solver last) {
        return with(name, command, limit, forBitVectors, standby == null ? last : standby.backedBy(last));
    }

    /** The same entry for another program. */
    public Solver runAs(String otherName, List<String> otherCommand) {
        return with(otherName, otherCommand, limit, forBitVectors, null);
    }

    public boolean isBundledZ3() {
        return !readsFile && command.contains("linearize.solve.BundledZ3");
    }

    /** Whether it can hold a dialogue in Z3's own commands. */
    public boolean isZ3() {
        return isBundledZ3() || name.equals("z3");
    }

    /** The same with other options, as a probe. */
    public Solver tunedBy(String options) {
        Dialect tuned = new Dialect(
                dialect.linearOnly(),
                dialect.theories(),
                dialect.lacks(),
                Set.of(),
                dialect.prefixedTesters(),
                dialect.readsRules(),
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
                null,
                standby);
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
                null,
                standby);
    }
}
