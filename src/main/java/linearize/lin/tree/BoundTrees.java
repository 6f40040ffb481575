package linearize.lin.tree;

import linearize.stage.Approximation;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.system.HornSystem;
import linearize.system.Shape;

/** {@code --tree=bound:K}. */
public final class BoundTrees extends Rewrite {
    public BoundTrees() {
        super("bound", 0, Role.NEEDED);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.graph().shape() == Shape.TREE && context.settings().tree() == Settings.Tree.BOUND;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return DimensionBound.apply(part, context.settings().bound());
    }

    @Override
    public Approximation approximation() {
        return Approximation.UNDER;
    }
}
