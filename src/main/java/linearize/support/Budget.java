package linearize.support;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A count of steps. Budgets never look at the clock, so the same input always gives the same output. */
public final class Budget {
    /** For a first choice that mostly succeeds cheaply, and for one among equals. */
    public static final double MOST = 2.0 / 3;

    public static final double HALF = 0.5;

    /** For what only prepares the search proper, such as summaries; and for a glance before it. */
    public static final double PREPARATION = 1.0 / 3;

    public static final double GLANCE = 0.25;

    /** Thrown when the steps run out. Whoever made the budget catches it and falls back. */
    public static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Exhausted() {
            super("out of steps", null, false, false);
        }
    }

    /** For each thread, the steps that were taken where no budget was at hand, and that none has paid for yet. */
    private static final ThreadLocal<long[]> OWED = new ThreadLocal<>() {
        @Override
        protected long[] initialValue() {
            return new long[1];
        }
    };

    private final @Nullable Budget parent;
    private final long[] owed;
    private long left;

    /** A count of things, such as the size of clauses. */
    public Budget(long count) {
        this(count, null, new long[1]);
    }

    private Budget(long steps, @Nullable Budget parent, long[] owed) {
        this.left = steps;
        this.parent = parent;
        this.owed = owed;
    }

    /** A budget for work on this thread. It also pays for the steps that are {@link #incur}red from now on. */
    public static Budget ofSteps(long steps) {
        long[] owed = OWED.get();
        owed[0] = 0;
        return new Budget(steps, null, owed);
    }

    /** Notes steps for the next {@link #spend}. Arithmetic on large numbers does so, wherever it happens. */
    public static void incur(long steps) {
        OWED.get()[0] += steps;
    }

    /** A budget of at most so many steps that also draws on this one. */
    public Budget part(long steps) {
        return new Budget(steps, this, owed);
    }

    /** A budget of a part of the steps that are left, which also draws on this one. */
    public Budget share(double part) {
        return part((long) (Math.max(0, left) * part));
    }

    public void spend(long steps) {
        long all = steps + owed[0];
        owed[0] = 0;
        left -= all;
        if (parent != null) {
            parent.spend(all);
        } else {
            Interruption.check();
        }
        if (left < 0) throw new Exhausted();
    }

    /** Counts steps that have been taken already; the next {@link #spend} fails if they were too many. */
    public void charge(long steps) {
        left -= steps;
        if (parent != null) parent.charge(steps);
    }

    public long left() {
        return left;
    }

    public boolean isSpent() {
        return left < 0 || (parent != null && parent.isSpent());
    }

    /** The result of some work, or nothing if it ran out of steps or into a limit. */
    public static <T> Optional<T> attempt(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (Exhausted | LimitException e) {
            return Optional.empty();
        }
    }
}
