package linearize.backtranslation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Logic;
import linearize.term.Substitution;

/**
 * The lemmas of one stage while they are written. Their premises and cases are about the old system; their conclusions
 * and the clauses they apply are about the new one.
 */
public final class Draft {
    private final HornSystem before;
    private final Simulation simulation;
    private final Map<Predicate, Lemma> claims = new LinkedHashMap<>();
    private final Map<Lemma, List<Place>> premises = new HashMap<>();

    Draft(HornSystem before, Simulation simulation) {
        this.before = before;
        this.simulation = simulation;
    }

    /** The lemma that an old atom implies its formula, or that the body of a definition implies its head. */
    public Lemma claim(Predicate predicate) {
        Lemma claim = claims.get(predicate);
        if (claim == null) {
            Clause definition = simulation.definitions.get(predicate);
            if (definition != null) {
                Clause renamed = Substitution.renaming().apply(definition);
                claim = new Lemma(
                        predicate.text(),
                        renamed.body(),
                        Logic.implies(
                                Logic.and(renamed.constraints()), renamed.head().toTerm()));
            } else {
                List<Clause> clauses = before.clausesOf(predicate);
                Atom atom = clauses.isEmpty()
                        ? predicate.freshAtom()
                        : clauses.get(0).head().generalized();
                claim = new Lemma(
                        predicate.equals(Predicate.FALSE) ? "goals" : predicate.text(),
                        List.of(atom),
                        atom.equals(Atom.FALSE) ? atom.toTerm() : simulation.formula.apply(atom));
            }
            claims.put(predicate, claim);
        }
        return claim;
    }

    Place premise(Lemma lemma, int index) {
        return premises.computeIfAbsent(
                        lemma,
                        key -> Lists.tabulate(
                                lemma.premises().size(),
                                i -> new Place(List.of(i), lemma.premises().get(i))))
                .get(index);
    }

    /** The steps for one clause of a lemma's one premise. They may use the clause's variables as they are. */
    public List<Inference> inCase(Lemma lemma, Clause clause) {
        return premise(lemma, 0).enter(lemma.proof(), clause, true);
    }

    public Inference useClaim(Predicate predicate, int position) {
        return Proofs.use(claim(predicate), List.of(0, position), List.of(), List.of());
    }

    /** Makes each claim one by k-induction: it is unfolded so many times, and used on every atom on the way. */
    public void unfoldClaims(int times) {
        for (Predicate predicate : before.predicates()) {
            Lemma claim = claim(predicate);
            if (claim.conclusion().isTrue()) continue;
            for (Clause clause : before.clausesOf(predicate))
                unfoldBody(premise(claim, 0), clause, inCase(claim, clause), times - 1);
        }
    }

    private void unfoldBody(Place place, Clause clause, List<Inference> steps, int times) {
        for (Place atom : times > 0 ? place.body(clause) : List.<Place>of()) {
            for (Clause defining : before.clausesOf(atom.atom().predicate())) {
                List<Inference> inner = atom.enter(steps, defining, false);
                useClaims(atom, defining, inner);
                unfoldBody(atom, defining, inner, times - 1);
            }
        }
    }

    /** Uses the claims on all body atoms of a case. An inlined atom has none, and is unfolded instead. */
    void useClaims(Place place, Clause clause, List<Inference> steps) {
        for (Place atom : place.body(clause)) {
            Predicate predicate = atom.atom().predicate();
            if (!simulation.inlined.contains(predicate)) {
                steps.add(new Inference.Use(claim(predicate), List.of(atom.path()), Map.of()));
                continue;
            }
            atom.unfold(steps);
            for (Clause defining : before.clausesOf(predicate))
                useClaims(atom, defining, atom.enter(steps, defining, false));
        }
    }
}
