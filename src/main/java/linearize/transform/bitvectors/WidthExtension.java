package linearize.transform.bitvectors;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linearize.analysis.arithmetic.Slacks;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.BitVectors;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Widths;
import org.jspecify.annotations.Nullable;

/**
 * Writes a formula about the values of bit-vectors over the bit-vectors themselves. Each comparison is made at a width
 * that holds both of its sides, where it means what it means for integers. One that has other integers keeps the
 * conversions.
 */
final class WidthExtension {
    private final Readings readings;
    private final Translation.Purpose purpose;
    private final boolean extending;
    private final Intervals intervals = new Intervals();

    /** The bit-vector or array that each integer variable stands for. */
    private final Map<Term, Term> sources = new LinkedHashMap<>();

    private final Map<Term, Term> done = new HashMap<>();
    private final Map<List<Object>, Term> words = new HashMap<>();

    /**
     * Without {@code extending}, what would need wider bit-vectors keeps its conversions too, with which it is checked
     * sooner.
     */
    WidthExtension(Readings readings, Translation.Purpose purpose, boolean extending) {
        this.purpose = purpose;
        this.extending = extending;
        this.readings = readings;
    }

    /** A variable that takes the place of the value of a term, if that has bit-vectors. */
    Term standIn(Term source, boolean signed) {
        Sort sort = purpose.of(source.sort());
        if (sort.equals(source.sort())) return source;
        Var variable = Var.fresh("x", sort);
        sources.put(variable, source);
        return source.sort() instanceof Sort.BitVec bits
                ? intervals.within(Interval.ofWidth(bits.width(), signed), variable)
                : variable;
    }

    Term of(Term formula) {
        return Terms.rewrite(formula, this::replacement, done);
    }

    private @Nullable Term replacement(Term term) {
        if (term instanceof Quantified binder) return quantified(binder);
        if (BitVectors.isFromInteger(term)) return word(term.arg(0), IntegerTerms.width(term));
        Sort sort = sourceSort(term);
        if (sort instanceof Sort.BitVec)
            return BitVectors.number(source(term, sort), interval(term).isSigned());
        if (sort != null && term.is(Op.SELECT)) return source(term, sort);
        if (!(term instanceof App app && app.symbol() instanceof Op op && (op.isOrdering() || op == Op.EQ)))
            return null;
        Sort arrays = sourceSort(term.arg(0)) != null ? sourceSort(term.arg(0)) : sourceSort(term.arg(1));
        if (arrays instanceof Sort.Array) return Terms.equal(at(term.arg(0), arrays), at(term.arg(1), arrays));
        return term.arg(0).isInt() ? comparison(op, term.arg(0), term.arg(1)) : null;
    }

    /** An index of an array of bit-vectors ranges over its bit-vectors. */
    private Term quantified(Quantified binder) {
        Map<Var, Term> indices = new HashMap<>();
        for (Term cell : Lists.filter(Terms.subterms(binder.args()), term -> term.is(Op.SELECT))) {
            if (sourceSort(cell.arg(0)) instanceof Sort.Array array
                    && cell.arg(1) instanceof Var index
                    && binder.bound().contains(index)) indices.computeIfAbsent(index, key -> indexOf(array, index));
        }
        // A part of an invariant about cells may speak of their index alone.
        for (Sort sort : Terms.sorts(List.copyOf(sources.values()))) {
            if (sort instanceof Sort.Array array && array.index() instanceof Sort.BitVec && indices.isEmpty()) {
                for (Var index : Lists.filter(binder.bound(), Term::isInt)) indices.put(index, indexOf(array, index));
            }
        }
        Substitution renaming = Substitution.of(indices);
        return Quantified.of(
                binder.universal(),
                Lists.map(renaming.apply(binder.bound()), variable -> (Var) sources.getOrDefault(variable, variable)),
                of(renaming.apply(binder.body())));
    }

    private Term indexOf(Sort.Array array, Var index) {
        return standIn(Var.fresh(index.name(), array.index()), readings.isSignedInArrays(array.index()));
    }

    /** The sort over bit-vectors of a variable, an array or a cell; null for any other term. */
    private @Nullable Sort sourceSort(Term term) {
        if (sources.containsKey(term)) return requireNonNull(sources.get(term)).sort();
        if (term.is(Op.STORE)) return sourceSort(term.arg(0));
        if (term.is(Op.ITE) && term.isArray()) return sourceSort(term.arg(1));
        return term.is(Op.SELECT) && sourceSort(term.arg(0)) instanceof Sort.Array array ? array.element() : null;
    }

