package linearize.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linearize.analysis.arithmetic.Answer;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Evidence;
import linearize.horn.HornSystem;
import linearize.smtlib.Names;
import linearize.smtlib.TermWriter;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** A derivation of false from the input's clauses, with values. Each step comes after its premises. */
public record Counterexample(List<Step> steps) implements Witness {
    private static final long LARGEST_TREE = 3_000_000;

    /** One clause of the input, the ground atom it derives, and the steps that derive its body. */
    public record Step(Clause clause, Atom conclusion, List<Integer> premises) {}

    /** One use of a clause in the tree, with variables of its own and a switch that says whether it is taken. */
    private record Use(Clause clause, Clause instance, Term taken, List<List<Use>> premises) {}

    /** Finds values for a derivation, and checks every step on them. */
    static Check<Counterexample> check(Evidence evidence, Referee referee) {
        List<Term> constraints = new ArrayList<>();
        Set<Var> variables = new LinkedHashSet<>();
        List<Use> roots = Budget.attempt(() ->
                        encode(evidence, Atom.FALSE, Literal.TRUE, constraints, variables, new Budget(LARGEST_TREE)))
                .orElse(null);
        if (roots == null) return new Check.Open<>("its derivation is too large");
        Answer answer = referee.ask(new Referee.Question(constraints, variables));
        if (answer.kind() == Answer.Kind.UNSATISFIABLE)
            return new Check.Refuted<>("its derivation does not hold for the input's clauses");
        if (answer.kind() == Answer.Kind.UNKNOWN) return new Check.Open<>("no values were found for its derivation");
        List<Step> steps = new ArrayList<>();
        List<Term> obligations = new ArrayList<>();
        replay(roots, Atom.FALSE, Substitution.of(answer.values()), steps, obligations);
        // Evaluation settles nearly all; what is left is ground, such as equations between arrays.
        Answer.Kind replayed =
                referee.ask(new Referee.Question(obligations, List.of())).kind();
        return replayed == Answer.Kind.SATISFIABLE
                ? new Check.Passed<>(new Counterexample(steps))
                : new Check.Open<>("the values for its derivation could not be confirmed");
    }

    private static List<Use> encode(
            Evidence evidence, Atom wanted, Term needed, List<Term> constraints, Set<Var> variables, Budget size) {
        if (evidence instanceof Evidence.Choice choice) {
            List<Term> switches =
                    Var.fresh("taken", Collections.nCopies(choice.options().size(), Sort.BOOL));
            variables.addAll(Terms.variables(switches));
            constraints.add(Logic.or(Logic.not(needed), Logic.or(switches)));
            return Lists.flatMap(
                    Lists.indices(switches.size()),
                    i -> encode(choice.options().get(i), wanted, switches.get(i), constraints, variables, size));
        }
        Evidence.Derivation derivation = (Evidence.Derivation) evidence;
        size.spend(derivation.clause().size());
        Clause instance = Substitution.renaming().apply(derivation.clause());
        variables.addAll(instance.variables());
        constraints.add(Logic.or(Logic.not(needed), Logic.and(conditions(instance, wanted))));
        return List.of(new Use(
                derivation.clause(),
                instance,
                needed,
                Lists.map(
                        Lists.indices(instance.body().size()),
                        i -> encode(
                                derivation.premises().get(i),
                                instance.body().get(i),
                                needed,
                                constraints,
                                variables,
                                size))));
    }

    /** What it takes for a clause to derive the wanted atom, given its body. */
    private static List<Term> conditions(Clause instance, Atom wanted) {
        if (!instance.predicate().equals(wanted.predicate())) return List.of(Literal.FALSE);
        return Lists.concat(
                instance.constraints(), Terms.equalities(instance.head().args(), wanted.args()));
    }

    private static int replay(
            List<Use> options, Atom wanted, Substitution values, List<Step> steps, List<Term> obligations) {
        Use use = options.stream()
                .filter(option -> values.apply(option.taken()).equals(Literal.TRUE))
                .findFirst()
                .orElse(options.get(0));
        Clause ground = values.apply(use.instance());
        obligations.addAll(conditions(ground, wanted));
        List<Integer> premises = Lists.map(
                Lists.indices(ground.body().size()),
                i -> replay(use.premises().get(i), ground.body().get(i), values, steps, obligations));
        steps.add(new Step(use.clause(), ground.head(), premises));
        return steps.size() - 1;
    }

    @Override
    public String text() {
        Names names = new Names(new HornSystem(Lists.map(steps, Step::clause)));
        StringBuilder out = new StringBuilder("(derivation\n");
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            out.append("  (step ").append(i + 1).append(' ');
            new TermWriter(names, out).term(step.conclusion().toTerm());
            if (!step.premises().isEmpty())
                out.append(" :from (")
                        .append(String.join(" ", Lists.map(step.premises(), premise -> String.valueOf(premise + 1))))
                        .append(')');
            out.append(" :clause \"").append(step.clause().place()).append("\")\n");
        }
        return out.append(")\n").toString();
    }
}
