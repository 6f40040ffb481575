package linearize.transform.tidy;

import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.transform.rules.Simplification;

/** The usual sequences of the small stages of this package. */
public final class Tidying {
    private Tidying() {}

    public static HornSystem prune(HornSystem system) {
        return Pruning.apply(Simplification.apply(Pruning.apply(system)));
    }

    /** Inlines what shrinks the system, and the facts that stand beside other atoms. */
    public static HornSystem inline(HornSystem system, Settings settings) {
        HornSystem shrunk = Inlining.shrink(system);
        Budget growth = settings.budget(Budgets.INLINING + Budgets.GROWTH * shrunk.size());
        return ArgumentRemoval.apply(Inlining.shrink(Inlining.apply(shrunk, Inlining.Policy.FACTS, growth)));
    }

    /** Removes what linearizing left over: chains of predicates, redundant constraints and idle arguments. */
    public static HornSystem finish(HornSystem system, Settings settings) {
        HornSystem compact = Inlining.shrink(system);
        if (compact.size() <= Budgets.LARGEST_TIDIED)
            compact = Pruning.apply(Strengthening.withoutRedundancy(compact, settings.budget(Budgets.REDUNDANCY)));
        return Simplification.withoutRepeats(ArgumentRemoval.apply(compact));
    }
}
