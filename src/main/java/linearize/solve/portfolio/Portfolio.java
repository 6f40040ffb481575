package linearize.solve.portfolio;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import linearize.pipeline.Pipeline;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.smtlib.script.Script;
import linearize.smtlib.write.NamePool;
import linearize.solve.process.Processes;
import linearize.solve.table.Dialect;
import linearize.solve.table.Solver;
import linearize.solve.witness.Claim;
import linearize.solve.witness.Form;
import linearize.solve.witness.Outcome;
import linearize.solve.witness.Referee;
import linearize.stage.Settings;
import linearize.support.DeepStack;
import linearize.support.Interruption;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.support.SolverException;
import org.jspecify.annotations.Nullable;

/**
 * Runs the slots of a {@link Schedule} on the cores there are. The first answer that holds wins; the rest are killed.
 */
public final class Portfolio {
    /** The length of the first round if the time-out is longer. Each further round is twice as long. */
    private static final Duration FIRST_ROUND = Duration.ofSeconds(30);
    /** How long, at least, the search goes on after an answer that could not be checked. */
    private static final Duration GRACE = Duration.ofSeconds(8);

    /** How long the first slot is the only one. Starting a second would slow the answer to an easy file. */
    private static final Duration HEAD_START = Duration.ofMillis(300);

