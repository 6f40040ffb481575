package linearize.solve.witness;

import java.util.List;
import linearize.horn.Clause;
import linearize.pipeline.GoalRuling;
import linearize.pipeline.Pipeline;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.proof.check.FiniteSorts;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Datatype;
import org.jspecify.annotations.Nullable;

/**
 * The result of solving.
 *
 * @param certificate what the checker accepted for the input; null if the verdict is unknown or could not be checked
 * @param source the solver and variant that answered
 * @param doubt why the verdict could not be checked; empty if it was
 * @param filtered what the filter has left of the goals; null if it has not finished
 */
public record Outcome(
        Verdict verdict,
        @Nullable Certificate certificate,
        String source,
        String doubt,
        Pipeline.@Nullable Result filtered) {
    public static final Outcome UNKNOWN = new Outcome(Verdict.UNKNOWN, null, "", "");

    public Outcome(Verdict verdict, @Nullable Certificate certificate, String source, String doubt) {
        this(verdict, certificate, source, doubt, null);
    }

    public Outcome after(Pipeline.@Nullable Result result) {
        return new Outcome(verdict, certificate, source, doubt, result);
    }

    /** A ruling for each goal. Without a verdict it is the filter's, which is not checked. */
    public List<GoalRuling> rulings(HornSystem input) {
        if (verdict == Verdict.SAT) return GoalRuling.forAll(input, verdict);
        if (certificate instanceof Certificate.Derivation derivation
                && derivation.lines().get(derivation.lines().size() - 1) instanceof Certificate.Step last)
            return GoalRuling.ofViolation(input, last.clause());
        return filtered == null || filtered.isRefuted()
                ? GoalRuling.forAll(input, Verdict.UNKNOWN)
                : GoalRuling.of(input, filtered);
    }

    /** Whether this answer is unchecked, and a solver may have come to it by taking a small sort for a large one. */
    public boolean mayRestOnSizeOfSort(HornSystem input) {
        return !isChecked()
                && verdict != Verdict.UNKNOWN
                && (FiniteSorts.mayMislead(Lists.flatMap(input.clauses(), Clause::terms))
                        || (verdict == Verdict.UNSAT && Lists.any(input.datatypes(), Datatype::isUninterpreted)));
    }

    public boolean isChecked() {
        return certificate != null;
    }
}
