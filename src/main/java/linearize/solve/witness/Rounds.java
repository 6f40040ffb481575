package linearize.solve.witness;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Widths;

/**
 * The repetitions around a step, while values are sought for it. Each number in it is taken to move by a fixed stride
 * from round to round, and a few rounds decide the strides. The checker then confirms all the others.
 */
record Rounds(List<Var> counters, List<Literal> times) {

    static final Rounds NONE = new Rounds(List.of(), List.of());

    /**
     * With one more repetition inside. Solvers do badly where bit-vectors and integers meet, so bit-vectors count by a
     * bit-vector.
     */
    Rounds around(Predicate state, BigInteger count) {
        boolean words = Lists.any(state.sorts(), Sort.BitVec.class::isInstance);
        Literal limit = words ? Literal.bits(count.bitLength(), count) : new Literal(Sort.INT, Rational.of(count));
        return new Rounds(
                Lists.concat(counters, List.of(Var.fresh("round", limit.sort()))), Lists.concat(times, List.of(limit)));
    }

    Var counter() {
        return counters.get(counters.size() - 1);
    }

    Literal limit() {
        return times.get(times.size() - 1);
    }

    Term next() {
        return plus(counter(), new Literal(counter().sort(), Rational.ONE));
    }

    /** An unknown in any round, from new unknowns for its start and its strides. */
    Term moving(Supplier<Term> unknowns) {
        Term value = unknowns.get();
        Sort sort = value.sort();
        boolean word = sort instanceof Sort.BitVec;
        for (Var counter : word || Sort.isNumeric(sort) ? counters : List.<Var>of())
            value = plus(
                    value,
                    Terms.apply(word ? Op.BVMUL : Op.MUL, List.of(unknowns.get(), converted(counter, sort)), sort));
        return value;
    }

    private static Term plus(Term left, Term right) {
        return Terms.apply(left.sort() instanceof Sort.BitVec ? Op.BVADD : Op.ADD, List.of(left, right), left.sort());
    }

    private static Term converted(Term counter, Sort sort) {
        if (sort instanceof Sort.BitVec bits) return Widths.fitted(counter, bits.width(), false);
        Term number = counter.sort() instanceof Sort.BitVec ? new App(Op.BV2NAT, List.of(counter), Sort.INT) : counter;
        return sort.equals(Sort.REAL) ? Terms.apply(Op.TO_REAL, List.of(number), sort) : number;
    }

    /** A formula in the first two rounds and the last of each repetition. */
    List<Term> samples(Term formula) {
        List<Term> samples = List.of(formula);
        for (int i = 0; i < counters.size(); i++) {
            Var counter = counters.get(i);
            List<Rational> numbers =
                    List.of(Rational.ZERO, Rational.ONE, times.get(i).value().minus(Rational.ONE));
            samples = Lists.flatMap(
                    samples,
                    sample -> Lists.map(
                            numbers,
                            number -> Substitution.of(Map.of(counter, new Literal(counter.sort(), number)))
                                    .apply(sample)));
        }
        return samples;
    }
}
