package linearize.prove.separation;

import linearize.analysis.arithmetic.InterpolSession;
import linearize.budget.Budgets;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;

/** One try at {@link Separation} with SMTInterpol, for a small goal over arrays. More effort brings more tries. */
public final class Separate extends Prover {
    public Separate() {
        super(Settings.SEPARATION, Budgets.SEPARATION, Settings.INVARIANTS);
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        double effort = context.settings().effort();
        return effort >= 1
                && cone.size() <= Budgets.LARGEST_UNSLICED * effort
                && Separation.suits(cone)
                && Lists.all(cone.sorts(), InterpolSession::reads)
                && !cone.hasProducts();
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {
        Budget budget = context.budget(steps());
        Separation separation = new Separation(cone);
        while (!separation.isHopeless() && budget.left() > 2 * Budgets.SAMPLING) {
            Ruling ruling = separation.attempt(new InterpolSession(budget), false, Budgets.SAMPLING, budget);
            if (!(ruling instanceof Undecided)) return ruling;
        }
        return Ruling.OPEN;
    }
}
