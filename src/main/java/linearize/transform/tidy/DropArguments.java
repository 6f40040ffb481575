package linearize.transform.tidy;

import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Rewrite;

/** {@link ArgumentRemoval} as a stage. */
public final class DropArguments implements Rewrite {

    @Override
    public String label() {
        return "arguments";
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return true;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return ArgumentRemoval.apply(part);
    }
}
