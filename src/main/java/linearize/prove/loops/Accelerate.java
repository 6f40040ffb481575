package linearize.prove.loops;

import java.util.List;
import linearize.analysis.arithmetic.Constraints;
import linearize.budget.Budgets;
import linearize.horn.Clause;
import linearize.horn.system.HornSystem;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.support.Lists;

/**
 * Settles the goal of a single run by {@link Reachability}. A refutation is a run with values for all its unknowns, and
 * a proof is a model: the states of all phases.
 */
public enum Accelerate implements Prover {
    AS_GIVEN,
    LINEARIZED;

    @Override
    public String label() {
        return "accelerate";
    }

    @Override
    public List<String> groups() {
        return List.of(Settings.INVARIANTS);
    }

    @Override
    public long steps() {
        return Budgets.ACCELERATION;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return (this == AS_GIVEN || context.has(Context.Mark.LINEARIZED))
                && cone.isSmallLoop(context.largestLoop())
                && Constraints.areArithmetic(Lists.flatMap(cone.clauses(), Clause::terms));
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        return new Reachability(cone, context.budget(steps())).search();
    }
}
