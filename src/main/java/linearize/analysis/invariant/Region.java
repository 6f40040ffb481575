package linearize.analysis.invariant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import linearize.analysis.arithmetic.Formula;
import linearize.analysis.arithmetic.IntegerSolver;
import linearize.analysis.arithmetic.Linear;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A set of argument tuples, given by affine equalities and by lower bounds on candidate forms. It starts empty and
 * grows by sampling: ask the solver for a point outside, take it in, and ask again until there is none.
 */
final class Region {
    /** A lower bound that falls from threshold to threshold. */
    private static final class Bound {
        final Linear form;
        final NavigableSet<Rational> thresholds;
        Rational least;

        Bound(Linear form, NavigableSet<Rational> thresholds, Rational least) {
            this.form = form;
            this.thresholds = thresholds;
            this.least = least;
        }

        /** Makes room for the point; false if no threshold is low enough. */
        boolean admit(Rational[] point) {
            Rational value = form.valueAt(point);
            if (value.compareTo(least) >= 0) return true;
            Rational lower = thresholds.floor(value);
            if (lower != null) least = lower;
            return lower != null;
        }
    }

    private final int size;
    private final Map<Linear, NavigableSet<Rational>> candidates;
    private final List<Bound> bounds = new ArrayList<>();
    private @Nullable AffineSpace space;
    private @Nullable List<Linear> inequalities;
    private Rational @Nullable [] lastPoint;

    private final Layout layout;

    Region(Layout layout, Map<Linear, NavigableSet<Rational>> candidates) {
        this.size = layout.size();
        this.layout = layout;
        this.candidates = candidates;
    }

    /** The region that holds every tuple. */
    static Region everything() {
        Region region = new Region(new Layout(List.of()), Map.of());
        region.space = new AffineSpace(new Rational[0]);
        return region;
    }

    boolean isEmpty() {
        return space == null;
    }

    AffineSpace space() {
        return requireNonNull(space);
    }

    List<Linear> equations() {
        List<Linear> equations = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            Linear equation = space().equation(i);
            if (equation != null) equations.add(equation);
        }
        return equations;
    }

    /** Expressions that are nonnegative, without those that the equalities settle or make repeats. */
    List<Linear> inequalities(Budget budget) {
        if (inequalities == null) {
            Map<Linear, Linear> strongest = new LinkedHashMap<>();
            for (Bound bound : bounds) {
                Linear reduced = space().reduce(bound.form.plus(bound.least.negate()));
                budget.spend(3L * reduced.cost());
                if (reduced.size() == 0) continue;
                Linear tight = reduced.tightened();
                strongest.merge(
                        tight.withConstant(Rational.ZERO),
                        tight,
                        (a, b) -> a.constant().compareTo(b.constant()) <= 0 ? a : b);
            }
            inequalities = List.copyOf(strongest.values());
        }
        return inequalities;
    }

    boolean isNumbered(Linear equation) {
        return Lists.all(Lists.indices(equation.size()), i -> Numbering.covers(layout.sortOf(equation.dimensionAt(i))));
    }

    /**
     * The equations that a formula can say: of a value without a number, only that it is a constant or equals another.
     */
    private List<Linear> sayableEquations() {
        List<Linear> sayable = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            Linear equation = space().equation(i);
            if (equation == null) continue;
            Linear value = space().reduce(Linear.dimension(i));
            if (isNumbered(equation)
                    || (value.size() == 0 && Numbering.constant(layout.sortOf(i), value.constant()) != null)) {
                sayable.add(equation);
                continue;
            }
            for (int j = 0; j < i; j++) {
                if (layout.sortOf(j).equals(layout.sortOf(i))
                        && space().reduce(Linear.dimension(j)).equals(value)) {
                    sayable.add(Linear.dimension(j).minus(Linear.dimension(i)));
                    break;
                }
            }
        }
        return sayable;
    }

    /** That the arguments lie in this region, which is not empty. */
    List<Formula> at(List<Linear> args, Budget budget) {
        return Lists.concat(
                Lists.map(sayableEquations(), equation -> Formula.zero(equation.at(args))),
                Lists.map(inequalities(budget), inequality -> Formula.nonnegative(inequality.at(args))));
    }

    /** Grows until it holds the arguments in every solution. Returns whether it grew. */
    boolean cover(IntegerSolver solver, List<Linear> args, Budget budget) {
        boolean grew = isEmpty();
        if (grew && !takeIn(solver.find(Formula.TRUE), args, budget)) return false;
        // Equations and bounds shown to hold, so that they need not be asked about again.
        Set<Linear> settled = new HashSet<>();
        while (widenEquations(solver, args, settled, budget) || widenBounds(solver, args, settled, budget)) grew = true;
        return grew;
    }

    private boolean widenEquations(IntegerSolver solver, List<Linear> args, Set<Linear> settled, Budget budget) {
        boolean grew = false;
        for (int i = 0; i < size; i++) {
            Linear equation = space().equation(i);
            if (equation != null)
                grew |= widen(equation, solver, args, settled, budget)
                        || widen(equation.negate(), solver, args, settled, budget);
        }
        return grew;
    }

    private boolean widenBounds(IntegerSolver solver, List<Linear> args, Set<Linear> settled, Budget budget) {
        boolean grew = false;
        Rational[] last = null;
        for (Linear inequality : inequalities(budget)) {
            // One point breaks many bounds; the next round takes up what has become of them.
            if (last != null && inequality.valueAt(last).signum() < 0) continue;
            if (widen(inequality, solver, args, settled, budget)) {
                grew = true;
                last = lastPoint;
            }
        }
        return grew;
    }

    private boolean widen(
            Linear nonnegative, IntegerSolver solver, List<Linear> args, Set<Linear> settled, Budget budget) {
        if (settled.contains(nonnegative)) return false;
        if (takeIn(solver.find(Formula.negative(nonnegative.at(args))), args, budget)) return true;
        settled.add(nonnegative);
        return false;
    }

    private boolean takeIn(Rational @Nullable [] solution, List<Linear> args, Budget budget) {
        if (solution == null) return false;
        Rational[] point = new Rational[size];
        for (int i = 0; i < size; i++) point[i] = args.get(i).valueAt(solution);
        if (space == null) {
            space = new AffineSpace(point);
            candidates.forEach((form, thresholds) ->
                    bounds.add(new Bound(form, thresholds, form.valueAt(point).floor())));
        } else {
            space.include(point, budget);
            bounds.removeIf(bound -> !bound.admit(point));
        }
        budget.spend(size + 2L * bounds.size());
        inequalities = null;
        lastPoint = point;
        return true;
    }
}
