package linearize.lin;

import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.system.HornSystem;

/** {@link PaperLinearization} as a stage. */
public final class FigureTwo extends Rewrite {
    /** It gets many, as it has nothing to fall back on. */
    private static final long STEPS = 300_000_000;

    public FigureTwo() {
        super("linearize", STEPS, Role.NEEDED);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return PaperLinearization.apply(part, context.budget(steps()));
    }
}
