package linearize.oracle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import org.jspecify.annotations.Nullable;

/**
 * Decides small systems by brute force: derives ground atoms, the shallowest first, until false appears or nothing is
 * new.
 */
public final class LeastModel {
    /** A ground atom, and how it was first derived. */
    private record Fact(List<Object> args, Clause clause, List<Fact> premises) {
        Evidence evidence() {
            return clause.origin().apply(Lists.map(premises, Fact::evidence));
        }
    }

    /**
     * What the search found.
     *
     * @param finished whether it came to an end within its steps
     * @param refutation the derivation of false, mapped back to the input, or null
     */
    public record Finding(boolean finished, @Nullable Evidence refutation) {
        public boolean isUnsat() {
            return refutation != null;
        }
    }

    private final Budget budget;
    private final Map<Predicate, Set<List<Object>>> known = new HashMap<>();
    private final Map<Predicate, List<Fact>> used = new HashMap<>();
    private final Deque<Fact> fresh = new ArrayDeque<>();
    private @Nullable Fact contradiction;

    private LeastModel(Budget budget) {
        this.budget = budget;
    }

    public static Finding of(HornSystem system, long steps) {
        LeastModel model = new LeastModel(new Budget(steps));
        boolean finished = Budget.attempt(() -> model.saturate(system)).isPresent();
        return new Finding(
                finished || model.contradiction != null,
                model.contradiction == null ? null : model.contradiction.evidence());
    }

    private boolean saturate(HornSystem system) {
        Map<Predicate, Set<Clause>> users = new HashMap<>();
        for (Clause clause : system.clauses()) {
            if (clause.body().isEmpty()) join(clause, List.of(), -1);
            for (Atom atom : clause.body())
                users.computeIfAbsent(atom.predicate(), key -> new LinkedHashSet<>())
                        .add(clause);
        }
        while (contradiction == null && !fresh.isEmpty()) {
            Fact fact = fresh.poll();
            Predicate predicate = fact.clause().predicate();
            used.computeIfAbsent(predicate, key -> new ArrayList<>()).add(fact);
            for (Clause clause : users.getOrDefault(predicate, Set.of())) {
                for (int position :
                        Lists.indices(clause.body(), atom -> atom.predicate().equals(predicate)))
                    join(clause, List.of(), position);
            }
        }
        return true;
    }

    /** Tries all premises for a clause, with the newest fact at one position. */
    private void join(Clause clause, List<Fact> premises, int newest) {
        if (premises.size() < clause.body().size()) {
            List<Fact> facts =
                    used.getOrDefault(clause.body().get(premises.size()).predicate(), List.of());
            for (Fact fact : premises.size() == newest ? facts.subList(facts.size() - 1, facts.size()) : facts)
                join(clause, Lists.concat(premises, List.of(fact)), newest);
            return;
        }
        Instances.of(clause, Lists.map(premises, Fact::args), budget, args -> {
            if (!known.computeIfAbsent(clause.predicate(), key -> new HashSet<>())
                    .add(args)) return;
            fresh.add(new Fact(args, clause, premises));
            if (clause.isGoal()) contradiction = fresh.getLast();
        });
    }

    /** Whether the evidence is a derivation of false from the system's clauses, for some values. */
    public static boolean refutes(Evidence evidence, HornSystem input) {
        return !conclusions(evidence, Predicate.FALSE, input, List.of()).isEmpty();
    }

    private static Set<List<Object>> conclusions(
            Evidence given, Predicate wanted, HornSystem input, List<Set<List<Object>>> holes) {
        Evidence evidence = given.opened();
        Set<List<Object>> results = new HashSet<>();
        if (evidence instanceof Evidence.Hole hole) return holes.get(hole.atom());
        if (evidence instanceof Evidence.Repetition loop) {
            Set<List<Object>> states = conclusions(loop.premise(), wanted, input, holes);
            Evidence round = loop.round().apply(new Evidence.Hole(holes.size(), 0));
            for (int i = 0; i < loop.times().intValueExact(); i++)
                states = conclusions(round, wanted, input, Lists.concat(holes, List.of(states)));
            return states;
        }
        if (evidence instanceof Evidence.Choice choice) {
            for (Evidence option : choice.options()) results.addAll(conclusions(option, wanted, input, holes));
        } else if (evidence instanceof Evidence.ByInput step
                && input.clausesOf(wanted).contains(step.clause())
                && step.premises().size() == step.clause().body().size()) {
            List<List<List<Object>>> choices = List.of(List.of());
            for (int i = 0; i < step.premises().size(); i++) {
                Set<List<Object>> options = conclusions(
                        step.premises().get(i), step.clause().body().get(i).predicate(), input, holes);
                choices = Lists.flatMap(
                        choices, prefix -> Lists.map(options, option -> Lists.concat(prefix, List.of(option))));
            }
            for (List<List<Object>> premises : choices)
                Instances.of(step.clause(), premises, new Budget(Long.MAX_VALUE), results::add);
        }
        return results;
    }
}
