package linearize.stage;

import java.util.EnumSet;
import java.util.Set;
import linearize.support.Budget;

/**
 * What the user chose.
 *
 * @param bound the greatest tree dimension kept under {@link Tree#BOUND}
 * @param without optional stages that are switched off
 * @param effort scales every budget; 1 is normal, and tests use less to reach the fallbacks
 */
public record Settings(
        Strategy strategy, Tree tree, int bound, Direction direction, Set<Feature> without, double effort) {
    public static final Settings DEFAULT = new Settings(Strategy.AUTO, Tree.STACK, 0, Direction.AUTO, Set.of(), 1);

    /** The greatest bound on the dimension. A derivation beyond it has more than 2^64 leaves. */
    public static final int MAX_BOUND = 64;

    private static final double LOW_EFFORT = 0.02;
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
    public enum Direction {
        AUTO,
        KEEP,
        REVERSE
    }

    /** The stages that help solvers but are not needed for linearity. */
    public enum Feature {
        RI,
        INVARIANTS,
        ALIGNMENT,
        PRODUCT,
        TUPLING,
        INDUCTION
    }

    public boolean uses(Feature feature) {
        return !without.contains(feature);
    }

    public Settings withStrategy(Strategy other) {
        return new Settings(other, tree, bound, direction, without, effort);
    }

    public Settings withTree(Tree other, int dimension) {
        return new Settings(strategy, other, dimension, direction, without, effort);
    }

    public Settings withDirection(Direction other) {
        return new Settings(strategy, tree, bound, other, without, effort);
    }

    public Settings withEffort(Effort level) {
        return switch (level) {
            case LOW -> withEffort(LOW_EFFORT).without(Feature.INDUCTION);
            case NORMAL -> withEffort(1);
            case HIGH -> withEffort(HIGH_EFFORT);
        };
    }

    public Settings withEffort(double other) {
        return new Settings(strategy, tree, bound, direction, without, other);
    }

    public Settings without(Feature feature) {
        Set<Feature> more = EnumSet.of(feature);
        more.addAll(without);
        return new Settings(strategy, tree, bound, direction, more, effort);
    }

    public Budget budget(long steps) {
        return new Budget((long) (steps * effort));
    }
}