    private Term source(Term term, Sort sort) {
        if (term instanceof Var) return sources.getOrDefault(term, term);
        if (term.is(Op.ITE)) return Logic.ite(of(term.arg(0)), at(term.arg(1), sort), at(term.arg(2), sort));
        Sort.Array array = (Sort.Array) (term.is(Op.SELECT) ? requireNonNull(sourceSort(term.arg(0))) : sort);
        List<Sort> sorts =
                term.is(Op.CONST_ARRAY) ? List.of(array.element()) : List.of(array, array.index(), array.element());
        return Terms.apply(
                ((App) term).symbol(), Lists.tabulate(term.args().size(), i -> at(term.arg(i), sorts.get(i))), sort);
    }

    private Term at(Term term, Sort sort) {
        if (sort instanceof Sort.BitVec bits) return word(term, bits.width());
        return sort.equals(term.sort()) ? of(term) : source(term, sort);
    }

    private Optional<Interval> intervalIfAny(Term term) {
        for (Term part : term.subterms()) {
            if (part.is(Op.SELECT) && sourceSort(part) instanceof Sort.BitVec bits)
                intervals.within(Interval.ofWidth(bits.width(), readings.isSignedInArrays(bits)), part);
        }
        return intervals.of(term);
    }

    private Interval interval(Term term) {
        return intervalIfAny(term).orElseThrow();
    }

    private @Nullable Term comparison(Op op, Term left, Term right) {
        Sum gap = Sum.difference(left, right);
        if (intervalIfAny(gap.toTerm()).isEmpty()
                || !Lists.any(Terms.variables(List.of(left, right)), sources::containsKey)) return null;
        Term decided = intervals.compare(op, left, right);
        if (decided.isValue()) return decided;
        // A constant of one turns into a strict comparison, which often needs no wider bit-vectors.
        if (op == Op.LE || op == Op.LT) return comparison(op == Op.LE ? Op.GE : Op.GT, right, left);
        if (op == Op.GE && gap.constant().equals(Rational.MINUS_ONE))
            return comparison(Op.GT, Arithmetic.plus(left, 1), right);
        Sum more = new Sum(Sort.INT);
        Sum less = new Sum(Sort.INT);
        gap.summands().forEach((summand, factor) -> (factor.signum() > 0 ? more : less).add(factor.abs(), summand));
        (more.summands().isEmpty() ? more : less)
                .add(more.summands().isEmpty() ? gap.constant() : gap.constant().negate(), Literal.of(1));
        Interval both = interval(more.toTerm()).hull(interval(less.toTerm()));
        Op over = op == Op.EQ
                ? op
                : op == Op.GE ? (both.isSigned() ? Op.BVSGE : Op.BVUGE) : (both.isSigned() ? Op.BVSGT : Op.BVUGT);
        Term comparison = Terms.apply(
                over, List.of(word(more.toTerm(), both.width()), word(less.toTerm(), both.width())), Sort.BOOL);
        return extending || isNarrow(comparison) ? comparison : null;
    }

    /** Whether a formula has neither integers nor extended bit-vectors. */
    static boolean isNarrow(Term formula) {
        return !formula.has(term ->
                term.isInt() || (term instanceof App app && app.symbol().text().endsWith("_extend")));
    }

    /** The bit-vector that equals an integer modulo two to the width. */
    private Term word(Term term, int width) {
        Term word = words.get(List.of(term, width));
        if (word == null) {
            word = computeWord(term, width);
            words.put(List.of(term, width), word);
        }
        return word;
    }

    private Term computeWord(Term term, int width) {
        if (sourceSort(term) instanceof Sort.BitVec bits)
            return Widths.fitted(source(term, bits), width, interval(term).isSigned());
        if (term.is(Op.ITE)) return Logic.ite(of(term.arg(0)), word(term.arg(1), width), word(term.arg(2), width));
        if (term.is(Op.ADD) || term.is(Op.MUL)) {
            Term all = word(term.arg(0), width);
            for (Term next : term.args().subList(1, term.args().size()))
                all = binary(term.is(Op.ADD) ? Op.BVADD : Op.BVMUL, all, word(next, width));
            return all;
        }
        Literal divisor = Slacks.divisor(term);
        if (divisor == null || intervalIfAny(term.arg(0)).isEmpty()) return Widths.fitted(of(term), width, false);
        BigInteger by = divisor.value().numerator();
        if (term.is(Op.MOD) && by.bitCount() == 1 && by.bitLength() > 1)
            return Widths.fitted(word(term.arg(0), by.bitLength() - 1), width, false);
        int own = interval(term.arg(0)).hull(new Interval(by.negate(), by)).width() + 1;
        Term dividend = word(term.arg(0), own);
        Term remainder = binary(Op.BVSMOD, dividend, Literal.bits(own, by));
        return Widths.fitted(
                term.is(Op.MOD)
                        ? remainder
                        : binary(Op.BVSDIV, binary(Op.BVSUB, dividend, remainder), Literal.bits(own, by)),
                width,
                true);
    }

    private static Term binary(Op op, Term left, Term right) {
        return Terms.apply(op, List.of(left, right), left.sort());
    }
}
