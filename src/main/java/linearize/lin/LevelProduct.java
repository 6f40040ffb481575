package linearize.lin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.transform.rules.Definitions;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Pruning;
import org.jspecify.annotations.Nullable;

/**
 * The product of two runs in which the one that is behind moves. Each run's level is its loop counter. While the levels
 * differ by a known amount, the steps up to their next meeting go into one clause, so any two strides meet; where the
 * difference is unknown, a test of it decides who moves. The cases of a test cover all instances, and all else is by
 * the {@link Rules}, with every definition unfolded.
 */
final class LevelProduct {
    /** By levels: the most unfoldings in one clause, and the greatest lag that gets a definition of its own. */
    private static final int LONGEST_STEP = 36;

    private static final int LARGEST_LAG = 64;

    /**
     * How levels are compared.
     *
     * @param scales the factor of each run's counter
     * @param absolute whether it is the counters that are compared, or how far they have come since the start
     */
    record Scaling(List<Rational> scales, boolean absolute) {}

    /**
     * What a definition stands for: its atoms, their runs, and how the first run's level less the second's compares
     * with the lag.
     */
    private record LeveledBody(List<Predicate> predicates, List<Integer> runs, Optional<Op> relation, Rational lag) {}

    /** A partly unfolded clause. The lag is known if the relation is equality. */
    private record LeveledClause(Clause clause, List<Integer> runs, Optional<Op> relation, Rational lag) {}

    private final HornSystem system;
    private final Scaling measure;
    private final Budget budget;
    private final Counters counters;
    private final Comparator<Atom> order;
    private final Definitions<LeveledBody> definitions = new Definitions<>();
    private final List<Clause> output = new ArrayList<>();

    private LevelProduct(HornSystem system, Scaling measure, Budget budget) {
        this.system = system;
        this.measure = measure;
        this.budget = budget;
        counters = new Counters(system);
        order = new Selection(system).lightestFirst();
    }

    /** Linearizes a system whose one goal has two atoms. */
    static Linearization.Product of(HornSystem system, Scaling measure, Budget budget) {
        LevelProduct product = new LevelProduct(system, measure, budget);
        product.proceed(
                new LeveledClause(system.goals().get(0), List.of(0, 1), Optional.of(Op.EQ), Rational.ZERO), 0, false);
        Map<Predicate, List<Integer>> runs = new HashMap<>();
        for (var due = product.definitions.next(); due != null; due = product.definitions.next()) {
            LeveledBody key = due.key();
            runs.put(due.definition().predicate(), key.runs());
            Optional<Op> relation =
                    key.relation().isEmpty() && !measure.absolute() ? Optional.of(Op.EQ) : key.relation();
            LeveledClause start = new LeveledClause(due.definition(), key.runs(), relation, key.lag());
            product.move(start, product.mover(start), 0);
        }
        return new Linearization.Product(
                Pruning.apply(system.then(product.output, product.definitions::backTranslation)), runs);
    }

    /** The position of the atom that the run unfolds next, or -1 if it has ended. */
    private int active(LeveledClause step, int run) {
        List<Integer> own = Lists.indices(step.runs(), other -> other == run);
        return own.isEmpty()
                ? -1
                : Collections.min(own, Comparator.comparing(step.clause().body()::get, order));
    }

    private Counters.@Nullable Counter counter(LeveledClause step, int run) {
        return active(step, run) < 0
                ? null
                : counters.of(step.clause().body().get(active(step, run)).predicate());
    }

    /** The first run's level less the second's; null if one of them has none. */
    private @Nullable Term difference(LeveledClause step) {
        List<Term> levels = new ArrayList<>();
        for (int run = 0; run < 2; run++) {
            Counters.Counter counter = counter(step, run);
            if (counter == null) return null;
            levels.add(counter.level(
                    step.clause().body().get(active(step, run)),
                    measure.scales().get(run)));
        }
        return Sum.difference(levels.get(0), levels.get(1)).toTerm();
    }

