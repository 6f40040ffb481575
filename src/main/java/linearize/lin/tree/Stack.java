package linearize.lin.tree;

import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.system.HornSystem;

/** {@code --tree=stack}: makes tree recursion linear, and all else with it. */
public final class Stack extends Rewrite {
    public Stack() {
        super("stack", 0, Role.ADDS_STACK);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return Sequencing.withStack(part, context.settings());
    }
}
