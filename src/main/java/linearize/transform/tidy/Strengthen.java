package linearize.transform.tidy;

import java.util.List;
import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;

/** The three places in the pipeline for {@link Strengthening}. */
public enum Strengthen implements Rewrite {
    /** There are no runs to relate, so the analysis is worth its time only where it is quick. */
    SINGLE_RUN,
    /** On a stack, these invariants are all that a solver knows of a popped frame. */
    TREES,
    /** What relates the runs of a product. */
    LINEARIZED;

    @Override
    public String label() {
        return this == TREES ? "summarize" : "strengthen";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return this == SINGLE_RUN ? Budgets.LINEAR_INVARIANTS : Budgets.INVARIANTS;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        if (this == SINGLE_RUN) return part.isSmallLoop(context.largestLoop());
        boolean wanted = this == TREES
                ? part.graph().shape() == Shape.TREE
                : context.has(Context.Mark.LINEARIZED)
                        && !context.has(Context.Mark.STACKED)
                        && !context.defiesInduction(part);
        return wanted && part.size() <= Budgets.LARGEST_ANALYZED;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        if (this == TREES) context.mark(Context.Mark.LINEARIZED);
        return Strengthening.apply(part, context.budget(steps()));
    }
}
