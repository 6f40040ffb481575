package linearize.analysis.arithmetic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.BitVectors;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Reads terms as linear integer arithmetic. Truth values count as 0 and 1. Any other sort is numbered one-to-one
 * (bit-vectors by value, constants of a datatype by position), and what is not linear gets a dimension of its own.
 * So each solution of the terms gives a solution of the formulas, though not the other way round.
 */
public final class Abstraction {
    /** Function calls and quotients are compared in pairs, so only this many are remembered. */
    private static final int OPAQUE_CALLS = 48;

    /** Quotients are related in pairs, so only among so many. */
    private static final int PAIRED_QUOTIENTS = 3;

    /** A call of a function that is known only to give equal results for equal arguments. */
    private record OpaqueCall(App term, List<Linear> args, Linear result) {}

    private final Budget budget;
    private final Map<Term, Linear> values = new HashMap<>();
    private final Map<Term, Formula> truths = new HashMap<>();
    private final Map<Term, Formula> falsehoods = new HashMap<>();
    private final List<Formula> facts = new ArrayList<>();
    private final List<OpaqueCall> calls = new ArrayList<>();
    private final Map<Rational, List<Linear>> quotients = new HashMap<>();

    /** The terms that have a dimension of their own, each after its arguments. */
    private final List<Term> opaque = new ArrayList<>();

    private int dimensions;

    /** The abstraction of a conjunction. More terms may be read later. */
    public Abstraction(List<Term> constraints, Budget budget) {
        this.budget = budget;
        for (Term constraint : constraints) {
            Formula formula = formula(constraint, true);
            facts.add(formula);
        }
    }

    /** The constraints, and what defines the dimensions. */
    List<Formula> facts() {
        return facts;
    }

    int dimensions() {
        return dimensions;
    }

    public Formula formula(Term term, boolean positive) {
        Map<Term, Formula> known = positive ? truths : falsehoods;
        Formula formula = known.get(term);
        if (formula == null) {
            budget.spend(10);
            formula = translate(term, positive);
            known.put(term, formula);
        }
        return formula;
    }

    private Formula translate(Term term, boolean positive) {
        if (term instanceof Literal) return term.equals(Literal.of(positive)) ? Formula.TRUE : Formula.FALSE;
        if (!(isStructured(term) && ((App) term).symbol() instanceof Op op)) {
            return Formula.zero(value(term).plus(positive ? Rational.MINUS_ONE : Rational.ZERO));
        }
        if (op == Op.NOT) return formula(term.arg(0), !positive);
        if (op == Op.AND || op == Op.OR) {
            List<Formula> parts = Lists.map(term.args(), part -> formula(part, positive));
            return (op == Op.AND) == positive ? Formula.all(parts) : Formula.any(parts);
        }
        if (term.arg(0).isBool()) {
            Formula otherwise = op == Op.ITE ? formula(term.arg(2), positive) : formula(term.arg(1), !positive);
            return Formula.choose(
                    formula(term.arg(0), true), formula(term.arg(1), positive), formula(term.arg(0), false), otherwise);
        }

        Linear difference = value(term.arg(0)).minus(value(term.arg(1)));
        if (op == Op.EQ) return positive ? Formula.zero(difference) : Formula.nonzero(difference);
        Linear oriented = (op == Op.GE || op == Op.GT) == positive ? difference : difference.negate();
        return (op == Op.GT || op == Op.LT) == positive ? Formula.positive(oriented) : Formula.nonnegative(oriented);
    }

    /** Whether a Boolean term is more than an unknown truth value. */
    private static boolean isStructured(Term term) {
        if (term.is(Op.NOT) || term.is(Op.AND) || term.is(Op.OR) || term.is(Op.ITE)) return true;
        if (term.args().size() != 2) return false;
        return term.is(Op.EQ)
                || (term instanceof App app
                        && app.symbol() instanceof Op op
                        && op.isOrdering()
                        && term.arg(0).isInt());
    }

