package linearize.support;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A count of steps. Budgets never look at the clock, so the same input always gives the same output. */
public final class Budget {
    /** Thrown when the steps run out. Whoever made the budget catches it and falls back. */
    public static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Exhausted() {
            super("out of steps", null, false, false);
        }
    }

    private final @Nullable Budget parent;
    private long left;

    public Budget(long steps) {
        this(steps, null);
    }

    private Budget(long steps, @Nullable Budget parent) {
        this.left = steps;
        this.parent = parent;
    }

    /** A budget of at most so many steps that also draws on this one. */
    public Budget part(long steps) {
        return new Budget(steps, this);
    }

    /** A budget of a part of the steps that are left, which also draws on this one. */
    public Budget share(double part) {
        return part((long) (Math.max(0, left) * part));
    }

    public void spend(long steps) {
        left -= steps;
        if (parent != null) {
            parent.spend(steps);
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
