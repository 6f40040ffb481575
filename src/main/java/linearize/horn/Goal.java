package linearize.horn;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Lists;
import linearize.term.Terms;

/**
 * One thing that a script asks, as its author counts them: an assertion whose head is false, or one for an "error"
 * predicate under which a front end has joined several. The clauses of a goal serve only to derive false. So they can
 * be left out without changing any other goal, and the script is satisfiable exactly if each goal is on its own.
 *
 * @param shown the clause that gives it its name and its place
 * @param root the clause with the head false through which it fails
 */
public record Goal(List<Clause> clauses, Clause shown, Clause root) {

    /** The goals of an input, in its order. */
    public static List<Goal> all(List<Clause> input) {
        Map<Predicate, Integer> calls = new HashMap<>();
        for (Predicate callee : Clause.callees(input)) calls.merge(callee, 1, Integer::sum);
        Map<Clause, Goal> byFirstClause = new HashMap<>();
        for (Goal goal : under(Predicate.FALSE, Clause.byHead(input), calls))
            byFirstClause.put(goal.clauses.get(0), goal);
        return Lists.flatMap(
                input, clause -> byFirstClause.containsKey(clause) ? List.of(byFirstClause.get(clause)) : List.of());
    }

    private static List<Goal> under(
            Predicate head, Map<Predicate, List<Clause>> byHead, Map<Predicate, Integer> calls) {
        Map<Object, List<Clause>> assertions = new LinkedHashMap<>();
        for (Clause clause : byHead.getOrDefault(head, List.of()))
            assertions
                    .computeIfAbsent(clause.assertion() == 0 ? clause : clause.assertion(), key -> new ArrayList<>())
                    .add(clause);
        return Lists.flatMap(assertions.values(), own -> {
            Clause first = own.get(0);
            List<Goal> inner = own.size() == 1 && passesOn(first, calls)
                    ? under(first.body().get(0).predicate(), byHead, calls)
                    : List.of();
            if (inner.size() > 1) return Lists.map(inner, goal -> new Goal(goal.clauses, goal.shown, first));
            boolean outer = inner.isEmpty()
                    || (inner.get(0).shown.name().isEmpty()
                            ? first.isGoal() || !first.name().isEmpty()
                            : first.isGoal() && !first.name().isEmpty());
            return List.of(new Goal(own, outer ? first : inner.get(0).shown, first));
        });
    }

    /** Whether the clause applies to every atom of a predicate that no other clause calls. */
    private static boolean passesOn(Clause clause, Map<Predicate, Integer> calls) {
        return clause.body().size() == 1
                && clause.constraints().isEmpty()
                && calls.getOrDefault(clause.body().get(0).predicate(), 0) == 1
                && List.copyOf(Terms.variables(clause.body().get(0).args()))
                        .equals(clause.body().get(0).args());
    }

    /** The input without its other goals. */
    public static List<Clause> only(Collection<Goal> kept, List<Clause> input) {
        Set<Clause> others = new HashSet<>(Lists.flatMap(all(input), Goal::clauses));
        Lists.flatMap(kept, Goal::clauses).forEach(others::remove);
        return Lists.filter(input, clause -> !others.contains(clause));
    }

    /** Its {@code :named}, the relation of its query, or its place. */
    public String name() {
        return shown.label();
    }
}
