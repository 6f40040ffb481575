package linearize.transform.tidy;

import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.support.Budget;

/** Inlines what shrinks a nonlinear system, and the facts that stand beside other atoms. */
public final class Inline implements Rewrite {

    @Override
    public String label() {
        return "inline";
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return !part.isLinear();
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        HornSystem shrunk = Inlining.shrink(part);
        Budget growth = context.settings().room(Budgets.INLINING + Budgets.GROWTH * shrunk.size());
        return ArgumentRemoval.apply(Inlining.shrink(Inlining.apply(shrunk, Inlining.Policy.FACTS, growth)));
    }
}
