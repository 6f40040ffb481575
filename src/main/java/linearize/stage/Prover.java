package linearize.stage;

import linearize.horn.origin.Evidence;
import linearize.system.HornSystem;
import org.jspecify.annotations.Nullable;

/**
 * Settles one goal. It gets a cone: that goal, and the clauses that it depends on. At any limit the goal stays open.
 */
public abstract class Prover extends Stage {
    /** What has become of the goal. */
    public sealed interface Ruling {
        Ruling OPEN = new Undecided(null);

        /** Proved, if the stages that made this system of the cone have left no goal in it. */
        static Ruling of(HornSystem result) {
            return result.goals().isEmpty() ? new Proof(result) : OPEN;
        }

        /** The same for the cone with facts conjoined, which are kept if they are no proof. */
        static Ruling withFacts(HornSystem strengthened) {
            return strengthened.goals().isEmpty() ? new Proof(strengthened) : new Undecided(strengthened);
        }
    }

    /** The evidence is a system without goals, whose history starts at the cone. */
    public record Proof(HornSystem evidence) implements Ruling {}

    /** The evidence is a derivation of false. */
    public record Refutation(Evidence evidence) implements Ruling {}

    /** Neither. The next prover gets the strengthened cone, if there is one, in place of the cone. */
    public record Undecided(@Nullable HornSystem strengthened) implements Ruling {}

    protected Prover(String label, long steps, String... groups) {
        super(label, steps, groups);
    }

    /** The prover for the goals of one part. It is another one if it carries lemmas from goal to goal. */
    public Prover forOnePart() {
        return this;
    }

    public abstract Ruling prove(HornSystem cone, Context context);
}
