package linearize.system;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Allowance;
import linearize.support.Budget;
import linearize.support.Lists;

/** Cuts a system into the clauses that belong together. */
public final class Parts {

    private Parts() {}

    /** The sets of clauses that share no predicate, each in its order, and all in the order of their first clauses. */
    public static List<List<Clause>> independent(List<Clause> clauses) {
        Map<Predicate, List<Predicate>> neighbours = new HashMap<>();
        for (Clause clause : clauses) {
            Predicate first = clause.atoms().get(0).predicate();
            for (Atom atom : clause.isGoal() ? clause.body() : clause.atoms()) {
                neighbours.computeIfAbsent(first, key -> new ArrayList<>()).add(atom.predicate());
                neighbours
                        .computeIfAbsent(atom.predicate(), key -> new ArrayList<>())
                        .add(first);
            }
        }
        List<List<Clause>> parts = new ArrayList<>();
        Map<Predicate, List<Clause>> homes = new HashMap<>();
        for (Clause clause : clauses) {
            Predicate first = clause.atoms().get(0).predicate();
            if (!homes.containsKey(first)) {
                parts.add(new ArrayList<>());
                for (Predicate member :
                        Lists.reachable(List.of(first), known -> neighbours.getOrDefault(known, List.of())))
                    homes.put(member, parts.get(parts.size() - 1));
            }
            requireNonNull(homes.get(first)).add(clause);
        }
        return parts;
    }

    /**
     * The cones of the goals, the smallest first: each goal with all it depends on. None is larger than a limit. Where
     * many goals depend on much, those nearest to the facts get theirs until the total is reached.
     */
    public static List<HornSystem> cones(HornSystem system, long largest, long total) {
        if (system.goals().size() == 1) return List.of(system);
        Map<Clause, Integer> places = new HashMap<>();
        for (Clause clause : system.clauses()) places.put(clause, places.size());
        List<Clause> goals = new ArrayList<>(system.goals());
        goals.sort((left, right) -> depth(left, system) - depth(right, system));
        Allowance sizes = new Allowance(goals.size(), (double) total / largest);
        List<HornSystem> cones = new ArrayList<>();
        for (Clause goal : goals) {
            long granted = (long) (largest * sizes.next());
            Budget size = new Budget(granted);
            Budget.attempt(() -> Lists.reachable(Clause.callees(List.of(goal)), caller -> {
                        for (Clause clause : system.clausesOf(caller)) size.spend(clause.size());
                        return Clause.callees(system.clausesOf(caller));
                    }))
                    .ifPresent(needed -> {
                        List<Clause> clauses = Lists.append(system.clausesOf(needed), goal);
                        clauses.sort((left, right) -> places.getOrDefault(left, 0) - places.getOrDefault(right, 0));
                        cones.add(system.part(clauses));
                    });
            sizes.use((double) (granted - size.left()) / largest);
        }
        cones.sort((left, right) -> {
            int order = Long.compare(left.size(), right.size());
            return order != 0
                    ? order
                    : places.getOrDefault(left.goals().get(0), 0)
                            - places.getOrDefault(right.goals().get(0), 0);
        });
        return cones;
    }

    private static int depth(Clause goal, HornSystem system) {
        int depth = 0;
        for (Atom atom : goal.body())
            depth = Math.max(depth, system.graph().componentOf(atom.predicate()).loopDepth());
        return depth;
    }
}
