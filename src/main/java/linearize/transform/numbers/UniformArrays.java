package linearize.transform.numbers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Clause;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Namesakes;
import linearize.term.App;
import linearize.term.Column;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Keeps only the derivations in which every array has one value in all cells, and puts that value in its place. A store
 * must then write the value that is there. Cell 0 may be exempt, and then has a number of its own. So each derivation
 * of the result is one of the system, but not conversely. A loop over 100,000 such cells is a loop over numbers, which
 * can be taken at once.
 */
public final class UniformArrays {
    private final boolean exempt;
    private final Map<Term, Term> values = new HashMap<>();
    private final Map<Term, Term> firsts = new HashMap<>();

    /** What the stores of a clause demand. */
    private final List<Term> written = new ArrayList<>();

    private UniformArrays(boolean exempt) {
        this.exempt = exempt;
    }

    /** Whether arrays are only read, written, chosen and compared, and stand in no datatype and under no quantifier. */
    public static boolean fits(HornSystem system) {
        return Lists.all(system.sorts(), sort -> cellOf(sort) instanceof Sort.Basic)
                && Lists.all(
                        system.subterms(),
                        term -> !(term instanceof Quantified)
                                && !(term instanceof App app && app.symbol() instanceof Column));
    }

    /** Whether, beyond that, all arrays are rows with a cell 0. */
    public static boolean canExempt(HornSystem system) {
        return Lists.all(
                        system.sorts(),
                        sort -> !(sort instanceof Sort.Array array)
                                || (array.index().equals(Sort.INT) && array.element() instanceof Sort.Basic))
                && !Lists.any(system.subterms(), term -> term.is(Op.DISTINCT) && isArray(term.arg(0)));
    }

    /** The result has no history, since a model of it says nothing. */
    public static HornSystem apply(HornSystem system, boolean exempt) {
        Namesakes images = new Namesakes();
        return new HornSystem(Lists.map(system.clauses(), clause -> {
            UniformArrays own = new UniformArrays(exempt);
            Clause image = clause.mapAtoms(atom -> images.of(
                    atom,
                    Lists.concat(
                            Lists.map(atom.args(), own::value),
                            Lists.map(Lists.filter(atom.args(), arg -> exempt && isArray(arg)), own::first))));
            List<Term> constraints = Lists.map(clause.constraints(), own::value);
            return new Clause(image.head(), image.body(), Lists.concat(constraints, own.written), clause.origin());
        }));
    }

    private static Sort cellOf(Sort sort) {
        return sort instanceof Sort.Array array ? cellOf(array.element()) : sort;
    }

    private static boolean isArray(Term term) {
        return term.isArray();
    }

    private Term isExempt(Term index) {
        return exempt ? Terms.equal(value(index), Literal.of(0)) : Literal.FALSE;
    }

    /** For an array, the value of its ordinary cells. */
    private Term value(Term term) {
        Term known = values.get(term);
        if (known != null) return known;
        List<Term> args = Lists.map(term.args(), this::value);
        if (term.is(Op.STORE)) written.add(Logic.or(isExempt(term.arg(1)), Terms.equal(args.get(0), args.get(2))));
        Term value = term;
        if (term instanceof Var variable && isArray(term)) value = Var.fresh(variable.name(), cellOf(term.sort()));
        if (term instanceof App app)
            value = term.is(Op.STORE) || term.is(Op.SELECT) || term.is(Op.CONST_ARRAY)
                    ? args.get(0)
                    : Terms.apply(app.symbol(), args, cellOf(term.sort()));
        if (exempt && term.is(Op.SELECT)) value = Logic.ite(isExempt(term.arg(1)), first(term.arg(0)), value);
        if (exempt && term.is(Op.EQ) && isArray(term.arg(0)))
            value = Logic.and(value, Terms.apply(Op.EQ, Lists.map(term.args(), this::first), Sort.BOOL));
        values.put(term, value);
        return value;
    }

    private Term first(Term array) {
        Term first = firsts.get(array);
        if (first != null) return first;
        if (array instanceof Var variable) first = Var.fresh(variable.name(), cellOf(array.sort()));
        else if (array.is(Op.STORE))
            first = Logic.ite(isExempt(array.arg(1)), value(array.arg(2)), first(array.arg(0)));
        else if (array.is(Op.ITE)) first = Logic.ite(value(array.arg(0)), first(array.arg(1)), first(array.arg(2)));
        else first = value(array);
        firsts.put(array, first);
        return first;
    }
}
