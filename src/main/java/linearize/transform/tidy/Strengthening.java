package linearize.transform.tidy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.Invariant;
import linearize.analysis.invariant.Polyhedra;
import linearize.backtranslation.Simulation;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.transform.rules.Simplification;

/**
 * Conjoins the {@link Polyhedra} over the arguments as {@link Facts}, and drops the clauses they refute and the
 * arguments they determine. A determined argument is recomputed by its equation in every body that reads it.
 */
public final class Strengthening {
    /** The steps for sorting out the redundant constraints of one clause. */
    public static final long REDUNDANCY_OF_CLAUSE = 200_000;

    private Strengthening() {}

    /** Backwards from the goals, then forwards from the facts. */
    public static HornSystem apply(HornSystem system, Budget budget) {
        return forward(backward(system, budget), budget);
    }

    public static HornSystem backward(HornSystem system, Budget budget) {
        return budget.isSpent() ? system : backward(system, Polyhedra.of(system, Direction.BACKWARD, budget), budget);
    }

    public static HornSystem backward(HornSystem system, Polyhedra backward, Budget budget) {
        return Facts.conjoin(
                system,
                Direction.BACKWARD,
                backward::at,
                conjoin(system, backward, clause -> List.of(clause.head()), budget));
    }

    public static HornSystem forward(HornSystem system, Budget budget) {
        if (budget.isSpent()) return system;
        Polyhedra forward = Polyhedra.of(system, Direction.FORWARD, budget);
        List<Clause> clauses =
                forward.of(Predicate.FALSE).isEmpty() ? List.of() : conjoin(system, forward, Clause::body, budget);
        return ArgumentRemoval.project(Facts.conjoin(system, Direction.FORWARD, forward::at, clauses), predicate -> {
            BitSet kept = new BitSet();
            for (int i = 0; i < predicate.arity(); i++)
                kept.set(i, !forward.of(predicate).determines(i));
            return kept;
        });
    }

    /** Drops each constraint that follows from those before it. */
    public static HornSystem withoutRedundancy(HornSystem system, Budget budget) {
        return system.then(
                Lists.map(
                        system.clauses(),
                        clause -> budget.isSpent()
                                ? clause
                                : Budget.attempt(() -> clause.withConstraints(Constraints.news(
                                                List.of(), clause.constraints(), budget.part(REDUNDANCY_OF_CLAUSE))))
                                        .orElse(clause)),
                () -> Simulation.same().rewording());
    }

    private static List<Clause> conjoin(
            HornSystem system, Polyhedra invariants, Function<Clause, List<Atom>> atomsOf, Budget budget) {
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
                                budget.part(REDUNDANCY_OF_CLAUSE)))
                        .orElse(List.of()));
            }
            clauses.add(equalities.isEmpty() ? equated : Simplification.apply(equated));
        }
        return clauses;
    }

    /**
     * The analysis counts truth values and bit-vectors by integers, which the output must not gain. Those in the atom's
     * own arguments do not count: the equation for an argument that is dropped has to stay.
     */
    private static List<Term> inOwnTheories(HornSystem system, Atom atom, UnaryOperator<List<Term>> formulas) {
        if (system.hasIntegers()) return formulas.apply(atom.args());
        List<Term> general = atom.generalized().args();
        return Substitution.of(general, atom.args())
                .apply(Lists.filter(formulas.apply(general), formula -> !formula.has(Term::isInt)));
    }
}
