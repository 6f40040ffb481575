package linearize.lin.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * Names the parts of a constraint that are complete before the rest of it is, such as the running total of a sum over
 * many atoms. A pair then hands on one variable where it would hand on many. Each name comes with its equation.
 */
final class RunningTerms {
    private final ToIntFunction<Var> placeOfVariable;
    private final List<List<Term>> constraints;
    private final Map<Term, Integer> places = new HashMap<>();
    private final Map<Term, Term> done = new HashMap<>();
    private final Map<Var, Term> meanings = new LinkedHashMap<>();

    /** The equations are added to the constraints of their places. */
    RunningTerms(ToIntFunction<Var> placeOfVariable, List<List<Term>> constraints) {
        this.placeOfVariable = placeOfVariable;
        this.constraints = constraints;
    }

    /** The first pair that has all the variables of the term. */
    int placeOf(Term term) {
        Integer known = places.get(term);
        if (known != null) return known;
        int place = term instanceof Var variable ? Math.max(1, placeOfVariable.applyAsInt(variable)) : 1;
        for (Term part : term instanceof Quantified quantified ? quantified.outerParts() : term.args())
            place = Math.max(place, placeOf(part));
        places.put(term, place);
        return place;
    }

    Term shortened(Term term) {
        if (!(term instanceof App app) || term.isGround()) return term;
        Term result = done.get(term);
        if (result != null) return result;
        if (term.is(Op.ADD) || term.is(Op.OR) || term.is(Op.AND)) {
            Map<Integer, List<Term>> byPlace = new TreeMap<>();
            for (Term part : term.args())
                byPlace.computeIfAbsent(placeOf(part), key -> new ArrayList<>()).add(shortened(part));
            for (List<Term> parts : byPlace.values())
                result = Terms.apply(
                        app.symbol(), result == null ? parts : Lists.prepend(named(result), parts), app.sort());
        } else {
            result = Terms.apply(
                    app.symbol(),
                    Lists.map(
                            term.args(),
                            part -> placeOf(part) < placeOf(term) ? named(shortened(part)) : shortened(part)),
                    app.sort());
        }
        done.put(term, requireNonNull(result));
        return result;
    }

    private Term named(Term term) {
        if (term instanceof Var || term.isGround()) return term;
        Var name = Var.fresh("total", term.sort());
        places.put(name, placeOf(term));
        constraints.get(placeOf(term)).add(Terms.equal(name, term));
        meanings.put(name, Substitution.of(meanings).apply(term));
        return name;
    }

    /** What each name stands for, in the clause's own variables. */
    Map<Var, Term> meanings() {
        return meanings;
    }
}
