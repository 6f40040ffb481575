package linearize.transform.bitvectors;

import linearize.stage.Approximation;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.system.HornSystem;

/**
 * The {@link Translation} for our own provers. Where it takes a term for any value, it has more derivations than the
 * bit-vectors have.
 */
public final class OverIntegers extends Rewrite {
    /** What becomes of arrays of bit-vectors. */
    public enum Arrays {
        /** There are none. */
        NONE,
        /** They stay, as what relates the runs of a product comes back only as lemmas. */
        KEPT,
        /** They become arrays of integers, so the proof must be a model. */
        TRANSLATED
    }

    private final Arrays arrays;

    public OverIntegers(Arrays arrays) {
        super(Settings.BIT_VECTORS, Translation.STEPS, Settings.INVARIANTS);
        this.arrays = arrays;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return part.size() <= Sizes.LARGEST_TRANSLATED
                && part.hasBitVectors()
                && Translation.hasArrays(part, Translation.Purpose.MODELS) == (arrays != Arrays.NONE)
                && !(arrays == Arrays.KEPT && part.isLinear())
                && Translation.obstacle(part).isEmpty();
    }

    @Override
    public Approximation approximation() {
        return Approximation.OVER;
    }

    @Override
    public Rewritten rewrite(HornSystem part, Context context) {
        Translation translation = new Translation(
                part,
                arrays == Arrays.KEPT ? Translation.Purpose.LEMMAS : Translation.Purpose.MODELS,
                context.budget(steps()));
        return new Rewritten(
                translation.integers(), translation.approximations().isEmpty() ? Approximation.EXACT : approximation());
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return rewrite(part, context).system();
    }

    @Override
    public Settings settingsAfter(Settings settings) {
        return settings.withBitVectors(Settings.BitVectorForm.INT);
    }
}
