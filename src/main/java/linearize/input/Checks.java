package linearize.input;

import java.util.Map;
import linearize.analysis.invariant.Termination;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Measure;
import linearize.proof.SmtBackend;
import linearize.proof.Verdict;
import linearize.proof.check.Checker;
import linearize.system.HornSystem;

/** The one door to the checker. */
public final class Checks {

    private Checks() {}

    /** A certificate has no place for the measures of recursive functions, so they are found here and handed in. */
    public static Check<Certificate> check(HornSystem input, Certificate certificate, SmtBackend backend) {
        Map<Predicate, Measure> measures =
                certificate.verdict() == Verdict.SAT ? Termination.measures(input.clauses()) : Map.of();
        return Checker.check(input.clauses(), measures, certificate, backend);
    }
}
