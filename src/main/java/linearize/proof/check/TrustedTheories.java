package linearize.proof.check;

import java.util.List;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Symbol;
import linearize.term.Term;

/**
 * What one SMT solver is trusted with: Bool, Int, Real, bit-vectors, arrays, datatypes and declared sorts, with their
 * operators and with quantifiers. The tests hold each against our evaluator. We have none for strings, sequences, sets
 * and floats, and solvers are known to err on those.
 */
public final class TrustedTheories {
    private TrustedTheories() {}

    /** The name of an operator or a sort of the formula that one solver is not trusted with; empty if there is none. */
    public static String stranger(Term formula) {
        Set<Term> terms = formula.subterms();
        for (Term term : formula.hasBuiltin() ? terms : Set.<Term>of()) {
            if (term instanceof App app
                    && app.symbol() instanceof Symbol.Builtin builtin
                    && !term.args().isEmpty()) return builtin.text();
        }
        List<Datatype> sorts = Lists.filter(Datatype.of(terms), Datatype::isBuiltin);
        return sorts.isEmpty() ? "" : sorts.get(0).name();
    }
}
