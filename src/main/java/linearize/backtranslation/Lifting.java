package linearize.backtranslation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.system.BackTranslation;
import linearize.system.Embedding;
import linearize.system.HornSystem;
import linearize.term.App;
import linearize.term.Column;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.elimination.Projection;
import org.jspecify.annotations.Nullable;

/**
 * Brings a model of a traced system back to the start of its history. Stages that keep models hand it on. From the
 * first that does not, the rest of the way is by lemmas: each earlier stage's result is defined by auxiliary rules, and
 * shown to have a violated goal if its input has.
 */
public final class Lifting {

    /** How far a model comes back: the stages that are left, and a model of what the last of those has made. */
    record PartialLift(List<HornSystem.Link> left, Map<Predicate, Interpretation> model) {}

    private Lifting() {}

    /**
     * The certificate, or nothing if a stage has no back-translation.
     *
     * @param quantifiers whether an inlined predicate may be defined with quantifiers; if not, lemmas take over there
     */
    public static Optional<Certificate> of(
            HornSystem output, Map<Predicate, Interpretation> model, boolean quantifiers) {
        return alone(output, () -> lift(output, model, quantifiers));
    }

    /** Back-translations work lazily, and histories with one start may share them across threads. */
    private static <T> T alone(HornSystem output, Supplier<T> work) {
        List<HornSystem.Link> links = output.history();
        synchronized (links.isEmpty() ? output : links.get(0).before()) {
            return work.get();
        }
    }

    private static Optional<Certificate> lift(
            HornSystem output, Map<Predicate, Interpretation> model, boolean quantifiers) {
        PartialLift reach = reach(
                output,
                model,
                quantifiers && keepsModels(output)
                        ? BackTranslation.Quantifiers.FOR_INLINED_PREDICATES
                        : BackTranslation.Quantifiers.NOWHERE);
        return reach.left().isEmpty()
                ? Optional.of(new Certificate.Model(reach.model()))
                : Optional.<Certificate>ofNullable(byLemmas(reach)).or(() -> quantifiedModel(output, model));
    }

    /** A model where {@link #of} gives lemmas, if quantifiers make up for those. It is harder to check. */
    public static Optional<Certificate> quantifiedModel(HornSystem output, Map<Predicate, Interpretation> model) {
        PartialLift reach = alone(output, () -> reach(output, model, BackTranslation.Quantifiers.ANYWHERE));
        return reach.left().isEmpty() ? Optional.of(new Certificate.Model(reach.model())) : Optional.empty();
    }

    /** Whether the proof is a model in the input's own theories, which any tool can check. */
    public static boolean isPlainModel(Certificate proof) {
        return proof instanceof Certificate.Model model
                && !Terms.have(
                        Lists.map(model.interpretations().values(), Interpretation::formula),
                        term -> term instanceof App app && app.symbol() instanceof Column);
    }

    static boolean keepsModels(HornSystem output) {
        return Lists.all(output.history(), link -> link.backTranslation().get().keepsModels());
    }

    static PartialLift reach(
            HornSystem output, Map<Predicate, Interpretation> model, BackTranslation.Quantifiers quantifiers) {
        List<HornSystem.Link> links = output.history();
        Map<Predicate, Interpretation> current = model;
        for (int i = links.size() - 1; i >= 0; i--) {
            Map<Predicate, Interpretation> earlier =
                    links.get(i).backTranslation().get().model(links.get(i), current, quantifiers);
            if (earlier == null) return new PartialLift(links.subList(0, i + 1), current);
            current = earlier;
        }
        return new PartialLift(List.of(), current);
    }

    /** A predicate that is in no clause may be anything. */
    public static Term truth(Atom atom, Map<Predicate, Interpretation> model) {
        Interpretation value = model.get(atom.predicate());
        return value == null ? Literal.FALSE : value.at(atom.args());
    }

    /** The disjunction of the bodies of an atom's clauses. The atom's arguments are distinct variables. */
    public static Term leastValue(Atom atom, HornSystem system, Function<Atom, Term> truth) {
        return Logic.or(Lists.map(system.clausesOf(atom.predicate()), clause -> {
            Clause renamed = Substitution.renaming().apply(clause);
            List<Term> body = Lists.concat(Terms.equalities(renamed.head().args(), atom.args()), renamed.constraints());
            return Projection.onto(atom.args(), Lists.concat(body, Lists.map(renamed.body(), truth)));
        }));
    }

    private static Certificate.@Nullable ByLemmas byLemmas(PartialLift reach) {
        List<Clause> rules = new ArrayList<>();
        Lemma safe = safe(reach, new Embedding(rules));
        return safe == null ? null : new Certificate.ByLemmas(rules, Lemmas.inGroups(List.of(safe)));
    }

    /**
     * The lemma that no goal is violated at the start of the stages that are left; null if one has no back-translation.
     */
    static @Nullable Lemma safe(PartialLift reach, Embedding start) {
        Embedding embedding = start;
        List<Lemma> chain = new ArrayList<>();
        for (int i = 0; i < reach.left().size(); i++) {
            HornSystem.Link link = reach.left().get(i);
            BackTranslation backTranslation = link.backTranslation().get();
            boolean last = i == reach.left().size() - 1;
            Embedding next = backTranslation.onlyRewords() && !last ? embedding.reworded(link) : null;
            if (next == null) {
                next = last ? null : embedding.after(link);
                Lemma lemma = backTranslation.lemma(link, embedding, next, reach.model());
                if (lemma == null) return null;
                if (!Restatement.isTrivial(lemma)) chain.add(lemma);
            }
            if (next != null) embedding = next;
        }
        if (chain.size() == 1) return chain.get(0);
        Lemma safe = new Lemma("safe", List.of(start.of(Atom.FALSE)), Literal.FALSE);
        for (Lemma lemma : chain)
            safe.proof()
                    .add(new Inference.Use(
                            lemma, lemma.premises().contains(Atom.FALSE) ? List.of(List.of(0)) : List.of(), Map.of()));
        return safe;
    }

    /** A model of a system as one stage that is left, so that lemmas can be made of it. */
    static PartialLift asStage(HornSystem system, Map<Predicate, Interpretation> model) {
        Simulation simulation =
                Simulation.by(atom -> truth(atom, model)).withoutModels().provedBy(draft -> {});
        return new PartialLift(
                List.of(new HornSystem.Link(system, new HornSystem(List.of()), () -> simulation)), Map.of());
    }

    /** The same proof as lemmas, so that others can stand beside them. */
    public static Certificate.ByLemmas asLemmas(HornSystem input, Certificate proof) {
        return proof instanceof Certificate.Model model
                ? requireNonNull(byLemmas(asStage(input, model.interpretations())))
                : (Certificate.ByLemmas) proof;
    }

    /** The lemmas that the stages of a traced system have proved and used, each after those it needs. */
    public static List<Lemma> lemmasOf(HornSystem output) {
        return Lists.flatMap(
                Lemmas.inGroups(Lists.flatMap(
                        output.history(), link -> link.backTranslation().get().lemmas())),
                group -> group);
    }
}
