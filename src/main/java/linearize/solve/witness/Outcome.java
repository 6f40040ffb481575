package linearize.solve.witness;

import linearize.horn.Clause;
import linearize.horn.system.HornSystem;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.proof.check.FiniteSorts;
import linearize.support.Lists;
import linearize.term.Datatype;
import org.jspecify.annotations.Nullable;

/**
 * The result of solving.
 *
 * @param certificate what the checker accepted for the input; null if the verdict is unknown or could not be checked
 * @param source the solver and variant that answered
 * @param doubt why the verdict could not be checked; empty if it was
 */
public record Outcome(Verdict verdict, @Nullable Certificate certificate, String source, String doubt) {
    public static final Outcome UNKNOWN = new Outcome(Verdict.UNKNOWN, null, "", "");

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
