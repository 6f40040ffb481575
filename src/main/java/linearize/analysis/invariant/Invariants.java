package linearize.analysis.invariant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Abstraction;
import linearize.analysis.arithmetic.Formula;
import linearize.analysis.arithmetic.IntegerSolver;
import linearize.analysis.arithmetic.Linear;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.system.DependencyGraph;
import linearize.horn.system.HornSystem;
import linearize.support.Budget;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Computes an {@link Invariant} for each predicate as a fixpoint of {@link Region}s, one component at a time. A region
 * is final only when no clause can lead outside it, so each is inductive. Where steps run out, nothing is claimed.
 */
public final class Invariants {
    /** Atoms and a constraint from which another atom follows. */
    private static final class Transfer {
        final Clause clause;
        final List<Atom> premises;
        final Atom target;

        @Nullable
        Abstraction abstraction;

        Transfer(Clause clause, List<Atom> premises, Atom target) {
            this.clause = clause;
            this.premises = premises;
            this.target = target;
        }
    }

    private final Budget budget;
    private final Map<Predicate, List<Transfer>> rulesInto = new HashMap<>();
    private final Map<Predicate, Layout> layouts = new HashMap<>();
    private final Map<Predicate, Region> regions = new HashMap<>();
    private final Map<Predicate, List<Clause>> mentions = new HashMap<>();
    private final Map<Predicate, Invariant> results = new HashMap<>();

    private Invariants(HornSystem system, Budget budget) {
        this.budget = budget;
        for (Clause clause : system.clauses()) {
            for (Atom atom : clause.atoms())
                mentions.computeIfAbsent(atom.predicate(), key -> new ArrayList<>())
                        .add(clause);
        }
    }

    /** From the facts upwards: what holds of every derivable atom. */
    public static Invariants ofAnswers(HornSystem system, Budget budget) {
        Invariants analysis = new Invariants(system, budget);
        for (Clause clause : system.clauses()) analysis.add(new Transfer(clause, clause.body(), clause.head()));
        system.graph().components().forEach(component -> analysis.solve(component.members()));
        return analysis;
    }

    /** From the goals downwards: what holds of every atom in a derivation of false. */
    public static Invariants ofContexts(HornSystem system, Budget budget) {
        Invariants analysis = new Invariants(system, budget);
        for (Clause clause : system.clauses()) {
            for (Atom atom : clause.body())
                analysis.add(new Transfer(clause, clause.isGoal() ? List.of() : List.of(clause.head()), atom));
        }
        analysis.regions.put(Predicate.FALSE, Region.everything());
        List<DependencyGraph.Component> components = system.graph().components();
        for (int i = components.size() - 1; i >= 0; i--)
            analysis.solve(components.get(i).members());
        return analysis;
    }

    /** The invariant of a predicate, or of {@code false}, which is empty if the goals are refuted. */
    public Invariant of(Predicate predicate) {
        return results.computeIfAbsent(
                predicate, key -> new Invariant(predicate.sorts(), regionOf(predicate), new Budget(Long.MAX_VALUE)));
    }

    private Region regionOf(Predicate predicate) {
        return requireNonNull(regions.get(predicate));
    }

    private Layout layoutOf(Predicate predicate) {
        return layouts.computeIfAbsent(predicate, key -> new Layout(predicate.sorts()));
    }

    private void add(Transfer rule) {
        rulesInto
                .computeIfAbsent(rule.target.predicate(), key -> new ArrayList<>())
                .add(rule);
    }

    private void solve(List<Predicate> component) {
        if (regions.containsKey(component.get(0))) return;
        if (budget.isSpent() || Budget.attempt(() -> iterate(component)).isEmpty()) {
            for (Predicate predicate : component) regions.put(predicate, Region.everything());
        }
    }

    private boolean iterate(List<Predicate> component) {
        Set<Transfer> todo = new LinkedHashSet<>();
        Map<Predicate, List<Transfer>> readers = new HashMap<>();
        for (Predicate predicate : component) {
            for (Transfer rule : rulesInto.getOrDefault(predicate, List.of())) {
                todo.add(rule);
                for (Atom premise : rule.premises)
                    readers.computeIfAbsent(premise.predicate(), key -> new ArrayList<>())
                            .add(rule);
            }
        }
        Fixpoint.reach(todo, rule -> fire(rule) ? readers.getOrDefault(rule.target.predicate(), List.of()) : List.of());
        for (Predicate predicate : component)
            regions.putIfAbsent(predicate, new Region(new Layout(List.of()), Map.of()));
        return true;
    }

    private boolean fire(Transfer rule) {
        budget.spend(1);
        if (!Lists.all(rule.premises, premise -> regions.containsKey(premise.predicate()))) return false;
        if (Lists.any(rule.premises, premise -> regionOf(premise.predicate()).isEmpty())) return false;
        if (rule.abstraction == null) rule.abstraction = new Abstraction(rule.clause.constraints(), budget);
        Abstraction abstraction = rule.abstraction;
        List<Formula> known = new ArrayList<>();
        for (Atom premise : rule.premises)
            known.addAll(regionOf(premise.predicate()).at(arguments(premise, abstraction), budget));
        List<Linear> args = arguments(rule.target, abstraction);
        IntegerSolver solver = new IntegerSolver(abstraction, known, budget);
        if (solver.find(Formula.TRUE) == null) return false;
        return regions.computeIfAbsent(rule.target.predicate(), this::emptyRegion)
                .cover(solver, args, budget);
    }

    private List<Linear> arguments(Atom atom, Abstraction abstraction) {
        return Lists.map(layoutOf(atom.predicate()).arrange(atom.args()), abstraction::value);
    }

    private Region emptyRegion(Predicate predicate) {
        Candidates candidates = new Candidates(layoutOf(predicate));
        for (Clause clause : mentions.getOrDefault(predicate, List.of())) {
            for (Atom atom : clause.atoms()) {
                if (atom.predicate().equals(predicate)) candidates.addGuards(clause.constraints(), atom);
            }
            budget.spend(10L * (predicate.arity() + clause.constraints().size()));
        }
        budget.spend(15L * candidates.thresholds().size());
        return new Region(layoutOf(predicate), candidates.thresholds());
    }
}