    public Linear value(Term term) {
        Linear value = values.get(term);
        if (value == null) {
            budget.spend(10);
            int before = dimensions;
            value = compute(term);
            values.put(term, value);
            if (dimensions > before
                    && term instanceof App
                    && value.equals(Linear.dimension(dimensions - 1))
                    && !term.is(Op.ADD)) opaque.add(term);
        }
        return value;
    }

    private Linear compute(Term term) {
        if (term instanceof Literal literal && !term.isReal()) return Linear.of(literal.value());
        if (!(term instanceof App app)) return unknown(term.sort());
        if (term.isBool() && isStructured(term)) return either(term, Linear.of(Rational.ONE), Linear.ZERO);
        if (term.is(Op.ITE)) return either(term.arg(0), value(term.arg(1)), value(term.arg(2)));
        Term array = term.is(Op.SELECT) ? opened(term.arg(0)) : term;
        if (BitVectors.readsPastStore(term)) return value(Terms.select(array.arg(0), term.arg(1)));
        if (term.is(Op.SELECT) && array.is(Op.STORE))
            return either(
                    Terms.equal(array.arg(1), term.arg(1)),
                    value(array.arg(2)),
                    value(Terms.select(array.arg(0), term.arg(1))));
        if (term.is(Op.SELECT) && array.is(Op.ITE))
            return either(
                    array.arg(0),
                    value(Terms.select(array.arg(1), term.arg(1))),
                    value(Terms.select(array.arg(2), term.arg(1))));
        Linear linear = term.isInt() ? arithmetic(term) : null;
        if (linear != null) return linear;
        List<Linear> args = Lists.map(term.args(), this::value);
        Linear result = app.symbol() instanceof Datatype.Constructor constant
                        && term.args().isEmpty()
                ? Linear.of(Rational.of(constant.datatype().constructors().indexOf(constant)))
                : unknown(term.sort());
        if (calls.size() < OPAQUE_CALLS) calls.add(new OpaqueCall(app, args, result));
        if (term.is(Op.MUL) && term.isInt() && args.size() == 2 && args.get(0).equals(args.get(1))) {
            // An integer is no further from zero than its square.
            facts.addAll(List.of(
                    Formula.nonnegative(result.minus(args.get(0))),
                    Formula.nonnegative(result.plus(Rational.ONE, args.get(0)))));
        }
        if ((term.is(Op.MOD) || term.is(Op.DIV)) && args.size() == 2)
            boundByDivisor(term.is(Op.MOD), args.get(0), args.get(1), result);
        return result;
    }

    /** A row of a nested array that has been written to, as a choice between the new row and the old. */
    private static Term opened(Term array) {
        if (!array.is(Op.SELECT) || !array.arg(0).is(Op.STORE)) return array;
        Term store = array.arg(0);
        return Logic.ite(
                Terms.equal(store.arg(1), array.arg(1)), store.arg(2), Terms.select(store.arg(0), array.arg(1)));
    }

    /** What is linear about a remainder or quotient by a positive variable. */
    private void boundByDivisor(boolean remainder, Linear dividend, Linear divisor, Linear result) {
        Formula bounded = Formula.all(List.of(
                Formula.nonnegative(result),
                remainder ? Formula.positive(divisor.minus(result)) : Formula.nonnegative(dividend.minus(result))));
        facts.add(Formula.any(List.of(
                Formula.nonnegative(divisor.negate()),
                remainder ? Formula.FALSE : Formula.negative(dividend),
                bounded)));
    }

