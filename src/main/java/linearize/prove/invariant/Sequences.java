package linearize.prove.invariant;

import java.util.List;
import linearize.budget.Budgets;
import linearize.horn.Clause;
import linearize.horn.system.DependencyGraph;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.transform.product.AlignmentSearch;
import linearize.transform.product.RunReversal;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;

/**
 * Proves a goal that follows two loops in sequence. Taken from its other end, the second loop is a run beside the
 * first. Each step on the way preserves satisfiability.
 */
public final class Sequences implements Prover {

    @Override
    public String label() {
        return "sequences";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS, Settings.ALIGNMENT, Settings.PRODUCT);
    }

    @Override
    public long steps() {
        return Budgets.SEQUENCES;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        Clause goal = cone.goals().get(0);
        if (goal.body().isEmpty() || !cone.isLinear() || cone.size() > Budgets.LARGEST_LINEAR_ANALYZED) return false;
        DependencyGraph.Component last =
                cone.graph().componentOf(goal.body().get(0).predicate());
        return last.isRecursive() && last.loopDepth() == 2;
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        HornSystem runs = Inlining.apply(
                Pruning.apply(RunReversal.apply(cone, cone.goals().get(0), 0)),
                Inlining.Policy.EXPOSE,
                context.settings().room(Budgets.EXPOSING));
        if (runs.goals().size() != 1 || runs.goals().get(0).body().size() != 2) return Ruling.of(runs);
        return AlignmentSearch.proveByLevels(runs, context, context.budget(steps()))
                .map(Ruling::of)
                .orElse(Ruling.OPEN);
    }
}
