package linearize.analysis.arithmetic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Looks for integer solutions of an {@link Abstraction}: equations by substitution, inequalities by {@link Simplex},
 * disjunctions and fractions by branching on whatever the current point breaks. The analyses ask thousands of tiny
 * questions, which this answers before a general solver has loaded.
 *
 * <p>"No solution" is always right. When a search grows long it answers with a point that is only nearly a solution.
 */
public final class IntegerSolver {
    /** The branches of one question, and of those on a fraction. Most questions need a handful. */
    private static final int BRANCHES = 150;

    private static final int ROUNDINGS = 6;

    private static final Formula.Junction SETTLED = new Formula.Junction(true, List.of());

    private record Split(int index, Formula.Junction disjunction, List<Formula> options) {}

    private final Abstraction abstraction;
    private final Budget budget;
    private final Simplex simplex;
    /** For each substituted dimension, an expression that is zero and has the factor -1 there. */
    private final @Nullable Linear[] solved;

    private final List<Integer> solvedDimensions = new ArrayList<>();
    private final List<Formula.Junction> disjunctions = new ArrayList<>();
    private boolean consistent = true;
    private int branchesLeft;
    private int patience = 1;

    public IntegerSolver(Abstraction abstraction, List<Formula> assumptions, Budget budget) {
        this.abstraction = abstraction;
        this.budget = budget;
        simplex = new Simplex(abstraction.dimensions(), budget);
        solved = new Linear[abstraction.dimensions()];
        budget.spend(20 + abstraction.dimensions());
        List<Formula> rest = new ArrayList<>();
        for (Formula formula : Lists.concat(assumptions, abstraction.facts())) substituteEquations(formula, rest);
        ValueNumbering.findEquations(abstraction, this::reduce, zero -> substituteEquations(Formula.zero(zero), rest));
        for (Formula formula : rest) add(formula);
    }

    private void substituteEquations(Formula formula, List<Formula> rest) {
        budget.spend(1);
        if (formula instanceof Formula.Junction junction && junction.all) {
            for (Formula part : junction.parts) substituteEquations(part, rest);
        } else if (!(formula instanceof Formula.Sign comparison
                && comparison.equality()
                && substitute(comparison.expression()))) {
            rest.add(formula);
        }
    }

    private boolean substitute(Linear expression) {
        Linear equation = reduce(expression).primitive();
        if (!equation.constant().isInteger()) return false;
        for (int i = equation.size() - 1; i >= 0; i--) {
            if (!equation.factorAt(i).abs().isOne()) continue;
            int dimension = equation.dimensionAt(i);
            Linear definition = equation.times(equation.factorAt(i).negate());
            budget.spend(solvedDimensions.size());
            for (int earlier : solvedDimensions)
                solved[earlier] = requireNonNull(solved[earlier]).eliminate(dimension, definition);
            solved[dimension] = definition;
            solvedDimensions.add(dimension);
            return true;
        }
        return false;
    }

    private Linear reduce(Linear expression) {
        Linear result = expression;
        for (int i = 0; i < expression.size(); i++) {
            Linear definition = solved[expression.dimensionAt(i)];
            if (definition != null) result = result.plus(expression.factorAt(i), definition);
        }
        budget.spend(4L * (expression.cost() + result.cost()));
        return result;
    }

    /** Whether the last search ended within its branches, so that its point is more than nearly a solution. */
    boolean finished() {
        return branchesLeft > 0;
    }

    /** Lets each search take several times as many branches. */
    public IntegerSolver patient() {
        patience = 8;
        return this;
    }

    /** Assumes a formula from now on. */
    void add(Formula formula) {
        consistent = consistent && assume(formula);
    }

    private boolean assume(Formula formula) {
        if (formula instanceof Formula.Sign comparison) {
            Linear expression = reduce(comparison.expression());
            return simplex.require(expression.tightened())
                    && (!comparison.equality()
                            || simplex.require(expression.negate().tightened()));
        }
        budget.spend(1);
        Formula.Junction junction = (Formula.Junction) formula;
        if (junction.all) return Lists.all(junction.parts, this::assume);
        disjunctions.add(junction);
        return !junction.parts.isEmpty();
    }

