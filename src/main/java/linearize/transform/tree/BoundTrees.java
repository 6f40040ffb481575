package linearize.transform.tree;

import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;

/** {@code --tree=bound:K}. */
public final class BoundTrees implements Rewrite {

    @Override
    public String label() {
        return "bound";
    }

    @Override
    public boolean onlyHelps() {
        return false;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.graph().shape() == Shape.TREE && context.settings().tree() == Settings.Tree.BOUND;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        context.mark(Context.Mark.LINEARIZED);
        context.mark(Context.Mark.BOUNDED);
        return DimensionBound.apply(part, context.settings().bound());
    }
}
