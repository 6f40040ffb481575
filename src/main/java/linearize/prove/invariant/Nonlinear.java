package linearize.prove.invariant;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.arithmetic.Polynomials;
import linearize.analysis.invariant.AbstractDomain;
import linearize.analysis.invariant.Analyzer;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.Houdini;
import linearize.analysis.invariant.Polyhedra;
import linearize.analysis.invariant.PolynomialEqualities;
import linearize.backtranslation.Lifting;
import linearize.horn.Clause;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.proof.Certificate;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.term.Literal;
import linearize.term.Terms;
import linearize.transform.numbers.Forgetting;
import linearize.transform.tidy.Facts;
import linearize.transform.tidy.Strengthening;

/** Invariants with products: polynomial equalities, and bounds on monomials. */
final class Nonlinear {
    private Nonlinear() {}

    static boolean mayHelp(HornSystem cone) {
        return cone.size() <= Sizes.LARGEST_LINEAR_ANALYZED
                && cone.graph().leadsToRecursion(Predicate.FALSE)
                && cone.graph().shape() != Shape.TREE
                && Constraints.areArithmetic(Lists.flatMap(cone.clauses(), Clause::terms))
                && cone.mayOutgrowCounters();
    }

    /** A proof, or else the cone as it is. */
    static HornSystem apply(HornSystem cone, Budget budget) {
        HornSystem system = Strengthening.apply(cone, budget.share(Budget.PREPARATION));
        Houdini equalities = PolynomialEqualities.of(system, budget);
        if (refutesGoals(system, equalities, budget))
            return Facts.conjoin(system, Direction.FORWARD, equalities::at, List.of());
        if (!system.hasProducts()) return cone;
        Budget share = budget.share(Budget.MOST);
        Polyhedra bounds = Analyzer.run(
                system, Direction.FORWARD, new Polyhedra(system, new Monomials(system, share), share), share);
        return refutesGoals(system, bounds, budget)
                ? Facts.conjoin(system, Direction.FORWARD, bounds::at, List.of())
                : cone;
    }

    /**
     * The equalities of the clauses without their arrays hold of the clauses with them, for whoever looks at the cells.
     */
    static HornSystem besideArrays(HornSystem cone, Budget budget) {
        HornSystem numbers = Forgetting.apply(new HornSystem(cone.clauses()).traced());
        if (!mayHelp(numbers)) return cone;
        Houdini equalities = PolynomialEqualities.of(numbers, budget);
        Map<Predicate, Interpretation> found = new HashMap<>();
        for (Predicate predicate : numbers.predicates())
            found.put(predicate, Interpretation.of(predicate, equalities::at));
        if (!Terms.have(Lists.map(found.values(), Interpretation::formula), Polynomials::isProduct)) return cone;
        Map<Predicate, Interpretation> lifted =
                ((Certificate.Model) Lifting.of(numbers, found, true).orElseThrow()).interpretations();
        return Facts.conjoin(cone, Direction.FORWARD, atom -> Lifting.truth(atom, lifted));
    }

    private static boolean refutesGoals(HornSystem system, AbstractDomain invariants, Budget budget) {
        return Lists.all(
                system.goals(),
                goal -> new Polynomials(budget)
                        .imply(
                                Lists.concat(goal.constraints(), Lists.map(goal.body(), invariants::at)),
                                Literal.FALSE));
    }
}
