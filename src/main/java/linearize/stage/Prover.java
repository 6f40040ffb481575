package linearize.stage;

import linearize.horn.origin.Evidence;
import linearize.horn.system.HornSystem;

/**
 * Settles one goal. It gets a cone: that goal, and the clauses that it depends on. At any limit the goal stays open.
 */
public non-sealed interface Prover extends Stage {

    /** What has become of the goal. */
    sealed interface Ruling {
        Ruling OPEN = new Undecided();

        /** Proved, if the stages that made this system of the cone have left no goal in it. */
        static Ruling of(HornSystem result) {
            return result.goals().isEmpty() ? new Proof(result) : OPEN;
        }
    }

    /** The evidence is a system without goals, whose history starts at the cone. */
    record Proof(HornSystem evidence) implements Ruling {}

    /** The evidence is a derivation of false. */
    record Refutation(Evidence evidence) implements Ruling {}

    /** Neither. */
    record Undecided() implements Ruling {}

    boolean appliesTo(HornSystem cone, Context context);

    Ruling prove(HornSystem cone, Context context);
}
