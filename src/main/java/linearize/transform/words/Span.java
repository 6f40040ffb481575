package linearize.transform.words;

import linearize.term.Arithmetic;
import linearize.term.Rational;
import java.util.Collections;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import java.math.BigInteger;
import linearize.term.Literal;
import java.util.List;

/** The integers from one to another. */
record Span(BigInteger least, BigInteger most) {
    static BigInteger power(int exponent) {
        return BigInteger.ONE.shiftLeft(exponent);
    }

    static Literal number(BigInteger value) {
        return new Literal(Sort.INT, Rational.of(value));
    }

    /** The values of the words of a width. */
    static Span ofWords(int width, boolean signed) {
        BigInteger least = signed ? power(width - 1).negate() : BigInteger.ZERO;
        return new Span(least, least.add(power(width)).subtract(BigInteger.ONE));
    }

    Span plus(Span other) {
        return new Span(least.add(other.least), most.add(other.most));
    }

    Span times(Span other) {
        List<BigInteger> corners = List.of(
                least.multiply(other.least), least.multiply(other.most), most.multiply(other.least), most.multiply(other.most));
        return new Span(Collections.min(corners), Collections.max(corners));
    }

    /** The quotients by a positive number, rounded down. */
    Span over(BigInteger divisor) {
        return new Span(Rational.of(least, divisor).floor().numerator(), Rational.of(most, divisor).floor().numerator());
    }

    Span hull(Span other) {
        return new Span(least.min(other.least), most.max(other.most));
    }

    /** The width of the narrowest words that hold all of these. They are signed if any is negative. */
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
