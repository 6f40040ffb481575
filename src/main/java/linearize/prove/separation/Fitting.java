package linearize.prove.separation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Polynomials;
import linearize.analysis.arithmetic.Slacks;
import linearize.analysis.execution.TermMachine;
import linearize.analysis.invariant.AffineSpace;
import linearize.horn.Atom;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Var;

/**
 * Finds terms over a predicate's numbers that are zero in all its samples, or never negative, as DIG does (Nguyen et
 * al., 2012). They are only features, so one that fits by accident costs time and nothing else.
 */
final class Fitting {
    private static final int MOST_POINTS = 300;
    /** The points that it takes, beyond the dimensions, to trust an equation. */
    private static final int SPARE_POINTS = 12;

    private static final int LONGEST_EQUATION = 8;
    private static final int MOST_NUMBERS = 16;
    private static final int MOST_BOUNDS = 3;
    /** Larger values would overflow in a product. */
    private static final long LARGEST_VALUE = 1 << 19;

    /** A term with its value in each sample. */
    private static final class Column {
        final Term term;
        final long[] values;

        Column(Term term, long[] values) {
            this.term = term;
            this.values = values;
        }

        long least() {
            return Arrays.stream(values).min().orElse(0);
        }

        Column plus(long factor, Column other) {
            long[] sums = values.clone();
            for (int i = 0; i < sums.length; i++) sums[i] += factor * other.values[i];
            return new Column(Sum.of(term).add(Rational.of(factor), other.term).toTerm(), sums);
        }

        boolean isAtLeast(Column other) {
            int i = 0;
            while (i < values.length && values[i] >= other.values[i]) i++;
            return i == values.length;
        }

        int zeros() {
            int count = 0;
            for (long value : values) count += value == 0 ? 1 : 0;
            return count;
        }

        long variety() {
            return Arrays.stream(values).distinct().count();
        }
    }

    private final Atom atom;
    private final List<Term> numbers;
    private final List<Sample> points;
    private final boolean polynomial;
    private final Budget budget;
    /** The numbers that no linear equation gives. */
    private final List<Term> free = new ArrayList<>();

    /** With {@code polynomial}, numbers may outgrow the counters. */
    Fitting(Atom atom, List<Sample> states, boolean polynomial, Budget budget) {
        this.polynomial = polynomial;
        this.atom = atom;
        this.budget = budget;
        numbers = Lists.take(Lists.filter(atom.args(), Term::isInt), MOST_NUMBERS);
        List<Integer> positions = Lists.map(numbers, atom.args()::indexOf);
        Set<List<Object>> seen = new HashSet<>();
        points = Lists.take(
                Lists.filter(
                        Lists.take(states, 4 * MOST_POINTS),
                        state -> Lists.all(positions, i -> Math.abs((Long) state.values.get(i)) < LARGEST_VALUE)
                                && seen.add(Lists.map(positions, state.values::get))),
                MOST_POINTS);
    }

    private List<Column> columns(List<Term> terms) {
        TermMachine code = new TermMachine(atom.args(), terms);
        List<Column> columns = Lists.map(terms, term -> new Column(term, new long[points.size()]));
        for (int row = 0; row < points.size(); row++) {
            points.get(row).load(code);
            for (int i = 0; i < terms.size(); i++) columns.get(i).values[row] = (Long) code.get(i);
        }
        budget.spend(code.takeWork() / 4);
        return columns;
    }

    /** The linear equations between the numbers, these values of the clauses, and the like quotients of each number. */
    List<Term> linearEquations(List<Term> values) {
        Set<Term> terms = new LinkedHashSet<>(Lists.concat(numbers, Lists.filter(values, value -> !value.is(Op.ADD))));
        for (Term quotient : Lists.filter(values, value -> Slacks.divisor(value) != null))
            terms.addAll(Lists.map(
                    numbers, number -> Arithmetic.integer((Op) ((App) quotient).symbol(), number, quotient.arg(1))));
        Map<Term, Term> equations = equations(Lists.take(terms, 2 * MOST_NUMBERS));
        free.addAll(Lists.filter(numbers, number -> !equations.containsKey(number)));
        return List.copyOf(equations.values());
    }

    /**
     * Those with products of the numbers that are left. A number with few values would give many that say just that.
     */
    List<Term> polynomialEquations() {
        if (!polynomial) return List.of();
        List<Term> varied =
                Lists.map(Lists.filter(columns(free), column -> column.variety() > 3), column -> column.term);
        List<Term> found = new ArrayList<>();

        equations(new Polynomials(budget).monomials(varied)).values().forEach(zero -> {
            // The multiples of an equation come after it, and have all its numbers.
            Set<Var> variables = zero.variables();
            if (!Lists.any(found, known -> variables.containsAll(known.variables()))) found.add(zero);
        });
        return found;
    }

