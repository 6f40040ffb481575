package linearize.system;

import java.util.List;
import java.util.Map;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Lemma;
import org.jspecify.annotations.Nullable;

/** How a model of what a stage has made becomes a proof for what the stage was given. */
public interface BackTranslation {

    /** Where a model may have quantifiers in place of lemmas. */
    enum Quantifiers {
        NOWHERE,
        FOR_INLINED_PREDICATES,
        ANYWHERE
    }

    /** For a stage that does not preserve {@code sat}. */
    BackTranslation NONE = new BackTranslation() {};

    /** Whether {@link #model} gives one, at least with quantifiers for inlined predicates. */
    default boolean keepsModels() {
        return false;
    }

    /** Whether each new clause is equivalent to the old one that it comes from, and has no other variables. */
    default boolean onlyRewords() {
        return false;
    }

    /** A model of the old clauses; null if it takes lemmas. */
    default @Nullable Map<Predicate, Interpretation> model(
            HornSystem.Link link, Map<Predicate, Interpretation> model, Quantifiers quantifiers) {
        return null;
    }

    /**
     * The lemma that a violated goal of the old system implies one of the new; null if there is no back-translation.
     *
     * @param before what the old system is in the certificate
     * @param after the same for the new system; null if the model stands for it
     */
    default @Nullable Lemma lemma(
            HornSystem.Link link, Embedding before, @Nullable Embedding after, Map<Predicate, Interpretation> model) {
        return null;
    }

    /** What the stage has proved about the old predicates, and used. */
    default List<Lemma> lemmas() {
        return List.of();
    }
}
