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

/** What has been proved about predicates. It outlives a goal, so that the next one can use it. */
final class Library {

    /** The predicates whose modes have been looked for. */
    final Set<Predicate> examined = new HashSet<>();

    final Map<Predicate, Map<Integer, Conjecture.Theorem>> functional = new HashMap<>();
    final Map<Predicate, Total> functions = new LinkedHashMap<>();
    final Map<Predicate, Total> constraints = new HashMap<>();
    final List<Conjecture.Theorem> theorems = new ArrayList<>();

    /** The cones that have been tried in vain. */
    final Set<Set<Clause>> open = new HashSet<>();
}
