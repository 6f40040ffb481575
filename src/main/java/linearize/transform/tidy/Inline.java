package linearize.transform.tidy;

import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.system.HornSystem;

/** Inlines what shrinks a nonlinear system, and the facts that stand beside other atoms. */
public final class Inline extends Rewrite {
    /** What inlining facts may add to the size. */
    public static final long INLINING = 50_000;

    public Inline() {
        super("inline", 0);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return !part.isLinear();
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        HornSystem shrunk = Inlining.shrink(part);
        Budget growth = context.settings().room(INLINING + Sizes.GROWTH * shrunk.size());
        return ArgumentRemoval.apply(Inlining.shrink(Inlining.apply(shrunk, Inlining.Policy.FACTS, growth)));
    }
}
