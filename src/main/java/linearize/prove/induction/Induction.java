package linearize.prove.induction;

import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Ruling;
import linearize.system.HornSystem;

/**
 * Settles a goal over recursive datatypes: by running the clauses until they derive false, or by induction, which shows
 * that the goal holds in the least model.
 */
public final class Induction extends Prover {
    /** For all reasoning about recursive datatypes. */
    private static final long STEPS = 14_000_000;

    private final Library library = new Library();

    public Induction() {
        super("induction", STEPS);
    }

    @Override
    public boolean appliesTo(HornSystem cone, Context context) {
        return context.isForInduction(cone);
    }

    @Override
    public Prover forOnePart() {
        return new Induction();
    }

    @Override
    public Ruling prove(HornSystem cone, Context context) {

        library.turnTo(cone);
        return new InductionStrategy(cone, library, context.budget(steps())).settle();
    }
}
