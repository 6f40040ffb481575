package linearize.analysis.arithmetic;

import java.util.List;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The normal form of a comparison of numbers: a sum against zero.
 *
 * @param op {@code EQ}, {@code DISTINCT}, {@code GE} or {@code GT}
 */
public record Comparison(Term sum, Op op) {
    /** Null unless the formula, or what it negates, compares two numbers. */
    public static @Nullable Comparison of(Term formula) {
        boolean positive = !formula.is(Op.NOT);
        Term core = positive ? formula : formula.arg(0);
        if (!is(core)) return null;
        Op op = (Op) ((App) core).symbol();
        if (op == Op.EQ) return new Comparison(Arithmetic.minus(core.arg(0), core.arg(1)), positive ? op : Op.DISTINCT);
        int greater = (op == Op.GE || op == Op.GT) == positive ? 0 : 1;
        return new Comparison(
                Arithmetic.minus(core.arg(greater), core.arg(1 - greater)),
                (op == Op.GT || op == Op.LT) == positive ? Op.GT : Op.GE);
    }

    /** Whether the term itself compares two numbers. */
    public static boolean is(Term term) {
        return term instanceof App app
                && app.symbol() instanceof Op op
                && (op.isOrdering() || op == Op.EQ)
                && term.args().size() == 2
                && Sort.isNumeric(term.arg(0).sort());
    }

    public static boolean isOfIntegers(Term term) {
        return is(term) && term.arg(0).isInt();
    }

    /**
     * The comparisons of integers within some terms, outside quantifiers. Candidates for invariants come from these.
     */
    public static List<Term> within(List<Term> terms) {
        return Lists.filter(Terms.outerSubterms(terms), Comparison::isOfIntegers);
    }

    public Rational factor(Term summand) {
        return Sum.of(sum).summands().getOrDefault(summand, Rational.ZERO);
    }

    public Term formula() {
        return Slacks.normal(Arithmetic.compare(op, sum, Literal.zero(sum.sort())));
    }
}
