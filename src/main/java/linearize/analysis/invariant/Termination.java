package linearize.analysis.invariant;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Origin;
import linearize.proof.Measure;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Var;

/** Shows that recursive functions end, by a measure of their arguments that falls in every call, or by two in order. */
public final class Termination {
    /** The measure of one group of recursive functions. Effort does not scale it, as reading depends on it. */
    private static final long TERMINATION = 2_000_000;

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
                                    Lists.prepend(Literal.of(component.index()), parts)));
                }
            });
        }
        return measures;
    }

    /** The clauses have the result as their last argument. Nothing is assumed about the results of calls. */
    private static Optional<List<Function<Atom, Term>>> ranking(List<Predicate> group, List<Clause> clauses) {
        int inputs = Collections.min(Lists.map(group, Predicate::arity)) - 1;
        // Each call is a clause with that call alone in its body.
        List<Clause> calls = Lists.flatMap(
                clauses,
                clause -> Lists.map(
                        Lists.filter(clause.body(), atom -> group.contains(atom.predicate())),
                        atom -> new Clause(clause.head(), List.of(atom), clause.constraints(), Origin.PASS)));
        Budget budget = Budget.ofSteps(TERMINATION);
        return Budget.attempt(() -> Ranking.find(calls, Ranks.forCalls(group, calls, inputs), FLOOR, budget))
                .flatMap(found -> found);
    }
}
