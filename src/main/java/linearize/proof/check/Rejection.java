package linearize.proof.check;

import java.util.Map;
import linearize.term.Term;
import linearize.term.Var;

/** A certificate breaks a rule, or does not fit the clauses. */
final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1;

    Rejection(String step, String cause) {
        super(step + ": " + cause);
    }

    /** Demands that each value has the sort of its variable, and mentions no predicate. */
    static void requireFitting(String step, Map<Var, ? extends Term> values) {
        values.forEach((variable, value) -> {
            if (!variable.sort().equals(value.sort()) || value.hasAtom())
                throw new Rejection(step, "the value for " + variable + " is no plain term of sort " + variable.sort());
        });
    }
}
