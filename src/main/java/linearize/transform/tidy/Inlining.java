package linearize.transform.tidy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import linearize.backtranslation.Simulation;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.transform.rules.Merging;
import linearize.transform.rules.Rules;
import linearize.transform.rules.Simplification;
import org.jspecify.annotations.Nullable;

/**
 * Removes predicates that do not call themselves by unfolding every use. Unfolding preserves the least model, and the
 * predicate is then unused. Each round takes predicates that do not touch, so a long chain costs n log n.
 */
public final class Inlining {
    /** No clause grows beyond this size or this many atoms for one predicate fewer; exposing runs may add clauses. */
    private static final int LARGEST_CLAUSE = 4_000;

    private static final int WIDEST_BODY = 8;
    private static final int EXPOSED_CLAUSES = 12;

    /** When a predicate goes. */
    public enum Policy {
        /** If it has one clause and one call, as a block in a chain does. */
        CHAINS,
        /** If the system does not grow by it. */
        SHRINK,
        /**
         * Also for a few clauses more: one turn of a loop becomes one step, and the runs of a goal stand side by side.
         */
        EXPOSE,
        /** If it is defined by facts alone and stands beside another atom. Several facts become one disjunction. */
        FACTS
    }

    private final HornSystem system;
    private final Policy policy;
    private final Budget growth;
    private final Map<Predicate, Set<Clause>> users;
    private @Nullable Set<Predicate> besideAnother;

    private Inlining(HornSystem system, Policy policy, Budget growth) {
        this.system = system;
        this.policy = policy;
        this.growth = growth;
        users = system.callers();
    }

    public static HornSystem shrink(HornSystem system) {
        return apply(system, Policy.SHRINK, new Budget(0));
    }

    /** Inlines for as long as the policy allows and the budget covers the growth in size. */
    public static HornSystem apply(HornSystem system, Policy policy, Budget growth) {
        return apply(system, policy, growth, predicate -> true);
    }

    /** The same for some of the predicates only. */
    public static HornSystem apply(
            HornSystem system, Policy policy, Budget growth, java.util.function.Predicate<Predicate> wanted) {
        HornSystem current = system;
        while (true) {
            Map<Predicate, List<Clause>> chosen = new Inlining(current, policy, growth).choose(wanted);
            if (chosen.isEmpty()) return current;
            List<Clause> clauses = new ArrayList<>();
            for (Clause clause : current.clauses()) {
                if (!chosen.containsKey(clause.predicate()))
                    unfoldChosen(clause, clause.body().size() - 1, false, chosen, clauses);
            }
            current = Pruning.apply(current.then(clauses, () -> Simulation.inlining(chosen.keySet())));
        }
    }

    private static void unfoldChosen(
            Clause clause, int position, boolean changed, Map<Predicate, List<Clause>> chosen, List<Clause> results) {
        if (clause.isVacuous()) return;
        if (position < 0) {
            results.add(changed ? Simplification.apply(clause) : clause);
            return;
        }
        List<Clause> definitions = chosen.get(clause.body().get(position).predicate());
        if (definitions == null) {
            unfoldChosen(clause, position - 1, changed, chosen, results);
            return;
        }
        for (Clause defining : definitions)
            unfoldChosen(Rules.resolve(clause, position, defining), position - 1, true, chosen, results);
    }

    private Set<Clause> usersOf(Predicate predicate) {
        return users.getOrDefault(predicate, Set.of());
    }

    private Map<Predicate, List<Clause>> choose(java.util.function.Predicate<Predicate> wanted) {
        List<Predicate> candidates = Lists.filter(system.predicates(), wanted);
        // Java cannot archive the comparators that Comparator makes, and the first would cost milliseconds.
        ToLongFunction<Predicate> copies = predicate ->
                (long) system.clausesOf(predicate).size() * usersOf(predicate).size();
        candidates.sort((left, right) -> Long.compare(copies.applyAsLong(left), copies.applyAsLong(right)));
        Map<Predicate, List<Clause>> chosen = new HashMap<>();
        Set<Clause> touched = new HashSet<>();
        Set<Clause> multiplied = new HashSet<>();
        for (Predicate predicate : candidates) {
            List<Clause> definitions = system.clausesOf(predicate);
            Set<Clause> uses = usersOf(predicate);
            if (Lists.any(definitions, clause -> touched.contains(clause) || uses.contains(clause))) continue;
            if (Lists.any(uses, clause -> chosen.containsKey(clause.predicate()))) continue;
            // A clause is multiplied by one predicate a round, or the estimates would not hold.
            if (definitions.size() > 1 && policy != Policy.FACTS && Lists.any(uses, use -> multiplied.contains(use)))
                continue;
            if (!isWorthwhile(predicate, definitions, uses)) continue;
            chosen.put(
                    predicate,
                    policy == Policy.FACTS && definitions.size() > 1
                            ? List.of(Merging.ofFacts(definitions))
                            : definitions);
            touched.addAll(uses);
            if (definitions.size() > 1) multiplied.addAll(uses);
        }
        return chosen;
    }

    private boolean isWorthwhile(Predicate predicate, List<Clause> definitions, Set<Clause> uses) {
        if (policy == Policy.FACTS
                && (Lists.any(definitions, clause -> !clause.body().isEmpty()) || !isBesideAnother(predicate)))
            return false;
        if (policy == Policy.CHAINS && (definitions.size() > 1 || uses.size() > 1)) return false;
        double alternatives = policy == Policy.FACTS ? 1 : definitions.size();
        double definitionSize = 0;
        for (Clause definition : definitions) definitionSize += definition.size() - predicate.arity();
        double clausesAdded = -alternatives;
        double sizeAdded = -definitionSize - (double) definitions.size() * predicate.arity();
        int widest = 0;
        for (Clause definition : definitions)
            widest = Math.max(widest, definition.body().size());
        int calls = 0;
        for (Clause use : uses) {
            int count = Lists.filter(use.body(), atom -> atom.predicate().equals(predicate))
                    .size();
            double copies = Math.pow(alternatives, count);
            double size = use.size() + count * (definitionSize / Math.max(1, alternatives) - predicate.arity());
            if (size > LARGEST_CLAUSE && policy != Policy.FACTS) return false;
            if (widest > 1 && use.body().size() + count * (widest - 1) > WIDEST_BODY) return false;
            clausesAdded += copies - 1;
            sizeAdded += copies * size - use.size();
            calls += count;
        }
        // Copies of a nonlinear body would each have to be linearized.
        if (policy == Policy.SHRINK || policy == Policy.CHAINS)
            return clausesAdded <= 0 && sizeAdded <= 50 && (calls <= 1 || Lists.all(definitions, Clause::isLinear));
        if (clausesAdded > EXPOSED_CLAUSES || sizeAdded > growth.left()) return false;
        growth.spend((long) Math.max(0, sizeAdded));
        return true;
    }

    /** Whether a call of the predicate, or of one that merely extends it, shares a body with another atom. */
    private boolean isBesideAnother(Predicate predicate) {
        if (besideAnother == null) {
            besideAnother = system.reachableFrom(Lists.filter(system.clauses(), clause -> !clause.isLinear()));
        }
        return besideAnother.contains(predicate);
    }
}
