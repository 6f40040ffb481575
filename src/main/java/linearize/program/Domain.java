package linearize.program;

import java.util.List;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Origin;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;

/**
 * The inputs on which the program is compared with f. Theorem 1 argues by induction over the calls of f, so these
 * inputs must include every call that they lead to: under {@code N >= 2} the base cases of Fibonacci would go
 * unchecked, and any recurrence would pass. This keeps the parts of the precondition that the calls are shown to
 * preserve.
 */
final class Domain {
    private static final long STEPS = 2_000_000;

    private final Triple triple;
    private final Budget budget = new Budget(STEPS);

    private Domain(Triple triple) {
        this.triple = triple;
    }

    /** The precondition, or a weaker clause with the same head. */
    static Clause of(Triple triple) {
        Domain domain = new Domain(triple);
        Clause current = triple.precondition();
        while (true) {
            Clause assumed = current;
            List<Atom> atoms = Lists.filter(assumed.body(), atom -> domain.isPreserved(assumed, atom.toTerm()));
            List<Term> constraints =
                    Lists.filter(assumed.constraints(), constraint -> domain.isPreserved(assumed, constraint));
            if (atoms.size() == assumed.body().size()
                    && constraints.size() == assumed.constraints().size()) return current;
            current = Clause.input(assumed.head(), atoms, constraints, assumed.place());
        }
    }

    private boolean isPreserved(Clause precondition, Term part) {
        int arity = triple.parameters().size();
        for (Clause clause : triple.spec().clausesOf(triple.function())) {
            Substitution atHead =
                    Substitution.of(triple.parameters(), clause.head().args().subList(0, arity));
            List<Term> atoms =
                    Lists.map(Lists.concat(Lists.map(precondition.body(), atHead::apply), clause.body()), Atom::toTerm);
            for (Atom call :
                    Lists.filter(clause.body(), atom -> atom.predicate().equals(triple.function()))) {
                Term claim = Substitution.of(triple.parameters(), call.args().subList(0, arity))
                        .apply(part);
                boolean shown = Budget.attempt(() -> {
                            List<Term> known = Lists.concat(
                                    Lists.concat(clause.constraints(), atHead.apply(precondition.constraints())),
                                    Lists.concat(atoms, Lists.map(atoms, this::expand)));
                            return Constraints.imply(known, Logic.or(claim, expand(claim)), budget);
                        })
                        .orElse(false);
                if (!shown) return false;
            }
        }
        return true;
    }

    /**
     * An atom that is not recursive as its definition, with free variables for the local ones; anything else as it is.
     */
    private Term expand(Term formula) {
        if (!(formula instanceof App app && app.symbol() instanceof Predicate predicate)
                || triple.spec().graph().componentOf(predicate).isRecursive()) return formula;
        Clause call = new Clause(Atom.FALSE, List.of(new Atom(predicate, app.args())), List.of(), Origin.PASS);
        return Logic.or(Lists.map(triple.spec().clausesOf(predicate), defining -> {
            budget.spend(100L * defining.size());
            Clause body = Rules.resolve(call, 0, Simplification.apply(defining));
            return Logic.and(Lists.concat(body.constraints(), Lists.map(body.body(), atom -> expand(atom.toTerm()))));
        }));
    }
}
