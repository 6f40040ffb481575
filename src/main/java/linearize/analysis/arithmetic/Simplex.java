package linearize.analysis.arithmetic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.support.Budget;
import linearize.term.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Finds a rational point within bounds on linear forms, and takes bounds back in the order they came: the general
 * simplex method of Dutertre and de Moura, with Bland's rule. Every form has integer factors and integer bounds.
 */
final class Simplex {
    /** A dimension, or the name of a form. */
    private static final class Unknown {
        final int index;
        final @Nullable Linear form;
        Rational value = Rational.ZERO;

        @Nullable
        Rational lower;

        @Nullable
        Rational upper;
        /** For a dependent cell: an expression over itself (with factor -1) and independent cells that is zero. */
        @Nullable
        Linear row;

        Unknown(int index, @Nullable Linear form) {
            this.index = index;
            this.form = form;
        }

        boolean canRise() {
            return upper == null || value.compareTo(upper) < 0;
        }

        boolean canFall() {
            return lower == null || value.compareTo(lower) > 0;
        }

        /** The bound that the value is beyond, or null. */
        @Nullable
        Rational brokenBound() {
            if (lower != null && value.compareTo(lower) < 0) return lower;
            return upper != null && value.compareTo(upper) > 0 ? upper : null;
        }
    }

    private record Undo(
            Unknown cell,
            @Nullable Rational lower,
            @Nullable Rational upper) {}

    private final Budget budget;
    private final int dimensions;
    private final List<Unknown> cells = new ArrayList<>();
    private final List<Unknown> dependent = new ArrayList<>();
    private final Map<Linear, Unknown> named = new HashMap<>();
    private final List<Undo> trail = new ArrayList<>();

    Simplex(int dimensions, Budget budget) {
        this.dimensions = dimensions;
        this.budget = budget;
        for (int i = 0; i < dimensions; i++) cells.add(new Unknown(i, null));
    }

    int mark() {
        return trail.size();
    }

    void undoTo(int mark) {
        while (trail.size() > mark) {
            Undo undo = trail.remove(trail.size() - 1);
            undo.cell().lower = undo.lower();
            undo.cell().upper = undo.upper();
            dropIfIdle(undo.cell());
        }
    }

    /** A form without bounds constrains nothing, and its row would only slow the pivots. */
    private void dropIfIdle(Unknown cell) {
        if (cell.form != null && cell.row != null && cell.lower == null && cell.upper == null) {
            dependent.remove(cell);
            named.remove(cell.form);
        }
    }

    /** Demands that a tightened expression be nonnegative. False if that contradicts a bound on the same form. */
    boolean require(Linear expression) {
        if (isRefuted(expression)) return false;
        if (expression.size() == 0) return true;
        boolean fromBelow = expression.factorAt(0).signum() > 0;
        Rational bound = fromBelow ? expression.constant().negate() : expression.constant();
        Linear form = formOf(expression);
        Unknown known = existing(form);
        Unknown cell = known != null ? known : name(form);
        trail.add(new Undo(cell, cell.lower, cell.upper));
        if (fromBelow && (cell.lower == null || bound.compareTo(cell.lower) > 0)) cell.lower = bound;
        if (!fromBelow && (cell.upper == null || bound.compareTo(cell.upper) < 0)) cell.upper = bound;
        if (cell.row == null && cell.brokenBound() != null) shift(cell, bound.minus(cell.value));
        return true;
    }

    /** Whether a tightened expression is negative by a bound on its own form. */
    boolean isRefuted(Linear expression) {
        if (expression.size() == 0) return expression.constant().signum() < 0;
        Unknown cell = existing(formOf(expression));
        if (cell == null) return false;
        return expression.factorAt(0).signum() > 0
                ? cell.upper != null && cell.upper.plus(expression.constant()).signum() < 0
                : cell.lower != null && cell.lower.compareTo(expression.constant()) > 0;
    }

    private static Linear formOf(Linear expression) {
        return (expression.factorAt(0).signum() > 0 ? expression : expression.negate()).withConstant(Rational.ZERO);
    }

    private @Nullable Unknown existing(Linear form) {
        return form.size() == 1 ? cells.get(form.dimensionAt(0)) : named.get(form);
    }

    private Unknown name(Linear form) {
        Unknown cell = new Unknown(cells.size(), form);
        Linear row = form.minus(Linear.dimension(cell.index));
        for (int i = 0; i < form.size(); i++) {
            Unknown part = cells.get(form.dimensionAt(i));
            cell.value = cell.value.plus(form.factorAt(i).times(part.value));
            if (part.row != null) row = row.eliminate(part.index, part.row);
            budget.spend(row.cost());
        }
        cell.row = row;
        cells.add(cell);
        dependent.add(cell);
        named.put(form, cell);
        return cell;
    }

    private void shift(Unknown independent, Rational distance) {
        budget.spend(dependent.size());
        independent.value = independent.value.plus(distance);
        for (Unknown cell : dependent)
            cell.value = cell.value.plus(
                    requireNonNull(cell.row).factorOf(independent.index).times(distance));
    }

    /** Moves to a point within all bounds; false if there is none. */
    boolean solve() {
        while (true) {
            budget.spend(1 + dependent.size());
            Unknown stray = null;
            for (Unknown cell : dependent) {
                if ((stray == null || cell.index < stray.index) && cell.brokenBound() != null) stray = cell;
            }
            if (stray == null) return true;
            if (!repair(stray)) return false;
        }
    }

    private boolean repair(Unknown stray) {
        Linear row = requireNonNull(stray.row);
        Rational gap = requireNonNull(stray.brokenBound()).minus(stray.value);
        for (int i = 0; i < row.size(); i++) {
            Unknown lever = cells.get(row.dimensionAt(i));
            if (lever.index == stray.index
                    || !(row.factorAt(i).signum() == gap.signum() ? lever.canRise() : lever.canFall())) continue;
            shift(lever, gap.over(row.factorAt(i)));
            pivot(stray, lever, row.times(Rational.MINUS_ONE.over(row.factorAt(i))));
            return true;
        }
        return false;
    }

    private void pivot(Unknown leaving, Unknown entering, Linear solved) {
        leaving.row = null;
        dependent.remove(leaving);
        for (Unknown cell : dependent) {
            Linear row = requireNonNull(cell.row);
            Rational factor = row.factorOf(entering.index);
            if (factor.isZero()) continue;
            cell.row = row.plus(factor, solved);
            budget.spend(row.cost() + solved.cost());
        }
        entering.row = solved;
        dependent.add(entering);
        dropIfIdle(entering);
    }

    /**
     * Whether some row has no integer solution, because its fixed part is no multiple of its other factors' divisor.
     */
    boolean failsDivisibility() {
        for (Unknown cell : dependent) {
            Linear row = requireNonNull(cell.row);
            budget.spend(row.cost());
            Rational fixed = Rational.ZERO;
            Rational divisor = Rational.ZERO;
            for (int i = 0; i < row.size(); i++) {
                Unknown part = cells.get(row.dimensionAt(i));
                if (part.lower != null && part.lower.equals(part.upper)) {
                    fixed = fixed.plus(row.factorAt(i).times(part.value));
                } else {
                    divisor = divisor.gcd(row.factorAt(i));
                }
            }
            if (!divisor.isZero() && !fixed.over(divisor).isInteger()) return true;
        }
        return false;
    }

    Rational[] point() {
        Rational[] point = new Rational[dimensions];
        for (int i = 0; i < dimensions; i++) point[i] = cells.get(i).value;
        return point;
    }
}
