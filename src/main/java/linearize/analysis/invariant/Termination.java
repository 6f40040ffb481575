package linearize.analysis.invariant;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import linearize.budget.AnalysisLimits;
import linearize.budget.Budgets;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.horn.system.DependencyGraph;
import linearize.horn.system.HornSystem;
import linearize.proof.Measure;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Var;

/** Shows that recursive functions end, by a measure of their arguments that falls in every call, or by two in order. */
public final class Termination {

    /** Any bound from below will do. */
    private static final long FLOOR = Long.MIN_VALUE;

    private Termination() {}

    /**
     * A measure for each recursive function for which one is found. It is only a hint until the checker has confirmed
     * it. Its first part is the place of the function's group, which falls in calls of other groups.
     */
    public static Map<Predicate, Measure> measures(List<Clause> input) {
        List<Clause> branches = Lists.filter(input, Clause::isBranchOfFunction);
        if (branches.isEmpty()) return Map.of();
        HornSystem functions = new HornSystem(branches);
        Map<Predicate, Measure> measures = new HashMap<>();
        for (DependencyGraph.Component component : functions.graph().components()) {
            List<Predicate> group = component.members();
            if (group.contains(Predicate.FALSE)) continue;
            ranking(group, functions.clausesOf(group)).ifPresent(ranking -> {
                for (Predicate member : group) {
                    Atom atom = member.freshAtom();
                    List<Term> parts = Lists.map(
                            ranking,
                            part -> Sum.difference(part.apply(atom), Literal.of(FLOOR))
                                    .toTerm());
                    measures.put(
                            member,
                            new Measure(
                                    Lists.map(atom.args().subList(0, member.arity() - 1), Var.class::cast),
                                    Lists.concat(List.of(Literal.of(component.index())), parts)));
                }
            });
        }
        return measures;
    }

    /** The clauses have the result as their last argument. Nothing is assumed about the results of calls. */
    private static Optional<List<Function<Atom, Term>>> ranking(List<Predicate> group, List<Clause> clauses) {
        int inputs = Math.min(AnalysisLimits.MEASURED_INPUTS, Collections.min(Lists.map(group, Predicate::arity)) - 1);
        List<Function<Atom, Term>> measures = new ArrayList<>(List.of(Termination::totalSize));
        for (int i : Lists.indices(inputs)) {
            measures.add(atom -> measure(atom.args().get(i)));
            for (int j : Lists.filter(Lists.indices(inputs), j -> j != i))
                measures.add(atom -> Sum.difference(
                                measure(atom.args().get(i)), measure(atom.args().get(j)))
                        .toTerm());
            measures.add(atom ->
                    Sum.difference(Literal.of(0), measure(atom.args().get(i))).toTerm());
        }
        for (int rank : group.size() == 1 ? List.<Integer>of() : List.of(1, -1))
            measures.add(atom -> Literal.of((long) rank * group.indexOf(atom.predicate())));
        // Each call is a clause with that call alone in its body.
        List<Clause> calls = Lists.flatMap(
                clauses,
                clause -> Lists.map(
                        Lists.filter(clause.body(), atom -> group.contains(atom.predicate())),
                        atom -> new Clause(clause.head(), List.of(atom), clause.constraints(), Origin.PASS)));
        Budget budget = new Budget(Budgets.TERMINATION);
        return Budget.attempt(() -> Ranking.find(calls, measures, FLOOR, budget))
                .flatMap(found -> found);
    }

    private static Term totalSize(Atom atom) {
        Sum sum = new Sum(Sort.INT);
        for (Term arg :
                Lists.filter(atom.args().subList(0, atom.args().size() - 1), arg -> arg.sort() instanceof Datatype))
            sum.add(Rational.ONE, measure(arg));
        return sum.toTerm();
    }

    /** An integer itself, or the number of all constructors in a value. */
    private static Term measure(Term value) {
        if (value.sort() instanceof Datatype sort) return new Datatype.Size(sort, true).of(value);
        return value.sort().equals(Sort.INT) ? value : Literal.of(0);
    }
}
