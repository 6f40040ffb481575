package linearize.transform.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Definition;
import linearize.horn.origin.Evidence;
import linearize.horn.origin.Origin;
import linearize.support.Lists;
import linearize.system.Atoms;
import linearize.system.HornSystem;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/**
 * The paper's three rules. By Etalle and Gabbrielli's theorem, any sequence of them preserves the least model, and so
 * satisfiability, provided that every definition is unfolded at least once. Each rule composes the back-translation.
 */
public final class Rules {
    private Rules() {}

    /** The clause {@code name(parameters) :- constraints, atoms} for a new predicate. */
    public static Clause define(String name, List<Term> parameters, List<Atom> atoms, List<Term> constraints) {
        Predicate predicate = new Predicate(name, new Definition(parameters, atoms));
        return new Clause(new Atom(predicate, parameters), atoms, constraints, Origin.CONJUNCTION);
    }

    /** Unfolds one body atom with each of its clauses, and drops the results that are vacuous on their face. */
    public static List<Clause> unfold(Clause clause, int position, HornSystem system) {
        List<Clause> results = new ArrayList<>();
        for (Clause defining : system.clausesOf(clause.body().get(position).predicate())) {
            Clause result = Simplification.apply(resolve(clause, position, defining));
            if (!result.isVacuous()) results.add(result);
        }
        return results;
    }

    /** The clause resolved on one body atom with each of its clauses. */
    public static List<Clause> resolvents(Clause clause, int position, HornSystem system) {
        return Lists.map(
                system.clausesOf(clause.body().get(position).predicate()),
                defining -> resolve(clause, position, defining));
    }

    /** Replaces one body atom by the body of a renamed clause for it, which takes its place in the order. */
    public static Clause resolve(Clause clause, int position, Clause defining) {
        List<Term> args = clause.body().get(position).args();
        Map<Var, Term> matched = new HashMap<>();
        List<Integer> unmatched = new ArrayList<>();
        for (int i = 0; i < args.size(); i++) {
            if (!(defining.head().arg(i) instanceof Var variable) || matched.putIfAbsent(variable, args.get(i)) != null)
                unmatched.add(i);
        }
        Substitution instance =
                Substitution.by(variable -> matched.containsKey(variable) ? matched.get(variable) : variable.copy());
        List<Term> constraints = Lists.concat(clause.constraints(), instance.apply(defining.constraints()));
        for (int i : unmatched)
            constraints.add(
                    Terms.equal(args.get(i), instance.apply(defining.head().arg(i))));
        List<Atom> body = Lists.splice(clause.body(), position, Lists.map(defining.body(), instance::apply));
        Origin outer = clause.origin();
        Origin inner = defining.origin();
        int end = position + defining.body().size();
        return new Clause(clause.head(), body, constraints, premises -> {
            List<Evidence> outerPremises = new ArrayList<>(premises.subList(0, position));
            outerPremises.add(inner.apply(premises.subList(position, end)));
            outerPremises.addAll(premises.subList(end, premises.size()));
            return outer.apply(outerPremises);
        });
    }

    /**
     * Replaces the atoms at some positions by one that is defined as their conjunction in that order. It goes first.
     */
    public static Clause fold(Clause clause, List<Integer> positions, Atom defined) {
        int width = clause.body().size();
        List<Integer> others = Lists.indices(width, position -> !positions.contains(position));
        List<Integer> order = Lists.concat(positions, others);
        Origin origin = clause.origin();
        return new Clause(
                clause.head(),
                Lists.prepend(defined, Lists.map(others, clause.body()::get)),
                clause.constraints(),
                premises -> {
                    List<Evidence> flat =
                            Lists.concat(Evidence.parts(premises.get(0)), premises.subList(1, premises.size()));
                    return origin.apply(Lists.tabulate(width, position -> flat.get(order.indexOf(position))));
                });
    }

    /** Defines a predicate as the conjunction of some atoms, adds the definition, and folds the clause with it. */
    public static Clause extract(Clause clause, List<Integer> positions, List<Clause> definitions) {
        List<Atom> atoms = Lists.map(positions, clause.body()::get);
        List<Term> variables = List.copyOf(Terms.variables(Atom.argsOf(atoms)));
        Clause definition = define(Atoms.nameFor(atoms), variables, atoms, List.of());
        definitions.add(definition);
        return fold(clause, positions, definition.head());
    }
}
