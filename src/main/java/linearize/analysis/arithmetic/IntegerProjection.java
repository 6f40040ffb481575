package linearize.analysis.arithmetic;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Equations;

/**
 * Projects a conjunction over the integers onto some of its variables, without quantifiers. A variable goes by a term
 * that is a solution if anything is: the one that an equation gives, or one of its bounds. Where there is no such term
 * its constraints are dropped, so the result is implied by the conjunction, and mostly equivalent to it.
 */
public final class IntegerProjection {

    private IntegerProjection() {}

    public static Term onto(Set<? extends Term> kept, List<Term> formulas, Budget budget) {
        List<Term> parts = Logic.conjuncts(Lists.map(
                Equations.eliminate(formulas, variable -> !kept.contains(variable))
                        .rest(),
                Slacks::normal));
        budget.spend(20L * parts.size());
        Var easiest = null;
        List<Term> candidates = List.of();
        for (Var variable : Lists.filter(Terms.variables(parts), variable -> !kept.contains(variable))) {
            List<Term> own = witnesses(variable, mentioning(variable, parts));
            if (easiest == null || (!own.isEmpty() && (candidates.isEmpty() || own.size() < candidates.size()))) {
                easiest = variable;
                candidates = own;
            }
        }
        if (easiest == null) return Logic.and(parts);
        List<Term> eliminated = List.of(easiest);
        List<Term> concerned = mentioning(easiest, parts);
        if (candidates.isEmpty()) return onto(kept, Lists.filter(parts, part -> !concerned.contains(part)), budget);
        return Logic.or(Lists.map(
                candidates,
                value -> onto(kept, Substitution.of(eliminated, List.of(value)).apply(parts), budget)));
    }

    private static List<Term> mentioning(Var variable, List<Term> terms) {
        return Lists.filter(terms, term -> term.variables().contains(variable));
    }

    /** Terms of which one meets the constraints if any value does; none if they can be dropped, or must be. */
    private static List<Term> witnesses(Var variable, List<Term> constraints) {
        if (variable.isBool()) return List.of(Literal.TRUE, Literal.FALSE);
        List<Term> lower = new ArrayList<>();
        List<Term> upper = new ArrayList<>();
        boolean convex = true;
        for (Term constraint : constraints) {
            List<Term> slacks = Slacks.slacks(constraint);
            Sum sum = slacks.isEmpty() ? new Sum(Sort.INT) : Sum.of(slacks.get(0));
            Rational factor = sum.summands().getOrDefault(variable, Rational.ZERO);
            Term rest = sum.add(factor.negate(), variable).toTerm();
            if (factor.isZero() || !mentioning(variable, List.of(rest)).isEmpty()) {
                convex = false;
                continue;
            }
            Term quotient = Arithmetic.integer(Op.DIV, rest, Literal.of(factor.abs()));
            Term bound = new Sum(Sort.INT)
                    .add(Rational.of(-factor.signum()), factor.abs().isOne() ? rest : quotient)
                    .toTerm();
            if (slacks.size() > 1) return List.of(bound);
            (factor.signum() > 0 ? lower : upper).add(bound);
        }
        return !convex ? List.of() : lower.size() <= upper.size() ? lower : upper;
    }
}
