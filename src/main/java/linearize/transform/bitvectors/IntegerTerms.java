package linearize.transform.bitvectors;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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
    /** Provers take a bitwise operation on two wider bit-vectors for any bit-vector. */
    private static final int WIDTH_BY_CASES = 4;

    private final Readings readings;
    private final Consumer<String> approximated;
    private final Translation.Purpose purpose;
    private final Map<Sort, Term> constants;
    private final Intervals intervals = new Intervals();
    private final Map<Term, Term> done = new HashMap<>();
    private final Map<Term, Term> kept = new HashMap<>();
    private final Map<Term, List<Term>> ranges = new LinkedHashMap<>();

    /**
     * @param constants the element of the first constant array of each sort, in all clauses
     * @param approximated hears what had to be taken for any value
     */
    IntegerTerms(
            Readings readings, Translation.Purpose purpose, Map<Sort, Term> constants, Consumer<String> approximated) {
        this.readings = readings;
        this.purpose = purpose;
        this.constants = constants;
        this.approximated = approximated;
    }

    static int width(Term word) {
        return ((Sort.BitVec) word.sort()).width();
    }

    /** For each variable or cell so far, the constraints that make it a bit-vector. */
    Map<Term, List<Term>> ranges() {
        return ranges;
    }

    /** The value of a bit-vector in a reading, or the translation of any other term. */
    Term of(Term term, boolean signed) {
        return term.isBitVector() ? residue(term).value(signed) : translated(term);
    }

    private Residue residue(Term word) {
        return new Residue(translated(word), width(word), intervals);
    }

    private Term translated(Term term) {
        Term result = done.get(term);
        if (result == null) {
            result = term.isBitVector() ? word(term) : other(term);
            done.put(term, result);
        }
        return result;
    }

    private Term word(Term term) {
        if (term instanceof Literal literal) return Literal.of(literal.value());
        boolean signed = readings.isSigned(term);
        if (!(term instanceof App call)) return unknown(term, signed);
        if (term.is(Op.SELECT)) {
            Term cell = inArrays(call);
            if (cell.isBitVector()) return ranged(BitVectors.number(cell, signed), width(term), signed);
            return cell.is(Op.SELECT) ? ranged(cell, width(term), readings.isSignedInArrays(term.sort())) : cell;
        }
        if (term.is(Op.ITE))
            return Logic.ite(translated(term.arg(0)), of(term.arg(1), signed), of(term.arg(2), signed));
        if (term.arg(0).isInt()) return translated(term.arg(0));
        boolean tooManyCases = purpose != Translation.Purpose.OUTPUT
                && BitVectorOperators.goesBitByBit(call)
                && width(term) > WIDTH_BY_CASES;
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
        if (term instanceof Var variable && purpose.changes(term))
            return Var.fresh(variable.name(), purpose.of(term.sort()));
        if (term instanceof Quantified || !(term instanceof App call)) return term;
        if (term.is(Op.CONST_ARRAY)) return constantArray(call);
        if (term.is(Op.SELECT) || term.is(Op.STORE)) return inArrays(call);
        List<Term> words = Lists.filter(term.args(), Term::isBitVector);
        if (words.isEmpty())
            return Terms.apply(call.symbol(), Lists.map(term.args(), this::translated), purpose.of(term.sort()));
        Op op = (Op) call.symbol();
        if (purpose == Translation.Purpose.LEMMAS && Lists.all(words, word -> word.isValue() || readsCells(word)))
            return onBitVectors(call);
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

    private static boolean readsCells(Term word) {
        return word.has(part -> part.is(Op.SELECT));
    }

    /**
     * The same operator, on operands that stay bit-vectors. What is computed from cells alone never becomes an integer.
     */
    private Term onBitVectors(App call) {
        return Terms.apply(
                call.symbol(),
                Lists.tabulate(
                        call.args().size(),
                        i -> i == 1 && call.arg(0).isArray() ? converted(call.arg(i)) : kept(call.arg(i))),
                call.sort());
    }

    private Term kept(Term term) {
        Term result = kept.get(term);
        if (result == null) {
            result = term.isBitVector() && term instanceof App call && readsCells(term)
                    ? onBitVectors(call)
                    : converted(term);
            kept.put(term, result);
        }
        return result;
    }

    /** Every index goes by way of its value, so that equal values give the same term. */
    private Term converted(Term term) {
        return term.isBitVector()
                ? new App(
                        BitVectors.fromInteger(width(term)),
                        List.of(residue(term).reduced()),
                        term.sort())
                : translated(term);
    }

    private Term inArrays(App call) {
        if (purpose == Translation.Purpose.LEMMAS) return onBitVectors(call);
        return Terms.apply(
                call.symbol(),
                Lists.map(call.args(), arg -> of(arg, arg.isBitVector() && readings.isSignedInArrays(arg.sort()))),
                purpose.of(call.sort()));
    }

    /** The cells beyond the bit-vectors must be the same in all arrays of a sort, or equal arrays could come apart. */
    private Term constantArray(App call) {
        Sort index = ((Sort.Array) call.sort()).index();
        if (purpose == Translation.Purpose.LEMMAS
                || purpose.of(index).equals(index)
                || (call.isGround()
                        && constants
                                .computeIfAbsent(call.sort(), key -> call.arg(0))
                                .equals(call.arg(0)))) return inArrays(call);
        approximated.accept("several constant arrays that are indexed by words");
        return Var.fresh("constant", purpose.of(call.sort()));
    }
}
