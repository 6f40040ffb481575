package linearize.term;

import java.math.BigInteger;
import linearize.support.Budget;
import org.jspecify.annotations.Nullable;

/** An exact fraction. Values that fit an {@code int} avoid {@link BigInteger}, since nearly all do. */
public final class Rational implements Comparable<Rational> {
    public static final Rational ZERO = new Rational(0, 1, null);
    public static final Rational ONE = new Rational(1, 1, null);
    public static final Rational MINUS_ONE = new Rational(-1, 1, null);

    /** Arithmetic on longer numbers takes more than a step. */
    private static final int FREE_WORDS = 1;

    private record Big(BigInteger numerator, BigInteger denominator) {}

    private final int numerator;
    private final int denominator;
    private final @Nullable Big big;

    private Rational(int numerator, int denominator, @Nullable Big big) {
        this.numerator = numerator;
        this.denominator = denominator;
        this.big = big;
    }

    public static Rational of(long value) {
        return reduced(value, 1);
    }

    public static Rational of(BigInteger value) {
        return of(value, BigInteger.ONE);
    }

    public static Rational of(BigInteger numerator, BigInteger denominator) {
        BigInteger top = numerator;
        BigInteger bottom = denominator;
        // A greatest common divisor takes quadratic time, and so do the products that lead here, with a small factor.
        long words = ((long) top.bitLength() + bottom.bitLength()) / Long.SIZE;
        if (words > FREE_WORDS)
            Budget.incur(bottom.equals(BigInteger.ONE) ? words + words * words / 64 : words * (words + 16));
        if (!bottom.equals(BigInteger.ONE)) {
            BigInteger common = bottom.signum() < 0 ? top.gcd(bottom).negate() : top.gcd(bottom);
            top = top.divide(common);
            bottom = bottom.divide(common);
        }
        return top.abs().bitLength() < Integer.SIZE && bottom.bitLength() < Integer.SIZE
                ? new Rational(top.intValue(), bottom.intValue(), null)
                : new Rational(0, 0, new Big(top, bottom));
    }

    private static Rational reduced(long numerator, long denominator) {
        if (numerator == 0) return ZERO;
        long common = denominator == 1 ? 1 : gcd(numerator, denominator) * Long.signum(denominator);
        long top = common == 1 ? numerator : numerator / common;
        long bottom = common == 1 ? denominator : denominator / common;
        if (bottom == 1 && (top == 1 || top == -1)) return top == 1 ? ONE : MINUS_ONE;
        return top >= -Integer.MAX_VALUE && top <= Integer.MAX_VALUE && bottom <= Integer.MAX_VALUE
                ? new Rational((int) top, (int) bottom, null)
                : new Rational(0, 0, new Big(BigInteger.valueOf(top), BigInteger.valueOf(bottom)));
    }

    private static long gcd(long first, long second) {
        return second == 0 ? Math.abs(first) : gcd(second, first % second);
    }

    /** The greatest fraction of which both are whole multiples. */
    public Rational gcd(Rational other) {
        if (big == null && other.big == null) {
            return reduced(
                    gcd((long) numerator * other.denominator, (long) other.numerator * denominator),
                    (long) denominator * other.denominator);
        }
        long words = Math.min(words(), other.words()) - 2L;
        if (words > 0) Budget.incur(4 * words * (words + 8));
        return of(
                numerator().multiply(other.denominator()).gcd(other.numerator().multiply(denominator())),
                denominator().multiply(other.denominator()));
    }

    public BigInteger numerator() {
        return big == null ? BigInteger.valueOf(numerator) : big.numerator();
    }

    public BigInteger denominator() {
        return big == null ? BigInteger.valueOf(denominator) : big.denominator();
    }

    public Rational plus(Rational other) {
        if (other.isZero()) return this;
        if (isZero()) return other;
        if (big == null && other.big == null) {
            return reduced(
                    (long) numerator * other.denominator + (long) other.numerator * denominator,
                    (long) denominator * other.denominator);
        }
        if (isInteger() && other.isInteger()) return of(numerator().add(other.numerator()));
        return of(
                numerator().multiply(other.denominator()).add(other.numerator().multiply(denominator())),
                denominator().multiply(other.denominator()));
    }

    public Rational minus(Rational other) {
        return plus(other.negate());
    }

    public Rational times(Rational other) {
        if (other.isOne() || isZero()) return this;
        if (isOne() || other.isZero()) return other;
        if (big == null && other.big == null) {
            return reduced((long) numerator * other.numerator, (long) denominator * other.denominator);
        }
        return of(numerator().multiply(other.numerator()), denominator().multiply(other.denominator()));
    }

    /** The quotient by a number other than zero. */
    public Rational over(Rational other) {
        if (other.isZero()) throw new ArithmeticException("division by zero");
        if (big == null && other.big == null) {
            return reduced((long) numerator * other.denominator, (long) denominator * other.numerator);
        }
        return of(numerator().multiply(other.denominator()), denominator().multiply(other.numerator()));
    }

    public Rational negate() {
        return times(MINUS_ONE);
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    public Rational floor() {
        if (isInteger()) return this;
        if (big == null) return of(Math.floorDiv(numerator, denominator));
        return of(numerator().subtract(numerator().mod(denominator())).divide(denominator()));
    }

    public Rational ceiling() {
        return isInteger() ? this : floor().plus(ONE);
    }

    public int signum() {
        return big == null ? Integer.signum(numerator) : big.numerator().signum();
    }

    public boolean isZero() {
        return numerator == 0 && denominator == 1;
    }

    public boolean isOne() {
        return numerator == 1 && denominator == 1;
    }

    public boolean isInteger() {
        return big == null ? denominator == 1 : big.denominator().equals(BigInteger.ONE);
    }

    /** What arithmetic on this number costs, in machine words. */
    public int words() {
        return big == null
                ? 1
                : 2 + (big.numerator().bitLength() + big.denominator().bitLength()) / Long.SIZE;
    }

    @Override
    public int compareTo(Rational other) {
        if (big == null && other.big == null) {
            return Long.compare((long) numerator * other.denominator, (long) other.numerator * denominator);
        }
        if (isInteger() && other.isInteger()) return numerator().compareTo(other.numerator());
        return numerator()
                .multiply(other.denominator())
                .compareTo(other.numerator().multiply(denominator()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && numerator == that.numerator
                && denominator == that.denominator
                && (big == null
                        || (numerator().equals(that.numerator())
                                && denominator().equals(that.denominator())));
    }

    @Override
    public int hashCode() {
        return big == null ? 31 * numerator + denominator : big.numerator().hashCode();
    }

    @Override
    public String toString() {
        return isInteger() ? numerator().toString() : numerator() + "/" + denominator();
    }
}