    private @Nullable Linear arithmetic(Term term) {
        if (term.is(Op.ADD)) {
            Linear sum = Linear.ZERO;
            for (Term summand : term.args()) {
                sum = sum.plus(Rational.ONE, value(summand));
                budget.spend(sum.cost());
            }
            return sum;
        }
        if (term.is(Op.ABS)) {
            return either(
                    Arithmetic.compare(Op.GE, term.arg(0), Literal.of(0)),
                    value(term.arg(0)),
                    value(term.arg(0)).negate());
        }
        if (term.args().size() != 2) return null;
        if (term.is(Op.MUL) && term.arg(0) instanceof Literal scale)
            return value(term.arg(1)).times(scale.value());
        if (!(term.arg(1) instanceof Literal divisor) || divisor.value().isZero()) return null;
        if (term.is(Op.MOD))
            return value(term.arg(0))
                    .minus(value(new App(Op.DIV, term.args(), Sort.INT)).times(divisor.value()));
        if (!term.is(Op.DIV)) return null;
        Linear dividend = value(term.arg(0));
        Linear quotient = unknown(Sort.INT);
        Linear remainder = dividend.minus(quotient.times(divisor.value()));
        facts.add(Formula.nonnegative(remainder));
        facts.add(Formula.positive(Linear.of(divisor.value().abs()).minus(remainder)));
        // Says nothing, but makes the search branch on the difference, which is bounded where the quotients are not.
        List<Linear> earlier = quotients.computeIfAbsent(divisor.value(), key -> new ArrayList<>());
        for (Linear other : earlier.subList(Math.max(0, earlier.size() - PAIRED_QUOTIENTS), earlier.size())) {
            facts.add(
                    Formula.any(List.of(Formula.zero(quotient.minus(other)), Formula.nonzero(quotient.minus(other)))));
        }
        earlier.add(quotient);
        return quotient;
    }

    private Linear unknown(Sort sort) {
        Linear dimension = Linear.dimension(dimensions++);
        if (sort.equals(Sort.BOOL)) {
            facts.add(Formula.nonnegative(dimension));
            facts.add(Formula.nonnegative(Linear.of(Rational.ONE).minus(dimension)));
        }
        return dimension;
    }

    private Linear either(Term condition, Linear then, Linear otherwise) {
        Formula holds = formula(condition, true);
        Formula fails = formula(condition, false);
        Linear result = unknown(Sort.INT);
        facts.add(
                Formula.choose(holds, Formula.zero(result.minus(then)), fails, Formula.zero(result.minus(otherwise))));
        return result;
    }

    List<Term> opaque() {
        return opaque;
    }

    /** The value of a term if it has been read as a number already. */
    @Nullable
    Linear known(Term term) {
        return values.get(term);
    }

    /** A law of functions or of constructors that the point breaks, or null. */
    @Nullable
    Formula brokenLaw(Rational[] point) {
        budget.spend(calls.size() * (long) calls.size() / 4);
        for (int i = 0; i < calls.size(); i++) {
            for (int j = 0; j < i; j++) {
                Formula law = brokenLaw(calls.get(i), calls.get(j), point);
                if (law != null) return law;
            }
        }
        return null;
    }

    private static @Nullable Formula brokenLaw(OpaqueCall first, OpaqueCall second, Rational[] point) {
        if (!first.term().sort().equals(second.term().sort())) return null;
        boolean constructors = Terms.isConstructed(first.term()) && Terms.isConstructed(second.term());
        boolean sameFunction = second.term().is(first.term().symbol())
                && Terms.sorts(first.term().args())
                        .equals(Terms.sorts(second.term().args()));
        if (!constructors && !sameFunction) return null;
        Linear gap = first.result().minus(second.result());
        boolean sameResult = gap.valueAt(point).isZero();
        if (!sameFunction) return sameResult ? Formula.nonzero(gap) : null;
        List<Linear> gaps = Lists.tabulate(
                first.args().size(),
                i -> first.args().get(i).minus(second.args().get(i)));
        boolean sameArgs = Lists.all(gaps, argGap -> argGap.valueAt(point).isZero());
        if (sameArgs && !sameResult)
            return Formula.any(Lists.prepend(Formula.zero(gap), Lists.map(gaps, Formula::nonzero)));
        if (constructors && sameResult && !sameArgs)
            return Formula.any(List.of(Formula.nonzero(gap), Formula.all(Lists.map(gaps, Formula::zero))));
        return null;
    }
}
