package linearize.transform.tidy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import linearize.analysis.invariant.Direction;
import linearize.backtranslation.Proofs;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.proof.Inference;
import linearize.proof.Lemma;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Quantified;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Conjoins to clauses what has been proved about their predicates, so that later stages and the solver have it. Every
 * atom of a derivation of false meets such a fact, so each such derivation survives; and more constraints allow no new
 * one. The proof of the fact goes into the system's history, from which a certificate cites it.
 */
public final class Facts {
    /** What a clause gets to know from some lemmas. */
    public interface Instantiator {
        /** Formulas that follow from the clause's body. */
        List<Term> of(Clause clause);

        /** The steps that show them, in the case of that clause. */
        List<Inference> steps(Clause clause, Map<Predicate, Lemma> lemmas);
    }

    private Facts() {}

    /** For an inductive invariant without quantifiers, in each clause as it is. */
    public static HornSystem conjoin(HornSystem system, Direction direction, Function<Atom, Term> invariant) {
        return conjoin(
                system,
                direction,
                invariant,
                Lists.map(system.clauses(), clause -> clause.and(Lists.map(direction.premises(clause), invariant))));
    }

    /**
     * The same where the caller has chosen what each clause gets of the invariant, and has dropped those it refutes.
     */
    public static HornSystem conjoin(
            HornSystem system, Direction direction, Function<Atom, Term> invariant, List<Clause> strengthened) {
        return Pruning.apply(system.then(
                strengthened,
                () -> Simulation.by(atom -> {
                    if (!system.mentions(atom.predicate())) return atom.toTerm();
                    if (direction == Direction.BACKWARD) return Logic.implies(invariant.apply(atom), atom.toTerm());
                    return strengthened.isEmpty()
                            ? invariant.apply(atom)
                            : Logic.and(invariant.apply(atom), atom.toTerm());
                })));
    }

    /**
     * For facts that are universal, or that mention an auxiliary predicate. Only their instances are conjoined.
     *
     * @param definitions the clauses of the auxiliary predicates
     * @param quantified the facts as formulas, for a model with quantifiers; null if there is none
     */
    public static HornSystem instantiate(
            HornSystem system,
            List<Clause> definitions,
            Supplier<Map<Predicate, Lemma>> facts,
            Instantiator instances,
            @Nullable Function<Atom, Term> quantified) {
        Map<Clause, Clause> images = new LinkedHashMap<>();
        for (Clause clause : system.clauses())
            images.put(clause, clause.and(Lists.filter(instances.of(clause), formula -> !formula.isTrue())));
        if (List.copyOf(images.values()).equals(system.clauses())) return system;
        HornSystem defined = system.then(
                Lists.concat(system.clauses(), definitions),
                () -> Simulation.same().provedBy(draft -> {}));
        return Pruning.apply(defined.then(Lists.filter(images.values(), image -> !image.isVacuous()), () -> {
            Map<Predicate, Lemma> lemmas = facts.get();
            Simulation citing = Simulation.same()
                    .withoutModels()
                    .using(List.copyOf(lemmas.values()))
                    .provedBy(draft -> images.forEach((clause, image) -> {
                        if (image.equals(clause)) return;
                        List<Inference> steps = draft.inCase(draft.claim(clause.predicate()), clause);
                        steps.addAll(instances.steps(clause, lemmas));
                        if (!image.isVacuous()) steps.add(Proofs.apply(image));
                    }));
            return quantified == null
                    ? citing
                    : citing.orQuantified(atom -> Logic.and(quantified.apply(atom), atom.toTerm()));
        }));
    }

    /**
     * The system without goals, for an invariant that is universal in some indices and refutes them all.
     *
     * @param needed for a body atom of a clause, by its position, the values of the indices at which the proof uses it
     */
    public static HornSystem refuteGoals(
            HornSystem system,
            List<Var> indices,
            Function<Atom, Term> invariant,
            BiFunction<Clause, Integer, List<Map<Var, Term>>> needed) {
        return instantiateUniversal(
                system, indices, invariant, needed, clause -> List.of(Literal.of(!clause.isGoal())));
    }

    /** The same with any instances of such an invariant for each clause. */
    public static HornSystem instantiateUniversal(
            HornSystem system,
            List<Var> indices,
            Function<Atom, Term> invariant,
            BiFunction<Clause, Integer, List<Map<Var, Term>>> needed,
            Function<Clause, List<Term>> conjoined) {
        Instantiator instances = new Instantiator() {
            @Override
            public List<Term> of(Clause clause) {
                return conjoined.apply(clause);
            }

            @Override
            public List<Inference> steps(Clause clause, Map<Predicate, Lemma> lemmas) {
                return Proofs.onBody(clause, lemmas, needed);
            }
        };
        return instantiate(
                system,
                List.of(),
                () -> Proofs.invariants(system, "_cells", Predicate::freshAtom, invariant, needed),
                instances,
                atom -> Logic.and(Lists.map(
                        Logic.conjuncts(invariant.apply(atom)),
                        lemma -> Quantified.of(true, Lists.filter(indices, lemma.variables()::contains), lemma))));
    }
}
