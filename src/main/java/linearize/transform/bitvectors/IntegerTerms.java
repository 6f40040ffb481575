package linearize.transform.bitvectors;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import linearize.budget.RewriteLimits;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.BitVectors;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;

/** Writes the terms of one clause over the integers. */
final class IntegerTerms {
    private final Readings readings;
    private final Consumer<String> approximated;
    private final boolean bitByBit;
    private final Map<Sort, Term> constants;
    private final Intervals intervals = new Intervals();
    private final Map<Term, Term> done = new HashMap<>();
    private final Map<Term, List<Term>> ranges = new LinkedHashMap<>();

    /**
     * @param bitByBit whether operations on two wide bit-vectors go by cases, and are not just bounded
     * @param constants the element of the first constant array of each sort, in all clauses
     * @param approximated hears what had to be taken for any value
     */
    IntegerTerms(Readings readings, boolean bitByBit, Map<Sort, Term> constants, Consumer<String> approximated) {
        this.readings = readings;
        this.bitByBit = bitByBit;
        this.constants = constants;
        this.approximated = approximated;
    }

    static int width(Term word) {
        return ((Sort.BitVec) word.sort()).width();
    }

    static Sort of(Sort sort) {
        if (sort instanceof Sort.Array array) return new Sort.Array(of(array.index()), of(array.element()));
        return sort instanceof Sort.BitVec ? Sort.INT : sort;
    }

    /** For each variable or cell so far, the constraints that make it a bit-vector. */
    Map<Term, List<Term>> ranges() {
        return ranges;
    }

    /** The value of a bit-vector in a reading, or the translation of any other term. */
    Term of(Term term, boolean signed) {
        return term.sort() instanceof Sort.BitVec ? residue(term).value(signed) : translated(term);
    }

    private Residue residue(Term word) {
        return new Residue(translated(word), width(word), intervals);
    }

    private Term translated(Term term) {
        Term result = done.get(term);
        if (result == null) {
            result = term.sort() instanceof Sort.BitVec ? word(term) : other(term);
            done.put(term, result);
        }
        return result;
    }

    private Term word(Term term) {
        if (term instanceof Literal literal) return new Literal(Sort.INT, literal.value());
        boolean signed = readings.isSigned(term);
        if (!(term instanceof App call)) return unknown(term, signed);
        if (term.is(Op.SELECT)) {
            Term cell = inArrays(call);
            return cell.is(Op.SELECT) ? ranged(cell, width(term), readings.isSignedInArrays(term.sort())) : cell;
        }
        if (term.is(Op.ITE))
            return Logic.ite(translated(term.arg(0)), of(term.arg(1), signed), of(term.arg(2), signed));
        if (term.arg(0).sort().equals(Sort.INT)) return translated(term.arg(0));
        boolean tooManyCases =
                !bitByBit && BitVectorOperators.goesBitByBit(call) && width(term) > RewriteLimits.WIDTH_BY_CASES;
        if (!tooManyCases) return BitVectorOperators.apply(call.symbol(), Lists.map(term.args(), this::residue));
        approximated.accept(call.symbol().text() + " of two variables");
        Term result = unknown(term, signed);
        List<Term> operands = Lists.map(term.args(), operand -> of(operand, false));
        ranges.merge(
                result,
                BitVectors.bounds(
                        call.symbol(),
                        new Residue(result, width(term), intervals).value(false),
                        operands.get(0),
                        operands.get(1)),
                Lists::concat);
        return result;
    }

    private Term unknown(Term word, boolean signed) {
        return ranged(Var.standingFor(Var.nameFor(word), BitVectors.number(word, signed)), width(word), signed);
    }

    private Term ranged(Term leaf, int width, boolean signed) {
        Interval range = Interval.ofWidth(width, signed);
        ranges.put(leaf, range.holds(leaf));
        return intervals.within(range, leaf);
    }

    private Term other(Term term) {
        if (term instanceof Var variable && !of(term.sort()).equals(term.sort()))
            return Var.fresh(variable.name(), of(term.sort()));
        if (term instanceof Quantified || !(term instanceof App call)) return term;
        if (term.is(Op.CONST_ARRAY)) return constantArray(call);
        if (term.is(Op.SELECT) || term.is(Op.STORE)) return inArrays(call);
        List<Term> words = Lists.filter(term.args(), arg -> arg.sort() instanceof Sort.BitVec);
        if (words.isEmpty())
            return Terms.apply(call.symbol(), Lists.map(term.args(), this::translated), of(term.sort()));
        Op op = (Op) call.symbol();
        if (op == Op.BV2NAT) return of(term.arg(0), false);
        boolean signed = (op == Op.EQ || op == Op.DISTINCT)
                ? readings.isSigned(words.get(words.get(0).isValue() ? 1 : 0))
                : op.compareTo(Op.BVSLT) >= 0;
        List<Term> values = Lists.map(words, word -> of(word, signed));
        if (op == Op.DISTINCT) return Terms.apply(op, values, Sort.BOOL);
        return intervals.compare(
                switch (op) {
                    case BVULT, BVSLT -> Op.LT;
                    case BVULE, BVSLE -> Op.LE;
                    case BVUGT, BVSGT -> Op.GT;
                    case BVUGE, BVSGE -> Op.GE;
                    default -> Op.EQ;
                },
                values.get(0),
                values.get(1));
    }

    private Term inArrays(App call) {
        return Terms.apply(
                call.symbol(),
                Lists.map(
                        call.args(),
                        arg -> of(arg, arg.sort() instanceof Sort.BitVec && readings.isSignedInArrays(arg.sort()))),
                of(call.sort()));
    }

    /** The cells beyond the bit-vectors must be the same in all arrays of a sort, or equal arrays could come apart. */
    private Term constantArray(App call) {
        Sort index = ((Sort.Array) call.sort()).index();
        if (of(index).equals(index)
                || (call.isGround()
                        && constants
                                .computeIfAbsent(call.sort(), key -> call.arg(0))
                                .equals(call.arg(0)))) return inArrays(call);
        approximated.accept("several constant arrays that are indexed by words");
        return Var.fresh("constant", of(call.sort()));
    }
}
