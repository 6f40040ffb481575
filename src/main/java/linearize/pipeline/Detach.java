package linearize.pipeline;

import java.util.List;
import linearize.budget.Budgets;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.stage.Stage;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.transform.tidy.Relaxation;

/**
 * Tries polynomial invariants, which are for single runs, on tree recursion that only its side conditions make a tree.
 * Without those it is linear. That is a {@link Relaxation}, so a proof counts and a refutation does not.
 */
final class Detach extends Prover {
    private final List<Stage> stages;

    Detach(List<Stage> stages) {
        super("detach", Budgets.ACCELERATION + Budgets.POLYNOMIALS, Settings.INVARIANTS);
        this.stages = stages;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return cone.graph().shape() == Shape.TREE
                && cone.size() <= Budgets.LARGEST_LINEAR_ANALYZED
                && cone.hasProducts()
                && Lists.all(
                        cone.clauses(), clause -> Relaxation.mainAtoms(clause).size() <= 1);
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Ruling ruling = Pipeline.settle(stages, Relaxation.keeping(cone, Relaxation::mainAtoms), context);
        return ruling instanceof Refutation ? Ruling.OPEN : ruling;
    }
}
