package linearize.transform.undo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Finds what a body says of an atom's arguments although every clause for its predicate has made sure of it. A
 * transition system often defines its signals for the current state as for the next, and so seems to read them all.
 * Every derived atom meets such a condition, so a body without it has the same derivations.
 */
final class Restatements {
    private final HornSystem system;
    private final Budget budget;
    private final Map<Predicate, Atom> samples = new HashMap<>();
    private final Map<Term, Set<Var>> variables = new HashMap<>();
    private final Map<List<Object>, Boolean> assured = new HashMap<>();

    private final Map<Term, Integer> shapes = new HashMap<>();
    private final Map<Object, Integer> numbers = new HashMap<>();

    Restatements(HornSystem system, Budget budget) {
        this.system = system;
        this.budget = budget;
    }

    /** The clause without them. An argument that only repeats what the others say becomes a new variable. */
    Clause droppedFrom(Clause clause) {
        Set<Term> constraints = new LinkedHashSet<>(clause.constraints());
        List<Atom> body = Lists.map(
                clause.body(), atom -> atom.args().size() < Slice.WIDE_STATE ? atom : freed(atom, constraints));
        return new Clause(clause.head(), body, List.copyOf(constraints), clause.origin());
    }

    private Atom freed(Atom atom, Set<Term> constraints) {
        Atom sample = samples.computeIfAbsent(atom.predicate(), Predicate::freshAtom);
        Map<Var, Term> places = new HashMap<>();
        for (int i = 0; i < atom.args().size(); i++) {
            if (atom.arg(i) instanceof Var variable) places.putIfAbsent(variable, sample.arg(i));
        }
        Substitution general = Substitution.of(places);
        constraints.removeIf(constraint ->
                places.keySet().containsAll(variablesOf(constraint)) && isAssured(sample, general.apply(constraint)));
        return new Atom(atom.predicate(), Lists.tabulate(atom.args().size(), i -> {
            Term arg = atom.arg(i);
            Term place = sample.arg(i);
            return !place.equals(general.apply(arg))
                            && places.keySet().containsAll(variablesOf(arg))
                            && isAssured(sample, Terms.equal(place, general.apply(arg)))
                    ? Var.fresh("any", arg.sort())
                    : arg;
        }));
    }

    private Set<Var> variablesOf(Term term) {
        budget.spend(1);
        return variables.computeIfAbsent(term, key -> term.variables());
    }

    /** Only the constraints on the condition's own variables are looked at, which keeps each question small. */
    private boolean isAssured(Atom sample, Term condition) {
        return assured.computeIfAbsent(
                List.of(sample, condition),
                key -> Lists.all(system.clausesOf(sample.predicate()), source -> {
                    Term claim =
                            Substitution.of(sample.args(), source.head().args()).apply(condition);
                    budget.spend(sample.args().size());
                    if (claim instanceof Literal) return claim.isTrue();
                    if ((claim.is(Op.EQ) && claim.args().size() == 2 && shapeOf(claim.arg(0)) == shapeOf(claim.arg(1)))
                            || Lists.any(source.constraints(), known -> shapeOf(known) == shapeOf(claim))) return true;
                    Set<Var> own = variablesOf(claim);
                    return Constraints.imply(
                            Lists.filter(source.constraints(), known -> own.containsAll(variablesOf(known))),
                            claim,
                            budget);
                }));
    }

    /** A number that terms share if they differ only in the order of commuting arguments. */
    private int shapeOf(Term term) {
        Integer known = shapes.get(term);
        if (known != null) return known;
        budget.spend(1L + term.args().size());
        List<Integer> parts = new ArrayList<>(Lists.map(term.args(), this::shapeOf));
        if (term.is(Op.AND) || term.is(Op.OR) || term.is(Op.EQ) || term.is(Op.ADD)) Collections.sort(parts);
        Object key = term instanceof App app ? List.of(app.symbol(), app.sort(), parts) : term;
        int shape = numbers.computeIfAbsent(key, unused -> numbers.size());
        shapes.put(term, shape);
        return shape;
    }
}
