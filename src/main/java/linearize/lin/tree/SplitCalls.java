package linearize.lin.tree;

import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.system.HornSystem;
import linearize.system.Shape;

/** {@link GuardedCalls} as a stage. */
public final class SplitCalls extends Rewrite {
    private static final long STEPS = 6_000_000;

    public SplitCalls() {
        super("calls", STEPS);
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
