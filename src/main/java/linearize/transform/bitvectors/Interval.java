package linearize.transform.bitvectors;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Term;

/** The integers from one to another. */
record Interval(BigInteger least, BigInteger most) {
    static BigInteger power(int exponent) {
        return BigInteger.ONE.shiftLeft(exponent);
    }

    static Literal number(BigInteger value) {
        return Literal.of(Rational.of(value));
    }

    /** The values of the bit-vectors of a width. */
    static Interval ofWidth(int width, boolean signed) {
        BigInteger least = signed ? power(width - 1).negate() : BigInteger.ZERO;
        return new Interval(least, least.add(power(width)).subtract(BigInteger.ONE));
    }

    Interval plus(Interval other) {
        return new Interval(least.add(other.least), most.add(other.most));
    }

    Interval times(Interval other) {
        List<BigInteger> corners = List.of(
                least.multiply(other.least),
                least.multiply(other.most),
                most.multiply(other.least),
                most.multiply(other.most));
        return new Interval(Collections.min(corners), Collections.max(corners));
    }

    /** The quotients by a positive number, rounded down. */
    Interval over(BigInteger divisor) {
        return new Interval(
                Rational.of(least, divisor).floor().numerator(),
                Rational.of(most, divisor).floor().numerator());
    }

    Interval hull(Interval other) {
        return new Interval(least.min(other.least), most.max(other.most));
    }

    /** The width of the narrowest bit-vectors that hold all of these. They are signed if any is negative. */
    int width() {
        return Math.max(1, Math.max(least.bitLength(), most.bitLength()) + (isSigned() ? 1 : 0));
    }

    boolean isSigned() {
        return least.signum() < 0;
    }

    List<Term> holds(Term value) {
        return List.of(Arithmetic.compare(Op.GE, value, number(least)), Arithmetic.compare(Op.LE, value, number(most)));
    }
}
