package linearize.solve.witness;

import linearize.proof.Certificate;
import linearize.proof.Verdict;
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

    public boolean isChecked() {
        return certificate != null;
    }
}
