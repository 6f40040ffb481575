package linearize.analysis.invariant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.analysis.arithmetic.Abstraction;
import linearize.analysis.arithmetic.IntegerSolver;
import linearize.analysis.arithmetic.Linear;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** What is known about the arguments of a predicate, as formulas. */
public final class Invariant {
    /** Arguments of one sort whose values are the same expression are equal. */
    private record Value(Sort sort, Linear expression) {}

    private final List<Term> parameters;
    private final List<Term> equalities = new ArrayList<>();
    private final List<Term> inequalities = new ArrayList<>();

    /** Equalities over the numbers of bit-vectors and enumerations, which would not help a solver. */
    private final List<Term> unspoken = new ArrayList<>();

    private final BitSet determined = new BitSet();
    private final boolean empty;

    Invariant(List<Sort> sorts, Region region, Budget budget) {
        parameters = Var.fresh("x", sorts);
        empty = region.isEmpty();
        if (empty) {
            equalities.add(Literal.FALSE);
            return;
        }
        Layout layout = new Layout(sorts);
        List<Term> dimensions = layout.arrange(parameters);
        Map<Value, Term> firstWithValue = new HashMap<>();
        List<Linear> equations = region.equations();
        for (int i = 0; !equations.isEmpty() && i < layout.size(); i++) {
            Term parameter = dimensions.get(i);
            Linear value = region.space().reduce(Linear.dimension(i));
            Term twin = firstWithValue.putIfAbsent(new Value(parameter.sort(), value), parameter);
            Term constant = value.size() == 0 ? Numbering.constant(parameter.sort(), value.constant()) : null;
            Linear equation = region.space().equation(i);
            if (constant != null || twin != null) {
                equalities.add(Terms.equal(parameter, constant != null ? constant : requireNonNull(twin)));
                determined.set(layout.positionOf(i));
            } else if (equation != null && (parameter.isInt() || parameter.isBool())) {
                equalities.add(comparison(Op.EQ, equation.negate(), dimensions));
                determined.set(
                        layout.positionOf(i),
                        i < layout.integers() && equation.factorOf(i).abs().isOne());
            } else if (equation != null && region.isNumbered(equation)) {
                unspoken.add(comparison(Op.EQ, equation.negate(), dimensions));
            }
        }
        for (Linear inequality : region.inequalities(budget))
            inequalities.add(comparison(Op.GE, inequality, dimensions));
        inequalities.sort(Comparator.comparingInt(Term::treeSize));
    }

    /** The affine equalities that hold between the terms in every solution. */
    public static Invariant equalitiesOf(List<Term> constraints, List<Term> terms, Budget budget) {
        Abstraction abstraction = new Abstraction(constraints, budget);
        List<Linear> values = Lists.map(new Layout(Terms.sorts(terms)).arrange(terms), abstraction::value);
        Region region = new Region(new Layout(Terms.sorts(terms)), Map.of());
        region.cover(new IntegerSolver(abstraction, List.of(), budget), values, budget);
        return new Invariant(Terms.sorts(terms), region, budget);
    }

    static Term comparison(Op op, Linear expression, List<Term> dimensions) {
        Sum left = new Sum(Sort.INT);
        Sum right = new Sum(Sort.INT).add(expression.constant().negate(), Literal.of(1));
        for (int i = 0; i < expression.size(); i++) {
            Term term = dimensions.get(expression.dimensionAt(i));
            Term number = Numbering.of(term);
            (expression.factorAt(i).signum() > 0 ? left : right)
                    .add(expression.factorAt(i).abs(), number);
        }
        if (op == Op.GE && left.summands().isEmpty()) return comparison(Op.LE, expression.negate(), dimensions);
        return Terms.apply(op, List.of(left.toTerm(), right.toTerm()), Sort.BOOL);
    }

    /** Whether no tuple meets it. */
    public boolean isEmpty() {
        return empty;
    }

    public List<Term> equalities(List<Term> args) {
        return Substitution.of(parameters, args).apply(equalities);
    }

    /** All that the analysis relied on, and so an inductive formula. */
    public Term formula(List<Term> args) {
        return Logic.and(Substitution.of(parameters, args).apply(Lists.concat(equalities, unspoken, inequalities)));
    }

    /** The inequalities, simplest first. Some may follow from others. */
    public List<Term> inequalities(List<Term> args) {
        return Substitution.of(parameters, args).apply(inequalities);
    }

    /** Whether the equalities give this argument as a function of arguments that are not themselves determined. */
    public boolean determines(int position) {
        return determined.get(position);
    }

    /** For each equality, the positions it relates. */
    public List<List<Integer>> relatedPositions() {
        return Lists.map(equalities, equality -> Lists.map(equality.variables(), parameters::indexOf));
    }
}
