package linearize.prove.loops;

import linearize.analysis.arithmetic.Constraints;
import linearize.horn.Clause;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.support.Lists;
import linearize.system.HornSystem;

/**
 * Settles the goal of a single run by {@link Reachability}. A refutation is a run with values for all its unknowns, and
 * a proof is a model: the states of all phases.
 */
public final class Accelerate extends Prover {
    /** Following the phases of a single run. */
    public static final long STEPS = 2_000_000;

    private final long largest;

    public Accelerate() {
        this(0);
    }

    /** It also takes the systems up to this size. */
    public Accelerate(long largest) {
        super("accelerate", STEPS, Settings.INVARIANTS);
        this.largest = largest;
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return cone.isSmallLoop(Math.max(largest, context.largestLoop()))
                && Constraints.areArithmetic(Lists.flatMap(cone.clauses(), Clause::terms));
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        return new Reachability(cone, context.budget(steps())).search();
    }
}
