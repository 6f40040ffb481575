package linearize.transform.tidy;

import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.system.HornSystem;
import linearize.transform.rules.Simplification;

/** Removes what linearizing left over: chains of predicates, redundant constraints and idle arguments. */
public final class Simplify extends Rewrite {
    /** The steps for sorting out the redundant constraints of a whole system. */
    private static final long STEPS = 1_000_000;

    /** The largest system that is searched for redundant constraints. */
    private static final long LARGEST_TIDIED = 3_000;

    public Simplify() {
        super("simplify", STEPS);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        HornSystem compact = Inlining.shrink(part);
        if (compact.size() <= LARGEST_TIDIED)
            compact = Pruning.apply(Strengthening.withoutRedundancy(compact, context.budget(steps())));
        return Simplification.withoutRepeats(ArgumentRemoval.apply(compact));
    }
}
