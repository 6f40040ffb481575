package linearize.transform.undo;

import linearize.horn.Predicate;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.system.HornSystem;
import linearize.transform.tidy.Inlining;

/** Unfolds the predicates of basic blocks, so that one turn of a loop or recursion is one clause again. */
public final class FoldBlocks extends Rewrite {
    public static final FoldBlocks CHAINS = new FoldBlocks();

    /** Also where paths part and meet. */
    public static final FoldBlocks BRANCHES = new FoldBlocks();

    private FoldBlocks() {
        super("blocks", 0);
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        // Solvers fold blocks themselves, so this serves only the provers.
        return part.size() <= Sizes.LARGEST_CONE && part.graph().leadsToRecursion(Predicate.FALSE);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        return Inlining.apply(part, equals(CHAINS) ? Inlining.Policy.CHAINS : Inlining.Policy.SHRINK, new Budget(0));
    }
}
