package linearize.proof.check;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** A certificate breaks a rule, or does not fit the clauses. */
final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1;

    Rejection(String step, String cause) {
        super(step + ": " + cause);
    }

    Rejection(String message) {
        super(message);
    }

    /** Demands terms without predicates whose only variables are parameters of these sorts. */
    static void requireOver(String step, List<Var> parameters, List<Sort> sorts, List<Term> terms) {
        Set<Var> known = new HashSet<>(parameters);
        if (Lists.any(terms, Term::hasAtom)
                || !known.containsAll(Terms.variables(terms))
                || !Terms.sorts(parameters).equals(sorts))
            throw new Rejection(step, "it is no formula over the arguments");
    }

    /** Demands that each value has the sort of its variable, and mentions no predicate. */
    static void requireFitting(String step, Map<Var, ? extends Term> values) {
        values.forEach((variable, value) -> {
            if (!variable.sort().equals(value.sort()) || value.hasAtom())
                throw new Rejection(step, "the value for " + variable + " is no plain term of sort " + variable.sort());
        });
    }
}
