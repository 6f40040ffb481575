package linearize.transform.bitvectors;

import static linearize.term.Arithmetic.integer;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;

/** The operators whose results are bit-vectors, on residues. Each gives a residue of its result. */
final class BitVectorOperators {
    private BitVectorOperators() {}

    /** Whether the translation takes a case for each bit, as no operand is a constant that would spare it. */
    static boolean goesBitByBit(App call) {
        if (!(call.symbol() instanceof Op op)) return false;
        return switch (op) {
            case BVAND, BVOR, BVXOR, BVNAND, BVNOR, BVXNOR -> !Lists.any(call.args(), Term::isValue);
            case BVSHL, BVLSHR, BVASHR -> !call.arg(1).isValue();
            default -> false;
        };
    }

    static Term apply(Symbol symbol, List<Residue> args) {
        Residue left = args.get(0);
        Residue right = args.get(args.size() - 1);
        if (symbol instanceof Symbol.Indexed indexed) return indexed(indexed, left);
        Op op = (Op) symbol;
        return switch (op) {
            case BVADD -> integer(Op.ADD, left.term(), right.term());
            case BVSUB -> Arithmetic.minus(left.term(), right.term());
            case BVMUL -> integer(Op.MUL, left.reduced(), right.reduced());
            case BVNEG -> integer(Op.SUB, left.term());
            case BVNOT -> inverted(left.term());
            case CONCAT -> integer(Op.ADD, doubled(left.reduced(), right.width()), right.value(false));
            case BVCOMP -> Logic.ite(Terms.equal(left.value(false), right.value(false)), Literal.of(1), Literal.of(0));
            case BVAND, BVOR, BVXOR, BVNAND, BVNOR, BVXNOR -> bitwise(op, left, right);
            case BVSHL, BVLSHR, BVASHR -> shift(op, left, right.value(false));
            default -> division(op, left, right);
        };
    }

    private static Term inverted(Term residue) {
        return Arithmetic.minus(Literal.of(-1), residue);
    }

    private static Term doubled(Term term, int times) {
        return integer(Op.MUL, Interval.number(Interval.power(times)), term);
    }

    static Term halved(Term term, int times) {
        return times == 0 ? term : integer(Op.DIV, term, Interval.number(Interval.power(times)));
    }

    private static Term indexed(Symbol.Indexed operator, Residue word) {
        int index = operator.indices().get(operator.indices().size() - 1);
        int width = word.width();
        return switch (operator.text()) {
            case "extract" -> word.above(index).term();
            case "zero_extend" -> word.value(false);
            case "sign_extend" -> word.value(true);
            case "rotate_left" -> rotated(word, index % width);
            case "rotate_right" -> rotated(word, width - index % width);
            default ->
                integer(
                        Op.MUL,
                        Interval.number(Interval.ofWidth(width * index, false)
                                .most()
                                .divide(Interval.ofWidth(width, false).most())),
                        word.value(false));
        };
    }

    private static Term rotated(Residue word, int left) {
        return integer(Op.ADD, doubled(word.term(), left), halved(word.value(false), word.width() - left));
    }

    /** A sum counts each bit that both have twice, an "or" once, and an "xor" not at all. */
    private static Term bitwise(Op op, Residue left, Residue right) {
        Term both = left.term().isValue() ? common(right, left) : common(left, right);
        Term sum = integer(Op.ADD, left.term(), right.term());
        Term plain = op == Op.BVAND || op == Op.BVNAND
                ? both
                : Arithmetic.minus(sum, doubled(both, op == Op.BVOR || op == Op.BVNOR ? 0 : 1));
        return op == Op.BVNAND || op == Op.BVNOR || op == Op.BVXNOR ? inverted(plain) : plain;
    }

    /** A constant mask is taken by its runs of ones, and any other bit by bit. */
    private static Term common(Residue word, Residue mask) {
        Sum sum = new Sum(Sort.INT);
        for (int lowest = 0; lowest < word.width(); ) {
            Term bit = mask.field(lowest, 1);
            int length = 1;
            while (bit.isValue()
                    && lowest + length < word.width()
                    && mask.field(lowest + length, 1).equals(bit)) length++;
            sum.add(
                    Rational.of(Interval.power(lowest)),
                    Logic.ite(Terms.equal(bit, Literal.of(1)), word.field(lowest, length), Literal.of(0)));
            lowest += length;
        }
        return sum.toTerm();
    }

    private static Term shift(Op op, Residue word, Term distance) {
        Term value = op == Op.BVSHL ? word.reduced() : word.value(op == Op.BVASHR);
        IntFunction<Term> by = bits -> op == Op.BVSHL ? doubled(value, bits) : halved(value, bits);
        if (distance instanceof Literal constant)
            return by.apply(constant.value()
                    .numerator()
                    .min(BigInteger.valueOf(word.width()))
                    .intValue());
        Term result = by.apply(word.width());
        for (int bits = word.width() - 1; bits >= 0; bits--)
            result = Logic.ite(Terms.equal(distance, Literal.of(bits)), by.apply(bits), result);
        return result;
    }

    /**
     * The integers' quotient is that of the bit-vectors where the dividend is not negative. To Z3, {@code _i} changes
     * nothing.
     */
    private static Term division(Op op, Residue left, Residue right) {
        boolean signed = op.text().startsWith("bvs");
        boolean quotient = op.text().contains("div");
        Term dividend = left.value(signed);
        Term divisor = right.value(signed);
        Intervals intervals = left.intervals();
        Term negative = intervals.compare(Op.LT, dividend, Literal.of(0));
        Op exact = quotient ? Op.DIV : Op.MOD;
        Term result = integer(exact, dividend, divisor);
        result = op == Op.BVSMOD || op == Op.BVSMOD_I
                ? Logic.ite(
                        Logic.and(
                                intervals.compare(Op.LT, divisor, Literal.of(0)),
                                intervals.compare(Op.GT, result, Literal.of(0))),
                        integer(Op.ADD, result, divisor),
                        result)
                : Logic.ite(negative, integer(Op.SUB, integer(exact, integer(Op.SUB, dividend), divisor)), result);
        Term byZero = quotient ? Logic.ite(negative, Literal.of(1), Literal.of(-1)) : dividend;
        if (divisor.isValue()) return divisor.equals(Literal.of(0)) ? byZero : result;
        Interval range = Interval.ofWidth(left.width(), signed);
        // The least signed bit-vector over minus one is one too many, and an unsigned bit-vector over zero is minus one
        // here.
        BigInteger beyond = signed ? range.most().add(BigInteger.ONE) : BigInteger.ONE.negate();
        return intervals.within(
                quotient ? range.hull(new Interval(beyond, beyond)) : range,
                Logic.ite(Terms.equal(divisor, Literal.of(0)), byZero, result));
    }
}
