package linearize.pipeline;

import java.util.List;
import linearize.budget.Budgets;
import linearize.prove.pdr.Pdr;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.stage.Stage;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.transform.bitvectors.Translation;

/**
 * Settles a goal over bit-vectors by stages that work on its {@link Translation}. Where that takes a term for any
 * value, it has more derivations than the bit-vectors have, so only a proof counts.
 */
final class OverIntegers extends Prover {
    private final List<Stage> stages;
    private final List<Stage> forModels;

    /** The second list is for arrays that have become arrays of integers, whose proofs must be models. */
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
        Translation translation =
                new Translation(cone, Translation.Purpose.MODELS, context.budget(Budgets.TRANSLATION));
        if (!translation.hasArrays()) return settle(stages, translation, context);
        // What relates the runs of a product comes back only as lemmas.
        Ruling ruling = !cone.isLinear()
                ? settle(
                        stages,
                        new Translation(cone, Translation.Purpose.LEMMAS, context.budget(Budgets.TRANSLATION)),
                        context)
                : Ruling.OPEN;
        // PDR takes seconds on separate runs, and cannot relate them.
        boolean product = cone.graph().shape() == Shape.PRODUCT;
        return ruling.equals(Ruling.OPEN)
                ? settle(Lists.filter(forModels, stage -> !(product && stage instanceof Pdr)), translation, context)
                : ruling;
    }

    private static Ruling settle(List<Stage> stages, Translation translation, Context context) {
        Context own = context.under(context.settings().withBitVectors(Settings.BitVectorForm.INT));
        Ruling ruling = Pipeline.settle(stages, translation.integers(), own);
        return ruling instanceof Refutation && !translation.approximations().isEmpty() ? Ruling.OPEN : ruling;
    }
}
