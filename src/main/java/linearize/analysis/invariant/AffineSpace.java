package linearize.analysis.invariant;

import linearize.analysis.arithmetic.Linear;
import linearize.support.Budget;
import linearize.term.Rational;
import org.jspecify.annotations.Nullable;

/** The smallest affine space around some points: the equalities of Karr's analysis, in exact arithmetic. */
final class AffineSpace {
    /** Expressions that are zero. The last dimension of each has the factor -1 and occurs in no other. */
    private final @Nullable Linear[] rows;

    AffineSpace(Rational[] point) {
        rows = new Linear[point.length];
        for (int i = 0; i < point.length; i++) rows[i] = Linear.of(point[i]).minus(Linear.dimension(i));
    }

    /** Grows by one dimension if the point lies outside. */
    void include(Rational[] point, Budget budget) {
        Linear lost = null;
        for (int i = 0; i < rows.length; i++) {
            Linear row = rows[i];
            if (row == null) continue;
            budget.spend(row.cost());
            Rational distance = row.valueAt(point);
            if (distance.isZero()) continue;
            if (lost == null) {
                lost = row.times(Rational.MINUS_ONE.over(distance));
                rows[i] = null;
            } else {
                rows[i] = row.plus(distance, lost);
            }
        }
    }

    /** The equation that gives this dimension in terms of lower ones, with integer numbers; null if it is free. */
    @Nullable
    Linear equation(int dimension) {
        Linear row = rows[dimension];
        if (row == null) return null;
        Linear primitive = row.primitive();
        return primitive.times(Rational.of(primitive.constant().denominator()));
    }

    /** The same function on this space, over free dimensions only. */
    Linear reduce(Linear expression) {
        Linear result = expression;
        for (int i = 0; i < expression.size(); i++) {
            Linear row = rows[expression.dimensionAt(i)];
            if (row != null) result = result.plus(expression.factorAt(i), row);
        }
        return result;
    }
}
