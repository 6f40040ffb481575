package linearize.pipeline;

import java.util.List;
import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.stage.Stage;
import linearize.support.Lists;
import linearize.term.Sort;
import linearize.transform.numbers.Forgetting;

/**
 * Tries stages that know only arithmetic on a goal that also has arrays, such as the balances that every contract
 * carries along. {@link Forgetting} those adds derivations, so a proof counts and a refutation does not.
 */
record NumbersAlone(List<Stage> stages) implements Prover {
    @Override
    public String label() {
        return "numbers";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return Budgets.ACCELERATION + Budgets.POLYNOMIALS;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return cone.size() <= Budgets.LARGEST_LINEAR_ANALYZED
                && Lists.any(
                        cone.predicates(),
                        predicate -> Lists.any(predicate.sorts(), sort -> sort instanceof Sort.Array))
                && !cone.hasRecursiveData()
                && cone.graph().hasLoops()
                && cone.graph().shape() != Shape.TREE;
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Ruling ruling = Pipeline.settle(stages, Forgetting.apply(cone), context);
        return ruling instanceof Refutation ? Ruling.OPEN : ruling;
    }
}
