package linearize.stage;

import java.util.function.Function;
import linearize.budget.Shares;
import linearize.support.Budget;

/**
 * Shares the steps of a search among several goals or parts. Each gets as much as it would alone while the pool lasts,
 * but half of the pool is held back in equal portions, so that no order lets hard ones starve an easy one.
 */
public final class Allowance {

    private final double reserved;
    private double left;
    private int waiting;

    public Allowance(int takers) {
        left = Shares.POOL + takers * Shares.POOL_PER_TAKER;
        reserved = left / 2 / Math.max(1, takers);
        waiting = takers;
    }

    /** Does the work for the next taker, in a context with its share of so many steps. */
    public <T> T grant(Context context, long steps, Function<Context, T> work) {
        waiting--;
        Context own = context.scaled(Math.min(1, Math.max(reserved, left - reserved * waiting)));
        try {
            return work.apply(own);
        } finally {
            Budget alone = context.budget(steps);
            left -= (double) own.spent() / Math.max(1, alone.left());
            alone.charge(own.spent());
        }
    }
}
