package linearize.lin;

import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.system.HornSystem;

/** {@code --direction=reverse}. */
public final class Reverse extends Rewrite {
    public Reverse() {
        super("reverse", 0, Role.NEEDED);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return context.settings().direction() == Settings.Orientation.REVERSE && part.isLinear();
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return Reversal.apply(part);
    }
}
