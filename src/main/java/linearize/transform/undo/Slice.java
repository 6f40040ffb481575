package linearize.transform.undo;

import linearize.budget.Budgets;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.transform.tidy.ArgumentRemoval;
import org.jspecify.annotations.Nullable;

/**
 * Drops the arguments that no goal can depend on, with the constraints that only compute them. Those constraints have a
 * solution whatever else holds, so a derivation without the arguments extends to one with them.
 */
public enum Slice implements Rewrite {
    /** Induction needs the list that a function recurses on, whatever depends on it. */
    BEFORE_INDUCTION,
    AFTER_INDUCTION;

    /** What this stage left of a part the last time. It has nothing to do until another stage changes that. */
    private static final class Latest {
        @Nullable
        HornSystem lean;
    }

    @Override
    public String label() {
        return Settings.ARGUMENTS;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return !part.equals(context.kept(Latest.class, Latest::new).lean);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        HornSystem lean = of(part);
        context.kept(Latest.class, Latest::new).lean = lean;
        return this == BEFORE_INDUCTION && recursiveArguments(lean) < recursiveArguments(part) ? part : lean;
    }

    private static int recursiveArguments(HornSystem system) {
        return Lists.filter(
                        Lists.flatMap(system.predicates(), Predicate::sorts),
                        sort -> sort instanceof Datatype datatype && datatype.isRecursive())
                .size();
    }

    static HornSystem of(HornSystem part) {
        Budget budget = new Budget(Budgets.SLICING_PER_SIZE * part.size());
        HornSystem lean = ArgumentRemoval.apply(
                part,
                (constraints, needed) -> budget.isSpent()
                        ? constraints
                        : Budget.attempt(() -> IdleVariables.dropped(constraints, needed, budget))
                                .orElse(constraints));
        return lean.isLinear() || lean.size() > Budgets.LARGEST_CONE
                ? lean
                : Budget.attempt(() -> Threading.dropped(lean, budget)).orElse(lean);
    }
}
