package linearize.transform.tree;

import linearize.budget.Budgets;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.system.HornSystem;
import linearize.system.Shape;

/** {@link GuardedCalls} as a stage. */
public final class SplitCalls extends Rewrite {
    public SplitCalls() {
        super("calls", Budgets.GUARDED_CALLS);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.graph().shape() == Shape.TREE;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return GuardedCalls.apply(part, context.budget(steps()));
    }
}
