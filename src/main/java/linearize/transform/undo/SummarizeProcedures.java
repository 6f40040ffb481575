package linearize.transform.undo;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;

/** Makes a summary of each {@link Procedure}, the innermost first. A call in a loop is then no recursion. */
public final class SummarizeProcedures extends Rewrite {
    private static final long STEPS = 1_000_000;
    private static final long CONTRACT_STEPS = 20_000;

    /** Those without loops, which are then inlined. The context of the others helps to learn their invariants. */
    public static final SummarizeProcedures STRAIGHT = new SummarizeProcedures(false);

    /** Also those with loops, if they are called from one. */
    public static final SummarizeProcedures IN_LOOPS = new SummarizeProcedures(true);

    private final boolean withLoops;

    private SummarizeProcedures(boolean withLoops) {
        super("procedures", STEPS);
        this.withLoops = withLoops;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.size() <= Sizes.LARGEST_CONE
                && !part.isLinear()
                && !part.hasRecursiveData()
                && !entries(part).isEmpty();
    }

    /** The predicates that are derived from a caller, which is one that also stands beside another atom. */
    private List<Predicate> entries(HornSystem system) {
        Set<Predicate> callers =
                new HashSet<>(Clause.callees(Lists.filter(system.clauses(), clause -> !clause.isLinear())));
        return Lists.filter(
                system.predicates(),
                predicate -> (!withLoops || system.isRecursive(predicate))
                        && Lists.any(
                                Clause.callees(system.clausesOf(predicate)),
                                site -> callers.contains(site) && !site.equals(predicate)));
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Budget budget = context.budget(steps());
        HornSystem system = part;
        for (HornSystem last = null; !system.equals(last); ) {
            last = system;
            for (Predicate entry : entries(last)) system = summarized(system, entry, budget);
        }
        return system;
    }

    /** A guess at another model, in which each small procedure without loops has its general contract. */
    public static Map<Predicate, Interpretation> withContracts(
            HornSystem system, Map<Predicate, Interpretation> model) {
        Map<Predicate, Interpretation> values = new LinkedHashMap<>(model);
        Budget budget = new Budget(CONTRACT_STEPS);
        return Budget.attempt(() -> {
                    for (Predicate entry : STRAIGHT.entries(system)) {
                        Procedure procedure = new Procedure(system, entry, budget);
                        if (procedure.returnsToACaller() && !procedure.hasLoops()) procedure.addContracts(values);
                    }
                    return values;
                })
                .filter(own -> Lists.all(
                        own.entrySet(),
                        value -> value.getValue().equals(model.get(value.getKey()))
                                || !value.getValue().isQuantified()))
                .orElse(model);
    }

    private HornSystem summarized(HornSystem system, Predicate entry, Budget budget) {
        if (budget.isSpent() || !system.mentions(entry)) return system;
        return Budget.attempt(() -> new Procedure(system, entry, budget))
                .filter(procedure -> procedure.returnsToACaller() && (withLoops || !procedure.hasLoops()))
                .flatMap(procedure -> Budget.attempt(procedure::summarized).flatMap(result -> result))
                .orElse(system);
    }
}
