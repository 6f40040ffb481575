package linearize.lin.tree;

import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.support.LimitException;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.system.Shape;

/** LIN for what is left. Tree recursion that has come this far stays, or is refused. */
public final class Linearize extends Rewrite {
    public Linearize() {
        super("linearize", 0, Role.NEEDED);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return !part.isLinear();
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Settings settings = context.settings();
        for (DependencyGraph.Component component : part.graph().components()) {
            if (component.shape() != Shape.TREE) continue;
            if (settings.tree() == Settings.Tree.FAIL)
                throw new LimitException(
                        "tree recursion in " + component.members().get(0) + ", and --tree=fail is set");
            return Sequencing.besideTrees(part, settings);
        }
        return Sequencing.apply(part, settings);
    }
}
