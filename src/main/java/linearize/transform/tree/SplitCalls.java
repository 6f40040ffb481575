package linearize.transform.tree;

import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.stage.Context;
import linearize.stage.Rewrite;

/** {@link GuardedCalls} as a stage. */
public final class SplitCalls implements Rewrite {

    @Override
    public String label() {
        return "calls";
    }

    @Override
    public long steps() {
        return Budgets.GUARDED_CALLS;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.graph().shape() == Shape.TREE;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        context.mark(Context.Mark.LINEARIZED);
        return GuardedCalls.apply(part, context.budget(steps()));
    }
}
