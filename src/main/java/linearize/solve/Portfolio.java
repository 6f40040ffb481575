package linearize.solve;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import linearize.horn.HornSystem;
import linearize.support.DeepStack;
import linearize.transform.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Runs the slots of a {@link Schedule} on the cores there are. The first answer that holds wins; the rest are killed.
 */
public final class Portfolio {
    /** The length of the first round if the time-out is longer. Each further round is twice as long. */
    private static final Duration FIRST_ROUND = Duration.ofSeconds(30);
    /** How long, at least, the search goes on after an answer that could not be checked. */
    private static final Duration GRACE = Duration.ofSeconds(8);

    private static final Duration INPUT_MODEL_TIME = Duration.ofSeconds(3);
    private static final long TICK_MILLIS = 200;

    /**
     * What to run.
     *
     * @param alone whether the one solver just gets the filter's output
     * @param inputModel whether to spend a little more time on a model in the input's own predicates
     */
    public record Request(
            List<Solver> solvers,
            @Nullable Solver referee,
            boolean alone,
            Duration timeout,
            int cores,
            boolean checkedOnly,
            boolean inputModel) {}

    /** Hears what goes on. */
    public interface Listener {
        void warn(String message);

        void progress(Duration elapsed, List<String> running);
    }

    private record Turn(Schedule.Slot slot, long nanos) {}

    private final Request request;
    private final Listener listener;

    private final Processes processes;
    private final Examiner examiner;
    private final Ledger ledger;
    private final long start = System.nanoTime();
    private final Deque<Turn> waiting = new ArrayDeque<>();
    private final List<String> running = new ArrayList<>();
    private final Map<List<String>, Schedule.Slot> firstWithScript = new HashMap<>();
    private final long deadline;
    private boolean over;

    private Portfolio(Request request, Listener listener, Processes processes) {
        this.request = request;
        this.listener = listener;
        this.processes = processes;
        this.ledger = new Ledger(listener::warn);

        this.examiner = new Examiner(processes, request.referee());
        this.deadline = request.timeout().toNanos();
    }

    public static Outcome solve(HornSystem input, Settings settings, Request request, Listener listener) {
        Outcome outcome = run(
                request.alone()
                        ? Schedule.single(request.solvers().get(0), input, settings)
                        : Schedule.portfolio(request.solvers(), input, settings),
                request,
                listener);
        Solver referee = request.referee();
        if (outcome.verdict() != Verdict.SAT
                || !request.inputModel()
                || referee == null
                || outcome.source().endsWith("/input")) return outcome;
        Request again = new Request(List.of(referee), referee, true, INPUT_MODEL_TIME, 1, true, false);
        try {
            Outcome direct = run(List.of(new Schedule.Slot(referee, Variant.asGiven(input), 1)), again, listener);
            return direct.isChecked() ? direct : outcome;
        } catch (SolverException e) {
            return outcome;
        }
    }

    private static Outcome run(List<Schedule.Slot> slots, Request request, Listener listener) {
        try (Processes processes = new Processes()) {
            return new Portfolio(request, listener, processes).await(slots);
        }
    }

    private long elapsed() {
        return System.nanoTime() - start;
    }

