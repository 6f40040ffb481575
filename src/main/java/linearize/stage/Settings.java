package linearize.stage;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import linearize.support.Budget;

/**
 * What the user chose.
 *
 * @param bound the greatest tree dimension kept under {@link Tree#BOUND}
 * @param without the names of stages, or groups of them, that are switched off
 * @param effort scales every budget; 1 is normal, and tests use less to reach the fallbacks
 */
public record Settings(
        Strategy strategy,
        Tree tree,
        int bound,
        Orientation direction,
        BitVectorForm bitVectors,
        Set<String> without,
        double effort) {
    public static final Settings DEFAULT =
            new Settings(Strategy.AUTO, Tree.STACK, 0, Orientation.AUTO, BitVectorForm.KEEP, Set.of(), 1);

    /** The greatest bound on the dimension. A derivation beyond it has more than 2^64 leaves. */
    public static final int MAX_BOUND = 64;

    /** The names for {@code --without} that stages or the portfolio ask about. */
    public static final String INVARIANTS = "invariants";

    public static final String ARGUMENTS = "arguments";
    public static final String LOCALIZATION = "localize";
    public static final String SEPARATION = "separate";
    public static final String ALIGNMENT = "alignment";
    public static final String PRODUCT = "product";
    public static final String INDUCTION = "induction";
    public static final String BIT_VECTORS = "words";

    /** The engines that only {@code --solve} runs, as they need a solver of its table or the checker. */
    public static final String BMC = "bmc";

    public static final String VALUES = "values";
    public static final String LONG_RUNS = "overflow";
    public static final String MINING = "mining";
    public static final List<String> ENGINES_OF_SOLVE = List.of(BMC, VALUES, LONG_RUNS, MINING);

    public static final double LOW_EFFORT = 0.02;
    private static final double HIGH_EFFORT = 8;

    /** The values of {@code --effort}. */
    public enum Effort {
        LOW,
        NORMAL,
        HIGH
    }

    /** Everything, or the paper's two transformations alone. */
    public enum Strategy {
        AUTO,
        PAPER
    }

    /** What becomes of tree recursion that tupling cannot remove. */
    public enum Tree {
        STACK,
        KEEP,
        FAIL,
        BOUND
    }

    /** The orientation of the linear system. */
    public enum Orientation {
        AUTO,
        KEEP,
        REVERSE
    }

    /** What becomes of bit-vectors in the output. */
    public enum BitVectorForm {
        KEEP,
        INT
    }

    public Settings withBitVectors(BitVectorForm other) {
        return new Settings(strategy, tree, bound, direction, other, without, effort);
    }

    /** Whether neither a stage of this name nor a group of it is switched off. */
    public boolean uses(String name) {
        return !without.contains(name);
    }

    public Settings withStrategy(Strategy other) {
        return new Settings(other, tree, bound, direction, bitVectors, without, effort);
    }

    public Settings withTree(Tree other, int dimension) {
        return new Settings(strategy, other, dimension, direction, bitVectors, without, effort);
    }

    public Settings withDirection(Orientation other) {
        return new Settings(strategy, tree, bound, other, bitVectors, without, effort);
    }

    public Settings withEffort(Effort level) {
        return switch (level) {
            case LOW -> withEffort(LOW_EFFORT).without(INDUCTION);
            case NORMAL -> withEffort(1);
            case HIGH -> withEffort(HIGH_EFFORT);
        };
    }

    public Settings withEffort(double other) {
        return new Settings(strategy, tree, bound, direction, bitVectors, without, other);
    }

    /** With a share of the steps. */
    public Settings scaled(double share) {
        return withEffort(effort * share);
    }

    public Settings without(String name) {
        Set<String> more = new TreeSet<>(without);
        more.add(name);
        return new Settings(strategy, tree, bound, direction, bitVectors, more, effort);
    }

    /** What a system may grow by. Unlike steps, parts do not share that. */
    public Budget room(long size) {
        return new Budget((long) (size * effort));
    }
}
