package linearize.prove.invariant;

import java.util.List;
import linearize.analysis.arithmetic.Constraints;
import linearize.budget.Budgets;
import linearize.horn.Clause;
import linearize.horn.system.HornSystem;
import linearize.proof.back.Simulation;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;

/** Proves a goal without atoms whose constraints have no solution. Unfolding and splitting leave such goals. */
public final class Contradiction implements Prover {

    @Override
    public String label() {
        return "contradiction";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return Budgets.CONTRADICTION;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return cone.clauses().size() == 1 && cone.size() <= Budgets.LARGEST_SUMMARIZED;
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Clause goal = cone.goals().get(0);
        return Constraints.mayHold(goal.constraints(), context.budget(steps()))
                ? Ruling.OPEN
                : Ruling.of(cone.then(List.of(), Simulation::same));
    }
}
