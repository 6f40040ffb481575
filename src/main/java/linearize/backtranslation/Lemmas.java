package linearize.backtranslation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Components;
import linearize.support.Lists;

/** Walks through lemmas and their proofs. */
public final class Lemmas {

    private Lemmas() {}

    /** The lemmas and all that their proofs use, in groups that use each other, each after those it needs. */
    public static List<List<Lemma>> inGroups(Collection<Lemma> lemmas) {
        return Components.of(
                lemmas,
                lemma -> Lists.map(
                        Lists.filter(steps(lemma.proof()), Inference.Use.class::isInstance),
                        use -> ((Inference.Use) use).lemma()));
    }

    /** The steps and those nested in them, in order. */
    public static List<Inference> steps(List<Inference> steps) {
        List<Inference> found = new ArrayList<>();
        for (Inference step : steps) {
            found.add(step);
            if (step instanceof Inference.Unfold unfold) {
                for (Inference.Case option : unfold.cases()) found.addAll(steps(option.proof()));
            }
            if (step instanceof Inference.Suppose suppose) found.addAll(steps(suppose.proof()));
        }
        return found;
    }
}
