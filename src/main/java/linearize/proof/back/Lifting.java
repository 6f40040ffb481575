package linearize.proof.back;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.horn.system.Atoms;
import linearize.horn.system.HornSystem;
import linearize.proof.Certificate;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.elimination.Projection;

/**
 * Brings a model of a traced system back to the start of its history. Stages that keep models hand it on. From the
 * first that does not, the rest of the way is by lemmas: each earlier stage's result is defined by auxiliary rules, and
 * shown to have a violated goal if its input has.
 */
public final class Lifting {
    private Lifting() {}

    /**
     * The certificate, or nothing if a stage has no way back.
     *
     * @param quantifiers whether an inlined predicate may be defined with quantifiers; if not, lemmas take over there
     */
    public static Optional<Certificate> of(
            HornSystem output, Map<Predicate, Interpretation> model, boolean quantifiers) {
        List<HornSystem.Link> links = output.history();
        List<Simulation> simulations = new ArrayList<>();
        for (HornSystem.Link link : links) {
            if (!(link.wayBack().get() instanceof Simulation simulation)) return Optional.empty();
            simulations.add(simulation);
        }
        boolean plain = Lists.all(simulations, simulation -> simulation.keepsModels);
        Map<Predicate, Interpretation> current = model;
        for (int i = links.size() - 1; i >= 0; i--) {
            Simulation simulation = simulations.get(i);
            Map<Predicate, Interpretation> earlier =
                    simulation.keepsModels ? modelBefore(links.get(i), simulation, current) : null;
            if (earlier == null
                    || (!(quantifiers && plain)
                            && Lists.any(
                                    simulation.inlined,
                                    predicate -> requireNonNull(earlier.get(predicate))
                                            .isQuantified())))
                return Optional.of(lemmas(links.subList(0, i + 1), simulations, current));
            current = earlier;
        }
        return Optional.of(new Certificate.Model(current));
    }

    /** A model where {@link #of} gives lemmas, if quantifiers make up for those. It is harder to check. */
    public static Optional<Certificate> quantifiedModel(HornSystem output, Map<Predicate, Interpretation> model) {
        List<HornSystem.Link> links = output.history();
        Map<Predicate, Interpretation> current = model;
        for (int i = links.size() - 1; i >= 0; i--) {
            if (!(links.get(i).wayBack().get() instanceof Simulation simulation)) return Optional.empty();
            Simulation plain = simulation.keepsModels ? simulation : simulation.quantified;
            if (plain == null) return Optional.empty();
            current = modelBefore(links.get(i), plain, current);
        }
        return Optional.of(new Certificate.Model(current));
    }

    /** A predicate that is in no clause may be anything. */
    private static Term truth(Atom atom, Map<Predicate, Interpretation> model) {
        Interpretation value = model.get(atom.predicate());
        return value == null ? Literal.FALSE : value.at(atom.args());
    }

    private static Map<Predicate, Interpretation> modelBefore(
            HornSystem.Link link, Simulation simulation, Map<Predicate, Interpretation> model) {
        Map<Predicate, Interpretation> earlier = new LinkedHashMap<>();
        for (Predicate predicate : link.before().predicates()) {
            earlier.put(
                    predicate,
                    Interpretation.of(
                            predicate,
                            atom -> simulation.inlined.contains(predicate)
                                    ? leastValue(atom, link.before(), callee -> truth(callee, model))
                                    : Atoms.replaceIn(simulation.formula.apply(atom), newer -> truth(newer, model))));
        }
        return earlier;
    }

    /** The disjunction of the bodies of an atom's clauses. The atom's arguments are distinct variables. */
    public static Term leastValue(Atom atom, HornSystem system, Function<Atom, Term> truth) {
        return Logic.or(Lists.map(system.clausesOf(atom.predicate()), clause -> {
            Clause renamed = Substitution.renaming().apply(clause);
            List<Term> body = Lists.concat(Terms.equalities(renamed.head().args(), atom.args()), renamed.constraints());
            return Projection.onto(atom.args(), Lists.concat(body, Lists.map(renamed.body(), truth)));
        }));
    }

    private static Certificate.ByLemmas lemmas(
            List<HornSystem.Link> links, List<Simulation> simulations, Map<Predicate, Interpretation> model) {
        List<Clause> rules = new ArrayList<>();
        Embedding embedding = new Embedding(rules);
        List<Lemma> chain = new ArrayList<>();
        for (int i = 0; i < links.size(); i++) {
            HornSystem.Link link = links.get(i);
            Simulation simulation = simulations.get(i);
            boolean last = i == links.size() - 1;
            Embedding reworded = simulation.onlyRewords && !last ? embedding.reworded(link) : null;
            if (reworded != null) {
                embedding = reworded;
                continue;
            }
            Embedding next = last ? null : embedding.after(link);
            Function<Atom, Term> truth = atom -> next == null
                    ? truth(atom, model)
                    : link.after().mentions(atom.predicate()) || atom.equals(Atom.FALSE)
                            ? next.of(atom).toTerm()
                            : Literal.FALSE;
            Lemma lemma = new Restatement(embedding, truth, next, simulation.lemmas)
                    .of(StageProof.of(link, simulation, !last));
            if (!Restatement.isTrivial(lemma)) chain.add(lemma);
            if (next != null) embedding = next;
        }
        Lemma safe = chain.size() == 1 ? chain.get(0) : new Lemma("safe", List.of(Atom.FALSE), Literal.FALSE);
        for (Lemma lemma : chain.size() == 1 ? List.<Lemma>of() : chain)
            safe.proof()
                    .add(new Inference.Use(
                            lemma, lemma.premises().contains(Atom.FALSE) ? List.of(List.of(0)) : List.of(), Map.of()));
        return new Certificate.ByLemmas(rules, Lemmas.inGroups(List.of(safe)));
    }

    /** The same proof as lemmas, so that others can stand beside them. */
    public static Certificate.ByLemmas asLemmas(HornSystem input, Certificate proof) {
        if (!(proof instanceof Certificate.Model model)) return (Certificate.ByLemmas) proof;
        Simulation simulation = Simulation.by(atom -> truth(atom, model.interpretations()))
                .withoutModels()
                .provedBy(draft -> {});
        return lemmas(
                List.of(new HornSystem.Link(input, new HornSystem(List.of()), () -> simulation)),
                List.of(simulation),
                Map.of());
    }

    /** The lemmas that the stages of a traced system have proved and used, each after those it needs. */
    public static List<Lemma> lemmasOf(HornSystem output) {
        List<Lemma> used = Lists.flatMap(
                output.history(),
                link -> link.wayBack().get() instanceof Simulation simulation ? simulation.lemmas : List.of());
        return Lists.flatMap(Lemmas.inGroups(used), group -> group);
    }
}
