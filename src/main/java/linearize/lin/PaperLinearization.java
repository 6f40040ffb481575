package linearize.lin;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.transform.rules.Definitions;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;

/**
 * LIN as in Figure 2 of the paper. It uses the three {@link Rules} only, and unfolds each definition, which preserves
 * satisfiability. It ends because the bodies never widen and there are finitely many definitions of each width.
 */
public final class PaperLinearization {
    /** The body of a definition and its parameters, with numbered variables. */
    private record NumberedBody(List<Atom> atoms, List<Term> parameters) {}

    private final HornSystem linearClauses;
    private final Budget budget;
    private final Definitions<NumberedBody> definitions = new Definitions<>();

    private PaperLinearization(HornSystem linearClauses, Budget budget) {
        this.linearClauses = linearClauses;
        this.budget = budget;
    }

    /** Applies Figure 2 to each component in turn, with the nonlinear clauses of the component as its goals. */
    public static HornSystem apply(HornSystem system, Budget budget) {
        HornSystem current = system;
        for (DependencyGraph.Component component : system.graph().components()) {
            List<Clause> goals = Lists.filter(system.clausesOf(component.members()), clause -> !clause.isLinear());
            if (Lists.any(
                    goals, goal -> !system.graph().recursivePositions(goal).isEmpty())) {
                throw new LimitException("--strategy=paper needs linear recursion, but "
                        + component.members().get(0) + " has the shape " + component.shape() + "; use --strategy=auto");
            }
            if (goals.isEmpty()) continue;
            PaperLinearization lin = new PaperLinearization(current, budget);
            List<Clause> linear = Budget.attempt(() -> lin.linearize(goals))
                    .orElseThrow(() ->
                            new LimitException("--strategy=paper makes too many clauses here; use --strategy=auto"));
            Set<Clause> replaced = new HashSet<>(goals);
            current = current.then(
                    Lists.concat(Lists.filter(current.clauses(), clause -> !replaced.contains(clause)), linear),
                    lin.definitions::backTranslation);
        }
        return current;
    }

    private List<Clause> linearize(List<Clause> goals) {
        List<Clause> transformed = Lists.flatMap(goals, this::unfoldAndFold);
        for (var due = definitions.next(); due != null; due = definitions.next())
            transformed.addAll(unfoldAndFold(due.definition()));
        return transformed;
    }

    private List<Clause> unfoldAndFold(Clause clause) {
        return Lists.map(
                unfoldEveryAtom(clause),
                unfolded -> unfolded.body().isEmpty() ? unfolded : fold(withVariableArguments(unfolded)));
    }

    private List<Clause> unfoldEveryAtom(Clause clause) {
        List<Clause> unfolded = List.of(clause);
        for (int position = clause.body().size() - 1; position >= 0; position--) {
            List<Clause> next = new ArrayList<>();
            for (Clause partial : unfolded) {
                for (Clause defining :
                        linearClauses.clausesOf(partial.body().get(position).predicate())) {
                    Clause result = Rules.resolve(partial, position, defining);
                    budget.spend(100L * result.size());
                    (Constraints.refute(result.constraints(), budget) ? definitions.deadEnds() : next).add(result);
                }
            }
            unfolded = next;
        }
        List<Clause> results = new ArrayList<>();
        for (Clause result : Lists.map(unfolded, Simplification::apply))
            (result.isVacuous() ? definitions.deadEnds() : results).add(result);
        return results;
    }

    /** Rewrites the body atoms to the form p(X1, ..., Xm), with one variable for equal arguments. */
    private static Clause withVariableArguments(Clause clause) {
        Map<Term, Term> variables = new LinkedHashMap<>();
        List<Atom> body = Lists.map(
                clause.body(),
                atom -> new Atom(
                        atom.predicate(),
                        Lists.map(
                                atom.args(),
                                arg -> arg instanceof Var
                                        ? arg
                                        : variables.computeIfAbsent(
                                                arg, key -> Var.fresh(Var.nameFor(arg), arg.sort())))));
        List<Term> equations = Terms.equalities(List.copyOf(variables.values()), List.copyOf(variables.keySet()));
        return new Clause(clause.head(), body, Lists.concat(clause.constraints(), equations), clause.origin());
    }

    private Clause fold(Clause clause) {
        Set<Var> outside = Terms.variables(Lists.concat(clause.head().args(), clause.constraints()));
        List<Term> shared = List.copyOf(Lists.filter(Terms.variables(Atom.argsOf(clause.body())), outside::contains));
        Substitution numbering = Substitution.numbering();
        NumberedBody key = new NumberedBody(Lists.map(clause.body(), numbering::apply), numbering.apply(shared));
        return definitions.fold(
                clause,
                Lists.indices(clause.body().size()),
                shared,
                key,
                () -> Rules.define("new" + (definitions.all().size() + 1), shared, clause.body(), List.of()));
    }
}
