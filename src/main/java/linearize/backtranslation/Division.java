package linearize.backtranslation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.system.BackTranslation;
import linearize.system.Embedding;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import org.jspecify.annotations.Nullable;

/**
 * The back-translation where goals were settled apart, each share of them with the clauses that it depends on. Horn
 * clauses keep their models under intersection, so the models of the shares together are one of the whole; and with
 * lemmas, a violated goal is a violated goal of its share.
 *
 * @param rest whether all clauses but the shares' goals have stayed; otherwise nothing has
 */
public record Division(List<Share> shares, boolean rest) implements BackTranslation {

    /** Some goals with the clauses that they depend on, and what stages have made of those. */
    public record Share(HornSystem given, HornSystem result) {
        Lifting.PartialLift reach(Map<Predicate, Interpretation> model, Quantifiers quantifiers) {
            return Lifting.reach(result, result.goals().isEmpty() ? Map.of() : model, quantifiers);
        }
    }

    @Override
    public boolean keepsModels() {
        return Lists.all(shares, share -> Lifting.keepsModels(share.result()));
    }

    @Override
    public List<Lemma> lemmas() {
        return Lists.flatMap(shares, share -> Lifting.lemmasOf(share.result()));
    }

    @Override
    public @Nullable Map<Predicate, Interpretation> model(
            HornSystem.Link link, Map<Predicate, Interpretation> model, Quantifiers quantifiers) {
        if (quantifiers != Quantifiers.ANYWHERE && !keepsModels()) return null;
        Map<Predicate, List<Map<Predicate, Interpretation>>> sources = new HashMap<>();
        for (Share share : shares) {
            Lifting.PartialLift reach = share.reach(model, quantifiers);
            if (!reach.left().isEmpty()) return null;
            for (Predicate predicate : share.given().predicates())
                sources.computeIfAbsent(predicate, key -> new ArrayList<>()).add(reach.model());
        }
        Map<Predicate, Interpretation> earlier = new LinkedHashMap<>();
        for (Predicate predicate : link.before().predicates()) {
            List<Map<Predicate, Interpretation>> all = Lists.concat(
                    sources.getOrDefault(predicate, List.of()),
                    rest && link.after().mentions(predicate) ? List.of(model) : List.of());
            earlier.put(
                    predicate,
                    Interpretation.of(predicate, atom -> Logic.and(Lists.map(all, one -> Lifting.truth(atom, one)))));
        }
        return earlier;
    }

    /** Without a rest this must be the last stage that needs lemmas, as the model then serves the shares. */
    @Override
    public @Nullable Lemma lemma(
            HornSystem.Link link, Embedding before, @Nullable Embedding after, Map<Predicate, Interpretation> model) {
        if (!rest && after != null) return null;
        Simulation others =
                Simulation.by(atom -> rest && link.after().mentions(atom.predicate()) ? atom.toTerm() : Literal.TRUE);
        Lemma whole = others.lemma(link, before, after, model);
        List<Inference.Case> cases = ((Inference.Unfold) whole.proof().get(0)).cases();
        for (Share share : shares) {
            Embedding own = before.ofPart(share.given().goals());
            Lifting.PartialLift reach = share.reach(model, Quantifiers.NOWHERE);
            Lemma safe =
                    Lifting.safe(reach.left().isEmpty() ? Lifting.asStage(share.given(), reach.model()) : reach, own);
            if (safe == null) return null;
            for (Clause goal : share.given().goals())
                cases.add(Proofs.inPlace(
                        before.of(goal),
                        List.of(Proofs.apply(own.of(goal)), new Inference.Use(safe, List.of(), Map.of()))));
        }
        return whole;
    }
}
