package linearize.prove.separation;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.invariant.Template;
import linearize.backtranslation.Lifting;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.stage.Ruling;
import linearize.support.Fixpoint;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Namesakes;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;
import linearize.term.elimination.Instantiation;
import linearize.transform.rules.Splits;
import org.jspecify.annotations.Nullable;

/**
 * For a goal that claims some cell to exist: one more argument that remembers where. It moves to each cell that a
 * clause reads and that fits the claim. It is a function of the derivation and no clause depends on it, so the
 * derivations stay what they were. The goal then gets the instance of its quantifier at that place, and a universal
 * invariant can do.
 */
final class GhostWitness {
    private final HornSystem system;
    private final Quantified denial;
    private final Var place;
    private final Namesakes images = new Namesakes();
    /**
     * For each predicate that gets the argument: the claim about the cell at that place, which is its last parameter.
     */
    private final Map<Predicate, Interpretation> claims = new HashMap<>();

    private GhostWitness(HornSystem system, Clause goal, Quantified denial) {
        this.system = system;
        this.denial = denial;
        place = denial.bound().get(0);
        List<Term> options = Splits.options(denial.body());
        List<Term> onCells = Lists.filter(
                options.isEmpty() ? List.of(denial.body()) : options, part -> part.has(term -> term.is(Op.SELECT)));
        Set<Predicate> todo = new LinkedHashSet<>(handOn(Logic.not(Logic.or(onCells)), goal));
        Fixpoint.reach(
                todo,
                predicate -> Lists.flatMap(
                        system.clausesOf(predicate),
                        clause -> handOn(
                                requireNonNull(claims.get(predicate))
                                        .at(Lists.append(ClauseTerms.unwritten(clause.head()), place)),
                                clause)));
    }

    /** For the first such claim, if there is one. */
    static @Nullable GhostWitness of(HornSystem system) {
        for (Clause goal : system.goals()) {
            // A precondition stands in the facts too, and a claim only in its goal.
            for (int i = goal.constraints().size() - 1; i >= 0; i--) {
                if (!(goal.constraints().get(i) instanceof Quantified binder
                        && binder.universal()
                        && binder.bound().size() == 1
                        && binder.bound().get(0).isInt())) continue;
                boolean assumed = Lists.any(
                        system.clauses(),
                        clause -> !clause.isGoal()
                                && Lists.any(
                                        clause.constraints(),
                                        part -> part instanceof Quantified && part.treeSize() == binder.treeSize()));
                GhostWitness witness = assumed ? null : new GhostWitness(system, goal, binder);
                if (witness != null && !witness.claims.isEmpty()) return witness;
            }
        }
        return null;
    }

    /** Gives the claim to the predicates of a body that can say it and have none yet, and returns those. */
    private List<Predicate> handOn(Term claim, Clause clause) {
        return Lists.map(
                Lists.filter(clause.body(), atom -> {
                    Atom general = new Atom(
                            atom.predicate(),
                            Lists.append(atom.predicate().freshAtom().args(), place));
                    Term own = Template.translation(
                                    new Atom(atom.predicate(), Lists.append(ClauseTerms.unwritten(atom), place)),
                                    general)
                            .apply(claim);
                    return own != null
                            && !own.isGround()
                            && claims.putIfAbsent(
                                            atom.predicate(),
                                            new Interpretation(Lists.map(general.args(), Var.class::cast), own))
                                    == null;
                }),
                Atom::predicate);
    }

    private Atom with(Atom atom, Term witness) {
        return claims.containsKey(atom.predicate()) ? images.of(atom, Lists.append(atom.args(), witness)) : atom;
    }

    /** The clauses with the argument, at the start of a history of their own. */
    HornSystem clauses() {
        return new HornSystem(Lists.map(system.clauses(), this::withWitness)).traced();
    }

    private Clause withWitness(Clause clause) {
        List<Term> witnesses = Lists.map(
                clause.body(),
                atom -> claims.containsKey(atom.predicate()) ? Var.fresh("witness", Sort.INT) : Literal.of(0));
        Term next = Lists.append(Lists.filter(witnesses, Var.class::isInstance), Literal.of(0))
                .get(0);
        List<Term> instance = clause.constraints().contains(denial)
                ? List.of(Substitution.of(Map.of(place, next)).apply(denial.body()))
                : List.of();
        Interpretation claim = claims.get(clause.predicate());
        for (Term read : new LinkedHashSet<>(Lists.filter(Instantiation.subscripts(clause.terms()), Term::isInt))) {
            if (claim != null)
                next = Logic.ite(claim.at(Lists.append(clause.head().args(), read)), read, next);
        }
        return new Clause(
                with(clause.head(), next),
                Lists.tabulate(witnesses.size(), i -> with(clause.body().get(i), witnesses.get(i))),
                Lists.concat(instance, clause.constraints()),
                clause.origin());
    }

    /** An atom holds if it does for some witness. That makes a model of the given clauses from a proof about these. */
    Ruling carryOver(HornSystem proved) {
        if (!(Lifting.quantifiedModel(proved, Map.of()).orElse(null) instanceof Certificate.Model model))
            return Ruling.open();
        return Ruling.of(system.then(
                List.of(),
                () -> Simulation.by(atom -> {
                    Var witness = Var.fresh("witness", Sort.INT);
                    return Quantified.of(
                            false,
                            claims.containsKey(atom.predicate()) ? List.of(witness) : List.of(),
                            Lifting.truth(with(atom, witness), model.interpretations()));
                })));
    }
}
