package linearize.transform.product;

import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;

/** {@code --direction=reverse}. */
public final class Reverse implements Rewrite {

    @Override
    public String label() {
        return "reverse";
    }

    @Override
    public boolean onlyHelps() {
        return false;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return context.settings().direction() == Settings.Direction.REVERSE && part.isLinear();
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return Reversal.apply(part);
    }
}
