package linearize.smtlib.read;

import java.util.HashSet;
import java.util.Set;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Op;
import linearize.term.Term;

/** Finds atoms that a body denies. z3's rule dialect reads them as negation by failure, which is not Horn. */
final class Negation {
    private final Set<Term> affirmed = new HashSet<>();
    private final Set<Term> denied = new HashSet<>();

    private Negation() {}

    static boolean occursIn(Term body) {
        return new Negation().search(body, true);
    }

    private boolean search(Term formula, boolean positive) {
        if (!formula.hasAtom() || !(positive ? affirmed : denied).add(formula)) return false;
        if (formula instanceof App app && app.symbol() instanceof Predicate) return !positive;
        if (formula.is(Op.NOT)) return search(formula.arg(0), !positive);
        // A condition, or a side of an equivalence, counts both ways.
        if (formula.is(Op.EQ)
                || formula.is(Op.DISTINCT)
                || (formula.is(Op.ITE) && formula.arg(0).hasAtom())) return true;
        return Lists.any(formula.args(), part -> search(part, positive));
    }
}
