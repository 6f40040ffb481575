package linearize.transform.tidy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;

/** Removes the clauses that no derivation of false can use, which leaves those derivations as they are. */
public final class Pruning {
    private Pruning() {}

    public static HornSystem apply(HornSystem system) {
        Set<Predicate> derivable = derivable(system);
        List<Clause> usable = Lists.filter(
                system.clauses(),
                clause ->
                        !clause.isVacuous() && Lists.all(clause.body(), atom -> derivable.contains(atom.predicate())));
        HornSystem productive = usable.size() == system.clauses().size() ? system : new HornSystem(usable);
        Set<Predicate> needed = productive.reachableFrom(productive.goals());
        List<Clause> kept = Lists.filter(usable, clause -> clause.isGoal() || needed.contains(clause.predicate()));
        return system.then(
                kept,
                () -> Simulation.by(atom -> needed.contains(atom.predicate()) || !system.mentions(atom.predicate())
                        ? atom.toTerm()
                        : Literal.of(derivable.contains(atom.predicate()))));
    }

    /** The predicates that would have a derivation if every constraint held. */
    public static Set<Predicate> derivable(HornSystem system) {
        Map<Predicate, List<Clause>> users = new HashMap<>();
        Map<Clause, Integer> missing = new HashMap<>();
        List<Predicate> facts = new ArrayList<>();
        for (Clause clause : Lists.filter(system.clauses(), clause -> !clause.isVacuous())) {
            if (clause.body().isEmpty()) facts.add(clause.predicate());
            missing.put(clause, clause.body().size());
            for (Atom atom : clause.body())
                users.computeIfAbsent(atom.predicate(), key -> new ArrayList<>())
                        .add(clause);
        }
        return Lists.reachable(
                facts,
                derived -> Lists.map(
                        Lists.filter(
                                users.getOrDefault(derived, List.of()),
                                user -> missing.merge(user, -1, Integer::sum) == 0),
                        Clause::predicate));
    }
}
