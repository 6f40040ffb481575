package linearize.term.elimination;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Quantifies variables away, with as few quantifiers as simple equivalences allow. */
public final class Projection {
    private Projection() {}

    /** That the formulas hold for some values of all their variables but the kept ones. */
    public static Term onto(Collection<? extends Term> kept, List<Term> formulas) {
        Set<Term> free = new HashSet<>(kept);
        List<Term> parts = Logic.conjuncts(formulas);
        if (free.containsAll(Terms.variables(parts))) return Logic.and(parts);
        parts = Logic.conjuncts(Lists.map(
                parts, part -> part instanceof Quantified inner && !inner.universal() ? inner.open() : part));
        parts = Logic.conjuncts(
                Equations.eliminate(parts, variable -> !free.contains(variable)).rest());
        Map<Var, Integer> uses = new HashMap<>();
        Map<Term, List<Var>> locals = new HashMap<>();
        for (Term part : parts) {
            locals.put(part, Lists.filter(part.variables(), variable -> !free.contains(variable)));
            for (Var local : locals.getOrDefault(part, List.of())) uses.merge(local, 1, Integer::sum);
        }
        List<Term> outside = new ArrayList<>();
        List<Term> inside = new ArrayList<>();
        for (Term part : parts) {
            List<Var> own = locals.getOrDefault(part, List.of());
            if (!Lists.any(own, local -> uses.getOrDefault(local, 0) == 1 && canBeMetBy(local, part)))
                (own.isEmpty() ? outside : inside).add(part);
        }
        List<Var> bound = Lists.filter(Terms.variables(inside), variable -> !free.contains(variable));
        Map<Var, Var> binders = new LinkedHashMap<>();
        for (Var variable : bound) binders.put(variable, variable.copy());
        outside.add(Quantified.of(
                false, List.copyOf(binders.values()), Substitution.of(binders).apply(Logic.and(inside))));
        return Logic.and(outside);
    }

    /** Whether the formula is an inequality or disequality that a large or small enough value of the variable meets. */
    private static boolean canBeMetBy(Var variable, Term formula) {
        Term core = Logic.unsigned(formula);
        boolean open = core instanceof App app
                && app.symbol() instanceof Op op
                && (op.isOrdering() || (op == Op.EQ && formula.is(Op.NOT)));
        if (!open || !Sort.isNumeric(core.arg(0).sort())) return false;
        Set<Term> summands = Sum.difference(core.arg(0), core.arg(1)).summands().keySet();
        return summands.contains(variable)
                && !Terms.variables(Lists.filter(summands, other -> !other.equals(variable)))
                        .contains(variable);
    }
}
