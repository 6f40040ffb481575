package linearize.transform.words;

import linearize.analysis.invariant.ModularSpace;
import linearize.term.Terms;
import linearize.term.Term;
import java.util.List;
import linearize.term.Arithmetic;
import linearize.term.Rational;
import linearize.term.Sum;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import java.math.BigInteger;
import linearize.budget.RewriteLimits;

/** A word as an integer that equals it modulo two to its width. It is wrapped into range only where that matters. */
record Residue(Term term, int width, Spans spans) {
    /** The word's value as a signed or an unsigned number. */
    Term value(boolean signed) {
        Span range = Span.ofWords(width, signed);
        BigInteger size = Span.power(width);
        Term small = reduced();
        Term above = Arithmetic.minus(small, Span.number(range.least()));
        Span turns = spans.of(above).map(span -> span.over(size)).orElse(null);
        if (turns == null || turns.most().subtract(turns.least()).compareTo(BigInteger.valueOf(RewriteLimits.WRAPS_BY_CASES)) > 0)
            return Sum.of(Terms.apply(Op.MOD, List.of(above, Span.number(size)), Sort.INT))
                    .add(Rational.ONE, Span.number(range.least()))
                    .toTerm();
        Term value = Arithmetic.minus(small, Span.number(turns.least().multiply(size)));
        if (turns.least().equals(turns.most())) return value;
        for (BigInteger turn = turns.least(); turn.compareTo(turns.most()) < 0; ) {
            turn = turn.add(BigInteger.ONE);
            Term back = Arithmetic.minus(small, Span.number(turn.multiply(size)));
            value = Logic.ite(Arithmetic.compare(Op.GE, small, Span.number(range.least().add(turn.multiply(size)))), back, value);
        }
        return spans.within(range, value);
    }

    /** The same residue with the factors that are closest to zero. */
    Term reduced() {
        Sum sum = Sum.of(term);
        Sum small = Sum.of(Span.number(ModularSpace.centred(sum.constant().numerator(), width)));
        sum.summands().forEach((summand, factor) -> small.add(Rational.of(ModularSpace.centred(factor.numerator(), width)), summand));
        return small.toTerm();
    }

    /** The word without its lowest bits. */
    Residue above(int bits) {
        return new Residue(WordOperators.halved(reduced(), bits), width - bits, spans);
    }

    /** The number that some of its bits spell. */
    Term field(int lowest, int length) {
        return new Residue(above(lowest).term, length, spans).value(false);
    }
}
