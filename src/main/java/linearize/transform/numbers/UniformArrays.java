package linearize.transform.numbers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Column;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Keeps only the derivations in which every array has one value in all cells, and puts that value in its place. A store
 * must then write the value that is there. So each derivation of the result is one of the system, but not conversely.
 * A loop over 100,000 such cells is a loop over numbers, which can be taken at once.
 */
public final class UniformArrays {
    private UniformArrays() {}

    /** Whether arrays are only read, written, chosen and compared, and stand in no datatype and under no quantifier. */
    public static boolean fits(HornSystem system) {
        return Lists.all(system.sorts(), sort -> cellOf(sort) instanceof Sort.Basic)
                && Lists.all(
                        system.subterms(),
                        term -> !(term instanceof Quantified)
                                && !(term instanceof App app && app.symbol() instanceof Column));
    }

    /** The result has no history, since a model of it says nothing. */
    public static HornSystem apply(HornSystem system) {
        Map<Predicate, Predicate> images = new HashMap<>(Map.of(Predicate.FALSE, Predicate.FALSE));
        return new HornSystem(Lists.map(system.clauses(), clause -> {
            List<Term> written = new ArrayList<>();
            Map<Term, Term> done = new HashMap<>();
            UnaryOperator<Atom> image = atom -> new Atom(
                    images.computeIfAbsent(
                            atom.predicate(),
                            old -> new Predicate(old.text(), Lists.map(old.sorts(), UniformArrays::cellOf))),
                    Lists.map(atom.args(), arg -> value(arg, written, done)));
            Atom head = image.apply(clause.head());
            List<Atom> body = Lists.map(clause.body(), image);
            List<Term> constraints = Lists.map(clause.constraints(), constraint -> value(constraint, written, done));
            return new Clause(head, body, Lists.concat(constraints, written), clause.origin());
        }));
    }

    private static Sort cellOf(Sort sort) {
        return sort instanceof Sort.Array array ? cellOf(array.element()) : sort;
    }

    /** Adds to the list what the stores in the term demand. */
    private static Term value(Term term, List<Term> written, Map<Term, Term> done) {
        Term known = done.get(term);
        if (known != null) return known;
        List<Term> args = Lists.map(term.args(), arg -> value(arg, written, done));
        if (term.is(Op.STORE)) written.add(Terms.equal(args.get(0), args.get(2)));
        Term value = term;
        if (term instanceof Var variable && term.sort() instanceof Sort.Array)
            value = Var.fresh(variable.name(), cellOf(term.sort()));
        if (term instanceof App app)
            value = term.is(Op.STORE) || term.is(Op.SELECT) || term.is(Op.CONST_ARRAY)
                    ? args.get(0)
                    : Terms.apply(app.symbol(), args, cellOf(term.sort()));
        done.put(term, value);
        return value;
    }
}
