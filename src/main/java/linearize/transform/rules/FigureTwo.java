package linearize.transform.rules;

import linearize.budget.Budgets;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.system.HornSystem;

/** {@link PaperLinearization} as a stage. */
public final class FigureTwo extends Rewrite {
    public FigureTwo() {
        super("linearize", Budgets.FIGURE_TWO, Role.NEEDED);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return PaperLinearization.apply(part, context.budget(steps()));
    }
}
