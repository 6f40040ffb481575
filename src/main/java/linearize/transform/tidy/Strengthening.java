package linearize.transform.tidy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.invariant.Invariant;
import linearize.analysis.invariant.Invariants;
import linearize.budget.Budgets;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.proof.back.Simulation;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.transform.rules.Simplification;

/**
 * Conjoins invariants to the clauses, and drops the clauses they refute and the arguments they determine. Every atom of
 * a derivation of false meets both kinds of invariant, so each such derivation survives; and more constraints allow no
 * new one. A determined argument is recomputed by its equation in every body that reads it.
 */
public final class Strengthening {

    private Strengthening() {}

    /** Contexts from the goals down, then answers from the facts up. */
    public static HornSystem apply(HornSystem system, Budget budget) {
        return withAnswers(withContexts(system, budget), budget);
    }

    public static HornSystem withContexts(HornSystem system, Budget budget) {
        return budget.isSpent() ? system : withContexts(system, Invariants.ofContexts(system, budget), budget);
    }

    public static HornSystem withContexts(HornSystem system, Invariants contexts, Budget budget) {
        return Pruning.apply(system.then(
                conjoin(system, contexts, clause -> List.of(clause.head()), budget),
                () -> Simulation.by(atom -> Logic.implies(formula(system, contexts, atom), atom.toTerm()))));
    }

    public static HornSystem withAnswers(HornSystem system, Budget budget) {
        if (budget.isSpent()) return system;
        Invariants answers = Invariants.ofAnswers(system, budget);
        List<Clause> clauses =
                answers.of(Predicate.FALSE).isEmpty() ? List.of() : conjoin(system, answers, Clause::body, budget);
        HornSystem conjoined = system.then(
                clauses,
                () -> Simulation.by(atom -> Logic.and(
                        formula(system, answers, atom),
                        clauses.isEmpty() && system.mentions(atom.predicate()) ? Literal.TRUE : atom.toTerm())));
        return ArgumentRemoval.project(Pruning.apply(conjoined), predicate -> {
            BitSet kept = new BitSet();
            for (int i = 0; i < predicate.arity(); i++)
                kept.set(i, !answers.of(predicate).determines(i));
            return kept;
        });
    }

    private static Term formula(HornSystem system, Invariants invariants, Atom atom) {
        return system.mentions(atom.predicate())
                ? invariants.of(atom.predicate()).formula(atom.args())
                : Literal.TRUE;
    }

    /** Drops each constraint that follows from those before it. */
    public static HornSystem withoutRedundancy(HornSystem system, Budget budget) {
        return system.then(
                Lists.map(
                        system.clauses(),
                        clause -> budget.isSpent()
                                ? clause
                                : Budget.attempt(() -> new Clause(
                                                clause.head(),
                                                clause.body(),
                                                Constraints.news(
                                                        List.of(),
                                                        clause.constraints(),
                                                        budget.part(Budgets.REDUNDANCY_OF_CLAUSE)),
                                                clause.origin()))
                                        .orElse(clause)),
                () -> Simulation.same().rewording());
    }

    private static List<Clause> conjoin(
            HornSystem system, Invariants invariants, Function<Clause, List<Atom>> atomsOf, Budget budget) {
        List<Clause> clauses = new ArrayList<>();
        for (Clause clause : system.clauses()) {
            if (Lists.any(
                    clause.atoms(), atom -> invariants.of(atom.predicate()).isEmpty())) continue;
            List<Term> equalities = new ArrayList<>();
            List<Term> inequalities = new ArrayList<>();
            for (Atom atom : atomsOf.apply(clause)) {
                Invariant invariant = invariants.of(atom.predicate());
                equalities.addAll(inOwnTheories(system, atom, invariant::equalities));
                inequalities.addAll(inOwnTheories(system, atom, invariant::inequalities));
            }
            Clause equated = clause.and(equalities);
            if (!budget.isSpent()) {
                // Inequalities are optional, so they come only as long as there are steps to sort out the redundant
                // ones.
                equated = equated.and(Budget.attempt(() -> Constraints.news(
                                Lists.concat(clause.constraints(), equalities),
                                inequalities,
                                budget.part(Budgets.REDUNDANCY_OF_CLAUSE)))
                        .orElse(List.of()));
            }
            clauses.add(equalities.isEmpty() ? equated : Simplification.apply(equated));
        }
        return clauses;
    }

    /**
     * The analysis counts truth values and words by integers, which the output must not gain. Those in the atom's own
     * arguments do not count: the equation for an argument that is dropped has to stay.
     */
    private static List<Term> inOwnTheories(HornSystem system, Atom atom, UnaryOperator<List<Term>> formulas) {
        if (system.hasIntegers()) return formulas.apply(atom.args());
        List<Term> general = atom.generalized().args();
        return Substitution.of(general, atom.args())
                .apply(Lists.filter(
                        formulas.apply(general),
                        formula -> !Lists.any(
                                Terms.subterms(List.of(formula)),
                                term -> term.sort().equals(Sort.INT))));
    }
}
