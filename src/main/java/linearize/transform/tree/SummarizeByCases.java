package linearize.transform.tree;

import java.util.List;
import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.prove.invariant.Summarizing;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;

/** No solver finds the summaries of the atoms on a stack, so they are conjoined to the clauses before there is one. */
public final class SummarizeByCases implements Rewrite {

    @Override
    public String label() {
        return "cases";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return Budgets.CASES;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.graph().shape() == Shape.TREE
                && part.size() <= Budgets.LARGEST_SUMMARIZED
                && !context.defiesInduction(part);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        context.mark(Context.Mark.LINEARIZED);
        return Summarizing.byCases(part, context.budget(steps()));
    }
}
