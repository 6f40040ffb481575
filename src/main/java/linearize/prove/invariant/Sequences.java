package linearize.prove.invariant;

import linearize.horn.Clause;
import linearize.lin.AlignmentSearch;
import linearize.lin.RunReversal;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;

/**
 * Proves a goal that follows two loops in sequence. Taken from its other end, the second loop is a run beside the
 * first. Each step on the way preserves satisfiability.
 */
public final class Sequences extends Prover {
    private static final long STEPS = 2_000_000;

    public Sequences() {
        super("sequences", STEPS, Settings.INVARIANTS, Settings.ALIGNMENT, Settings.PRODUCT);
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        Clause goal = cone.goals().get(0);
        if (goal.body().isEmpty() || !cone.isLinear() || cone.size() > Sizes.LARGEST_LINEAR_ANALYZED) return false;
        DependencyGraph.Component last =
                cone.graph().componentOf(goal.body().get(0).predicate());
        return last.isRecursive() && last.loopDepth() == 2;
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        HornSystem runs = Inlining.apply(
                Pruning.apply(RunReversal.apply(cone, cone.goals().get(0), 0)),
                Inlining.Policy.EXPOSE,
                context.settings().room(Sizes.EXPOSING));
        if (runs.goals().size() != 1 || runs.goals().get(0).body().size() != 2) return Ruling.of(runs);
        return AlignmentSearch.proveByLevels(runs, context, context.budget(steps()))
                .map(Ruling::of)
                .orElse(Ruling.open());
    }
}