    private static final long TICK_MILLIS = 200;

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
            Duration timeout,
            int cores,
            Requirement standard,
            boolean shown) {}

    /** Hears what goes on. */
    public interface Listener {
        default void warn(String message) {}

        default void progress(Duration elapsed, List<String> running) {}
    }

    private record Turn(Schedule.Entrant slot, long nanos) {}

    private final Request request;
    private final Listener listener;

    private final Processes processes;
    private final Referee referee;
    private final Ledger ledger;
    private final long start = System.nanoTime();
    private final Deque<Turn> waiting = new ArrayDeque<>();
    private final List<String> running = new ArrayList<>();
    private final Map<List<String>, Schedule.Entrant> firstWithScript = new HashMap<>();
    private final long deadline;
    private boolean over;

    private Portfolio(Request request, Listener listener, Processes processes) {
        this.request = request;
        this.listener = listener;
        this.processes = processes;
        this.ledger = new Ledger(listener::warn);

        this.referee = new Referee(request.referees(), processes);
        this.deadline = request.timeout().toNanos();
    }

    /** Solves with these processes, of which some may be running still when it returns. */
    public static Outcome solve(
            Script input, Settings settings, Request request, Listener listener, Processes processes) {
        if (request.solvers().isEmpty())
            return DeepStack.callWithin(
                            request.timeout().toNanos(),
                            () -> byFilterAlone(input, settings, new Referee(request.referees(), processes)))
                    .orElse(Outcome.UNKNOWN);
        return new Portfolio(request, listener, processes)
                .await(
                        request.alone()
                                ? Schedule.single(request.solvers().get(0), input, settings)
                                : Schedule.portfolio(request.solvers(), input, settings));
    }

    private static Outcome byFilterAlone(Script input, Settings settings, Referee referee) {
        Form form = Form.of(
                input, Pipeline.run(input.system().traced(), settings), Dialect.ANY, NamePool.Audience.OWN_SOLVER);
        return form.isProved()
                        && form.check(new Claim(Verdict.SAT, "", ""), true, referee)
                                instanceof Check.Passed<Certificate> passed
                ? new Outcome(Verdict.SAT, passed.witness(), "linearize/filtered", "")
                : Outcome.UNKNOWN;
    }

    private long elapsed() {
        return System.nanoTime() - start;
    }

    private synchronized Outcome await(List<Schedule.Entrant> slots) {
        double perShare =
                (double) Math.min(deadline, FIRST_ROUND.toNanos()) * request.cores() / Schedule.firstRound(slots);
        for (Schedule.Entrant slot : slots) waiting.add(new Turn(slot, (long) (slot.share() * perShare)));
        List<Thread> workers =
                Lists.map(Lists.indices(Math.min(request.cores(), slots.size())), i -> DeepStack.thread(this::work));
        workers.forEach(Thread::start);
        long end = deadline;
        try {
            while (!ledger.hasWinner() && elapsed() < end && !isExhausted()) {
                wait(Math.max(1, Math.min(TICK_MILLIS, TimeUnit.NANOSECONDS.toMillis(end - elapsed()))));
                listener.progress(Duration.ofNanos(elapsed()), List.copyOf(running));
                boolean settle = ledger.hasDoubtfulAnswer() && request.standard() == Requirement.ANY;
                end = settle ? Math.min(end, elapsed() + Math.max(GRACE.toNanos(), elapsed())) : deadline;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        over = true;
        workers.forEach(Thread::interrupt);
        if (processes.isClosed()) throw new SolverException("interrupted");
        return ledger.close(isExhausted(), request.standard() != Requirement.ANY);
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
            } catch (Interruption.Stopped e) {
                // The search is over.
            } catch (RuntimeException e) {
                ledger.failed(e);
            }
            finish(turn, again);
        }
    }

    private static String label(Schedule.Entrant slot) {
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

    private synchronized boolean isRepeat(Schedule.Entrant slot, Form form) {
        return !label(firstWithScript.computeIfAbsent(List.of(slot.solver().name(), form.text()), key -> slot))
                .equals(label(slot));
    }

    /** Returns false if the search is over by then. */
    private synchronized boolean waitForHeadStart(String source) {
        try {
            while (!over && running.indexOf(source) > 0 && elapsed() < HEAD_START.toNanos())
                TimeUnit.NANOSECONDS.timedWait(this, HEAD_START.toNanos() - elapsed());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !over && !ledger.hasWinner();
    }

    /** Returns whether the slot should have another turn. */
    private boolean play(Turn turn) {
        if (!waitForHeadStart(label(turn.slot()))) return false;
        Solver solver = turn.slot().solver();
        Form form = turn.slot().variant().form(solver.dialect());
        if (form == null || isRepeat(turn.slot(), form)) return false;
        Optional<String> obstacle = solver.dialect().obstacle(form.system());
        if (obstacle.isPresent() && request.alone())
            throw new SolverException(solver.name() + " does not take " + obstacle.get());
        if (obstacle.isPresent()) return false;
        String source = label(turn.slot());
        if (!request.alone() && form.isProved()) {
            // No goal is left, so there is nothing to ask.
            ledger.solverWorked();
            judge("linearize/" + turn.slot().variant().name(), new Claim(Verdict.SAT, "", ""), form, true);
            return false;
        }
        long end = elapsed() + turn.nanos();
        Processes.Transcript transcript = ask(solver, form, false, end);
        Claim claim = Claim.of(transcript);
        if (!claim.failure().isEmpty()) throw new SolverException(solver.name() + " failed: " + claim.failure());
        ledger.solverWorked();
        if (claim.verdict() == Verdict.UNKNOWN || (claim.verdict() == Verdict.SAT && !form.exact()))
            return transcript.ending() == Processes.Ending.STOPPED;
        Check<Certificate> check = judge(source, claim, form, solver.retry().isEmpty());
        if (check instanceof Check.Passed) return false;
        // A second run may bring the witness that the first lacked, or the right answer.
        Solver second = !solver.retry().isEmpty() ? solver : check instanceof Check.Open ? referee.hornSolver() : null;
        if (second != null && second.dialect().obstacle(form.system()).isEmpty()) {
            Claim opinion = Claim.of(ask(second, form, true, elapsed() + turn.nanos()));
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

    /** With {@code careful}, the solver gets its retry options, under which its witnesses have no gaps. */
    private Processes.Transcript ask(Solver solver, Form form, boolean careful, long end) {
        return processes.run(
                solver,
                List.of(),
                solver.prologue() + (careful ? solver.retry() : "") + "\n" + form.text() + solver.epilogue() + "\n",
                () -> mustYield(end));
    }

    private Check<Certificate> judge(String source, Claim claim, Form form, boolean gapless) {
        ledger.claimed(source, claim.verdict());
        Check<Certificate> check;
        try {
            Check<Certificate> found = form.check(claim, gapless, referee);
            check = request.standard().judge(request.shown() ? form.preferModel(found, claim, referee) : found);
        } catch (SolverException | LimitException e) {
            check = new Check.Open<>(String.valueOf(e.getMessage()));
        }
        ledger.checked(source, claim.verdict(), check);
        return check;
    }
}
