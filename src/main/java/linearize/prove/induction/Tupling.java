package linearize.prove.induction;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.invariant.Invariant;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.transform.rules.Definitions;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Pruning;
import org.jspecify.annotations.Nullable;

/**
 * Removes tree recursion whose calls overlap, as in Fibonacci's. The recursive calls of a clause are defined as one
 * tuple, under the equalities between their arguments. Unfolding one of them then calls another again, and where the
 * predicate is a function of the arguments on which the two agree, one call serves for both.
 *
 * <p>Besides the {@link Rules} this only replaces two atoms by one and equations, which is an equivalence in the least
 * model for such a function, and never makes a derivation longer.
 */
public final class Tupling {
    /** Tupling succeeds on small recurrences or not at all. */
    private static final int TUPLED_CLAUSES = 12;

    private static final int TUPLE_WIDTH = 4;
    private static final int TUPLES = 12;

    private final HornSystem system;
    private final Set<Predicate> members;
    private final Budget budget;
    private final Functionality functionality;

    /** A body fits a definition if it implies its equalities, so each definition is its own key. */
    private final Definitions<Clause> definitions = new Definitions<>();

    private final List<Clause> output = new ArrayList<>();

    private Tupling(HornSystem system, List<Predicate> members, Budget budget) {
        this.system = system;
        this.members = new HashSet<>(members);
        this.budget = budget;
        this.functionality = new Functionality(
                new HornSystem(system.clausesOf(system.reachableFrom(system.clausesOf(members)))), budget);
    }

    /** Tuples each component that allows it, and leaves the others alone. */
    public static HornSystem apply(HornSystem system, Budget budget) {
        List<Clause> clauses = new ArrayList<>();
        List<Tupling> done = new ArrayList<>();
        for (DependencyGraph.Component component : system.graph().components()) {
            List<Clause> own = system.clausesOf(component.members());
            Tupling tupling = component.shape() == Shape.TREE && own.size() <= TUPLED_CLAUSES
                    ? new Tupling(system, component.members(), budget)
                    : null;
            List<Clause> tupled = tupling == null
                    ? null
                    : Budget.attempt(() -> tupling.tuple(own)).orElse(null);
            if (tupled != null) done.add(tupling);
            clauses.addAll(tupled != null ? tupled : own);
        }
        if (done.isEmpty()) return system;
        return Pruning.apply(system.then(
                clauses,
                () -> Simulation.folding(
                                Lists.flatMap(
                                        done, each -> each.definitions.all().values()),
                                Lists.flatMap(done, each -> each.definitions.deadEnds()))
                        .using(Lists.flatMap(done, each -> each.functionality.lemmas()))));
    }

    private List<Clause> tuple(List<Clause> clauses) {
        for (Clause clause : clauses) output.add(calls(clause).size() < 2 ? clause : folded(merge(clause)));
        for (var due = definitions.next(); due != null; due = definitions.next()) {
            for (Clause unfolded : bestUnfolding(due.definition())) output.add(folded(unfolded));
        }
        return output;
    }

    private List<Integer> calls(Clause clause) {
        return Lists.indices(clause.body(), atom -> members.contains(atom.predicate()));
    }

    /** Unfolds the call that leaves the fewest calls, and among those the calls closest together. */
    private List<Clause> bestUnfolding(Clause definition) {
        List<Clause> best = List.of();
        int chosen = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int position : calls(definition)) {
            List<Clause> results = Lists.map(
                    Lists.filter(
                            Rules.unfold(definition, position, system),
                            result -> Constraints.mayHold(result.constraints(), budget)),
                    this::merge);
            double cost = 0;
            for (Clause result : results) {
                budget.spend(100L * result.size());
                cost = Math.max(cost, calls(result).size() + 1 - 1 / (1 + spread(result)));
            }
            if (cost < least) {
                least = cost;
                best = results;
                chosen = position;
            }
        }
        if (best.isEmpty()) definitions.deadEnds().addAll(Rules.resolvents(definition, chosen, system));
        return best;
    }

    private double spread(Clause clause) {
        List<Atom> atoms = Lists.map(calls(clause), clause.body()::get);
        double total = 0;
        for (Atom left : atoms) {
            for (Atom right : Lists.filter(atoms, atom -> atom.predicate().equals(left.predicate()))) {
                for (int i : Lists.indices(left.args(), Term::isInt)) {
                    Sum distance = Sum.difference(left.arg(i), right.arg(i));
                    if (distance.summands().isEmpty())
                        total += distance.constant().abs().numerator().doubleValue();
                }
            }
        }
        return total;
    }

    private Clause merge(Clause clause) {
        List<Integer> calls = calls(clause);
        for (int first : calls) {
            for (int second : calls) {
                Atom left = clause.body().get(first);
                Atom right = clause.body().get(second);
                if (first >= second || !left.predicate().equals(right.predicate())) continue;
                List<Term> equations = Terms.equalities(left.args(), right.args());
                List<Integer> agreeing =
                        Lists.indices(equations, equation -> Constraints.imply(clause.constraints(), equation, budget));
                if (agreeing.isEmpty() || !functionality.holds(left.predicate(), agreeing)) continue;
                // Simplification drops the repeated atom.
                return merge(Simplification.apply(new Clause(
                        clause.head(),
                        Lists.splice(clause.body(), second, List.of(left)),
                        Lists.concat(clause.constraints(), equations),
                        clause.origin())));
            }
        }
        return clause;
    }

    private Clause folded(Clause clause) {
        List<Integer> calls = calls(clause);
        if (calls.isEmpty() || clause.isVacuous()) return clause;
        if (calls.size() > TUPLE_WIDTH) throw new Budget.Exhausted();
        for (Clause definition : definitions.all().values()) {
            List<Integer> order = match(clause, definition, List.of(), calls);
            if (order != null) return fold(clause, order, definition);
        }
        List<Atom> atoms = Lists.map(calls, clause.body()::get);
        Clause general = Definitions.general(atoms);
        List<Term> context = Invariant.equalitiesOf(clause.constraints(), Atom.argsOf(atoms), budget)
                .equalities(general.head().args());
        // A single call is specialized only to constants, which ends the base cases instead of leading back into the
        // loop.
        if (calls.size() == 1 && !Lists.any(atoms.get(0).args(), Term::isValue)) return clause;
        if (definitions.all().size() == TUPLES || context.isEmpty()) throw new Budget.Exhausted();
        return fold(clause, calls, general.and(context));
    }

    private Clause fold(Clause clause, List<Integer> order, Clause definition) {
        return definitions.fold(
                clause, order, Atom.argsOf(Lists.map(order, clause.body()::get)), definition, () -> definition);
    }

    /** An order of the calls, starting with those placed, in which the clause implies the definition's equalities. */
    private @Nullable List<Integer> match(Clause clause, Clause definition, List<Integer> placed, List<Integer> rest) {
        if (placed.size() + rest.size() != definition.body().size()) return null;
        if (rest.isEmpty()) {
            Substitution instance =
                    Substitution.of(definition.head().args(), Atom.argsOf(Lists.map(placed, clause.body()::get)));
            return Constraints.imply(clause.constraints(), Logic.and(instance.apply(definition.constraints())), budget)
                    ? placed
                    : null;
        }
        for (int i = 0; i < rest.size(); i++) {
            if (!clause.body()
                    .get(rest.get(i))
                    .predicate()
                    .equals(definition.body().get(placed.size()).predicate())) continue;
            List<Integer> order =
                    match(clause, definition, Lists.append(placed, rest.get(i)), Lists.splice(rest, i, List.of()));
            if (order != null) return order;
        }
        return null;
    }
}