    /** A point that meets the assumptions and the formula, or null if there is none. A comparison is always met. */
    public Rational @Nullable [] find(Formula formula) {
        branchesLeft = patience * BRANCHES;
        return consistent ? branch(formula, ROUNDINGS) : null;
    }

    private Rational @Nullable [] branch(Formula formula, int roundings) {
        int mark = simplex.mark();
        int open = disjunctions.size();
        Rational[] point = assume(formula) && simplex.solve() ? search(roundings) : null;
        simplex.undoTo(mark);
        disjunctions.subList(open, disjunctions.size()).clear();
        return point;
    }

    private Rational @Nullable [] search(int roundings) {
        Rational[] point = simplex.point();
        budget.spend(point.length + 2L * solvedDimensions.size());
        for (int dimension : solvedDimensions)
            point[dimension] = requireNonNull(solved[dimension]).valueAt(point);
        if (branchesLeft <= 0) return point;
        int fraction = 0;
        while (fraction < point.length && (point[fraction].isInteger() || solved[fraction] != null)) fraction++;
        boolean whole = fraction == point.length;
        if (!whole && simplex.failsDivisibility()) return null;
        Split split = narrowestBrokenDisjunction(point);
        if (split != null) {
            // Whichever option is taken stands for the disjunction from here on.
            disjunctions.set(split.index(), SETTLED);
            Rational[] solution = firstSolution(split.options(), roundings);
            disjunctions.set(split.index(), split.disjunction());
            return solution;
        }
        Formula law = whole || roundings == 0 ? abstraction.brokenLaw(point) : null;
        if (law != null)
            return firstSolution(law instanceof Formula.Junction any && !any.all ? any.parts : List.of(law), roundings);
        if (whole || roundings == 0) return point;
        Linear excess = Linear.dimension(fraction).plus(point[fraction].floor().negate());
        return firstSolution(List.of(Formula.positive(excess), Formula.nonnegative(excess.negate())), roundings - 1);
    }

    private Rational @Nullable [] firstSolution(List<Formula> options, int roundings) {
        if (options.size() > 1) branchesLeft--;
        for (Formula option : options) {
            Rational[] point = branch(option, roundings);
            if (point != null) return point;
        }
        return null;
    }

    /** The broken disjunction with the fewest options left, or null if none is broken. */
    private @Nullable Split narrowestBrokenDisjunction(Rational[] point) {
        Split narrowest = null;
        for (int i = disjunctions.size() - 1; i >= 0; i--) {
            if (holds(disjunctions.get(i), point)) continue;
            Split split = new Split(
                    i, disjunctions.get(i), Lists.filter(disjunctions.get(i).parts, option -> !isRefuted(option, 2)));
            if (split.options().size() <= 1) return split;
            if (narrowest == null
                    || split.options().size() < narrowest.options().size()) narrowest = split;
        }
        return narrowest;
    }

    private boolean isRefuted(Formula formula, int depth) {
        if (formula instanceof Formula.Sign comparison) {
            Linear expression = reduce(comparison.expression());
            return simplex.isRefuted(expression.tightened())
                    || (comparison.equality()
                            && simplex.isRefuted(expression.negate().tightened()));
        }
        Formula.Junction junction = (Formula.Junction) formula;
        if (depth == 0) return false;
        return junction.all
                ? Lists.any(junction.parts, part -> isRefuted(part, depth - 1))
                : Lists.all(junction.parts, part -> isRefuted(part, depth - 1));
    }

    @SuppressWarnings("ReferenceEquality")
    boolean holds(Formula formula, Rational[] point) {
        budget.spend(2);
        if (formula instanceof Formula.Sign comparison) {
            int sign = comparison.expression().valueAt(point).signum();
            return sign == 0 || (sign > 0 && !comparison.equality());
        }
        Formula.Junction junction = (Formula.Junction) formula;
        // The empty junctions are shared between threads, so they must remember nothing.
        if (junction.parts.isEmpty()) return junction.all;
        if (junction.lastPoint != point) {
            boolean truth = junction.all;
            for (int i = 0; truth == junction.all && i < junction.parts.size(); i++)
                truth = holds(junction.parts.get(i), point);
            junction.lastTruth = truth;
            junction.lastPoint = point;
        }
        return junction.lastTruth;
    }
}
