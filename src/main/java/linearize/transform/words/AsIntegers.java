package linearize.transform.words;

import linearize.budget.Budgets;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.support.LimitException;

/** {@code --words=int}: the exact {@link Translation}, so that the later stages and the solver see integers. */
public final class AsIntegers implements Rewrite {
    @Override
    public String label() {
        return "integers";
    }

    @Override
    public boolean onlyHelps() {
        return false;
    }

    @Override
    public long steps() {
        return Budgets.TRANSLATION;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return context.settings().words() == Settings.WordForm.INT && part.hasWords();
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        Translation.obstacle(part).ifPresent(AsIntegers::refuse);
        Translation translation = new Translation(part, true, context.budget(steps()));
        translation.approximations().forEach(AsIntegers::refuse);
        context.mark(Context.Mark.FROM_WORDS);
        return translation.integers();
    }

    private static void refuse(String cause) {
        throw new LimitException("the integers have no equivalent for " + cause);
    }
}
