package linearize.smtlib.read;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;

/** The overflow predicates on bit-vectors, in operators that every solver knows. */
final class Overflow {
    static final Set<String> OPERATORS = Set.of(
            "bvnego",
            "bvuaddo",
            "bvsaddo",
            "bvusubo",
            "bvssubo",
            "bvumulo",
            "bvsmulo",
            "bvsdivo",
            "bvumul_noovfl",
            "bvsmul_noovfl",
            "bvsmul_noudfl");

    private Overflow() {}

    /** For the unary {@code bvnego}, both operands are the same. */
    static Term of(String operator, Term left, Term right) {
        int width = ((Sort.BitVec) left.sort()).width();
        BigInteger half = BigInteger.ONE.shiftLeft(width - 1);
        Term leftIsLeast = Terms.equal(left, Literal.bits(width, half));
        Term sameSign = Terms.equal(isNegative(left), isNegative(right));
        return switch (operator) {
            case "bvnego" -> leftIsLeast;
            case "bvsdivo" -> Logic.and(leftIsLeast, Terms.equal(right, Literal.bits(width, BigInteger.ONE.negate())));
            case "bvuaddo" -> test(Op.BVULT, Terms.apply(Op.BVADD, List.of(left, right), left.sort()), left);
            case "bvusubo" -> test(Op.BVULT, left, right);
            case "bvsaddo" -> Logic.and(sameSign, changesSign(Op.BVADD, left, right));
            case "bvssubo" -> Logic.and(Logic.not(sameSign), changesSign(Op.BVSUB, left, right));
            case "bvumulo" ->
                test(Op.BVUGE, wideProduct("zero_extend", left, right), Literal.bits(2 * width, half.shiftLeft(1)));
            case "bvumul_noovfl" -> Logic.not(of("bvumulo", left, right));
            case "bvsmul_noovfl" ->
                test(Op.BVSLT, wideProduct("sign_extend", left, right), Literal.bits(2 * width, half));
            case "bvsmul_noudfl" ->
                test(Op.BVSGE, wideProduct("sign_extend", left, right), Literal.bits(2 * width, half.negate()));
            default -> Logic.not(Logic.and(of("bvsmul_noovfl", left, right), of("bvsmul_noudfl", left, right)));
        };
    }

    private static Term test(Op op, Term left, Term right) {
        return Terms.apply(op, List.of(left, right), Sort.BOOL);
    }

    private static Term isNegative(Term value) {
        return test(Op.BVSLT, value, Literal.zero(value.sort()));
    }

    private static Term changesSign(Op op, Term left, Term right) {
        return Logic.not(Terms.equal(isNegative(left), isNegative(Terms.apply(op, List.of(left, right), left.sort()))));
    }

    private static Term wideProduct(String extension, Term left, Term right) {
        int width = ((Sort.BitVec) left.sort()).width();
        Sort wide = new Sort.BitVec(2 * width);
        Symbol extend = new Symbol.Indexed(extension, List.of(width));
        return Terms.apply(
                Op.BVMUL, Lists.map(List.of(left, right), factor -> Terms.apply(extend, List.of(factor), wide)), wide);
    }
}
