package linearize.support;

/**
 * Shares a pool among takers who each want one unit. Each gets all of that while the pool lasts, but half of the pool
 * is held back in equal portions, so that no order lets greedy ones starve a modest one.
 */
public final class Allowance {
    private final double reserved;
    private double left;
    private int waiting;

    public Allowance(int takers, double pool) {
        left = pool;
        reserved = pool / 2 / Math.max(1, takers);
        waiting = takers;
    }

    /** The part of a unit that the next taker may use. */
    public double next() {
        waiting--;
        return Math.min(1, Math.max(reserved, left - reserved * waiting));
    }

    /** Notes what that taker has used. */
    public void use(double units) {
        left -= units;
    }
}