    private Map<Term, Term> equations(List<Term> terms) {
        if (points.size() < terms.size() + SPARE_POINTS) return Map.of();
        List<Column> columns = columns(terms);
        Map<Term, Term> equations = AffineSpace.equations(
                terms,
                Lists.tabulate(points.size(), row -> Lists.map(columns, column -> Rational.of(column.values[row]))),
                budget);
        equations
                .values()
                .removeIf(zero -> zero.isGround()
                        || isSmallQuotient(zero)
                        || Sum.of(zero).summands().size() > LONGEST_EQUATION);
        return equations;
    }

    private static boolean isSmallQuotient(Term zero) {
        Set<Term> summands = Sum.of(zero).summands().keySet();
        return summands.size() == 1 && summands.iterator().next().is(Op.DIV);
    }

    /**
     * Bounds that the samples meet and touch: on what the goals compare, also with one number in the place of another,
     * and on such a term less all that can be taken from it.
     */
    List<Term> bounds(List<Term> compared, List<Term> values) {
        if (points.size() < SPARE_POINTS) return List.of();
        Set<Term> variants = new LinkedHashSet<>(compared);
        for (Term difference : Lists.filter(compared, term -> !isSimple(term))) {
            for (Term old : Lists.filter(numbers, difference.variables()::contains))
                variants.addAll(Lists.map(
                        free,
                        other -> Substitution.of(List.of(old), List.of(other)).apply(difference)));
        }
        List<Term> parts = Lists.concat(free, Lists.filter(values, value -> !value.is(Op.ADD) && !value.is(Op.ITE)));
        List<Term> pairs = Lists.flatMap(
                Lists.indices(parts.size()),
                i -> Lists.map(Lists.take(free, i), other -> Arithmetic.minus(parts.get(i), other)));
        List<Column> small = touching(Lists.concat(parts, pairs));
        List<Column> moved = Lists.filter(touching(List.copyOf(variants)), bound -> !isSimple(bound.term));
        List<Column> linear = Lists.filter(small, bound -> isSimple(bound.term));
        return Lists.map(
                Lists.concat(
                        strongest(moved, List.of()),
                        strongest(
                                reduced(Lists.filter(touching(compared), bound -> !isSimple(bound.term)), linear),
                                List.of()),
                        Lists.concat(
                                strongest(reduced(moved, linear), moved), strongest(reduced(linear, linear), small))),
                column -> column.term);
    }

    /** What is left of some bounds when one or two parts are taken from them. */
    private List<Column> reduced(List<Column> bounds, List<Column> parts) {
        List<Column> reduced = new ArrayList<>();
        List<Column> last = bounds;
        for (int round = 0; round < 2; round++) {
            budget.spend(4L * last.size() * parts.size());
            last = Lists.take(
                    tightest(Lists.flatMap(
                            last,
                            bound -> Lists.map(
                                    Lists.filter(parts, part -> bound.isAtLeast(part) && !part.isAtLeast(bound)),
                                    part -> bound.plus(-1, part)))),
                    MOST_NUMBERS);
            reduced.addAll(last);
        }
        return tightest(reduced);
    }

    /** Those that are most often zero come first. */
    private List<Column> tightest(List<Column> bounds) {
        Set<Map<Term, Rational>> seen = new HashSet<>();
        List<Column> distinct = Lists.filter(
                bounds,
                bound -> !isSimple(bound.term) && seen.add(Sum.of(bound.term).summands()));
        distinct.sort((left, right) -> Integer.compare(right.zeros(), left.zeros()));
        return distinct;
    }

    /** A bound that is nowhere smaller than another says less. */
    private List<Column> strongest(List<Column> bounds, List<Column> known) {
        List<Column> best = new ArrayList<>();
        for (Column bound : bounds) {
            budget.spend(best.size() + known.size());
            if (Lists.any(Lists.concat(best, known), bound::isAtLeast)) continue;
            best.removeIf(other -> other.isAtLeast(bound));
            best.add(bound);
        }
        return Lists.take(best, MOST_BOUNDS);
    }

    /** The terms and their negations whose least value is about zero, less that value. */
    private List<Column> touching(List<Term> terms) {
        Column one = columns(List.of(Literal.of(1))).get(0);
        List<Column> found = new ArrayList<>();
        for (Column column : columns(terms)) {
            for (Column signed : List.of(column, column.plus(-2, column))) {
                long least = signed.least();
                if (Math.abs(least) <= 1 && signed.variety() > 1) found.add(signed.plus(-least, one));
            }
        }
        return found;
    }

    /** Whether two arguments, or one, have it as their difference. */
    private boolean isSimple(Term term) {
        Map<Term, Rational> summands = Sum.of(term).summands();
        return numbers.containsAll(summands.keySet())
                && Lists.all(summands.values(), factor -> factor.abs().isOne())
                && new HashSet<>(summands.values()).size() == summands.size();
    }
}