    private synchronized Outcome await(List<Schedule.Slot> slots) {
        double perShare = (double) Math.min(deadline, FIRST_ROUND.toNanos())
                * request.cores()
                / slots.stream().limit(6).mapToDouble(Schedule.Slot::share).sum();
        for (Schedule.Slot slot : slots) waiting.add(new Turn(slot, (long) (slot.share() * perShare)));
        for (int i = 0; i < Math.min(request.cores(), slots.size()); i++)
            DeepStack.thread(this::work).start();
        long end = deadline;
        try {
            while (!ledger.hasWinner() && elapsed() < end && !isExhausted()) {
                wait(Math.max(1, Math.min(TICK_MILLIS, TimeUnit.NANOSECONDS.toMillis(end - elapsed()))));
                listener.progress(Duration.ofNanos(elapsed()), List.copyOf(running));
                boolean settle = ledger.hasDoubtfulAnswer() && !request.checkedOnly();
                end = settle ? Math.min(end, elapsed() + Math.max(GRACE.toNanos(), elapsed())) : deadline;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        over = true;
        if (processes.isClosed()) throw new SolverException("interrupted");
        return ledger.close(isExhausted(), request.checkedOnly());
    }

    private boolean isExhausted() {
        return waiting.isEmpty() && running.isEmpty();
    }

    private void work() {
        for (Turn turn = take(); turn != null; turn = take()) {
            Turn current = turn;
            boolean again = false;
            try {
                again = DeepStack.call(() -> play(current));
            } catch (RuntimeException e) {
                ledger.failed(e);
            }
            finish(turn, again);
        }
    }

    private static String label(Schedule.Slot slot) {
        return slot.solver().name() + "/" + slot.variant().name();
    }

    private synchronized @Nullable Turn take() {
        Turn turn = over || ledger.hasWinner() ? null : waiting.poll();
        if (turn != null) running.add(label(turn.slot()));
        return turn;
    }

    private synchronized void finish(Turn turn, boolean again) {
        running.remove(label(turn.slot()));
        if (again) waiting.add(new Turn(turn.slot(), 2 * turn.nanos()));
        notifyAll();
    }

    /**
     * A turn is cut short only for the sake of another that waits, and not when too little time is left for that one.
     */
    private synchronized boolean mustYield(long end) {
        return elapsed() > end && !waiting.isEmpty() && deadline - elapsed() > TimeUnit.SECONDS.toNanos(2);
    }

    private synchronized boolean isRepeat(Schedule.Slot slot, Variant.Form form) {
        return !label(firstWithScript.computeIfAbsent(List.of(slot.solver().name(), form.text()), key -> slot))
                .equals(label(slot));
    }

    /** Returns whether the slot should have another turn. */
    private boolean play(Turn turn) {
        Solver solver = turn.slot().solver();
        Variant.Form form = turn.slot().variant().form();
        if (form == null || !solver.accepts(form.system()) || isRepeat(turn.slot(), form)) return false;
        String source = label(turn.slot());
        if (!request.alone() && form.exact() && form.system().clauses().size() == 1) {
            // No goal is left, so there is nothing to ask.
            judge("linearize/" + turn.slot().variant().name(), new Claim(Verdict.SAT, "", ""), form, true);
            return false;
        }
        long end = elapsed() + turn.nanos();
        Examiner.Report report = examiner.ask(solver, form, false, () -> mustYield(end));
        Claim claim = report.claim();
        if (!claim.failure().isEmpty()) throw new SolverException(solver.name() + " failed: " + claim.failure());
        ledger.solverWorked();
        if (claim.verdict() == Verdict.UNKNOWN || (claim.verdict() == Verdict.SAT && !form.exact()))
            return report.ending() == Processes.Ending.STOPPED;
        Check<List<Witness>> check = judge(source, claim, form, solver.retry().isEmpty());
        if (check instanceof Check.Passed) return false;
        // A second run may bring the witness that the first lacked, or the right answer.
        Solver second = !solver.retry().isEmpty() ? solver : check instanceof Check.Open ? request.referee() : null;
        if (second != null && second.accepts(form.system())) {
            long secondEnd = elapsed() + turn.nanos();
            Claim opinion =
                    examiner.ask(second, form, true, () -> mustYield(secondEnd)).claim();
            if (opinion.verdict() == Verdict.UNSAT || (opinion.verdict() == Verdict.SAT && form.exact())) {
                judge(
                        Ledger.secondRun(
                                second.name() + "/" + turn.slot().variant().name()),
                        opinion,
                        form,
                        true);
            }
        }
        return false;
    }

    private Check<List<Witness>> judge(String source, Claim claim, Variant.Form form, boolean gapless) {
        ledger.claimed(source, claim.verdict());
        Check<List<Witness>> check = examiner.check(claim, form, gapless);
        ledger.checked(source, claim.verdict(), check);
        return check;
    }
}
