package linearize.transform.bitvectors;

import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.support.LimitException;
import linearize.system.HornSystem;

/** {@code --words=int}: the exact {@link Translation}, so that the later stages and the solver see integers. */
public final class AsIntegers extends Rewrite {
    public AsIntegers() {
        super("integers", Translation.STEPS, Role.NEEDED);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return context.settings().bitVectors() == Settings.BitVectorForm.INT && part.hasBitVectors();
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Translation.obstacle(part).ifPresent(AsIntegers::refuse);
        Translation translation = new Translation(part, Translation.Purpose.OUTPUT, context.budget(steps()));
        translation.approximations().forEach(AsIntegers::refuse);
        return translation.integers();
    }

    private static void refuse(String cause) {
        throw new LimitException("the integers have no equivalent for " + cause);
    }
}
