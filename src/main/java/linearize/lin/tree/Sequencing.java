package linearize.lin.tree;

import java.util.List;
import java.util.Optional;
import linearize.horn.Clause;
import linearize.lin.Linearization;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Datatype;
import linearize.transform.rules.Cone;
import linearize.transform.tidy.Pruning;

/**
 * Chooses how to linearize what no product has: by unfolding one atom at a time, by a call sequence, or with a stack.
 */
public final class Sequencing {
    /**
     * What unfolding one atom at a time may add, and the largest stack encoding with stack-free derivations beside it.
     */
    private static final long SEQUENCE = 30_000;

    private static final long LARGEST_SEQUENCE = 300_000;

    private Sequencing() {}

    /** Linearizes a system without tree recursion. */
    public static HornSystem apply(HornSystem system, Settings settings) {
        return oneAtATime(system, settings.room(largest(system))).orElseGet(() -> CallSequence.apply(system));
    }

    /**
     * Solvers make nothing of a large product over recursive datatypes, so there the call sequence takes over sooner.
     */
    private static long largest(HornSystem system) {
        boolean recursive = Lists.any(system.datatypes(), Datatype::isRecursive);
        return (recursive ? Sizes.LARGEST_IDLE_PRODUCT : SEQUENCE) + Sizes.GROWTH * system.size();
    }

    /**
     * Linearizes what the goals without tree recursion need. Around a tree, solvers do better with the clauses as they
     * are.
     */
    public static HornSystem besideTrees(HornSystem mixed, Settings settings) {
        List<Clause> plainGoals =
                Lists.filter(mixed.goals(), goal -> !mixed.graph().leadsToTree(goal));
        if (plainGoals.isEmpty()) return mixed;
        Cone cone = Cone.of(mixed, plainGoals);
        return Pruning.apply(cone.with(apply(cone.part(), settings)));
    }

    /** The stack encoding, with as many stack-free derivations beside it as stay small. */
    public static HornSystem withStack(HornSystem trees, Settings settings) {
        long largest = Math.min(LARGEST_SEQUENCE, largest(trees));
        for (int dimension = 1; dimension >= 0 && trees.size() < largest / 4; dimension--) {
            Optional<HornSystem> result = oneAtATime(StackEncoding.apply(trees, dimension), settings.room(largest));
            if (result.isPresent()) return result.get();
        }
        return apply(StackEncoding.apply(trees, -1), settings);
    }

    private static Optional<HornSystem> oneAtATime(HornSystem system, Budget size) {
        return Budget.attempt(() -> Linearization.oneAtATime(system, size));
    }
}
