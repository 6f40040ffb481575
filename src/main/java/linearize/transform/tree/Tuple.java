package linearize.transform.tree;

import java.util.List;
import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.stage.Context;
import linearize.stage.Rewrite;

/** {@link Tupling} as a stage. */
public final class Tuple implements Rewrite {

    @Override
    public String label() {
        return "tuple";
    }

    @Override
    public List<String> groups() {
        return List.of("tupling");
    }

    @Override
    public long steps() {
        return Budgets.TUPLING;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.graph().shape() == Shape.TREE;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        context.mark(Context.Mark.LINEARIZED);
        return Tupling.apply(part, context.budget(steps()));
    }
}
