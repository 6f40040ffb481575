package linearize.oracle;

import linearize.term.App;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;

/** The meaning of the operators on bit-vectors, after the definitions of SMT-LIB and apart from the product's. */
final class BitVectorValues {
    private BitVectorValues() {}

    static boolean covers(App app) {
        return app.symbol() instanceof Symbol.Indexed
                || (app.symbol() instanceof Op op && op.compareTo(Op.CONCAT) >= 0);
    }

    private static int width(Term word) {
        return word.sort() instanceof Sort.BitVec bits ? bits.width() : Long.SIZE;
    }

    static Object of(App app, long left, long right) {
        int width = width(app.arg(0));
        Object value = app.symbol() instanceof Symbol.Indexed indexed
                ? indexed(indexed, width, width(app), left)
                : app.is(Op.CONCAT)
                        ? left << width(app.arg(1)) | right
                        : plain(app.symbol().text().replace("_i", ""), width, left, right);
        return app.sort() instanceof Sort.BitVec bits ? (Long) value & ((1L << bits.width()) - 1) : value;
    }

    private static long indexed(Symbol.Indexed operator, int width, int resultWidth, long word) {
        int index = operator.indices().get(operator.indices().size() - 1);
        long result = 0;
        for (int bit = 0; bit < resultWidth; bit++) {
            int source =
                    switch (operator.text()) {
                        case "extract" -> bit + index;
                        case "sign_extend" -> Math.min(bit, width - 1);
                        case "repeat" -> bit % width;
                        case "rotate_left" -> Math.floorMod(bit - index, width);
                        case "rotate_right" -> (bit + index) % width;
                        default -> bit;
                    };
            result |= (word >> source & 1) << bit;
        }
        return result;
    }

    private static Object plain(String name, int width, long left, long right) {
        long signedLeft = left << (Long.SIZE - width) >> (Long.SIZE - width);
        long signedRight = right << (Long.SIZE - width) >> (Long.SIZE - width);
        int order = name.startsWith("bvs") ? Long.compare(signedLeft, signedRight) : Long.compare(left, right);
        return switch (name) {
            case "bv2nat" -> left;
            case "bvnot" -> ~left;
            case "bvneg" -> -left;
            case "bvadd" -> left + right;
            case "bvsub" -> left - right;
            case "bvmul" -> left * right;
            case "bvand" -> left & right;
            case "bvor" -> left | right;
            case "bvxor" -> left ^ right;
            case "bvnand" -> ~(left & right);
            case "bvnor" -> ~(left | right);
            case "bvxnor" -> ~(left ^ right);
            case "bvcomp" -> left == right ? 1L : 0L;
            case "bvudiv" -> right == 0 ? -1L : left / right;
            case "bvurem" -> right == 0 ? left : left % right;
            case "bvsdiv" -> right == 0 ? (signedLeft < 0 ? 1L : -1L) : signedLeft / signedRight;
            case "bvsrem" -> right == 0 ? left : signedLeft % signedRight;
            case "bvsmod" -> right == 0 ? left : Math.floorMod(signedLeft, signedRight);
            case "bvshl" -> left << Math.min(right, width);
            case "bvlshr" -> left >> Math.min(right, width);
            case "bvashr" -> signedLeft >> Math.min(right, width);
            case "bvult", "bvslt" -> order < 0;
            case "bvule", "bvsle" -> order <= 0;
            case "bvugt", "bvsgt" -> order > 0;
            case "bvuge", "bvsge" -> order >= 0;
            default -> throw new IllegalArgumentException(name);
        };
    }
}
