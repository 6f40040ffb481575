package linearize.prove.induction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;

/** What has been proved about predicates. It outlives a goal, so that the next one can use it. */
final class Library {

    /** The predicates whose modes have been looked for. */
    final Set<Predicate> examined = new HashSet<>();

    final Map<Predicate, Map<Integer, Conjecture.Theorem>> functional = new HashMap<>();
    final Map<Predicate, Total> functions = new LinkedHashMap<>();
    final Map<Predicate, Total> constraints = new HashMap<>();
    final List<Conjecture.Theorem> theorems = new ArrayList<>();

    /** The clauses that each predicate had when all this was proved. */
    private final Map<Predicate, List<Clause>> definitions = new HashMap<>();

    /** Proofs name clauses, so they are forgotten if a stage has rewritten any since. */
    void turnTo(HornSystem cone) {
        if (!Lists.all(
                cone.predicates(),
                predicate -> cone.clausesOf(predicate)
                        .equals(definitions.getOrDefault(predicate, cone.clausesOf(predicate))))) {
            definitions.clear();
            examined.clear();
            functional.clear();
            functions.clear();
            constraints.clear();
            theorems.clear();
        }
        for (Predicate predicate : cone.predicates()) definitions.put(predicate, cone.clausesOf(predicate));
    }
}
