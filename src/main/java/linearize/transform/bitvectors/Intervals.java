package linearize.transform.bitvectors;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import linearize.analysis.arithmetic.Slacks;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;

/** Interval arithmetic: the values that integer terms can take, from those of their leaves. */
final class Intervals {
    private final Map<Term, Optional<Interval>> known = new HashMap<>();

    /** Notes what is known of a term, and returns it. */
    Term within(Interval interval, Term term) {
        if (!term.isValue()) known.putIfAbsent(term, Optional.of(interval));
        return term;
    }

    Optional<Interval> of(Term term) {
        Optional<Interval> interval = known.get(term);
        if (interval == null) {
            interval = compute(term);
            known.put(term, interval);
        }
        return interval;
    }

    private Optional<Interval> compute(Term term) {
        if (term instanceof Literal literal)
            return Optional.of(
                    new Interval(literal.value().numerator(), literal.value().numerator()));
        if (term.is(Op.ADD)) return joined(term.args(), Interval::plus);
        if (term.is(Op.MUL)) return joined(term.args(), Interval::times);
        if (term.is(Op.ITE)) return joined(term.args().subList(1, 3), Interval::hull);
        Literal divisor = Slacks.divisor(term);
        if (divisor == null) return Optional.empty();
        BigInteger by = divisor.value().numerator();
        return term.is(Op.DIV)
                ? of(term.arg(0)).map(interval -> interval.over(by))
                : Optional.of(new Interval(BigInteger.ZERO, by.subtract(BigInteger.ONE)));
    }

    private Optional<Interval> joined(List<Term> terms, BinaryOperator<Interval> join) {
        Optional<Interval> all = of(terms.get(0));
        for (Term term : terms.subList(1, terms.size()))
            all = all.flatMap(left -> of(term).map(right -> join.apply(left, right)));
        return all;
    }

    /** The comparison, or its truth value where the intervals decide it. */
    Term compare(Op op, Term left, Term right) {
        Interval gap = of(Arithmetic.minus(left, right)).orElse(null);
        if (gap != null && (op != Op.EQ || gap.least().signum() * gap.most().signum() > 0)) {
            Term atLeast = Arithmetic.compare(op, Interval.number(gap.least()), Literal.of(0));
            if (atLeast.equals(Arithmetic.compare(op, Interval.number(gap.most()), Literal.of(0)))) return atLeast;
        }
        return Terms.apply(op, List.of(left, right), Sort.BOOL);
    }
}
