package linearize.prove.induction;

import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.system.HornSystem;
import linearize.system.Shape;

/** {@link Tupling} as a stage. It stands here as it has to prove, by induction, that predicates are functions. */
public final class Tuple extends Rewrite {
    private static final long STEPS = 1_000_000;

    public Tuple() {
        super("tuple", STEPS, "tupling");
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.graph().shape() == Shape.TREE;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return Tupling.apply(part, context.budget(steps()));
    }
}
