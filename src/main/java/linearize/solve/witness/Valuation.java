package linearize.solve.witness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Answer;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Evidence;
import linearize.horn.system.HornSystem;
import linearize.input.Checks;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;

/** Finds values for the variables in evidence for false, which makes it a derivation that can be checked. */
final class Valuation {
    private static final long LARGEST_TREE = 3_000_000;

    /** One use of a clause in the tree, with variables of its own and a switch that says whether it is taken. */
    private record Occurrence(
            Clause clause, Substitution renaming, Term taken, List<Term> conditions, List<List<Occurrence>> premises) {}

    private final List<Term> constraints = new ArrayList<>();
    private final Set<Var> variables = new LinkedHashSet<>();
    private final Budget size = new Budget(LARGEST_TREE);

    /** A derivation must hold even if an uninterpreted sort has just one value. */
    private final Map<Sort, Var> onlyValues = new HashMap<>();

    private Valuation() {}

    static Check<Certificate> check(HornSystem input, Evidence evidence, Referee referee) {
        Valuation valuation = new Valuation();
        List<Occurrence> roots = Budget.attempt(() -> valuation.encode(evidence, Atom.FALSE, Literal.TRUE))
                .orElse(null);
        if (roots == null) return new Check.Open<>("its derivation is too large");
        Answer answer = referee.ask(new Referee.Question(valuation.constraints, valuation.variables));
        if (answer.kind() == Answer.Satisfiability.UNSATISFIABLE)
            return new Check.Refuted<>("its derivation does not hold for the input's clauses");
        if (answer.kind() == Answer.Satisfiability.UNKNOWN)
            return new Check.Open<>("no values were found for its derivation");
        Substitution values = Substitution.of(answer.values());
        List<Term> conditions = new ArrayList<>();
        Check<Certificate> check = Checks.check(input, derivation(roots, values, values, conditions), referee);
        if (check instanceof Check.Passed) return check;
        // The solver chose values for unspecified terms. A variable that only names such a term may keep it.
        Substitution symbolic = Substitution.of(
                Equations.eliminate(conditions, valuation.variables::contains).values());
        Substitution mixed = Substitution.by(variable -> values.apply(symbolic.apply(variable)));
        check = Checks.check(input, derivation(roots, values, mixed, conditions), referee);
        return check instanceof Check.Refuted
                ? new Check.Refuted<>("its derivation holds only for some values of an unspecified term")
                : check;
    }

    private List<Occurrence> encode(Evidence evidence, Atom wanted, Term needed) {
        if (evidence.opened() instanceof Evidence.Choice choice) {
            List<Term> switches =
                    Var.fresh("taken", Collections.nCopies(choice.options().size(), Sort.BOOL));
            variables.addAll(Terms.variables(switches));
            constraints.add(Logic.implies(needed, Logic.or(switches)));
            return Lists.flatMap(
                    Lists.indices(switches.size()), i -> encode(choice.options().get(i), wanted, switches.get(i)));
        }
        Evidence.ByInput derivation = (Evidence.ByInput) evidence.opened();
        size.spend(derivation.clause().size());
        Substitution renaming = Substitution.by(this::unknown);
        Clause instance = renaming.apply(derivation.clause());
        List<Term> conditions = instance.predicate().equals(wanted.predicate())
                ? Lists.concat(Terms.equalities(instance.head().args(), wanted.args()), instance.constraints())
                : List.of(Literal.FALSE);
        constraints.add(Logic.implies(needed, Logic.and(conditions)));
        return List.of(new Occurrence(
                derivation.clause(),
                renaming,
                needed,
                conditions,
                Lists.map(
                        Lists.indices(instance.body().size()),
                        i -> encode(
                                derivation.premises().get(i), instance.body().get(i), needed))));
    }

    private Var unknown(Var variable) {
        if (variable.sort() instanceof Datatype sort && sort.isUninterpreted())
            return onlyValues.computeIfAbsent(sort, key -> Var.fresh("any", sort));
        Var copy = variable.copy();
        variables.add(copy);
        return copy;
    }

    /** The derivation that the switches choose. Its conditions are added to the list. */
    private static Certificate derivation(
            List<Occurrence> roots, Substitution switches, Substitution values, List<Term> conditions) {
        List<Certificate.Step> steps = new ArrayList<>();
        replay(roots, switches, values, steps, conditions);
        return new Certificate.Derivation(steps);
    }

    private static int replay(
            List<Occurrence> options,
            Substitution switches,
            Substitution values,
            List<Certificate.Step> steps,
            List<Term> conditions) {
        Occurrence use = Lists.concat(
                        Lists.filter(
                                options,
                                option -> switches.apply(option.taken()).equals(Literal.TRUE)),
                        options)
                .get(0);
        conditions.addAll(use.conditions());
        List<Integer> premises =
                Lists.map(use.premises(), premise -> replay(premise, switches, values, steps, conditions));
        Map<Var, Term> ground = new LinkedHashMap<>();
        for (Var variable : use.clause().variables())
            ground.put(variable, values.apply(use.renaming().apply(variable)));
        steps.add(new Certificate.Step(
                Substitution.of(ground).apply(use.clause().head()), use.clause(), ground, premises));
        return steps.size() - 1;
    }
}
