package linearize.pipeline;

import java.util.List;
import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.stage.Stage;
import linearize.transform.words.Translation;

/**
 * Settles a goal over words by stages that work on its {@link Translation}. Where that takes a term for any value, it
 * has more derivations than the words have, so only a proof counts.
 *
 * @param forModels the stages for arrays of words, whose proofs must be models
 */
record OverIntegers(List<Stage> stages, List<Stage> forModels) implements Prover {
    @Override
    public String label() {
        return Settings.WORDS;
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return Budgets.WORDS;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return cone.size() <= Budgets.LARGEST_TRANSLATED
                && cone.hasWords()
                && Translation.obstacle(cone).isEmpty();
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Translation translation = new Translation(cone, false, context.budget(Budgets.TRANSLATION));
        Context own = context.apart();
        own.mark(Context.Mark.FROM_WORDS);
        Ruling ruling = Pipeline.settle(translation.hasArrays() ? forModels : stages, translation.integers(), own);
        return ruling instanceof Refutation && !translation.approximations().isEmpty() ? Ruling.OPEN : ruling;
    }
}
