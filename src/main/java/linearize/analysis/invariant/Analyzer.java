package linearize.analysis.invariant;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;

/**
 * Abstract interpretation (Cousot and Cousot, 1977): weakens the invariants of a domain, one component at a time, until
 * every edge keeps them. So they are inductive. Where the steps run out, nothing is claimed of that component or of the
 * later ones, and the earlier ones keep what they have.
 */
public final class Analyzer {
    private final AbstractDomain domain;
    private final Budget budget;
    private final Map<Predicate, List<Edge>> edgesInto = new HashMap<>();
    private final boolean onlyForProof;
    private boolean stopped;

    private Analyzer(
            HornSystem system, Direction direction, AbstractDomain domain, boolean onlyForProof, Budget budget) {
        this.domain = domain;
        this.budget = budget;
        this.onlyForProof = onlyForProof;
        for (Edge edge : Lists.flatMap(system.clauses(), direction::edges))
            edgesInto
                    .computeIfAbsent(edge.target.predicate(), key -> new ArrayList<>())
                    .add(edge);
        List<DependencyGraph.Component> components =
                new ArrayList<>(system.graph().components());
        if (direction == Direction.BACKWARD) {
            Collections.reverse(components);
            domain.giveUp(Predicate.FALSE);
        }
        for (DependencyGraph.Component component : components) {
            stopped = stopped
                    || budget.isSpent()
                    || Budget.attempt(() -> solve(component.members())).isEmpty();
            if (stopped) component.members().forEach(domain::giveUp);
        }
    }

    /** Returns the domain, whose invariants are then inductive. */
    public static <D extends AbstractDomain> D run(HornSystem system, Direction direction, D domain, Budget budget) {
        new Analyzer(system, direction, domain, false, budget);
        return domain;
    }

    /**
     * The same forwards, but it stops as soon as the invariants allow a goal to be violated, since they only weaken.
     */
    public static <D extends AbstractDomain> D runForProof(HornSystem system, D domain, Budget budget) {
        new Analyzer(system, Direction.FORWARD, domain, true, budget);
        return domain;
    }

    private boolean solve(List<Predicate> component) {
        Set<Edge> todo = new LinkedHashSet<>(Lists.flatMap(component, this::edgesInto));
        Map<Predicate, List<Edge>> readers = new HashMap<>();
        for (Edge edge : onlyForProof ? Lists.concat(edgesInto(Predicate.FALSE), todo) : todo) {
            for (Atom premise : edge.premises)
                readers.computeIfAbsent(premise.predicate(), key -> new ArrayList<>())
                        .add(edge);
        }
        Fixpoint.reach(todo, edge -> {
            budget.spend(1);
            if (!domain.weaken(edge)) return List.of();
            if (onlyForProof && edge.target.equals(Atom.FALSE)) throw new Budget.Exhausted();
            return readers.getOrDefault(edge.target.predicate(), List.of());
        });
        return true;
    }

    private List<Edge> edgesInto(Predicate predicate) {
        return edgesInto.getOrDefault(predicate, List.of());
    }
}
