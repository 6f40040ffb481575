package linearize.support;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A moment on the wall clock by which work must end. */
public record Deadline(long nanoTime) implements BooleanSupplier {
    /** Stands for no limit. Sums of a few of these still fit the clock. */
    public static final Duration FOREVER = Duration.ofDays(10_000);

    public static Deadline after(Duration time) {
        return new Deadline(System.nanoTime() + (time.compareTo(FOREVER) < 0 ? time : FOREVER).toNanos());
    }

    /** Negative once it is over. */
    public Duration left() {
        return Duration.ofNanos(nanoTime - System.nanoTime());
    }

    public boolean isOver() {
        return System.nanoTime() - nanoTime > 0;
    }

    @Override
    public boolean getAsBoolean() {
        return isOver();
    }

    public Deadline plus(Duration time) {
        return new Deadline(nanoTime + time.toNanos());
    }

    /** This one, or one so long from now if that comes first. */
    public Deadline atMost(Duration time) {
        return time.compareTo(left()) < 0 ? after(time) : this;
    }

    /** The result of the work, or nothing if this moment comes first. */
    public <T> Optional<T> within(Supplier<T> work) {
        return DeepStack.callWithin(left().toNanos(), work);
    }
}
