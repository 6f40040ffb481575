package linearize.lin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Term;
import linearize.term.Var;

/** The ways worth trying to compare the levels of the two runs of a goal. */
final class Scalings {
    /** The factors by which a counter is scaled. Each one is another product. */
    private static final int LARGEST_RATE = 16;

    private static final int RATES = 2;

    private Scalings() {}

    private static List<Counters.Counter> counters(HornSystem cone, int run) {
        Clause goal = cone.goals().get(0);
        return new Counters(cone)
                .among(cone.reachableFrom(
                        List.of(new Clause(goal.head(), List.of(goal.body().get(run)), List.of(), goal.origin()))));
    }

    /** Whether the strides alone show that the runs do not move in step. */
    static boolean differ(HornSystem cone) {
        List<Counters.Counter> all = Lists.concat(counters(cone, 0), counters(cone, 1));
        return Lists.any(
                all,
                counter -> counter.uneven()
                        || !counter.stride().abs().equals(all.get(0).stride().abs()));
    }

    /**
     * The counters as they are; then one of them times a factor that the clauses have, as for a loop that counts
     * rounds.
     */
    static List<LevelProduct.Scaling> of(HornSystem cone) {
        if (counters(cone, 0).isEmpty() || counters(cone, 1).isEmpty()) return List.of();
        Map<Rational, Integer> factors = new LinkedHashMap<>();
        for (Term term : cone.subterms()) {
            Rational factor = term.is(Op.MUL) && term.isInt() && term.arg(0) instanceof Literal literal
                    ? literal.value().abs()
                    : Rational.ONE;
            if (factor.compareTo(Rational.ONE) > 0 && factor.compareTo(Rational.of(LARGEST_RATE)) <= 0)
                factors.merge(factor, 1, Integer::sum);
        }
        List<Rational> rates = new ArrayList<>(factors.keySet());
        rates.sort(Comparator.comparing(rate -> -factors.getOrDefault(rate, 0)));
        List<List<Rational>> scales = new ArrayList<>(List.of(List.of(Rational.ONE, Rational.ONE)));
        for (Rational rate : Lists.take(rates, RATES))
            scales.addAll(List.of(List.of(Rational.ONE, rate), List.of(rate, Rational.ONE)));
        return Lists.flatMap(
                List.of(true, false),
                absolute -> Lists.map(scales, scale -> new LevelProduct.Scaling(scale, absolute)));
    }

    /** Whether a loop is written as its reachable states: it is then the head that says what a turn computes. */
    static boolean isForward(HornSystem cone, Atom run) {
        int balance = 0;
        for (Clause clause : cone.clausesOf(run.predicate())) {
            Atom call = Counters.call(clause);
            if (call != null)
                balance += Lists.filter(clause.head().args(), arg -> !(arg instanceof Var))
                                .size()
                        - Lists.filter(call.args(), arg -> !(arg instanceof Var))
                                .size();
        }
        return balance > 0;
    }
}
