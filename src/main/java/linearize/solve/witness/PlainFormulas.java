package linearize.solve.witness;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Comparison;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;

/** Rewrites a formula as people would write it. Each rewrite is an equivalence. */
final class PlainFormulas {
    private static final int LEAST_SAVING = 1;

    private PlainFormulas() {}

    /** The formula with negations only on literals, and with plain comparisons. */
    static Term of(Term formula, boolean positive) {
        if (formula.is(Op.NOT)) return of(formula.arg(0), !positive);
        if (formula instanceof Quantified binder)
            return Quantified.of(binder.universal() == positive, binder.bound(), of(binder.body(), positive));
        if (!formula.is(Op.AND) && !formula.is(Op.OR)) return comparison(formula, positive);
        List<Term> parts = Lists.map(formula.args(), part -> of(part, positive));
        return formula.is(Op.AND) == positive ? Logic.and(parts) : Logic.or(parts);
    }

    private static Term comparison(Term literal, boolean positive) {
        Term signed = positive ? literal : Logic.not(literal);
        Comparison normal = Comparison.of(signed);
        if (normal == null) return signed;
        Sort sort = normal.sum().sort();
        if (!normal.op().isOrdering()) {
            Term equation = balanced(Op.EQ, Sum.of(normal.sum()), sort);
            return normal.op() == Op.EQ ? equation : Logic.not(equation);
        }
        boolean strict = normal.op() == Op.GT;
        Sum excess = new Sum(sort).add(Rational.MINUS_ONE, normal.sum());
        // Over the integers x < y + 1 is x <= y, and x + 1 <= y is x < y.
        if (sort.equals(Sort.INT)
                && (strict ? !excess.constant().isZero() : excess.constant().isOne()))
            return balanced(strict ? Op.LE : Op.LT, excess.add(Rational.ONE, Literal.of(strict ? 1 : -1)), sort);
        return balanced(strict ? Op.LT : Op.LE, excess, sort);
    }

    /** A sum against zero, with its negative summands and its constant on the other side. */
    private static Term balanced(Op op, Sum sum, Sort sort) {
        Sum left = new Sum(sort);
        Sum right = new Sum(sort);
        sum.summands().forEach((term, factor) -> (factor.signum() > 0 ? left : right).add(factor.abs(), term));
        Literal constant = new Literal(sort, sum.constant());
        if (!left.summands().isEmpty())
            return Terms.apply(
                    op,
                    List.of(
                            left.toTerm(),
                            right.add(Rational.ONE.negate(), constant).toTerm()),
                    Sort.BOOL);
        return Terms.apply(
                op == Op.LE ? Op.GE : op == Op.LT ? Op.GT : op, List.of(right.toTerm(), constant), Sort.BOOL);
    }

    /** A disjunction with negated literals is an implication. */
    private static Term implication(List<Term> options) {
        List<Term> conditions = Lists.map(Lists.filter(options, option -> option.is(Op.NOT)), Logic::not);
        List<Term> claims = Lists.filter(options, option -> !option.is(Op.NOT));
        if (conditions.isEmpty() || options.size() < 2) return Logic.or(options);
        return claims.isEmpty()
                ? Logic.not(Logic.and(conditions))
                : new App(Op.IMPLIES, List.of(Logic.and(conditions), Logic.or(claims)), Sort.BOOL);
    }

    /** Clauses that share a literal have it once, the commonest first. */
    private static List<Term> factored(List<Term> conjuncts) {
        Map<Term, Integer> uses = new LinkedHashMap<>();
        for (Term option : Lists.flatMap(Lists.filter(conjuncts, part -> part.is(Op.OR)), Term::args))
            uses.merge(option, 1, Integer::sum);
        Term best = Literal.FALSE;
        int saving = LEAST_SAVING;
        for (Map.Entry<Term, Integer> use : uses.entrySet()) {
            if ((use.getValue() - 1) * use.getKey().treeSize() <= saving) continue;
            best = use.getKey();
            saving = (use.getValue() - 1) * best.treeSize();
        }
        Term common = best;
        List<Term> sharing =
                Lists.filter(conjuncts, part -> part.is(Op.OR) && part.args().contains(common));
        if (sharing.isEmpty()) return conjuncts;
        Term rest = Logic.and(Lists.map(
                sharing, part -> Logic.or(Lists.filter(part.args(), option -> !option.equals(common)))));
        return Lists.append(factored(Lists.filter(conjuncts, part -> !sharing.contains(part))), Logic.or(common, rest));
    }

    /** The last polish: implications, common literals once, and an equation for each two bounds that make one. */
    static Term polished(Term formula) {
        if (formula instanceof Quantified binder)
            return Quantified.of(binder.universal(), binder.bound(), polished(binder.body()));
        if (formula.is(Op.OR)) return implication(Lists.map(formula.args(), PlainFormulas::polished));
        if (!formula.is(Op.AND)) return formula;
        List<Term> parts = Lists.map(factored(formula.args()), PlainFormulas::polished);
        for (int i = 0; i < parts.size(); i++) {
            Term bound = parts.get(i);
            if (!bound.is(Op.LE) && !bound.is(Op.GE)) continue;
            if (parts.remove(comparison(Terms.apply(bound.is(Op.LE) ? Op.GE : Op.LE, bound.args(), Sort.BOOL), true)))
                parts.set(parts.indexOf(bound), Terms.equal(bound.arg(0), bound.arg(1)));
        }
        return Logic.and(parts);
    }
}
