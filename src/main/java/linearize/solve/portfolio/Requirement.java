package linearize.solve.portfolio;

import linearize.backtranslation.Lifting;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;

/** What an answer needs in order to be given. */
public enum Requirement {
    /** A solver's word, once nothing better is in sight. */
    ANY,
    /** A proof about the input that the checker accepts. */
    CHECKED,
    /** The same, and for {@code sat} that proof is a model. */
    MODEL;

    /** The check, which is left open if the proof is of a kind that does not count. */
    Check<Certificate> judge(Check<Certificate> check) {
        return check.then(proof -> this == MODEL && proof.verdict() == Verdict.SAT && !Lifting.isPlainModel(proof)
                ? new Check.Open<>("it is proved by lemmas, and no model was found")
                : check);
    }
}
