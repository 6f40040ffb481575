package linearize.solve.engine;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.solve.smt.Referee;
import linearize.solve.witness.Concretization;
import linearize.stage.Context;
import linearize.stage.Engine;
import linearize.stage.Limit;
import linearize.stage.Ruling;
import linearize.stage.Search;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;

/**
 * Guesses that a counterexample goes round one loop very often, and takes every other clause at most once. That finds
 * an overflow after steps that are not constant, which is too deep for unrolling. The checker decides, so a guess can
 * only miss.
 */
public final class LongRuns implements Search {
    /** Long runs are guessed only in clauses up to this size, after inlining and before. */
    private static final long LARGEST_GUESSED = 400;

    private static final long LARGEST_SHRUNK_FOR_GUESSES = 10_000;

    /**
     * The paths from a fact to a goal on which a long run is guessed, and the clauses that the search for them tries.
     */
    private static final int GUESSED_PATHS = 8;

    private static final long PATH_STEPS = 10_000;

    /** A value that grows by a factor overflows within about so many rounds, which are written out. */
    private static final List<Integer> FEW_ROUNDS = List.of(64, 65, 66, 67);

    /** A sum of counters needs up to so many. The smaller bound keeps the counters themselves from overflowing. */
    private static final List<Long> MANY_ROUNDS = List.of(1L << 18, 1L << 29);

    private final HornSystem input;
    private final Referee referee;
    private final Deque<Evidence> guesses = new ArrayDeque<>();

    public static Engine engine(Referee referee) {
        return new Engine(Settings.LONG_RUNS, 0) {
            @Override
            public boolean appliesTo(HornSystem clauses, Context context) {
                return clauses.graph().hasLoops();
            }

            @Override
            public Search start(HornSystem clauses, Context context) {
                return new LongRuns(clauses, referee);
            }
        };
    }

    private LongRuns(HornSystem given, Referee referee) {
        input = given.origin();
        this.referee = referee;
        if (given.size() > LARGEST_SHRUNK_FOR_GUESSES) return;
        HornSystem system = Inlining.shrink(Pruning.apply(Simplification.apply(given)));
        if (!system.isLinear() || system.size() > LARGEST_GUESSED) return;
        List<List<Clause>> paths = new ArrayList<>();
        extend(system, Predicate.FALSE, List.of(), paths, new Budget(PATH_STEPS));
        for (List<Clause> path : paths) {
            for (int place = 1; place < path.size(); place++) {
                Predicate predicate = path.get(place - 1).predicate();
                for (Clause loop : system.clausesOf(predicate)) {
                    if (Clause.callees(List.of(loop)).contains(predicate))
                        guess(path.subList(0, place), loop, path.subList(place, path.size()));
                }
            }
        }
    }

    /** Adds the ways from a fact through the predicate and the rest that visit no predicate twice. */
    private static void extend(
            HornSystem system, Predicate predicate, List<Clause> rest, List<List<Clause>> paths, Budget budget) {
        if (Lists.any(rest, clause -> clause.predicate().equals(predicate))) return;
        for (Clause clause : system.clausesOf(predicate)) {
            if (paths.size() == GUESSED_PATHS || budget.isSpent()) return;
            budget.charge(1);
            List<Clause> longer = Lists.prepend(clause, rest);
            if (clause.body().isEmpty()) paths.add(longer);
            else extend(system, clause.body().get(0).predicate(), longer, paths, budget);
        }
    }

    /** A round takes the loop twice, so that a sum of counters is a polynomial without fractions. */
    private void guess(List<Clause> before, Clause loop, List<Clause> after) {
        Evidence start = then(before.get(0).origin().apply(List.of()), before.subList(1, before.size()));
        for (long most : MANY_ROUNDS) {
            for (Evidence first : List.of(start, then(start, List.of(loop))))
                guesses.add(then(
                        new Evidence.Repetition(
                                first, last -> then(last, List.of(loop, loop)), BigInteger.valueOf(most)),
                        after));
        }
        for (int rounds : FEW_ROUNDS) guesses.add(then(then(start, Collections.nCopies(rounds, loop)), after));
    }

    private static Evidence then(Evidence start, List<Clause> steps) {
        Evidence last = start;
        for (Clause step : steps) last = step.origin().apply(List.of(last));
        return last;
    }

    @Override
    public Ruling run(Limit limit) {
        while (!isOver() && !limit.isReached()) {
            Evidence guess = guesses.remove();
            if (Concretization.checkGuess(input, guess, referee.until(limit::isReached))
                    instanceof Check.Passed<Certificate> passed) return Ruling.checked(Optional.of(passed.witness()));
            // A guess that was cut short is tried again after the others.
            if (limit.isReached()) guesses.add(guess);
        }
        return Ruling.open();
    }

    @Override
    public boolean isOver() {
        return guesses.isEmpty();
    }
}
