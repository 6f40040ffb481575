package linearize.backtranslation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;

/**
 * Writes the lemmas of one stage. The origin of a new clause shows which old clauses were unfolded for it, and where
 * its body atoms come from. The proof unfolds likewise, uses the claims on those atoms, and applies the new clause.
 */
final class StageProof {
    private final HornSystem.Link link;
    private final Simulation simulation;
    private final Draft draft;
    private final boolean applies;
    private final Set<Clause> old;

    private StageProof(HornSystem.Link link, Simulation simulation, boolean applies) {
        this.link = link;
        this.simulation = simulation;
        this.applies = applies;
        this.draft = new Draft(link.before(), simulation);
        this.old = new HashSet<>(link.before().clauses());
    }

    /**
     * The lemma that a violated goal of the old system implies one of the new.
     *
     * @param applies false if the new predicates will be replaced by a model, which meets the new clauses anyway
     */
    static Lemma of(HornSystem.Link link, Simulation simulation, boolean applies) {
        return new StageProof(link, simulation, applies).write();
    }

    private boolean followsOrigins() {
        return !simulation.keepsModels() && simulation.script == null;
    }

    private Lemma write() {
        for (Predicate predicate : Lists.append(link.before().predicates(), Predicate.FALSE)) {
            if (simulation.inlined.contains(predicate)) continue;
            Lemma claim = draft.claim(predicate);
            draft.premise(claim, 0).unfold(claim.proof());
            for (Clause clause :
                    followsOrigins() ? List.<Clause>of() : link.before().clausesOf(predicate))
                draft.useClaims(draft.premise(claim, 0), clause, draft.inCase(claim, clause));
        }
        for (Clause rule : link.after().clauses()) {
            if (followsOrigins() || (applies && (simulation.script == null || old.contains(rule)))) follow(rule, true);
        }
        for (Clause deadEnd : simulation.deadEnds) follow(deadEnd, false);
        if (simulation.script != null) simulation.script.write(draft);
        return draft.claim(Predicate.FALSE);
    }

    private int width(Atom atom) {
        Clause definition = simulation.definitions.get(atom.predicate());
        return definition == null ? 0 : definition.body().size();
    }

    private void follow(Clause rule, boolean alive) {
        List<Evidence> holes = Lists.tabulate(
                rule.body().size(),
                i -> width(rule.body().get(i)) == 0
                        ? new Evidence.Hole(i, 0)
                        : new Evidence.Group(
                                Lists.tabulate(width(rule.body().get(i)), part -> new Evidence.Hole(i, part))));
        Evidence origin = (old.contains(rule) ? rule : rule.asMade()).origin().apply(holes);
        for (Evidence option : options(origin)) {
            List<Evidence> parts = option instanceof Evidence.Group group ? group.parts() : List.of(option);
            Lemma claim = draft.claim(
                    option instanceof Evidence.Group
                            ? rule.predicate()
                            : Evidence.clauseOf(option).predicate());
            Walk walk = new Walk(claim.proof());
            for (int i = 0; i < parts.size(); i++) walk.visit(parts.get(i), draft.premise(claim, i), true);
            if (alive) walk.conclude(rule, claim);
        }
    }

    private static List<Evidence> options(Evidence evidence) {
        return evidence instanceof Evidence.Choice choice
                ? Lists.flatMap(choice.options(), StageProof::options)
                : List.of(evidence);
    }

    /** The way through the cases that leads to one new clause. */
    private final class Walk {
        final Map<Evidence.Hole, Place> holes = new HashMap<>();
        final List<Place> leaves = new ArrayList<>();
        final List<Map<Var, Var>> uses = new ArrayList<>();
        List<Inference> steps;

        Walk(List<Inference> steps) {
            this.steps = steps;
        }

        void visit(Evidence evidence, Place place, boolean top) {
            if (evidence instanceof Evidence.Hole hole) {
                holes.putIfAbsent(hole, place);
                leaves.add(place);
                return;
            }
            if (!top
                    && !followsOrigins()
                    && !simulation.inlined.contains(place.atom().predicate())) return;
            for (Evidence option : options(evidence)) {
                Clause clause = Evidence.clauseOf(option);
                List<Inference> inner = place.enter(steps, clause, false);
                if (top || followsOrigins()) steps = inner;
                uses.add(place.names(clause));
                for (int i = 0; i < clause.body().size(); i++)
                    visit(Evidence.premisesOf(option).get(i), place.body(clause).get(i), false);
            }
        }

        void conclude(Clause rule, Lemma claim) {
            for (Lemma lemma : simulation.lemmas) useOnAll(lemma, List.of());
            List<Atom> atoms = new ArrayList<>();
            for (Atom atom : rule.body()) {
                List<Place> parts = Lists.tabulate(
                        Math.max(1, width(atom)),
                        part -> requireNonNull(holes.get(new Evidence.Hole(atoms.size(), part))));
                if (followsOrigins())
                    steps.add(
                            new Inference.Use(draft.claim(atom.predicate()), Lists.map(parts, Place::path), Map.of()));
                atoms.add(instance(atom.predicate(), Lists.map(parts, Place::atom)));
            }
            if (!applies) return;
            atoms.add(instance(rule.predicate(), claim.premises()));
            for (Map<Var, Term> values : Witnesses.guesses(rule, atoms, uses))
                steps.add(new Inference.Apply(rule, values));
        }

        private void useOnAll(Lemma lemma, List<Place> chosen) {
            if (chosen.size() == lemma.premises().size()) {
                steps.add(new Inference.Use(lemma, Lists.map(chosen, Place::path), Map.of()));
                return;
            }
            for (Place leaf : leaves) {
                if (!chosen.contains(leaf)
                        && leaf.atom()
                                .predicate()
                                .equals(lemma.premises().get(chosen.size()).predicate()))
                    useOnAll(lemma, Lists.append(chosen, leaf));
            }
        }
    }

    /** The atom of a new predicate that stands for some old atoms. */
    private Atom instance(Predicate predicate, List<Atom> atoms) {
        Clause definition = simulation.definitions.get(predicate);
        if (definition == null) return new Atom(predicate, simulation.arguments.apply(predicate, atoms));
        Map<Var, Term> values = new HashMap<>();
        List<Term> patterns = Atom.argsOf(definition.body());
        List<Term> args = Atom.argsOf(atoms);
        for (int i = 0; i < args.size(); i++) {
            if (patterns.get(i) instanceof Var variable) values.putIfAbsent(variable, args.get(i));
        }
        return Substitution.of(values).apply(definition.head());
    }
}
