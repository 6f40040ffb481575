package linearize.term;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A number, a bit-vector (by its unsigned value) or a truth value (0 or 1). */
public record Literal(Sort sort, Rational value) implements Term {
    public static final Literal TRUE = new Literal(Sort.BOOL, Rational.ONE);
    public static final Literal FALSE = new Literal(Sort.BOOL, Rational.ZERO);

    public static Literal of(boolean value) {
        return value ? TRUE : FALSE;
    }

    public static Literal of(Rational integer) {
        return new Literal(Sort.INT, integer);
    }

    public static Literal zero(Sort sort) {
        return new Literal(sort, Rational.ZERO);
    }

    public static Literal of(long value) {
        return new Literal(Sort.INT, Rational.of(value));
    }

    /** The bit-vector that equals the number modulo two to the width. */
    public static Literal bits(int width, BigInteger value) {
        boolean fits = value.signum() >= 0 && value.bitLength() <= width;
        return new Literal(
                new Sort.BitVec(width), Rational.of(fits ? value : value.mod(BigInteger.ONE.shiftLeft(width))));
    }

    @Override
    public boolean isGround() {
        return true;
    }

    @Override
    public boolean isValue() {
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Literal that && value.equals(that.value) && sort.equals(that.sort);
    }

    @Override
    public int hashCode() {
        return value.hashCode() * 0x2c1b3c6d;
    }

    @Override
    public String toString() {
        return sort.equals(Sort.BOOL) ? String.valueOf(value.isOne()) : value.toString();
    }
}
