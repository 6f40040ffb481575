package linearize.transform.rules;

import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Rewrite;

/** {@link PaperLinearization} as a stage. */
public final class FigureTwo implements Rewrite {

    @Override
    public String label() {
        return "linearize";
    }

    @Override
    public long steps() {
        return Budgets.FIGURE_TWO;
    }

    @Override
    public boolean onlyHelps() {
        return false;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return true;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return PaperLinearization.apply(part, context.budget(steps()));
    }
}
