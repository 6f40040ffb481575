package linearize.transform.tree;

import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;

/** {@code --tree=stack}: makes tree recursion linear, and all else with it. */
public final class Stack implements Rewrite {

    @Override
    public String label() {
        return "stack";
    }

    @Override
    public boolean onlyHelps() {
        return false;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.graph().shape() == Shape.TREE && context.settings().tree() == Settings.Tree.STACK;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        context.mark(Context.Mark.LINEARIZED);
        context.mark(Context.Mark.STACKED);
        return Sequencing.withStack(part, context.settings());
    }
}
