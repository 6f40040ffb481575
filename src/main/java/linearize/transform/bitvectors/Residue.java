package linearize.transform.bitvectors;

import java.math.BigInteger;
import linearize.analysis.invariant.ModularSpace;
import linearize.term.Arithmetic;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sum;
import linearize.term.Term;

/**
 * A bit-vector as an integer that equals it modulo two to its width. It is wrapped into range only where that matters.
 */
record Residue(Term term, int width, Intervals intervals) {
    /** A bit-vector that may be off by more turns than this is a remainder, and no choice. */
    private static final int WRAPS_BY_CASES = 2;

    /** The bit-vector's value as a signed or an unsigned number. */
    Term value(boolean signed) {
        Interval range = Interval.ofWidth(width, signed);
        BigInteger size = Interval.power(width);
        Term small = reduced();
        Term above = Arithmetic.minus(small, Interval.number(range.least()));
        Interval turns =
                intervals.of(above).map(interval -> interval.over(size)).orElse(null);
        if (turns == null || turns.most().subtract(turns.least()).compareTo(BigInteger.valueOf(WRAPS_BY_CASES)) > 0)
            return Sum.of(Arithmetic.integer(Op.MOD, above, Interval.number(size)))
                    .add(Rational.ONE, Interval.number(range.least()))
                    .toTerm();
        Term value = Arithmetic.minus(small, Interval.number(turns.least().multiply(size)));
        if (turns.least().equals(turns.most())) return value;
        for (BigInteger turn = turns.least(); turn.compareTo(turns.most()) < 0; ) {
            turn = turn.add(BigInteger.ONE);
            Term back = Arithmetic.minus(small, Interval.number(turn.multiply(size)));
            value = Logic.ite(
                    Arithmetic.compare(
                            Op.GE, small, Interval.number(range.least().add(turn.multiply(size)))),
                    back,
                    value);
        }
        return intervals.within(range, value);
    }

    /** The same residue with the factors that are closest to zero. */
    Term reduced() {
        Sum sum = Sum.of(term);
        Sum small = Sum.of(Interval.number(ModularSpace.centred(sum.constant().numerator(), width)));
        sum.summands()
                .forEach((summand, factor) -> small.add(
                        Rational.of(ModularSpace.centred(factor.negate().numerator(), width))
                                .negate(),
                        summand));
        return small.toTerm();
    }

    /** The bit-vector without its lowest bits. */
    Residue above(int bits) {
        return new Residue(BitVectorOperators.halved(reduced(), bits), width - bits, intervals);
    }

    /** The number that some of its bits spell. */
    Term field(int lowest, int length) {
        return new Residue(above(lowest).term, length, intervals).value(false);
    }
}
