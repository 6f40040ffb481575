package linearize.transform.words;

import java.util.function.BinaryOperator;
import linearize.analysis.arithmetic.Comparisons;
import linearize.term.Arithmetic;
import linearize.term.Op;
import linearize.term.Sort;
import java.util.Optional;
import linearize.term.Terms;
import linearize.term.Term;
import java.util.HashMap;
import java.util.Map;
import java.math.BigInteger;
import linearize.term.Literal;
import java.util.List;

/** Interval arithmetic: the values that integer terms can take, from those of their leaves. */
final class Spans {
    private final Map<Term, Optional<Span>> known = new HashMap<>();

    /** Notes what is known of a term, and returns it. */
    Term within(Span span, Term term) {
        if (!term.isValue()) known.putIfAbsent(term, Optional.of(span));
        return term;
    }

    Optional<Span> of(Term term) {
        Optional<Span> span = known.get(term);
        if (span == null) {
            span = compute(term);
            known.put(term, span);
        }
        return span;
    }

    private Optional<Span> compute(Term term) {
        if (term instanceof Literal literal)
            return Optional.of(new Span(literal.value().numerator(), literal.value().numerator()));
        if (term.is(Op.ADD)) return joined(term.args(), Span::plus);
        if (term.is(Op.MUL)) return joined(term.args(), Span::times);
        if (term.is(Op.ITE)) return joined(term.args().subList(1, 3), Span::hull);
        Literal divisor = Comparisons.divisor(term);
        if (divisor == null) return Optional.empty();
        BigInteger by = divisor.value().numerator();
        return term.is(Op.DIV)
                ? of(term.arg(0)).map(span -> span.over(by))
                : Optional.of(new Span(BigInteger.ZERO, by.subtract(BigInteger.ONE)));
    }

    private Optional<Span> joined(List<Term> terms, BinaryOperator<Span> join) {
        Optional<Span> all = of(terms.get(0));
        for (Term term : terms.subList(1, terms.size()))
            all = all.flatMap(left -> of(term).map(right -> join.apply(left, right)));
        return all;
    }

    /** The comparison, or its truth value where the spans decide it. */
    Term compare(Op op, Term left, Term right) {
        Span gap = of(Arithmetic.minus(left, right)).orElse(null);
        if (gap != null && (op != Op.EQ || gap.least().signum() * gap.most().signum() > 0)) {
            Term atLeast = Arithmetic.compare(op, Span.number(gap.least()), Literal.of(0));
            if (atLeast.equals(Arithmetic.compare(op, Span.number(gap.most()), Literal.of(0)))) return atLeast;
        }
        return Terms.apply(op, List.of(left, right), Sort.BOOL);
    }
}
