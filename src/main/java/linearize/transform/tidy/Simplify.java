package linearize.transform.tidy;

import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.transform.rules.Simplification;

/** Removes what linearizing left over: chains of predicates, redundant constraints and idle arguments. */
public final class Simplify implements Rewrite {

    @Override
    public String label() {
        return "simplify";
    }

    @Override
    public long steps() {
        return Budgets.REDUNDANCY;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return context.has(Context.Mark.LINEARIZED);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        HornSystem compact = Inlining.shrink(part);
        if (compact.size() <= Budgets.LARGEST_TIDIED)
            compact = Pruning.apply(Strengthening.withoutRedundancy(compact, context.budget(steps())));
        return Simplification.withoutRepeats(ArgumentRemoval.apply(compact));
    }
}
