package linearize.analysis.invariant;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Linear;
import linearize.support.Budget;
import linearize.term.Literal;
import linearize.term.Rational;
import linearize.term.Sum;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/** The smallest affine space around some points: the equalities of Karr's analysis, in exact arithmetic. */
public final class AffineSpace {
    /** Expressions that are zero. The last dimension of each has the factor -1 and occurs in no other. */
    private final @Nullable Linear[] rows;

    AffineSpace(Rational[] point) {
        rows = new Linear[point.length];
        for (int i = 0; i < point.length; i++) rows[i] = Linear.of(point[i]).minus(Linear.dimension(i));
    }

    /**
     * For each term whose value at all points is a linear function of the earlier terms' values, a sum that is zero.
     */
    public static Map<Term, Term> equations(List<Term> terms, List<List<Rational>> points, Budget budget) {
        Map<Term, Term> equations = new LinkedHashMap<>();
        if (points.isEmpty()) return equations;
        AffineSpace space = new AffineSpace(points.get(0).toArray(new Rational[0]));
        for (List<Rational> point : points) space.include(point.toArray(new Rational[0]), budget);
        for (int i = 0; i < terms.size(); i++) {
            Linear zero = space.equation(i);
            if (zero == null) continue;
            Sum sum = Sum.of(Literal.of(zero.constant()));
            for (int j = 0; j < zero.size(); j++) sum.add(zero.factorAt(j), terms.get(zero.dimensionAt(j)));
            equations.put(terms.get(i), sum.toTerm());
        }
        return equations;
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
