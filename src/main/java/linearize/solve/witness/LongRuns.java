package linearize.solve.witness;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import linearize.budget.WitnessLimits;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.proof.Certificate;
import linearize.proof.Check;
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
public final class LongRuns implements Resumable {
    private final Form form;
    private final Deque<Evidence> guesses = new ArrayDeque<>();
    private boolean started;

    public LongRuns(Form form) {
        this.form = form;
    }

    private void start() {
        started = true;
        HornSystem given = form.manyGoals();
        if (given.size() > WitnessLimits.LARGEST_SHRUNK_FOR_GUESSES) return;
        HornSystem system = Inlining.shrink(Pruning.apply(Simplification.apply(given)));
        if (!system.isLinear() || system.size() > WitnessLimits.LARGEST_GUESSED) return;
        List<List<Clause>> paths = new ArrayList<>();
        extend(system, Predicate.FALSE, List.of(), paths, new Budget(WitnessLimits.PATH_STEPS));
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
            if (paths.size() == WitnessLimits.GUESSED_PATHS || budget.isSpent()) return;
            budget.charge(1);
            List<Clause> longer = Lists.concat(List.of(clause), rest);
            if (clause.body().isEmpty()) paths.add(longer);
            else extend(system, clause.body().get(0).predicate(), longer, paths, budget);
        }
    }

    /** A round takes the loop twice, so that a sum of counters is a polynomial without fractions. */
    private void guess(List<Clause> before, Clause loop, List<Clause> after) {
        Evidence start = then(before.get(0).origin().apply(List.of()), before.subList(1, before.size()));
        for (long most : WitnessLimits.MANY_ROUNDS) {
            for (Evidence first : List.of(start, then(start, List.of(loop))))
                guesses.add(then(
                        new Evidence.Repetition(
                                first, last -> then(last, List.of(loop, loop)), BigInteger.valueOf(most)),
                        after));
        }
        for (int rounds : WitnessLimits.FEW_ROUNDS)
            guesses.add(then(then(start, Collections.nCopies(rounds, loop)), after));
    }

    private static Evidence then(Evidence start, List<Clause> steps) {
        Evidence last = start;
        for (Clause step : steps) last = step.origin().apply(List.of(last));
        return last;
    }

    @Override
    public Optional<Certificate> resume(Referee referee, BooleanSupplier stop) {
        if (!started) start();
        while (!isOver() && !stop.getAsBoolean()) {
            Evidence guess = guesses.remove();
            if (Valuation.checkGuess(form.input(), guess, referee.until(stop))
                    instanceof Check.Passed<Certificate> passed) return Optional.of(passed.witness());
            // A guess that was cut short is tried again after the others.
            if (stop.getAsBoolean()) guesses.add(guess);
        }
        return Optional.empty();
    }

    @Override
    public boolean isOver() {
        return started && guesses.isEmpty();
    }
}
