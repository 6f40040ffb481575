package linearize.analysis.arithmetic;

import java.util.List;
import linearize.term.Rational;
import org.jspecify.annotations.Nullable;

/** Linear integer arithmetic without negation. Subformulas are shared. */
public sealed interface Formula {
    Formula TRUE = new Junction(true, List.of());
    Formula FALSE = new Junction(false, List.of());

    /** {@code expression = 0} or {@code expression >= 0}. */
    record Sign(Linear expression, boolean equality) implements Formula {}

    /** All of the parts, or any. It remembers its truth at the last point asked about. */
    public final class Junction implements Formula {
        final boolean all;
        final List<Formula> parts;
        Rational @Nullable [] lastPoint;
        boolean lastTruth;

        Junction(boolean all, List<Formula> parts) {
            this.all = all;
            this.parts = parts;
        }
    }

    static Formula all(List<Formula> parts) {
        return parts.size() == 1 ? parts.get(0) : new Junction(true, parts);
    }

    static Formula any(List<Formula> parts) {
        return parts.size() == 1 ? parts.get(0) : new Junction(false, parts);
    }

    static Formula zero(Linear expression) {
        return new Sign(expression, true);
    }

    static Formula nonnegative(Linear expression) {
        return new Sign(expression, false);
    }

    /** For an expression whose values are integers. */
    static Formula positive(Linear expression) {
        return nonnegative(expression.plus(Rational.MINUS_ONE));
    }

    static Formula negative(Linear expression) {
        return positive(expression.negate());
    }

    static Formula nonzero(Linear expression) {
        return any(List.of(positive(expression), negative(expression)));
    }

    static Formula choose(Formula condition, Formula then, Formula negatedCondition, Formula otherwise) {
        return any(List.of(all(List.of(condition, then)), all(List.of(negatedCondition, otherwise))));
    }
}
