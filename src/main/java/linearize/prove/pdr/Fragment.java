package linearize.prove.pdr;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.InterpolSession;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Clauses as an {@link InterpolSession} can read them. Arguments of other sorts are left out, and other terms become
 * variables, which only adds derivations.
 */
final class Fragment {
    private boolean exact = true;

    /** Whether no clause so far has gained instances. */
    boolean isExact() {
        return exact;
    }

    static List<Term> args(Atom atom) {
        return Lists.filter(atom.args(), arg -> InterpolSession.reads(arg.sort()));
    }

    /** That the clause leads from some arguments for its body atoms to the last ones, for its head. */
    Term instance(Clause clause, List<List<Term>> places) {
        return instance(clause, places, List.of());
    }

    /** The same where some variables are shared by all instances. */
    Term instance(Clause clause, List<List<Term>> places, Collection<Term> shared) {
        Set<Term> fixed = new HashSet<>(shared);
        Clause renamed = Substitution.by(variable -> fixed.contains(variable) ? variable : variable.copy())
                .apply(clause);
        List<Term> args = Lists.flatMap(renamed.atoms(), Fragment::args);
        exact &= args.size() == Atom.argsOf(renamed.atoms()).size();
        Map<Term, Term> done = new HashMap<>();
        List<Term> given = Lists.flatMap(places, place -> place);
        for (int i = 0; i < args.size(); i++) {
            if (args.get(i) instanceof Var) done.putIfAbsent(args.get(i), given.get(i));
        }
        return Logic.and(Lists.concat(
                Terms.equalities(given, Lists.map(args, arg -> of(arg, done))),
                Lists.map(renamed.constraints(), constraint -> of(constraint, done))));
    }

    private Term of(Term root, Map<Term, Term> done) {
        return Terms.rewrite(
                root,
                term -> {
                    if (InterpolSession.reads(term) && !term.is(Op.DISTINCT)) return null;
                    exact = false;
                    return Var.fresh("any", term.sort());
                },
                done);
    }
}
