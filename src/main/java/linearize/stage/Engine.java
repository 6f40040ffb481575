package linearize.stage;

import linearize.system.HornSystem;

/**
 * A method that settles goals: a prover of our own, or an external solver. The filter gives it one goal with the
 * clauses that it depends on, and a limit of steps. The portfolio gives it all goals, and turns by the clock.
 */
public abstract class Engine extends Stage {
    protected Engine(String label, long steps, String... groups) {
        super(label, steps, groups);
    }

    /** The engine for the goals of one part. It is another one if it carries lemmas from goal to goal. */
    public Engine forOnePart() {
        return this;
    }

    public abstract Search start(HornSystem clauses, Context context);
}
