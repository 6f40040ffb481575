package linearize.term.elimination;

import java.util.List;
import linearize.term.App;
import linearize.term.BitVectors;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;

/** Brings numbers and bit-vectors to a width. */
public final class Widths {

    private Widths() {}

    /** The bit-vector with the same value modulo two to the width. A narrower bit-vector is read as signed or not. */
    public static Term fitted(Term term, int width, boolean signed) {
        int own = term.sort() instanceof Sort.BitVec bits ? bits.width() : 0;
        if (own == width) return term;
        Symbol symbol = own == 0
                ? BitVectors.fromInteger(width)
                : own > width
                        ? new Symbol.Indexed("extract", List.of(width - 1, 0))
                        : new Symbol.Indexed(signed ? "sign_extend" : "zero_extend", List.of(width - own));
        Sort sort = new Sort.BitVec(width);
        Term value = BitVectors.value(symbol, List.of(term), sort);
        return value != null ? value : new App(symbol, List.of(term), sort);
    }
}
