package linearize.transform.tidy;

import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.support.Budget;
import linearize.system.HornSystem;
import linearize.transform.rules.Simplification;

/** Solves equations, and removes the clauses that no derivation of false can use. */
public final class Prune extends Rewrite {
    public Prune() {
        super("prune", 0, Role.NEEDED);
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        HornSystem pruned = Pruning.apply(part);
        return Budget.attempt(() -> Pruning.apply(Simplification.apply(pruned))).orElse(pruned);
    }
}
