package linearize.proof.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Keeps a query from resting on the size of a sort. Solvers may take a declared sort for infinite, and may take every
 * array to have a cell that no index reaches. So the query is weakened until a true solution of it also gives one in
 * such a larger world: that in which all arrays of a sort agree in the extra cells, and no quantifier sees the extra
 * values.
 */
public final class FiniteSorts {
    private final Cardinality cardinality = new Cardinality();
    private final Set<Term> outer;
    private final Set<Term> constants = new HashSet<>();
    private final Set<Term> binders = new HashSet<>();
    private final List<Term> laws = new ArrayList<>();
    private final Map<Sort, Predicate> domains = new LinkedHashMap<>();
    private final Map<Term, Term> named = new HashMap<>();
    private final Map<List<Term>, Term> weakened = new HashMap<>();

    private FiniteSorts(List<Term> formulas, boolean unbounded) {
        Set<Term> terms = Terms.subterms(formulas);
        for (Term term : terms) {
            if (term instanceof Quantified binder
                    && Lists.any(
                            Terms.sorts(binder.bound()),
                            sort -> Cardinality.involvesDeclaredSort(sort) || cardinality.involvesSmallArray(sort)))
                binders.add(term);
        }
        // Without quantifiers, a cell that no store of the query names can stand for the extra ones.
        long written = unbounded || Lists.any(terms, Quantified.class::isInstance)
                ? Cardinality.MANY - 1
                : Lists.filter(terms, term -> term.is(Op.STORE)).size();
        constants.addAll(Lists.filter(
                terms,
                term -> term.is(Op.CONST_ARRAY) && cardinality.of(((Sort.Array) term.sort()).index()) <= written));
        outer = isHarmless() ? Set.of() : Terms.outerSubterms(formulas);
    }

    private boolean isHarmless() {
        return constants.isEmpty() && binders.isEmpty();
    }

    /** Whether a solver that is given clauses with these terms may be misled by the size of a sort. */
    public static boolean mayMislead(List<Term> terms) {
        return !new FiniteSorts(terms, true).isHarmless();
    }

    /** A formula that has a solution for any solver, if the given one has a true solution. */
    public static Term relativize(Term formula) {
        if (new FiniteSorts(List.of(formula), false).isHarmless()) return formula;
        Term evaluated = new Evaluation().of(formula);
        FiniteSorts query = new FiniteSorts(List.of(evaluated), true);
        Term result = Logic.and(query.weaken(evaluated, true), Logic.and(query.laws));
        List<Term> members = Lists.concat(
                Terms.outerSubterms(List.of(result)), Var.fresh("some", List.copyOf(query.domains.keySet())));
        return Logic.and(
                result,
                Logic.and(query.inDomains(Lists.filter(members, term -> query.domains.containsKey(term.sort())))));
    }

    /** What cannot be said safely becomes the truth value that makes the whole query weakest. */
    private Term weaken(Term formula, boolean positive) {
        List<Term> key = List.of(formula, Literal.of(positive));
        Term result = weakened.get(key);
        if (result != null) return result;
        if (formula instanceof Quantified binder) {
            result = quantifier(binder.universal(), binder.bound(), weaken(binder.body(), positive), positive);
        } else if (formula.is(Op.NOT) || formula.is(Op.AND) || formula.is(Op.OR)) {
            result = Terms.apply(
                    ((App) formula).symbol(),
                    Lists.map(formula.args(), part -> weaken(part, positive != formula.is(Op.NOT))),
                    Sort.BOOL);
        } else {
            boolean unsafe =
                    formula.has(term -> binders.contains(term) || (constants.contains(term) && !outer.contains(term)));
            result = unsafe ? Literal.of(positive) : constantArray(formula);
        }
        weakened.put(key, result);
        return result;
    }

    /** To instantiate a variable, a solver makes constant arrays of its own. So none may range over small arrays. */
    private Term quantifier(boolean universal, List<Var> bound, Term body, boolean positive) {
        if (universal == positive && Lists.any(Terms.sorts(bound), cardinality::involvesSmallArray))
            return Literal.of(positive);
        Term guard = Logic.and(
                inDomains(Lists.filter(bound, variable -> Cardinality.involvesDeclaredSort(variable.sort()))));
        return Quantified.of(universal, bound, universal ? Logic.implies(guard, body) : Logic.and(guard, body));
    }

    /** That each term is one of the true values of its sort. */
    private List<Term> inDomains(List<? extends Term> terms) {
        return Lists.map(
                terms,
                term -> new App(
                        domains.computeIfAbsent(term.sort(), sort -> new Predicate("domain", List.of(sort))),
                        List.of(term),
                        Sort.BOOL));
    }

    /** The term with a variable for each small constant array. A law gives the value of its true cells. */
    private Term constantArray(Term root) {
        return Terms.rewrite(
                root,
                term -> {
                    if (term instanceof Quantified binder)
                        return Quantified.of(binder.universal(), binder.bound(), constantArray(binder.body()));
                    if (!constants.contains(term)) return null;
                    Var array = Var.standingFor("constant", term);
                    Var index = Var.fresh("i", ((Sort.Array) term.sort()).index());
                    laws.add(quantifier(
                            true,
                            List.of(index),
                            Terms.equal(Terms.select(array, index), constantArray(term.arg(0))),
                            true));
                    return array;
                },
                named);
    }
}
