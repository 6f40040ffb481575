package linearize.support;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Ends long work early, when its thread is interrupted or the heap is as good as full. Inner loops call {@link #check}.
 */
public final class Interruption {
    /** The work was told to stop, and nobody waits for its result. */
    public static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1;

        Stopped() {
            super("interrupted", null, false, false);
        }
    }

    private static final long WATCH_MILLIS = 300;
    private static final long LARGEST_RESERVE = 200L << 20;
    private static final AtomicBoolean HEAP_FULL = new AtomicBoolean();

    private Interruption() {}

    public static void check() {
        if (Thread.currentThread().isInterrupted()) throw new Stopped();
        if (HEAP_FULL.get() && HEAP_FULL.getAndSet(false)) throw new OutOfMemoryError();
    }

    /** Watches the heap from now on. Left alone, Java collects a nearly full one for minutes before it gives up. */
    public static void watchHeap() {
        watchHeap(() -> HEAP_FULL.set(true));
    }

    /** The same, with something else to do when it is full. */
    public static void watchHeap(Runnable whenFull) {
        Thread watcher = new Thread(() -> watch(whenFull), "heap");
        watcher.setDaemon(true);
        watcher.start();
    }

    private static void watch(Runnable whenFull) {
        Runtime runtime = Runtime.getRuntime();
        long ceiling = runtime.maxMemory() - Math.min(runtime.maxMemory() / 4, LARGEST_RESERVE);
        BooleanSupplier full = () -> runtime.totalMemory() - runtime.freeMemory() > ceiling;
        while (true) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(WATCH_MILLIS));
            if (full.getAsBoolean()) runtime.gc();
            if (full.getAsBoolean()) whenFull.run();
            else HEAP_FULL.set(false);
        }
    }
}
