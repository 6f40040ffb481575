package linearize.stage;

import java.util.function.BooleanSupplier;
import linearize.support.Budget;
import org.jspecify.annotations.Nullable;

/**
 * How far work may go: by steps, which makes its result the same on every run, or by the clock. It is for one thread.
 */
public final class Limit {
    private final double share;
    private final Budget meter = Budget.ofSteps(Long.MAX_VALUE);
    private final @Nullable BooleanSupplier clock;

    private Limit(double share, @Nullable BooleanSupplier clock) {
        this.share = share;
        this.clock = clock;
    }

    /** The usual steps of each stage. */
    public static Limit ofSteps() {
        return new Limit(1, null);
    }

    public static Limit until(BooleanSupplier clock) {
        return new Limit(1, clock);
    }

    /** The same with a part of the steps, and none spent. */
    Limit scaled(double part) {
        return new Limit(share * part, clock);
    }

    public boolean isClock() {
        return clock != null;
    }

    /** Whether the time is over. Steps are over when a {@link Budget} says so. */
    public boolean isReached() {
        return clock != null && clock.getAsBoolean();
    }

    /** Its share of so many steps. */
    Budget budget(double steps) {
        return meter.part((long) (steps * share));
    }

    long spent() {
        return Long.MAX_VALUE - meter.left();
    }
}
