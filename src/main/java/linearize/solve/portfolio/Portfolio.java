package linearize.solve.portfolio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import linearize.pipeline.Pipeline;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.proof.check.Panel;
import linearize.solve.portfolio.TurnQueue.Turn;
import linearize.solve.process.Processes;
import linearize.solve.smt.Claim;
import linearize.solve.smt.Referee;
import linearize.solve.table.Dialect;
import linearize.solve.table.Solver;
import linearize.solve.witness.Outcome;
import linearize.solve.witness.SolverInput;
import linearize.stage.Limit;
import linearize.stage.Settings;
import linearize.support.Deadline;
import linearize.support.DeepStack;
import linearize.support.Interruption;
import linearize.support.Lists;
import linearize.support.SolverException;
import linearize.system.HornSystem;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of a {@link Schedule} on the cores there are. The first answer that holds wins; the rest are killed.
 */
public final class Portfolio {
    /** The length of the first round if the time-out is longer. Each further round is twice as long. */
    private static final Duration FIRST_ROUND = Duration.ofSeconds(30);
    /** The search for a checked answer goes on for so long where an unchecked one may be given. */
    private static final Duration GRACE = Duration.ofSeconds(8);

    /** Without a time-out it must end too, as an answer that one solver has found may never be confirmed. */
    private static final Duration LAST_GRACE = Duration.ofSeconds(30);

    private static final Duration SLOWEST_CHECK = Duration.ofSeconds(60);

    /** How long the first task is the only one. Starting a second would slow the answer to an easy file. */
    private static final Duration HEAD_START = Duration.ofMillis(300);

    /** If its turn has not come by then, or by a fifth of the time, the filter runs beside the others. */
    private static final Duration LATEST_FILTER = Duration.ofSeconds(1);

    private static final long TICK_MILLIS = 100;

    /**
     * What to run.
     *
     * @param alone whether the one solver just gets the filter's output
     * @param shown whether the witness will be shown, so that a model is worth a search
     */
    public record Request(
            List<Solver> solvers,
            List<Solver> referees,
            boolean alone,
            int cores,
            Requirement standard,
            boolean shown) {}

    /** Hears what goes on. */
    public interface Listener {
        default void warn(String message) {}

        default void progress(Duration elapsed, List<String> running) {}

        /** A turn has ended, or the search has ended during it. */
        default void tried(String what, Duration time) {}

        /** Asked while some answer is not confirmed: whether the listener has one of its own to fall back on. */
        default boolean hasFallback() {
            return false;
        }
    }

    private final Request request;
    private final TimeLimit limit;
    private final Listener listener;

    private final Processes processes;
    private final Engines engines;
    private final Attempts attempts;
    private final Claims claims;
    private final long start = System.nanoTime();
    private final Stopwatch stopwatch;
    private final TurnQueue queue = new TurnQueue();

    /** The turns that are being played, with the times at which they began. */
    private final Map<String, Long> running = new LinkedHashMap<>();

    private final long deadline;
    private final List<Thread> workers = new ArrayList<>();

    /** The turn in which the filter runs, until that has ended. */
    private @Nullable Turn filter;

    private boolean over;

    private Portfolio(Request request, Settings settings, TimeLimit limit, Listener listener, Processes processes) {
        this.request = request;
        this.limit = limit;
        this.listener = listener;
        stopwatch = new Stopwatch(limit.wall().compareTo(limit.filter()) > 0);
        this.processes = processes;
        this.claims = new Claims(listener::warn);
        engines = new Engines(request, settings, new Referee(request.referees(), processes), processes, claims);
        attempts = new Attempts(request, engines.referee(), claims, engines::context);
        this.deadline = limit.search().toNanos();
    }

    /** Solves with these processes, of which some may be running still when it returns. */
    public static Outcome solve(
            Problem input,
            Settings settings,
            Request request,
            TimeLimit limit,
            Listener listener,
            Processes processes) {
        Referee referee = new Referee(request.referees(), processes);
        Deadline end = Deadline.after(limit.filter());
        if (!Lists.any(request.solvers(), solver -> ExternalSolver.isUsed(solver, settings)))
            return end.within(() -> byFilterAlone(input, settings, referee)).orElse(Outcome.UNKNOWN);

        // Facts about sums have no formula, so a proof that rests on them is no model.
        Settings own = request.standard() == Requirement.MODEL ? settings.without("sums") : settings;
        Portfolio portfolio = new Portfolio(request, own, limit, listener, processes);
        Duration mining = Collections.min(List.of(limit.search().dividedBy(2), FIRST_ROUND));
        return end.within(() -> {
                    Schedule schedule = new Schedule(input, portfolio.engines, mining);
                    return Map.entry(schedule, request.alone() ? schedule.single() : schedule.portfolio());
                })
                .map(plan -> portfolio
                        .await(input.script().system(), plan.getValue())
                        .after(plan.getKey().filtered()))
                .orElse(Outcome.UNKNOWN);
    }

    private static Outcome byFilterAlone(Problem input, Settings settings, Referee referee) {
        Pipeline.Result result = Pipeline.run(input.start(), settings);
        SolverInput form = SolverInput.of(result.system(), result.exact(), Dialect.ANY);
        Verdict verdict = form.isProved() ? Verdict.SAT : Verdict.UNSAT;
        if (!form.isProved() && !form.isRefuted()) return Outcome.UNKNOWN;
        Check<Certificate> check = form.check(new Claim(verdict, "", ""), true, true, referee);
        return new Outcome(
                        verdict,
                        check instanceof Check.Passed<Certificate> passed ? passed.witness() : null,
                        "linearize/filtered",
                        check.why())
                .admitted(input.script().system(), false);
    }

