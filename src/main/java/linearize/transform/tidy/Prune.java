package linearize.transform.tidy;

import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Rewrite;
import linearize.support.Budget;
import linearize.transform.rules.Simplification;

/** Solves equations, and removes the clauses that no derivation of false can use. */
public final class Prune implements Rewrite {

    @Override
    public String label() {
        return "prune";
    }

    @Override
    public boolean onlyHelps() {
        return false;
    }

    @Override
    public boolean appliesTo(HornSystem part, Context context) {
        return true;
    }

    @Override
    public HornSystem apply(HornSystem part, Context context) {
        HornSystem pruned = Pruning.apply(part);
        return Budget.attempt(() -> Pruning.apply(Simplification.apply(pruned))).orElse(pruned);
    }
}
