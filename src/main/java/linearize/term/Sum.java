package linearize.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.support.LimitException;
import org.jspecify.annotations.Nullable;

/** A linear combination of terms plus a constant: the normal form of Int and Real terms. */
public final class Sum {
    /** Longer sums count as one summand of their parents; copying them would be quadratic on deep chains. */
    private static final int FLATTENED_ARITY = 64;

    /** Larger constants are not multiplied out: repeated squaring through {@code let} would not end. */
    static final int FOLDED_WORDS = 1 << 12;

    private final Sort sort;
    private final Map<Term, Rational> summands = new LinkedHashMap<>();
    private Rational constant = Rational.ZERO;

    public Sum(Sort sort) {
        this.sort = sort;
    }

    public static Sum of(Term term) {
        return new Sum(term.sort()).add(Rational.ONE, term);
    }

    public static Sum difference(Term left, Term right) {
        return of(left).add(Rational.MINUS_ONE, right);
    }

    /** Adds {@code factor * term} to this sum, and returns this sum. */
    public Sum add(Rational factor, Term term) {
        if (term.is(Op.ADD) && term.args().size() <= FLATTENED_ARITY) {
            for (Term summand : term.args()) addSummand(factor, summand);
        } else {
            addSummand(factor, term);
        }
        return this;
    }

    private void addSummand(Rational factor, Term term) {
        if (term instanceof Literal literal) {
            constant = plus(constant, times(factor, literal.value()));
        } else if (term.is(Op.MUL) && term.args().size() == 2 && term.arg(0) instanceof Literal scale) {
            addSummand(times(factor, scale.value()), term.arg(1));
        } else {
            Rational total = plus(summands.getOrDefault(term, Rational.ZERO), factor);
            if (total.isZero()) {
                summands.remove(term);
            } else {
                summands.put(term, total);
            }
        }
    }

    static Rational times(Rational left, Rational right) {
        requireFoldable(left, right);
        return left.times(right);
    }

    /** A sum of fractions multiplies their denominators. */
    private static Rational plus(Rational left, Rational right) {
        if (!left.isInteger() && !right.isInteger()) requireFoldable(left, right);
        return left.plus(right);
    }

    /** Only products of two long numbers can make a length double. */
    private static void requireFoldable(Rational left, Rational right) {
        if (left.words() + right.words() > FOLDED_WORDS && Math.min(left.words(), right.words()) > 2)
            throw new LimitException("a product of constants has more than " + FOLDED_WORDS * Long.SIZE + " bits");
    }

    public Map<Term, Rational> summands() {
        return Collections.unmodifiableMap(summands);
    }

    public Rational constant() {
        return constant;
    }

    public Term toTerm() {
        List<Term> parts = new ArrayList<>();
        for (Map.Entry<Term, Rational> summand : summands.entrySet()) {
            parts.add(
                    summand.getValue().isOne()
                            ? summand.getKey()
                            : new App(Op.MUL, List.of(new Literal(sort, summand.getValue()), summand.getKey()), sort));
        }
        if (!constant.isZero() || parts.isEmpty()) parts.add(new Literal(sort, constant));
        return parts.size() == 1 ? parts.get(0) : new App(Op.ADD, parts, sort);
    }

    /** The constant by which the terms differ, or null if they differ by more. */
    public static @Nullable Rational gap(Term left, Term right) {
        Sum difference = difference(left, right);
        return difference.summands.isEmpty() ? difference.constant : null;
    }
}
