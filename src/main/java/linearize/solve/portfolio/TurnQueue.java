package linearize.solve.portfolio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import linearize.support.Lists;

/**
 * The turns that wait for a core. A task comes back with a turn twice as long, and the sooner if it has got further.
 */
final class TurnQueue {
    /** The first turns of a probe, and of a steady task. */
    private static final Duration PROBE = Duration.ofMillis(600);

    private static final Duration STEADY = Duration.ofSeconds(10);

    /** A task, the length of this turn and of its next, and its place: the highest rank goes first. */
    record Turn(Task task, long nanos, long next, double rank) {}

    private final List<Turn> waiting = new ArrayList<>();

    /** The tasks come by their rank, and the main ones share the first round on all cores. */
    void start(List<Task> tasks, long round, int cores) {
        double perShare = (double) round * cores / Schedule.firstRound(tasks);
        for (Task task : tasks) {
            long share = (long) (task.share() * perShare);
            boolean steady = task.latency() == Task.Latency.STEADY && cores > 1;
            waiting.add(
                    task.latency() == Task.Latency.PROBE
                            ? new Turn(task, PROBE.toNanos(), share, task.rank())
                            : new Turn(
                                    task, steady ? Math.max(share, STEADY.toNanos()) : share, 2 * share, task.rank()));
        }
    }

    /** With progress a task keeps half of its promise. Without, it waits for all others. */
    void repeat(Turn last, boolean progress) {
        double rank = progress ? Math.min(last.rank(), last.task().weight()) / 2 : 0;
        int place = Lists.filter(waiting, other -> other.rank() >= rank).size();
        waiting.add(place, new Turn(last.task(), last.next(), 2 * last.next(), rank));
    }

    /** A core should not wait for clauses that another is still making. */
    Turn take() {
        List<Integer> ready =
                Lists.indices(waiting, next -> !next.task().variant().isInTheMaking());
        return waiting.remove(ready.isEmpty() ? 0 : ready.get(0));
    }

    List<Turn> waiting() {
        return Collections.unmodifiableList(waiting);
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }
}
