package linearize.pipeline;

import java.util.List;
import linearize.budget.Budgets;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.stage.Stage;
import linearize.system.HornSystem;
import linearize.transform.bitvectors.Translation;

/**
 * Settles a goal over bit-vectors by stages that work on its {@link Translation}. Where that takes a term for any
 * value, it
 * has more derivations than the bit-vectors have, so only a proof counts.
 */
final class OverIntegers extends Prover {
    private final List<Stage> stages;
    private final List<Stage> forModels;

    /** The second list is for arrays of bit-vectors, whose proofs must be models. */
    OverIntegers(List<Stage> stages, List<Stage> forModels) {
        super(Settings.BIT_VECTORS, Budgets.BIT_VECTORS, Settings.INVARIANTS);
        this.stages = stages;
        this.forModels = forModels;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return cone.size() <= Budgets.LARGEST_TRANSLATED
                && cone.hasBitVectors()
                && Translation.obstacle(cone).isEmpty();
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Translation translation = new Translation(cone, false, context.budget(Budgets.TRANSLATION));
        Context own = context.under(context.settings().withBitVectors(Settings.BitVectorForm.INT));
        Ruling ruling = Pipeline.settle(translation.hasArrays() ? forModels : stages, translation.integers(), own);
        return ruling instanceof Refutation && !translation.approximations().isEmpty() ? Ruling.OPEN : ruling;
    }
}
