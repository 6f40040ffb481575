package linearize.transform.tidy;

import linearize.budget.Budgets;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.system.HornSystem;
import linearize.transform.rules.Simplification;

/** Removes what linearizing left over: chains of predicates, redundant constraints and idle arguments. */
public final class Simplify extends Rewrite {
    public Simplify() {
        super("simplify", Budgets.REDUNDANCY);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        HornSystem compact = Inlining.shrink(part);
        if (compact.size() <= Budgets.LARGEST_TIDIED)
            compact = Pruning.apply(Strengthening.withoutRedundancy(compact, context.budget(steps())));
        return Simplification.withoutRepeats(ArgumentRemoval.apply(compact));
    }
}
