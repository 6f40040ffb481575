package linearize.analysis.invariant;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.arithmetic.Slacks;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * The affine equalities that hold modulo two to the width of a system's widest wrap-around. To them a wrap-around is
 * no change.
 */
public final class ModularInvariants implements AbstractDomain {

    private final int width;
    private final Budget budget;
    private final Map<Predicate, ModularSpace> spaces = new HashMap<>();
    private final Map<Clause, List<Term>> equations = new HashMap<>();
    private final Map<Term, Term> unwrapped = new HashMap<>();

    private ModularInvariants(int width, Budget budget) {
        this.width = width;
        this.budget = budget;
    }

    /** The exponent of the power of two by whose multiples a choice or a remainder moves a number; else zero. */
    public static int widthOfWrap(Term term) {
        if (term.is(Op.MOD)) return exponent(Slacks.divisor(term) == null ? null : ((Literal) term.arg(1)).value());
        if (!term.is(Op.ITE) || !term.isInt() || term.arg(1).isValue()) return 0;
        Term other = term.arg(2);
        int inner = other.is(Op.ITE) ? widthOfWrap(other) : 0;
        return inner == 0
                ? exponent(Sum.gap(term.arg(1), other))
                : Math.min(inner, exponent(Sum.gap(term.arg(1), other.arg(1))));
    }

    private static int exponent(@Nullable Rational gap) {
        return gap == null || gap.abs().numerator().bitCount() != 1
                ? 0
                : gap.abs().numerator().getLowestSetBit();
    }

    /** Zero if nothing wraps around. */
    public static int widthOf(HornSystem system) {
        int width = 0;
        for (Term term : system.subterms()) width = Math.max(width, widthOfWrap(term));
        return width;
    }

    /** Something must wrap around. */
    public static ModularInvariants of(HornSystem system, Direction direction, Budget budget) {
        return Analyzer.run(system, direction, new ModularInvariants(widthOf(system), budget), budget);
    }

    @Override
    public Term at(Atom atom) {
        ModularSpace space = spaces.get(atom.predicate());
        return space == null ? Literal.FALSE : Logic.and(space.at(integers(atom)));
    }

    @Override
    public void giveUp(Predicate predicate) {
        spaces.put(
                predicate,
                new ModularSpace(
                        width, Lists.filter(predicate.sorts(), Sort.INT::equals).size() + 1, List.of()));
    }

    private static List<Term> integers(Atom atom) {
        return Lists.filter(atom.args(), Term::isInt);
    }

    @Override
    public boolean weaken(Edge edge) {
        if (!Lists.all(edge.premises, premise -> spaces.containsKey(premise.predicate()))) return false;
        ModularSpace image = image(edge);
        ModularSpace old = spaces.get(edge.target.predicate());
        if (image.isEmpty()) return false;
        ModularSpace next = old == null ? image : old.join(image, budget);
        if (old != null && next.rows().equals(old.rows())) return false;
        List<Term> known = Lists.concat(edge.clause.constraints(), Lists.map(edge.premises, this::at));
        if (!Constraints.mayHold(known, budget)) return false;
        spaces.put(edge.target.predicate(), next);
        return true;
    }

    private ModularSpace image(Edge edge) {
        List<Term> zeros = new ArrayList<>(equations.computeIfAbsent(edge.clause, this::zerosOf));
        for (Atom premise : edge.premises) {
            List<Term> args = Lists.append(integers(premise), Literal.of(1));
            for (List<BigInteger> row :
                    requireNonNull(spaces.get(premise.predicate())).rows()) {
                Sum sum = new Sum(Sort.INT);
                for (int i = 0; i < args.size(); i++) sum.add(Rational.of(row.get(i)), args.get(i));
                zeros.add(sum.toTerm());
            }
        }
        List<Term> results = Var.fresh("x", Terms.sorts(integers(edge.target)));
        for (int i = 0; i < results.size(); i++)
            zeros.add(Arithmetic.minus(results.get(i), integers(edge.target).get(i)));
        List<Sum> sums = Lists.map(zeros, zero -> Sum.of(unwrap(zero)));
        Set<Term> others =
                new LinkedHashSet<>(Lists.flatMap(sums, sum -> sum.summands().keySet()));
        results.forEach(others::remove);
        List<Term> columns = Lists.concat(others, results);
        budget.spend(2L * sums.size() * columns.size());
        return ModularSpace.of(
                width,
                results.size() + 1,
                Lists.map(
                        sums,
                        sum -> Lists.append(
                                Lists.map(
                                        columns,
                                        column -> sum.summands()
                                                .getOrDefault(column, Rational.ZERO)
                                                .numerator()),
                                sum.constant().numerator())),
                budget);
    }

    /** The terms that the constraints make multiples of the modulus. */
    private List<Term> zerosOf(Clause clause) {
        List<Term> zeros = new ArrayList<>();
        for (Term equation :
                Lists.concat(clause.constraints(), Constraints.tight(clause.constraints(), List.of(), budget))) {
            if (Slacks.isEquation(equation)) zeros.add(Arithmetic.minus(equation.arg(0), equation.arg(1)));
        }
        for (Term wrap : Terms.outerSubterms(clause.terms())) {
            int own = widthOfWrap(wrap);
            // A narrower wrap-around keeps the lowest bits.
            if (own > 0 && own < width)
                zeros.add(new Sum(Sort.INT)
                        .add(Rational.of(BigInteger.ONE.shiftLeft(width - own)), Arithmetic.minus(wrap, inside(wrap)))
                        .toTerm());
        }
        return zeros;
    }

    private static Term inside(Term wrap) {
        return wrap.arg(wrap.is(Op.ITE) ? 1 : 0);
    }

    private Term unwrap(Term root) {
        return unwrap(root, width, unwrapped);
    }

    /** A term that is the same modulo two to the width. The map remembers what has been done for that width. */
    public static Term unwrap(Term root, int width, Map<Term, Term> done) {
        return Terms.rewrite(
                root,
                term -> widthOfWrap(term) >= width
                        ? unwrap(inside(term), width, done)
                        : term.is(Op.ADD) || term.is(Op.MUL) ? null : term,
                done);
    }
}