    /**
     * The run without a level, or the one behind; of two that are level, the one whose step may be silent or is longer.
     */
    private int mover(LeveledClause step) {
        Counters.Counter first = counter(step, 0);
        Counters.Counter second = counter(step, 1);
        if (active(step, 0) < 0 || active(step, 1) < 0) return step.runs().get(0);
        if (first == null || second == null) return first == null ? 0 : 1;
        int ahead = step.relation().equals(Optional.of(Op.EQ))
                ? step.lag().signum()
                : step.relation().equals(Optional.of(Op.GT)) ? 1 : -1;
        if (ahead != 0) return ahead > 0 ? 1 : 0;
        int deeper = Integer.compare(Collections.frequency(step.runs(), 1), Collections.frequency(step.runs(), 0));
        if (deeper != 0 || first.idles() != second.idles())
            return deeper > 0 || (deeper == 0 && second.idles()) ? 1 : 0;
        return second.stride()
                                .abs()
                                .times(measure.scales().get(1))
                                .compareTo(first.stride()
                                        .abs()
                                        .times(measure.scales().get(0)))
                        > 0
                ? 1
                : 0;
    }

    private void move(LeveledClause step, int run, int length) {
        int position = active(step, run);
        Atom atom = step.clause().body().get(position);
        for (Clause defining : system.clausesOf(atom.predicate())) {
            Clause result = Simplification.solveEquations(Rules.resolve(step.clause(), position, defining));
            budget.spend(20L * result.size());
            if (!isFeasible(result)) continue;
            Atom call = Counters.call(defining);
            Counters.Counter counter = counters.of(atom.predicate());
            Rational scale =
                    run == 0 ? measure.scales().get(0) : measure.scales().get(1).negate();
            Rational gain = call == null || counter == null || defining.body().size() > 1
                    ? Rational.ZERO
                    : requireNonNull(Sum.gap(counter.level(call, scale), counter.level(defining.head(), scale)));
            List<Integer> runs = Lists.splice(
                    step.runs(), position, Collections.nCopies(defining.body().size(), run));
            // A turn that brings the levels no closer could be taken for ever.
            boolean idle = gain.isZero()
                    && !system.graph().recursivePositions(defining).isEmpty()
                    && defining.body().size() == 1;
            proceed(new LeveledClause(result, runs, step.relation(), step.lag().plus(gain)), length + 1, idle);
        }
    }

    private boolean isFeasible(Clause clause) {
        if (!clause.isVacuous() && Constraints.mayHold(clause.constraints(), budget)) return true;
        definitions.deadEnds().add(clause);
        return false;
    }

    /** Goes on within the same clause, or ends it by folding. */
    private void proceed(LeveledClause step, int length, boolean idle) {
        Clause clause = step.clause();
        List<Integer> straight = Lists.filter(
                List.of(0, 1),
                run -> active(step, run) >= 0
                        && !system.isRecursive(
                                clause.body().get(active(step, run)).predicate()));
        Term difference = difference(step);
        Rational lag = !measure.absolute() ? step.lag() : difference instanceof Literal known ? known.value() : null;
        if (clause.body().isEmpty()) {
            output.add(clause);
        } else if (!straight.isEmpty() && length < LONGEST_STEP) {
            move(step, straight.get(0), length);
        } else if (difference == null) {
            fold(step, Optional.empty(), Rational.ZERO);
        } else if (lag != null && lag.abs().compareTo(Rational.of(LARGEST_LAG)) <= 0) {
            LeveledClause known = new LeveledClause(clause, step.runs(), Optional.of(Op.EQ), lag);
            if (lag.isZero() || idle || length >= LONGEST_STEP) {
                fold(known, known.relation(), lag);
            } else {
                move(known, mover(known), length);
            }
        } else if (!measure.absolute()) {
            fold(step, Optional.of(Op.EQ), Rational.ZERO);
        } else {
            for (Op relation : List.of(Op.LT, Op.EQ, Op.GT)) {
                Clause option = Simplification.solveEquations(
                        clause.and(List.of(Arithmetic.compare(relation, difference, Literal.of(0)))));
                if (isFeasible(option))
                    fold(
                            new LeveledClause(option, step.runs(), step.relation(), step.lag()),
                            Optional.of(relation),
                            Rational.ZERO);
            }
        }
    }

    private void fold(LeveledClause step, Optional<Op> relation, Rational lag) {
        List<Atom> body = step.clause().body();
        LeveledBody key = new LeveledBody(Lists.map(body, Atom::predicate), step.runs(), relation, lag);
        output.add(definitions.fold(step.clause(), key, () -> {
            Clause definition = Definitions.general(body);
            Term difference = difference(new LeveledClause(definition, step.runs(), relation, lag));
            return measure.absolute() && difference != null && relation.isPresent()
                    ? definition.and(List.of(Arithmetic.compare(relation.get(), difference, Literal.of(lag))))
                    : definition;
        }));
    }
}
