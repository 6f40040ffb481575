package linearize.horn.system;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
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

    /** The cones of the goals that are no larger than a limit, the smallest first: each goal with all it depends on. */
    public static List<HornSystem> cones(HornSystem system, long largest) {
        if (system.goals().size() == 1) return List.of(system);
        Map<Clause, Integer> places = new HashMap<>();
        for (Clause clause : system.clauses()) places.put(clause, places.size());
        List<HornSystem> cones = new ArrayList<>();
        for (Clause goal : system.goals()) {
            Budget size = new Budget(largest);
            Budget.attempt(() -> Lists.reachable(Clause.callees(List.of(goal)), caller -> {
                        for (Clause clause : system.clausesOf(caller)) size.spend(clause.size());
                        return Clause.callees(system.clausesOf(caller));
                    }))
                    .ifPresent(needed -> {
                        List<Clause> clauses = Lists.concat(system.clausesOf(needed), List.of(goal));
                        clauses.sort((left, right) -> places.getOrDefault(left, 0) - places.getOrDefault(right, 0));
                        cones.add(system.part(clauses));
                    });
        }
        cones.sort((left, right) -> Long.compare(left.size(), right.size()));
        return cones;
    }
}
