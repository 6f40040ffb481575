package linearize.transform.undo;

import linearize.budget.Budgets;
import linearize.horn.Predicate;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Datatype;
import linearize.transform.tidy.ArgumentRemoval;

/**
 * Drops the arguments that no goal can depend on, with the constraints that only compute them. Those constraints have a
 * solution whatever else holds, so a derivation without the arguments extends to one with them.
 */
public final class Slice extends Rewrite {
    /** Induction needs the list that a function recurses on, whatever depends on it. */
    public static final Slice BEFORE_INDUCTION = new Slice();

    public static final Slice AFTER_INDUCTION = new Slice();

    private Slice() {
        super(Settings.ARGUMENTS, 0);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        HornSystem lean = of(part);

        return equals(BEFORE_INDUCTION) && recursiveArguments(lean) < recursiveArguments(part) ? part : lean;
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
