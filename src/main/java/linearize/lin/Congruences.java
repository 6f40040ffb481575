package linearize.lin;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import linearize.analysis.invariant.AbstractDomain;
import linearize.analysis.invariant.Analyzer;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.Edge;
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
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.Facts;

/**
 * Finds the remainders that counters with a stride, and their distances to other integers, have in every call;
 * and says so in each clause, with a variable for the quotient. Every atom of a derivation of false has
 * those remainders, so each such derivation survives.
 */
public final class Congruences implements AbstractDomain {
    /** Congruences are found for all pairs of integers, and anew for each modulus. */
    private static final int CONGRUENT_INTEGERS = 24;

    private static final int LARGEST_MODULUS = 64;
    private static final int MODULI = 2;

    /** An argument, less another unless that is -1. */
    private record Distance(int position, int from) {}

    private final HornSystem system;
    private final int modulus;

    private final Budget budget;
    private final Map<Predicate, Map<Distance, Integer>> remainders = new HashMap<>();

    private Congruences(HornSystem system, int modulus, Budget budget) {
        this.budget = budget;
        this.system = system;
        this.modulus = modulus;
    }

    /** From the goals downwards, for the strides of the loops in {@code runs}, from which the system was made. */
    public static HornSystem backward(HornSystem system, HornSystem runs, Budget budget) {
        HornSystem current = system;
        // Two runs meet at the common multiples of their strides.
        List<Integer> strides = moduli(runs);
        Set<Integer> moduli = new LinkedHashSet<>();
        if (strides.size() == 2)
            moduli.add(strides.get(0)
                    * strides.get(1)
                    / BigInteger.valueOf(strides.get(0))
                            .gcd(BigInteger.valueOf(strides.get(1)))
                            .intValue());
        moduli.addAll(strides);
        for (int modulus : moduli) current = new Congruences(current, modulus, budget).conjoin();
        return current;
    }

    /** The largest strides of the loops. */
    private static List<Integer> moduli(HornSystem runs) {
        Set<Integer> moduli = new TreeSet<>(Comparator.reverseOrder());
        for (Counters.Counter counter : new Counters(runs).among(runs.predicates())) {
            Rational stride = counter.unit();
            if (!stride.isOne() && stride.compareTo(Rational.of(LARGEST_MODULUS)) <= 0)
                moduli.add(stride.numerator().intValue());
        }
        return Lists.take(moduli, MODULI);
    }

    private static Term of(Distance distance, Atom atom) {
        return distance.from() < 0
                ? atom.arg(distance.position())
                : Sum.difference(atom.arg(distance.position()), atom.arg(distance.from()))
                        .toTerm();
    }

    @Override
    public boolean weaken(Edge edge) {
        return Lists.all(edge.premises, atom -> remainders.containsKey(atom.predicate()))
                && narrow(edge.target, basis(edge.premises, new ArrayList<>()));
    }

    @Override
    public void giveUp(Predicate predicate) {
        remainders.put(predicate, Map.of());
    }

    private HornSystem conjoin() {
        Analyzer.run(system, Direction.BACKWARD, this, budget);
        List<Clause> clauses = Lists.map(system.clauses(), clause -> {
            List<Term> multiples = new ArrayList<>();
            basis(Direction.BACKWARD.premises(clause), multiples);
            return multiples.isEmpty()
                    ? clause
                    : Simplification.apply(clause.and(Lists.map(multiples, this::isMultiple)));
        });
        return Facts.conjoin(system, Direction.BACKWARD, this::at, clauses);
    }

    private Term isMultiple(Term term) {
        if (remainderOf(Sum.of(term)) > 0) return Literal.FALSE;
        Term quotient = Var.standingFor("q", divided(Op.DIV, term));
        return Terms.equal(term, Arithmetic.integer(Op.MUL, Literal.of(modulus), quotient));
    }

    private Term divided(Op op, Term dividend) {
        return Terms.apply(op, List.of(dividend, Literal.of(modulus)), Sort.INT);
    }

    @Override
    public Term at(Atom atom) {
        if (!remainders.containsKey(atom.predicate())) return Literal.FALSE;
        return Logic.and(Lists.map(
                requireNonNull(remainders.get(atom.predicate())).entrySet(),
                entry -> Terms.equal(divided(Op.MOD, of(entry.getKey(), atom)), Literal.of(entry.getValue()))));
    }

    /**
     * Multiples of the modulus at some atoms, each solved for a summand that the later ones lack. They are also added
     * to the list.
     */
    private Map<Term, Sum> basis(List<Atom> atoms, List<Term> multiples) {
        Map<Term, Sum> basis = new LinkedHashMap<>();
        for (Atom atom : atoms) {
            remainders.getOrDefault(atom.predicate(), Map.of()).forEach((distance, remainder) -> {
                Sum multiple = reduce(Arithmetic.plus(of(distance, atom), -remainder), basis);
                for (Map.Entry<Term, Rational> summand : multiple.summands().entrySet()) {
                    if (!summand.getValue().abs().isOne()) continue;
                    basis.put(summand.getKey(), new Sum(Sort.INT).add(summand.getValue(), multiple.toTerm()));
                    multiples.add(multiple.toTerm());
                    return;
                }
                // As in 8n - 1, which is no multiple of 8: that clause is never used.
                if (remainderOf(multiple) > 0) multiples.add(multiple.toTerm());
            });
        }
        return basis;
    }

    private static Sum reduce(Term term, Map<Term, Sum> basis) {
        Sum sum = Sum.of(term);
        basis.forEach((pivot, multiple) ->
                sum.add(sum.summands().getOrDefault(pivot, Rational.ZERO).negate(), multiple.toTerm()));
        return sum;
    }

    /** The remainder that a sum has for all values of its summands; -1 if it has several. */
    private int remainderOf(Sum sum) {
        return Lists.all(
                        sum.summands().values(),
                        factor -> factor.over(Rational.of(modulus)).isInteger())
                ? sum.constant().numerator().mod(BigInteger.valueOf(modulus)).intValue()
                : -1;
    }

    /** Keeps the remainders that this atom has too. Returns whether anything changed. */
    private boolean narrow(Atom atom, Map<Term, Sum> basis) {
        Map<Distance, Integer> known = remainders.get(atom.predicate());
        Map<Distance, Integer> kept = new LinkedHashMap<>();
        List<Integer> integers =
                Lists.take(Lists.indices(atom.predicate().sorts(), Sort.INT::equals), CONGRUENT_INTEGERS);
        for (Distance distance : known != null
                ? known.keySet()
                : Lists.flatMap(
                        integers,
                        i -> Lists.map(
                                Lists.prepend(-1, Lists.filter(integers, j -> j < i)), j -> new Distance(i, j)))) {
            budget.spend(30L + 20L * basis.size());
            int remainder = remainderOf(reduce(of(distance, atom), basis));
            if (remainder >= 0 && (known == null || known.getOrDefault(distance, -1) == remainder))
                kept.put(distance, remainder);
        }
        remainders.put(atom.predicate(), kept);
        return !kept.equals(known);
    }
}
