package linearize.prove.invariant;

import java.util.List;
import linearize.analysis.invariant.PredicateAbstraction;
import linearize.backtranslation.Simulation;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.system.HornSystem;
import linearize.system.Shape;

/**
 * Proves a goal over tree recursion by {@link PredicateAbstraction}, whose result is a model, before it gets a stack.
 */
public final class Refinement extends Prover {
    private static final long STEPS = 10_000_000;

    public Refinement() {
        super("refine", STEPS, Settings.INVARIANTS);
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return cone.graph().shape() == Shape.TREE
                && cone.size() <= Sizes.LARGEST_SUMMARIZED
                && !context.isForInduction(cone)
                && context.settings().tree() != Settings.Tree.KEEP
                && context.settings().effort() >= 1;
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        return PredicateAbstraction.model(cone, context.budget(steps()))
                .map(model -> Ruling.of(cone.then(List.of(), () -> Simulation.by(model))))
                .orElse(Ruling.open());
    }
}
