package linearize.solve;

import java.util.List;
import java.util.Set;
import linearize.horn.Clause;
import linearize.horn.HornSystem;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Sort;
import linearize.term.Terms;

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
        boolean linearOnly,
        Set<String> theories,
        String prologue,
        String epilogue,
        String retry,
        double patience,
        boolean referee) {
    /** The names that {@code theories} may list. */
    static final List<String> THEORIES = List.of("int", "real", "arrays", "bitvectors", "datatypes");

    public boolean isInstalled() {
        return !command.isEmpty();
    }

    boolean accepts(HornSystem system) {
        if (linearOnly && !system.isLinear()) return false;
        return theories.containsAll(THEORIES)
                || Lists.all(
                        Terms.subterms(Lists.flatMap(system.clauses(), Clause::terms)), term -> accepts(term.sort()));
    }

    private boolean accepts(Sort sort) {
        if (sort instanceof Sort.Array array)
            return theories.contains("arrays") && accepts(array.index()) && accepts(array.element());
        if (sort instanceof Sort.BitVec) return theories.contains("bitvectors");
        if (sort instanceof Datatype) return theories.contains("datatypes");
        return sort.equals(Sort.BOOL) || theories.contains(sort.equals(Sort.INT) ? "int" : "real");
    }
}
