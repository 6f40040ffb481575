package linearize.solve.portfolio;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import linearize.support.Lists;

/** The time that a search has had. It may leave out the part for which other programs had the cores. */
final class Stopwatch {
    private static final long SHORTEST_TICK = TimeUnit.MILLISECONDS.toNanos(150);

    /** So much of the wall time always counts, so that a search which only waits has an end too. */
    private static final int LEAST_PART = 10;

    private final long start = System.nanoTime();
    private final boolean processorTime;
    private Map<Long, Long> spent;
    private long lastTick;
    private volatile long lost;

    Stopwatch(boolean processorTime) {
        this.processorTime = processorTime;
        spent = processorTime ? processorTimes() : Map.of();
    }

    long elapsed() {
        return System.nanoTime() - start - lost;
    }

    /** Looks at what this JVM and its solvers have got of so many cores since the last call. */
    void tick(int busyCores) {
        long now = System.nanoTime() - start;
        if (!processorTime || now - lastTick < SHORTEST_TICK) return;
        Map<Long, Long> times = processorTimes();
        long got = 0;
        for (Map.Entry<Long, Long> time : times.entrySet())
            got += Math.max(0, time.getValue() - spent.getOrDefault(time.getKey(), 0L));
        long wall = now - lastTick;
        lost = lost + wall - Math.min(wall, Math.max(wall / LEAST_PART, got / Math.max(1, busyCores)));
        spent = times;
        lastTick = now;
    }

    /** The nanoseconds that each process has had since it began, which may be long before this search. */
    private static Map<Long, Long> processorTimes() {
        Map<Long, Long> times = new HashMap<>();
        for (ProcessHandle process : Lists.prepend(
                ProcessHandle.current(), ProcessHandle.current().descendants().toList()))
            times.put(
                    process.pid(),
                    process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos());
        return times;
    }
}
