package linearize.stage;

import java.util.Optional;
import java.util.function.Supplier;
import linearize.horn.origin.Evidence;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.system.HornSystem;
import org.jspecify.annotations.Nullable;

/** What an {@link Engine} has made of its goals. */
public sealed interface Ruling {

    /** The evidence is a system without goals, whose history leads back through the engine's clauses. */
    record Proof(HornSystem evidence) implements Ruling {}

    /** The evidence is a derivation of false. */
    record Refutation(Evidence evidence) implements Ruling {}

    /** Neither. The next engine gets the strengthened clauses, if there are any. */
    record Undecided(@Nullable HornSystem strengthened) implements Ruling {}

    /**
     * A verdict that counts only if its check against the input passes. The filter has no checker, and passes it over.
     *
     * @param source who claims it, if that is more than the engine's name; else empty
     */
    record Claimed(Verdict verdict, String source, Supplier<Check<Certificate>> check) implements Ruling {}

    static Ruling open() {
        return new Undecided(null);
    }

    /** Proved, if the stages that made this system have left no goal in it. */
    static Ruling of(HornSystem result) {
        return result.goals().isEmpty() ? new Proof(result) : open();
    }

    /** The same for the clauses with facts conjoined, which are kept if they are no proof. */
    static Ruling withFacts(HornSystem strengthened) {
        return strengthened.goals().isEmpty() ? new Proof(strengthened) : new Undecided(strengthened);
    }

    /** For a proof, if there is one, that the checker has accepted already. */
    static Ruling checked(Optional<Certificate> proof) {
        return proof.<Ruling>map(own -> new Claimed(own.verdict(), "", () -> new Check.Passed<>(own)))
                .orElse(open());
    }

    default Verdict verdict() {
        return this instanceof Proof ? Verdict.SAT : this instanceof Refutation ? Verdict.UNSAT : Verdict.UNKNOWN;
    }
}
