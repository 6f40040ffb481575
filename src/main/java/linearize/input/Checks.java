package linearize.input;

import java.util.Map;
import linearize.analysis.invariant.Termination;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Decider;
import linearize.proof.Measure;
import linearize.proof.Verdict;
import linearize.proof.check.Checker;

/** The one door to the checker. */
public final class Checks {

    private Checks() {}

    /** A certificate has no place for the measures of recursive functions, so they are found here and handed in. */
    public static Check<Certificate> check(HornSystem input, Certificate certificate, Decider decider) {
        Map<Predicate, Measure> measures =
                certificate.verdict() == Verdict.SAT ? Termination.measures(input.clauses()) : Map.of();
        return Checker.check(input.clauses(), measures, certificate, decider);
    }
}
