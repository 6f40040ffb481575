package linearize.term;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates the common bit-vector operators on literals. The others are left to the solver. */
final class BitVectors {
    private BitVectors() {}

    static Term apply(Op op, List<Term> args, Sort sort) {
        Term value = null;
        if (args.size() == 2 && args.get(0) instanceof Literal left && args.get(1) instanceof Literal right) {
            value = evaluate(
                    op,
                    ((Sort.BitVec) left.sort()).width(),
                    left.value().numerator(),
                    right.value().numerator());
        }
        return value != null ? value : new App(op, args, sort);
    }

    private static @Nullable Term evaluate(Op op, int width, BigInteger left, BigInteger right) {
        int unsigned = left.compareTo(right);
        int signed = left.testBit(width - 1) == right.testBit(width - 1) ? unsigned : -unsigned;
        return switch (op) {
            case BVADD -> Literal.bits(width, left.add(right));
            case BVSUB -> Literal.bits(width, left.subtract(right));
            case BVMUL -> Literal.bits(width, left.multiply(right));
            case BVAND -> Literal.bits(width, left.and(right));
            case BVOR -> Literal.bits(width, left.or(right));
            case BVXOR -> Literal.bits(width, left.xor(right));
            case BVULT -> Literal.of(unsigned < 0);
            case BVULE -> Literal.of(unsigned <= 0);
            case BVUGT -> Literal.of(unsigned > 0);
            case BVUGE -> Literal.of(unsigned >= 0);
            case BVSLT -> Literal.of(signed < 0);
            case BVSLE -> Literal.of(signed <= 0);
            case BVSGT -> Literal.of(signed > 0);
            case BVSGE -> Literal.of(signed >= 0);
            default -> null;
        };
    }
}
