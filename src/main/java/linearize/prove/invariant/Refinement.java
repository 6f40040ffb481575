package linearize.prove.invariant;

import java.util.List;
import linearize.analysis.invariant.PredicateAbstraction;
import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.proof.back.Simulation;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;

/**
 * Proves a goal over tree recursion by {@link PredicateAbstraction}, whose result is a model, before it gets a stack.
 */
public final class Refinement implements Prover {

    @Override
    public String label() {
        return "refine";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return Budgets.REFINEMENT;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return cone.graph().shape() == Shape.TREE
                && cone.size() <= Budgets.LARGEST_SUMMARIZED
                && !context.defiesInduction(cone)
                && context.settings().tree() != Settings.Tree.KEEP
                && context.settings().effort() >= 1;
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        return PredicateAbstraction.model(cone, context.budget(steps()))
                .map(model -> Ruling.of(cone.then(List.of(), () -> Simulation.by(model))))
                .orElse(Ruling.OPEN);
    }
}
