package linearize.analysis.arithmetic;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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
import org.jspecify.annotations.Nullable;

/**
 * Projects formulas onto some variables around one solution: a conjunction that the solution meets, and each solution
 * of which extends to one of the formulas. Only with equations between arrays may it say too little.
 */
public final class ModelBasedProjection {

    private final Implicant implicant;

    private ModelBasedProjection(Implicant implicant) {
        this.implicant = implicant;
    }

    /** The conjuncts, where an equation between numbers is two inequalities. */
    public static List<Term> around(
            Function<Term, Literal> solution, List<Term> formulas, Set<? extends Term> kept, Budget budget) {
        budget.spend(40L * Terms.subterms(formulas).size());
        ModelBasedProjection cubes = new ModelBasedProjection(new Implicant(kept, solution));
        List<Term> literals = cubes.implicant.of(formulas);
        for (Var variable : Terms.variables(literals)) {
            if (kept.contains(variable) || !Sort.isNumeric(variable.sort())) continue;
            budget.spend(20L * literals.size());
            literals = Logic.conjuncts(cubes.without(variable, literals));
        }
        return Logic.conjuncts(Lists.flatMap(Lists.filter(literals, cubes.implicant::isKept), literal -> {
            Comparison bound = bound(literal);
            if (bound == null) return List.of(literal);
            return bound.op() != Op.EQ || literal.arg(0).is(Op.MOD)
                    ? List.of(bound.op() == Op.EQ ? literal : bound.formula())
                    : Lists.map(
                            List.of(Rational.ONE, Rational.MINUS_ONE),
                            sign -> new Comparison(scaled(sign, bound.sum()), Op.GE).formula());
        }));
    }

    /** What two inequalities imply together; null unless both are inequalities over one sort. */
    public static @Nullable Term sum(Term first, Term second) {
        Comparison left = bound(first);
        Comparison right = bound(second);
        if (left == null
                || right == null
                || left.op() == Op.EQ
                || right.op() == Op.EQ
                || !left.sum().sort().equals(right.sum().sort())) return null;
        return new Comparison(
                        Sum.of(left.sum()).add(Rational.ONE, right.sum()).toTerm(),
                        left.op() == Op.GT ? Op.GT : right.op())
                .formula();
    }

    private static Term scaled(Rational factor, Term term) {
        return new Sum(term.sort()).add(factor, term).toTerm();
    }

    private static @Nullable Comparison bound(Term literal) {
        Term slack = Slacks.slack(literal);
        if (slack != null) return new Comparison(slack, Op.GE);
        Comparison comparison = Comparison.of(literal);
        return comparison == null || comparison.op() == Op.DISTINCT ? null : comparison;
    }

    private List<Term> without(Var variable, List<Term> literals) {
        List<Term> others = new ArrayList<>();
        List<Comparison> bounds = new ArrayList<>();
        List<Term> hiding = new ArrayList<>();
        for (Term literal : literals) {
            if (!literal.variables().contains(variable)) {
                others.add(literal);
                continue;
            }
            Comparison bound = bound(literal);
            boolean linear = bound != null
                    && !Terms.variables(Lists.filter(
                                    Sum.of(bound.sum()).summands().keySet(), summand -> !summand.equals(variable)))
                            .contains(variable);
            if (bound == null || !linear) hiding.add(literal);
            else if (!bound.factor(variable).isZero()) bounds.add(bound);
            else others.add(bound.formula());
        }
        List<Term> resolved = hiding.isEmpty() ? resolved(variable, bounds) : null;
        if (resolved != null) return Lists.concat(others, resolved);
        return Substitution.of(Map.of(variable, new Literal(variable.sort(), implicant.value(variable))))
                .apply(literals);
    }

    /**
     * By an equation, or else by the closest bound on one side. Null if the integers between bounds might be missed.
     */
    private @Nullable List<Term> resolved(Var variable, List<Comparison> bounds) {
        boolean whole = variable.isInt();
        for (Comparison equation : Lists.filter(bounds, bound -> bound.op() == Op.EQ)) {
            List<Term> rest = combined(variable, equation, bounds);
            Rational factor = equation.factor(variable);
            Term multiple =
                    Sum.of(equation.sum()).add(factor.negate(), variable).toTerm();
            if (whole)
                rest.add(Terms.equal(Arithmetic.integer(Op.MOD, multiple, Literal.of(factor.abs())), Literal.of(0)));
            return rest;
        }
        for (int side : List.of(1, -1)) {
            List<Comparison> own =
                    Lists.filter(bounds, bound -> bound.factor(variable).signum() == side);
            if (own.isEmpty() || own.size() == bounds.size()) return List.of();
            Comparison closest = own.get(0);
            for (Comparison bound : own) {
                int order = distance(variable, bound).compareTo(distance(variable, closest));
                if (order < 0 || (order == 0 && bound.op() == Op.GT)) closest = bound;
            }
            if (!whole || closest.factor(variable).abs().isOne()) return combined(variable, closest, bounds);
        }
        return null;
    }

    private Rational distance(Var variable, Comparison bound) {
        return implicant.value(bound.sum()).over(bound.factor(variable).abs());
    }

    /** Each bound where the variable just meets the chosen one. */
    private static List<Term> combined(Var variable, Comparison chosen, List<Comparison> bounds) {
        Rational own = chosen.factor(variable);
        return Lists.map(bounds, bound -> {
            Rational factor = bound.factor(variable);
            Term sum = Sum.of(scaled(own.abs(), bound.sum()))
                    .add(factor.times(Rational.of(-own.signum())), chosen.sum())
                    .toTerm();
            boolean sameSide = factor.signum() == own.signum();
            return new Comparison(sum, chosen.op() != Op.GT ? bound.op() : sameSide ? Op.GE : Op.GT).formula();
        });
    }
}
