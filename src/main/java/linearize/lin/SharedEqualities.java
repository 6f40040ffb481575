package linearize.lin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.invariant.Polyhedra;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;

/** Measures how closely the runs of a product are tied to each other. */
final class SharedEqualities {
    private SharedEqualities() {}

    /** The most equalities between runs that hold round one loop, of those over arguments that the loop changes. */
    static int count(HornSystem system, Polyhedra backward, Map<Predicate, List<Integer>> runs) {
        int best = 0;
        for (Predicate predicate : system.predicates()) {
            if (!system.isRecursive(predicate)) continue;
            List<Atom> atoms = predicate.definition().orElseThrow().atoms();
            List<Integer> runOfPosition = new ArrayList<>();
            for (int i = 0; i < atoms.size(); i++)
                runOfPosition.addAll(Collections.nCopies(
                        atoms.get(i).args().size(),
                        requireNonNull(runs.get(predicate)).get(i)));
            Set<Integer> changing = changingPositions(system, predicate);
            best = Math.max(
                    best,
                    Lists.filter(
                                    backward.of(predicate).relatedPositions(),
                                    related -> new HashSet<>(Lists.map(
                                                            Lists.filter(related, changing::contains),
                                                            runOfPosition::get))
                                                    .size()
                                            > 1)
                            .size());
        }
        return best;
    }

    private static Set<Integer> changingPositions(HornSystem system, Predicate predicate) {
        Set<Integer> changing = new HashSet<>();
        for (Clause clause :
                system.clausesOf(system.graph().componentOf(predicate).members())) {
            if (system.graph().recursivePositions(clause).isEmpty()
                    || !clause.body().get(0).predicate().sorts().equals(predicate.sorts())
                    || !clause.predicate().sorts().equals(predicate.sorts())) continue;
            for (int i = 0; i < predicate.arity(); i++) {
                if (!clause.head().arg(i).equals(clause.body().get(0).arg(i))) changing.add(i);
            }
        }
        return changing;
    }
}
