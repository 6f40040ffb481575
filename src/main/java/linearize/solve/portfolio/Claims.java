package linearize.solve.portfolio;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.solve.witness.Outcome;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.support.SolverException;
import linearize.system.HornSystem;
import org.jspecify.annotations.Nullable;

/** What the solvers have said so far, and the outcome that follows from it. Once closed it hears nothing more. */
final class Claims {
    private static final String SECOND_RUN = ", second run";

    private final Consumer<String> warn;
    private final Map<String, Outcome> unchecked = new LinkedHashMap<>();
    private final Set<String> failures = new LinkedHashSet<>();
    private boolean anySolverWorked;
    private boolean doubtful;
    private boolean closed;
    private long oldestClaim;
    private @Nullable Outcome winner;
    private @Nullable LimitException limit;

    Claims(Consumer<String> warn) {
        this.warn = warn;
    }

    /** The name for a second run on the clauses of a first. */
    static String secondRun(String source) {
        return source + SECOND_RUN;
    }

    synchronized boolean hasWinner() {
        return winner != null;
    }

    /** Whether the check of some answer has neither confirmed nor refuted it, or has taken so long. */
    synchronized boolean hasDoubtfulAnswer(long millis) {
        return doubtful
                || (!unchecked.isEmpty() && System.nanoTime() - oldestClaim > TimeUnit.MILLISECONDS.toNanos(millis));
    }

    synchronized void solverWorked() {
        anySolverWorked = true;
    }

    synchronized void failed(RuntimeException cause) {
        if (closed) return;
        if (cause instanceof LimitException beyond) {
            limit = beyond;
        } else {
            failures.add(
                    cause instanceof SolverException ? String.valueOf(cause.getMessage()) : "internal error: " + cause);
        }
    }

    synchronized void claimed(String source, Verdict verdict) {
        if (unchecked.isEmpty()) oldestClaim = System.nanoTime();
        unchecked.put(source, new Outcome(verdict, null, source, "the check did not finish"));
    }

    synchronized void checked(String source, Verdict verdict, Check<Certificate> check) {
        if (closed || winner != null) return;
        unchecked.remove(source);
        if (check instanceof Check.Passed<Certificate> passed) {
            for (Outcome other : Lists.filter(unchecked.values(), other -> other.verdict() != verdict)) {
                warn.accept("discarded " + other.verdict() + " from " + other.source()
                        + ": the opposite has a checked witness");
            }
            winner = new Outcome(verdict, passed.witness(), source, "");
        } else if (check instanceof Check.Refuted<Certificate> refuted) {
            warn.accept("discarded " + verdict + " from " + source + ": " + refuted.why());
            unchecked
                    .values()
                    .removeIf(first -> secondRun(first.source()).equals(source) && first.verdict() == verdict);
            doubtful &= !unchecked.isEmpty();
        } else if (check instanceof Check.Open<Certificate> open) {
            unchecked.put(source, new Outcome(verdict, null, source, open.why()));
            doubtful = true;
        }
    }

    /**
     * The outcome.
     *
     * @param exhausted whether every attempt ran to its end, so that failing solvers are all there is to report
     */
    synchronized Outcome close(HornSystem input, boolean exhausted, boolean checkedOnly) {
        closed = true;
        if (winner == null && exhausted && !anySolverWorked) {
            if (failures.isEmpty() && limit != null) throw limit;
            throw new SolverException(
                    failures.isEmpty() ? "no solver accepts these clauses" : String.join("; ", failures));
        }
        failures.forEach(warn);
        if (winner != null) return winner;
        Outcome first = unchecked.values().stream().findFirst().orElse(Outcome.UNKNOWN);
        if (Lists.any(unchecked.values(), other -> other.verdict() != first.verdict())) {
            return doubt(Outcome.unknown("the solvers disagree, and neither answer could be checked"));
        }
        if (first.verdict() == Verdict.UNKNOWN) return first;
        return doubt(first.admitted(input, !checkedOnly));
    }

    private Outcome doubt(Outcome outcome) {
        warn.accept(outcome.warning());
        return outcome;
    }
}
