package linearize.analysis.arithmetic;

import java.util.Arrays;
import java.util.List;
import linearize.term.Rational;
import org.jspecify.annotations.Nullable;

/** An immutable sparse linear expression over numbered dimensions. */
public final class Linear {
    private static final int[] NO_DIMENSIONS = {};
    private static final Rational[] NO_FACTORS = {};

    static final Linear ZERO = of(Rational.ZERO);

    private final int[] dimensions;
    private final Rational[] factors;
    private final Rational constant;

    private Linear(int[] dimensions, Rational[] factors, Rational constant) {
        this.dimensions = dimensions;
        this.factors = factors;
        this.constant = constant;
    }

    public static Linear of(Rational constant) {
        return new Linear(NO_DIMENSIONS, NO_FACTORS, constant);
    }

    public static Linear dimension(int dimension) {
        return new Linear(new int[] {dimension}, new Rational[] {Rational.ONE}, Rational.ZERO);
    }

    /** The number of dimensions that occur; they are indexed in ascending order. */
    public int size() {
        return dimensions.length;
    }

    public int dimensionAt(int index) {
        return dimensions[index];
    }

    public Rational factorAt(int index) {
        return factors[index];
    }

    public Rational factorOf(int dimension) {
        int index = Arrays.binarySearch(dimensions, dimension);
        return index < 0 ? Rational.ZERO : factors[index];
    }

    public Rational constant() {
        return constant;
    }

    public Linear withConstant(Rational other) {
        return new Linear(dimensions, factors, other);
    }

    public Linear plus(Rational offset) {
        return withConstant(constant.plus(offset));
    }

    public Linear minus(Linear other) {
        return plus(Rational.MINUS_ONE, other);
    }

    /** {@code this + scale * other}. */
    public Linear plus(Rational scale, Linear other) {
        if (scale.isZero()) return this;
        Rational offset = constant.plus(scale.times(other.constant));
        if (other.size() == 0) return withConstant(offset);
        int[] merged = new int[size() + other.size()];
        Rational[] sums = new Rational[merged.length];
        int count = 0;
        int mine = 0;
        int theirs = 0;
        while (mine < size() || theirs < other.size()) {
            int left = mine < size() ? dimensions[mine] : Integer.MAX_VALUE;
            int right = theirs < other.size() ? other.dimensions[theirs] : Integer.MAX_VALUE;
            Rational sum = left <= right ? factors[mine++] : Rational.ZERO;
            if (right <= left) sum = sum.plus(scale.times(other.factors[theirs++]));
            if (!sum.isZero()) {
                merged[count] = Math.min(left, right);
                sums[count++] = sum;
            }
        }
        return count == merged.length
                ? new Linear(merged, sums, offset)
                : new Linear(Arrays.copyOf(merged, count), Arrays.copyOf(sums, count), offset);
    }

    public Linear times(Rational scale) {
        return scale.isOne() ? this : ZERO.plus(scale, this);
    }

    public Linear negate() {
        return times(Rational.MINUS_ONE);
    }

    /** This expression without one dimension, given an expression that is zero and has the factor -1 there. */
    Linear eliminate(int dimension, Linear equation) {
        return plus(factorOf(dimension), equation);
    }

    /** This expression with the i-th image in place of dimension i. */
    public Linear at(List<Linear> images) {
        Linear result = of(constant);
        for (int i = 0; i < size(); i++) result = result.plus(factors[i], images.get(dimensions[i]));
        return result;
    }

    public Rational valueAt(Rational[] point) {
        Rational value = constant;
        for (int i = 0; i < dimensions.length; i++) value = value.plus(factors[i].times(point[dimensions[i]]));
        return value;
    }

    /** The positive multiple whose factors are coprime integers. Its constant may be a fraction. */
    public Linear primitive() {
        Rational common = Rational.ZERO;
        for (Rational factor : factors) common = common.gcd(factor);
        return common.isZero() ? this : times(Rational.ONE.over(common));
    }

    /** An expression with coprime factors that is nonnegative at the same integer points. */
    public Linear tightened() {
        Linear primitive = primitive();
        return primitive.withConstant(primitive.constant.floor());
    }

    /** What an operation on this expression costs, in steps. */
    public int cost() {
        return size() == 0 ? 1 : 1 + size() * factors[0].words();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Linear that
                && constant.equals(that.constant)
                && Arrays.equals(dimensions, that.dimensions)
                && Arrays.equals(factors, that.factors);
    }

    @Override
    public int hashCode() {
        return 31 * (961 * Arrays.hashCode(dimensions) + Arrays.hashCode(factors)) + constant.hashCode();
    }
}
