package linearize.lin.tree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import linearize.backtranslation.Proofs;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Evidence;
import linearize.horn.origin.Origin;
import linearize.lin.Selection;
import linearize.support.Lists;
import linearize.system.Atoms;
import linearize.system.HornSystem;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Rules;

/**
 * Leaves at most two atoms in a body, the heavier first, by defining predicates for pairs. Unfolding those undoes it.
 */
final class Pairing {
    /** In a longer body, sums are carried as running totals. */
    private static final int LONG_BODY = 8;

    private Pairing() {}

    static HornSystem apply(HornSystem system) {
        Comparator<Atom> order = new Selection(system).lightestFirst();
        Map<Var, Term> meanings = new HashMap<>();
        Map<Clause, List<Clause>> parts = new LinkedHashMap<>();
        for (Clause clause : system.clauses())
            parts.put(clause, clause.isLinear() ? List.of(clause) : split(clause, order.reversed(), meanings));
        return system.then(
                Lists.flatMap(parts.values(), same -> same),
                () -> Simulation.same()
                        .provedBy(draft -> parts.forEach((clause, rules) -> draft.inCase(
                                        draft.claim(clause.predicate()), clause)
                                .addAll(Lists.map(rules, rule -> Proofs.apply(rule, Substitution.of(meanings)))))));
    }

    /**
     * Each pair keeps only the variables that the rest of the clause needs, so that a long body does not make wide
     * ones.
     */
    private static List<Clause> split(Clause clause, Comparator<Atom> order, Map<Var, Term> meanings) {
        List<Integer> positions = Lists.indices(clause.body().size());
        positions.sort(Comparator.comparing(clause.body()::get, order));
        List<Atom> body = Lists.map(positions, clause.body()::get);
        Map<Var, Integer> first = new HashMap<>();
        for (int i = 0; i < body.size(); i++) {
            for (Var variable : Terms.variables(body.get(i).args())) first.putIfAbsent(variable, i);
        }
        // A constraint goes to the first pair that has all its variables.
        List<List<Term>> constraints = Lists.map(body, atom -> new ArrayList<>());
        RunningTerms running = new RunningTerms(variable -> first.getOrDefault(variable, body.size() - 1), constraints);
        UnaryOperator<Term> shortened = body.size() > LONG_BODY ? running::shortened : same -> same;
        for (Term constraint : clause.constraints())
            constraints.get(running.placeOf(constraint)).add(shortened.apply(constraint));
        Atom head = new Atom(clause.predicate(), Lists.map(clause.head().args(), shortened));
        meanings.putAll(running.meanings());
        Map<Var, Integer> last = new HashMap<>();
        for (int i = 0; i < body.size(); i++) {
            for (Var variable : Terms.variables(Lists.concat(body.get(i).args(), constraints.get(i))))
                last.put(variable, i);
        }
        for (Var variable : Terms.variables(head.args())) last.put(variable, body.size());
        List<Clause> rules = new ArrayList<>();
        Atom left = body.get(0);
        for (int i = 1; i + 1 < body.size(); i++) {
            int done = i;
            List<Atom> pair = List.of(left, body.get(i));
            List<Term> live = List.copyOf(Lists.filter(
                    Terms.variables(Lists.concat(Atom.argsOf(pair), constraints.get(i))),
                    variable -> last.getOrDefault(variable, 0) > done));
            rules.add(Rules.define(Atoms.nameFor(pair), live, pair, constraints.get(i)));
            left = rules.get(i - 1).head();
        }
        Origin origin = clause.origin();
        rules.add(new Clause(
                head, List.of(left, body.get(body.size() - 1)), constraints.get(body.size() - 1), premises -> {
                    Evidence[] flat = new Evidence[positions.size()];
                    List<Evidence> pair = premises;
                    for (int i = positions.size() - 1; i > 0; i--) {
                        flat[positions.get(i)] = pair.get(1);
                        if (i > 1) pair = Evidence.parts(pair.get(0));
                    }
                    flat[positions.get(0)] = pair.get(0);
                    return origin.apply(List.of(flat));
                }));
        return rules;
    }
}
