package linearize.solve.witness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Widths;

/**
 * The repetitions around a step, while values are sought for it. Each number in it is taken to be a polynomial in
 * the number of the round: of degree one for a fixed stride, and of degree two for a sum of counters. A few rounds
 * decide the coefficients, and the checker then confirms all the others.
 */
record Rounds(List<Var> counters, List<Term> times, int degree) {
    static Rounds none(int degree) {
        return new Rounds(List.of(), List.of(), degree);
    }

    /**
     * With one more repetition inside. Solvers do badly where bit-vectors and integers meet, so bit-vectors count by a
     * bit-vector.
     */
    Rounds around(Predicate state, BigInteger count) {
        int width = 0;
        for (Sort sort : state.sorts()) {
            // A solver sees that two polynomials are equal only if nothing in them is widened.
            if (sort instanceof Sort.BitVec bits)
                width = Math.max(width, Math.max(count.bitLength(), degree > 1 ? bits.width() : 0));
        }
        return around(width > 0 ? Literal.bits(width, count) : Literal.of(Rational.of(count)));
    }

    Rounds around(Term limit) {
        return new Rounds(Lists.append(counters, Var.fresh("round", limit.sort())), Lists.append(times, limit), degree);
    }

    Var counter() {
        return counters.get(counters.size() - 1);
    }

    Term limit() {
        return times.get(times.size() - 1);
    }

    Term next() {
        return plus(counter(), number(1, counter().sort()));
    }

    /** An unknown in any round, from new unknowns for its start and its strides. */
    Term moving(Supplier<Term> unknowns) {
        Term value = unknowns.get();
        Sort sort = value.sort();
        boolean word = sort instanceof Sort.BitVec;
        for (Var counter : word || Sort.isNumeric(sort) ? counters : List.<Var>of()) {
            Term power = null;
            for (int i = 0; i < degree; i++) {
                power = power == null ? converted(counter, sort) : product(power, converted(counter, sort));
                value = plus(value, product(unknowns.get(), power));
            }
        }
        return value;
    }

    /** That the innermost repetition has at least one round, and at most so many. */
    Term isWithin(Term most) {
        Op order = most.isBitVector() ? Op.BVULE : Op.LE;
        return Logic.and(
                Terms.apply(order, List.of(number(1, most.sort()), limit()), Sort.BOOL),
                Terms.apply(order, List.of(limit(), most), Sort.BOOL));
    }

    private static Literal number(int value, Sort sort) {
        return sort instanceof Sort.BitVec bits
                ? Literal.bits(bits.width(), BigInteger.valueOf(value))
                : Literal.of(value);
    }

    private static Term product(Term left, Term right) {
        return Terms.apply(left.isBitVector() ? Op.BVMUL : Op.MUL, List.of(left, right), left.sort());
    }

    private static Term plus(Term left, Term right) {
        return Terms.apply(left.isBitVector() ? Op.BVADD : Op.ADD, List.of(left, right), left.sort());
    }

    private static Term converted(Term counter, Sort sort) {
        if (sort instanceof Sort.BitVec bits) return Widths.fitted(counter, bits.width(), false);
        Term number = counter.isBitVector() ? new App(Op.BV2NAT, List.of(counter), Sort.INT) : counter;
        return sort.equals(Sort.REAL) ? Terms.apply(Op.TO_REAL, List.of(number), sort) : number;
    }

    /** A formula in the last round of each repetition, and in as many of the first as decide the strides. */
    List<Term> samples(Term formula) {
        List<Term> samples = List.of(formula);
        for (int i = 0; i < counters.size(); i++) {
            Var counter = counters.get(i);
            List<Term> numbers = new ArrayList<>();
            for (int round = 0; round <= degree; round++) numbers.add(number(round, counter.sort()));
            numbers.add(plus(times.get(i), number(-1, counter.sort())));
            samples = Lists.flatMap(
                    samples,
                    sample -> Lists.map(
                            numbers,
                            number -> Substitution.of(Map.of(counter, number)).apply(sample)));
        }
        return samples;
    }
}
