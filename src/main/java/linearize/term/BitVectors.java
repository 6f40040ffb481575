package linearize.term;

import java.math.BigInteger;
import java.util.List;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/** The operators on bit-vectors, as SMT-LIB defines them. */
public final class BitVectors {

    private BitVectors() {}

    /** Folds the common operators. Certificates name the variables that are left, so reading must fold no others. */
    static Term apply(Op op, List<Term> args, Sort sort) {
        boolean common = (op.compareTo(Op.BVAND) >= 0 && op.compareTo(Op.BVMUL) <= 0) || op.compareTo(Op.BVULT) >= 0;
        Term value = common ? value(op, args, sort) : null;
        return value != null ? value : new App(op, args, sort);
    }

    /** The value of an operator on literals; null if it is none on bit-vectors, or the value is unspecified. */
    public static @Nullable Literal value(Symbol symbol, List<Term> args, Sort sort) {
        if (args.isEmpty()
                || args.size() > 2
                || !(args.get(0) instanceof Literal first && args.get(args.size() - 1) instanceof Literal last))
            return null;
        BigInteger left = first.value().numerator();
        BigInteger right = last.value().numerator();
        int width = first.sort() instanceof Sort.BitVec bits ? bits.width() : 0;
        BigInteger number = symbol instanceof Symbol.Indexed indexed
                ? indexed(indexed, width, left)
                : symbol == Op.CONCAT
                        ? left.shiftLeft(((Sort.BitVec) last.sort()).width()).or(right)
                        : symbol instanceof Op op && width > 0 ? plain(op, width, left, right) : null;
        if (number == null) return null;
        return sort instanceof Sort.BitVec bits
                ? Literal.bits(bits.width(), number)
                : new Literal(sort, Rational.of(number));
    }

    /** The value of a bit-vector as an integer. */
    public static Term number(Term word, boolean signed) {
        int width = ((Sort.BitVec) word.sort()).width();
        Literal half = Literal.bits(width, BigInteger.ONE.shiftLeft(width - 1));
        Term raised = signed ? apply(Op.BVADD, List.of(word, half), word.sort()) : word;
        Term value = new App(Op.BV2NAT, List.of(raised), Sort.INT);
        return signed ? Arithmetic.minus(value, Literal.of(half.value())) : value;
    }

    public static Symbol fromInteger(int width) {
        return new Symbol.Indexed("int2bv", List.of(width));
    }

    public static boolean isFromInteger(Term term) {
        return term.sort() instanceof Sort.BitVec bits && term.is(fromInteger(bits.width()));
    }

    /** Whether a term reads past a store, as the two indices are made of integers at a known distance. */
    public static boolean readsPastStore(Term term) {
        if (!term.is(Op.SELECT)
                || !term.arg(0).is(Op.STORE)
                || !isFromInteger(term.arg(1))
                || !isFromInteger(term.arg(0).arg(1))) return false;
        Rational gap = Sum.gap(term.arg(1).arg(0), term.arg(0).arg(1).arg(0));
        return gap != null
                && !gap.isZero()
                && gap.numerator().getLowestSetBit()
                        < ((Sort.BitVec) term.arg(1).sort()).width();
    }

    /** What is linear about the unsigned values of a bitwise operation and of its two operands. */
    public static List<Term> bounds(Symbol operator, Term result, Term left, Term right) {
        Term belowSum = Arithmetic.compare(
                Op.LE, result, Sum.of(left).add(Rational.ONE, right).toTerm());
        if (operator == Op.BVXOR) return List.of(belowSum);
        if (operator == Op.BVOR)
            return List.of(Arithmetic.compare(Op.LE, left, result), Arithmetic.compare(Op.LE, right, result), belowSum);
        List<Term> above =
                operator == Op.BVAND ? List.of(left, right) : operator == Op.BVLSHR ? List.of(left) : List.of();
        return Lists.map(above, operand -> Arithmetic.compare(Op.LE, result, operand));
    }

    private static BigInteger signed(BigInteger value, int width) {
        return value.testBit(width - 1) ? value.subtract(BigInteger.ONE.shiftLeft(width)) : value;
    }

    private static BigInteger indexed(Symbol.Indexed operator, int width, BigInteger value) {
        int index = operator.indices().get(operator.indices().size() - 1);
        return switch (operator.text()) {
            case "extract" -> value.shiftRight(index);
            case "sign_extend" -> signed(value, width);
            case "repeat" -> value.multiply(ones(width * index).divide(ones(width)));
            case "rotate_left" -> value.shiftLeft(width).or(value).shiftRight(width - index % width);
            case "rotate_right" -> value.shiftLeft(width).or(value).shiftRight(index % width);
            default -> value;
        };
    }

    private static BigInteger ones(int count) {
        return BigInteger.ONE.shiftLeft(count).subtract(BigInteger.ONE);
    }

    private static @Nullable BigInteger plain(Op op, int width, BigInteger left, BigInteger right) {
        BigInteger dividend = signed(left, width);
        BigInteger divisor = signed(right, width);
        int shift = right.min(BigInteger.valueOf(width)).intValue();
        boolean zero = right.signum() == 0;
        if (zero && op.text().endsWith("_i")) return null;
        int order = op.compareTo(Op.BVSLT) >= 0 ? dividend.compareTo(divisor) : left.compareTo(right);
        return switch (op) {
            case BV2NAT -> left;
            case BVNOT -> left.not();
            case BVNEG -> left.negate();
            case BVAND -> left.and(right);
            case BVOR -> left.or(right);
            case BVXOR -> left.xor(right);
            case BVNAND -> left.and(right).not();
            case BVNOR -> left.or(right).not();
            case BVXNOR -> left.xor(right).not();
            case BVADD -> left.add(right);
            case BVSUB -> left.subtract(right);
            case BVMUL -> left.multiply(right);
            case BVUDIV, BVUDIV_I -> zero ? ones(width) : left.divide(right);
            case BVUREM, BVUREM_I -> zero ? left : left.mod(right);
            case BVSDIV, BVSDIV_I ->
                zero ? BigInteger.valueOf(dividend.signum() < 0 ? 1 : -1) : dividend.divide(divisor);
            case BVSREM, BVSREM_I -> zero ? left : dividend.remainder(divisor);
            case BVSMOD, BVSMOD_I ->
                zero ? left : dividend.remainder(divisor).add(divisor).remainder(divisor);
            case BVSHL -> left.shiftLeft(shift);
            case BVLSHR -> left.shiftRight(shift);
            case BVASHR -> dividend.shiftRight(shift);
            case BVCOMP -> truth(order == 0);
            case BVULT, BVSLT -> truth(order < 0);
            case BVULE, BVSLE -> truth(order <= 0);
            case BVUGT, BVSGT -> truth(order > 0);
            case BVUGE, BVSGE -> truth(order >= 0);
            default -> null;
        };
    }

    private static BigInteger truth(boolean holds) {
        return holds ? BigInteger.ONE : BigInteger.ZERO;
    }
}
