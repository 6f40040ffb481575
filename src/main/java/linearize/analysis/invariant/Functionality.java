package linearize.analysis.invariant;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.HornSystem;
import linearize.horn.Mode;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;

/** Finds out whether some arguments of a predicate determine the others. */
public final class Functionality {
    private final HornSystem system;
    private final Budget budget;
    private final Map<Mode, Boolean> known = new HashMap<>();

    public Functionality(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
    }

    /**
     * True only if two derivable atoms that agree on the inputs are equal. The proof is by induction on the two
     * derivations: for each pair of last clauses, assume the claim of their body atoms and show it of their heads.
     */
    public boolean holds(Predicate predicate, List<Integer> inputs) {
        if (inputs.size() == predicate.arity()) return true;
        return known.computeIfAbsent(new Mode(predicate, inputs), key -> {
            List<Clause> clauses = system.clausesOf(predicate);
            for (int i = 0; i < clauses.size(); i++) {
                for (int j = 0; j <= i; j++) {
                    if (!agree(clauses.get(i), Substitution.renaming().apply(clauses.get(j)), inputs)) return false;
                }
            }
            return true;
        });
    }

    private boolean agree(Clause first, Clause second, List<Integer> inputs) {
        List<Term> premises = Lists.concat(first.constraints(), second.constraints());
        for (Atom left : first.body()) {
            for (Atom right : second.body()) {
                if (left.predicate().equals(first.predicate())
                        && right.predicate().equals(first.predicate())) premises.add(claim(left, right, inputs));
            }
        }
        return Constraints.imply(premises, claim(first.head(), second.head(), inputs), budget);
    }

    private static Term claim(Atom left, Atom right, List<Integer> inputs) {
        List<Term> equations = Terms.equalities(left.args(), right.args());
        return Logic.or(Logic.not(Logic.and(Lists.map(inputs, equations::get))), Logic.and(equations));
    }
}