    private long elapsed() {
        return stopwatch.elapsed();
    }

    private synchronized Outcome await(HornSystem input, List<Task> tasks) {
        queue.start(tasks, Math.min(deadline, FIRST_ROUND.toNanos()), request.cores());
        filter = queue.waiting().stream()
                .filter(turn -> turn.task().variant().isFilter())
                .findFirst()
                .orElse(null);
        for (int i = 0; i < Math.min(request.cores(), tasks.size()); i++) startWorker(this::work);
        long end = deadline;
        try {
            while (!claims.hasWinner() && !isExhausted() && isWithin(end)) {
                wait(Math.max(1, Math.min(TICK_MILLIS, Math.abs(TimeUnit.NANOSECONDS.toMillis(end - elapsed())))));
                stopwatch.tick(running.size());
                listener.progress(Duration.ofNanos(elapsed()), List.copyOf(running.keySet()));
                if (elapsed() > Math.min(deadline / 5, LATEST_FILTER.toNanos())) hurryTheFilter();
                Duration grace = grace();
                end = grace == null ? deadline : Math.min(end, elapsed() + Math.max(grace.toNanos(), elapsed()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        over = true;
        running.forEach((label, began) -> listener.tried(label, Duration.ofNanos(elapsed() - began)));
        workers.forEach(Thread::interrupt);
        if (processes.isClosed()) throw new SolverException("interrupted");
        return claims.close(input, isExhausted(), request.standard() != Requirement.ANY);
    }

    /** How long, at least, the search goes on now that some answer is in doubt; null if it goes on to its end. */
    private @Nullable Duration grace() {
        if (request.standard() == Requirement.ANY)
            return claims.hasDoubtfulAnswer(Panel.THOROUGH_MILLIS) ? GRACE : null;
        if (claims.hasDoubtfulAnswer(Panel.QUICK_MILLIS) && listener.hasFallback()) return GRACE;
        boolean endless = request.standard() == Requirement.CHECKED && deadline > Deadline.FOREVER.toNanos() / 2;
        return endless && claims.hasDoubtfulAnswer(SLOWEST_CHECK.toMillis()) ? LAST_GRACE : null;
    }

    private boolean isWithin(long end) {
        boolean forFilter =
                filter != null && end == deadline && elapsed() < limit.filter().toNanos();
        return (elapsed() < end || forFilter)
                && System.nanoTime() - start < limit.wall().toNanos();
    }

    private void startWorker(Runnable work) {
        workers.add(DeepStack.thread(work));
        workers.get(workers.size() - 1).start();
    }

    /**
     * Whatever the plain filter settles must be settled here too. Its steps are bounded, so it needs no core for long.
     * The engine that wants its output waits for its turn.
     */
    private void hurryTheFilter() {
        if (filter == null || !queue.waiting().contains(filter)) return;
        Turn turn = new Turn(Task.making(filter.task().variant()), 0, 0, 0);
        filter = turn;
        // The variant is not claimed: a core that comes free should wait for it, not start a long turn of lower rank.
        running.put(turn.task().label(), elapsed());
        startWorker(() -> work(turn));
    }

    private boolean isExhausted() {
        return queue.isEmpty() && running.isEmpty();
    }

    private void work() {
        for (Turn turn = take(); turn != null; turn = take()) work(turn);
    }

    private void work(Turn turn) {
        boolean again = false;
        try {
            again = DeepStack.call(() -> play(turn));
        } catch (Interruption.Stopped e) {
            // The search is over.
        } catch (RuntimeException e) {
            claims.failed(e);
        }
        finish(turn, again);
    }

    private synchronized @Nullable Turn take() {
        if (over || claims.hasWinner() || queue.isEmpty() || elapsed() > deadline) return null;
        Turn turn = queue.take();
        turn.task().variant().claim();
        running.put(turn.task().label(), elapsed());
        return turn;
    }

    private synchronized void finish(Turn turn, boolean again) {
        Long began = running.remove(turn.task().label());
        if (!over && began != null) listener.tried(turn.task().label(), Duration.ofNanos(elapsed() - began));
        if (again) queue.repeat(turn, attempts.hasGotFurther(turn.task()));
        if (turn.equals(filter)) filter = null;
        notifyAll();
    }

    /**
     * A turn is cut short only for the sake of another that waits, and not when too little time is left for that one.
     */
    private synchronized boolean mustYield(long end) {
        return elapsed() > deadline
                || (elapsed() > end && !queue.isEmpty() && deadline - elapsed() > TimeUnit.SECONDS.toNanos(1));
    }

    /** Returns false if the search is over by then. */
    private synchronized boolean waitForHeadStart(String source) {
        try {
            while (!over && List.copyOf(running.keySet()).indexOf(source) > 0 && elapsed() < HEAD_START.toNanos())
                TimeUnit.NANOSECONDS.timedWait(this, HEAD_START.toNanos() - elapsed());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !over && !claims.hasWinner();
    }

    /** Returns whether the task should have another turn. */
    private boolean play(Turn turn) {
        long began = elapsed();
        return waitForHeadStart(turn.task().label())
                && attempts.play(turn.task(), () -> {
                    // Clauses that took long to make are worth as long a first look.
                    long end = elapsed()
                            + Math.max(
                                    turn.nanos(), turn.task().latency() == Task.Latency.PROBE ? elapsed() - began : 0);
                    return Limit.until(() -> mustYield(end));
                });
    }
}
