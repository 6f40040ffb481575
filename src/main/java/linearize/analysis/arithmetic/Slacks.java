package linearize.analysis.arithmetic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/** Over the integers, a {@link Comparison} tightens to a slack: a sum with coprime factors that is not negative. */
public final class Slacks {

    private Slacks() {}

    /** The term that is not negative exactly where the formula holds; null if that is no integer inequality. */
    public static @Nullable Term slack(Term formula) {
        Comparison comparison = Comparison.of(formula);
        if (comparison == null
                || !comparison.op().isOrdering()
                || !comparison.sum().isInt()) return null;
        Sum sum = Sum.of(comparison.sum());
        Rational common = Rational.ZERO;
        for (Rational factor : sum.summands().values()) common = common.gcd(factor);
        Rational scale = common.isZero() ? Rational.ONE : Rational.ONE.over(common);
        Rational constant =
                comparison.op() == Op.GE ? sum.constant() : sum.constant().minus(Rational.ONE);
        Sum slack = Sum.of(Literal.of(constant.times(scale).floor()));
        sum.summands().forEach((summand, factor) -> slack.add(factor.times(scale), summand));
        return slack.toTerm();
    }

    public static boolean isEquation(Term formula) {
        return formula.is(Op.EQ) && formula.arg(0).isInt();
    }

    public static Term nonnegative(Term slack) {
        return Arithmetic.compare(Op.GE, slack, Literal.of(0));
    }

    public static Term normal(Term formula) {
        Term slack = slack(formula);
        return slack == null ? formula : nonnegative(slack);
    }

    /** An equation as two slacks, and an inequality as one; none for any other formula. */
    public static List<Term> slacks(Term formula) {
        Term slack = slack(formula);
        if (slack != null) return List.of(slack);
        return isEquation(formula)
                ? List.of(
                        Arithmetic.minus(formula.arg(0), formula.arg(1)),
                        Arithmetic.minus(formula.arg(1), formula.arg(0)))
                : List.of();
    }

    /** The positive constant by which a {@code div} or {@code mod} divides; null for any other term. */
    public static @Nullable Literal divisor(Term term) {
        return (term.is(Op.DIV) || term.is(Op.MOD))
                        && term.arg(1) instanceof Literal by
                        && by.value().signum() > 0
                ? by
                : null;
    }

    /** An equivalent formula with one quotient fewer, by {@code t div m >= b} iff {@code t >= m b}; else the same. */
    public static Term withoutQuotient(Term formula) {
        List<Term> bounds = new ArrayList<>();
        for (Term slack : slacks(formula)) {
            Map<Term, Rational> summands = Sum.of(slack).summands();
            List<Term> quotients =
                    Lists.filter(summands.keySet(), summand -> summand.is(Op.DIV) && divisor(summand) != null);
            if (quotients.isEmpty()) return formula;
            Term quotient = quotients.get(0);
            Rational sign = requireNonNull(summands.get(quotient));
            if (!sign.abs().isOne()) return formula;
            Rational by = ((Literal) quotient.arg(1)).value();
            Term rest = Sum.of(slack).add(sign.negate(), quotient).toTerm();
            bounds.add(nonnegative(new Sum(Sort.INT)
                    .add(sign, quotient.arg(0))
                    .add(by, rest)
                    .add(sign.isOne() ? Rational.ZERO : by.minus(Rational.ONE), Literal.of(1))
                    .toTerm()));
        }
        return bounds.isEmpty() ? formula : Logic.and(bounds);
    }
}
