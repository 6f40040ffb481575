package linearize.solve.witness;

import java.util.Map;
import linearize.backtranslation.Lifting;
import linearize.input.Checks;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.solve.smt.Referee;
import linearize.stage.Ruling;
import linearize.system.HornSystem;

/** Brings the ruling of an engine back to the input, and has it checked there. */
public final class Certification {
    private Certification() {}

    /** With {@code shown}, a model with quantifiers is worth a try, since someone will read it. */
    public static Check<Certificate> of(Ruling ruling, HornSystem input, boolean shown, Referee referee) {
        if (ruling instanceof Ruling.Claimed claim) return claim.check().get();
        if (ruling instanceof Ruling.Refutation refuted)
            return Concretization.check(input, refuted.evidence(), referee);
        HornSystem proved = ((Ruling.Proof) ruling).evidence();
        Check<Certificate> check = Lifting.of(proved, Map.of(), false)
                .map(lemmas -> Checks.check(input, lemmas, referee))
                .orElse(new Check.Open<>("the proof does not come back"));
        return shown && check instanceof Check.Passed
                ? Models.preferred(Lifting.quantifiedModel(proved, Map.of()), check, input, referee)
                : check;
    }
}
