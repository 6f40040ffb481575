package linearize.pipeline;

import java.util.List;
import linearize.budget.Budgets;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.stage.Stage;
import linearize.system.HornSystem;
import linearize.transform.numbers.Forgetting;

/**
 * Tries stages that know only arithmetic on a goal that also has arrays, such as the balances that every contract
 * carries along. {@link Forgetting} those adds derivations, so a proof counts and a refutation does not.
 */
final class NumbersAlone extends Prover {
    private final List<Stage> stages;

    NumbersAlone(Stage... stages) {
        super("numbers", Budgets.ACCELERATION + Budgets.POLYNOMIALS, Settings.INVARIANTS);
        this.stages = List.of(stages);
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return Forgetting.leavesSmallLoops(cone);
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Ruling ruling = Pipeline.settle(stages, Forgetting.apply(cone), context);
        return ruling instanceof Refutation ? Ruling.OPEN : ruling;
    }
}
