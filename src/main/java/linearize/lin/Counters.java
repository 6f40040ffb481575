package linearize.lin;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The argument by which each loop counts its rounds: one that every turn changes by a constant, always the same way.
 */
final class Counters {
    /**
     * A loop's counter.
     *
     * @param stride the greatest change in one turn, with its sign
     * @param unit the greatest common divisor of the changes
     * @param uneven whether turns differ in it
     * @param idles whether some turn leaves it as it is
     */
    record Counter(int position, Rational stride, Rational unit, boolean uneven, boolean idles) {
        /** How far the loop has come. It rises as the atom is unfolded. */
        Term level(Atom atom, Rational scale) {
            return new Sum(Sort.INT)
                    .add(stride.signum() > 0 ? scale : scale.negate(), atom.arg(position))
                    .toTerm();
        }
    }

    private final Map<Predicate, Counter> counters = new HashMap<>();

    Counters(HornSystem system) {
        for (Predicate predicate : system.predicates()) {
            List<Clause> turns = Lists.filter(system.clausesOf(predicate), clause -> call(clause) != null);
            List<Integer> positions = Lists.indices(predicate.sorts(), Sort.INT::equals);
            // A counter that the loop tests comes before one that it only carries along.
            positions.sort(Comparator.comparing(i ->
                    !Lists.any(turns, turn -> isTested(turn.head().arg(i), turn))));
            for (int position : positions) {
                Counter counter = counter(turns, position);
                if (counter != null) counters.putIfAbsent(predicate, counter);
            }
        }
    }

    static @Nullable Atom call(Clause clause) {
        for (Atom atom : clause.body()) {
            if (atom.predicate().equals(clause.predicate())) return atom;
        }
        return null;
    }

    private static boolean isTested(Term arg, Clause turn) {
        return Lists.any(
                turn.constraints(),
                constraint -> constraint.variables().size() > 1
                        && !Collections.disjoint(constraint.variables(), arg.variables()));
    }

    private static @Nullable Counter counter(List<Clause> turns, int position) {
        NavigableSet<Rational> strides = new TreeSet<>();
        for (Clause turn : turns) {
            Rational stride = Sum.gap(
                    requireNonNull(call(turn)).arg(position), turn.head().arg(position));
            if (stride == null) return null;
            strides.add(stride);
        }
        if (strides.isEmpty()
                || strides.first().signum() * strides.last().signum() < 0
                || strides.first().plus(strides.last()).isZero()) return null;
        Rational unit = Rational.ZERO;
        for (Rational stride : strides) unit = unit.gcd(stride);
        return new Counter(
                position,
                strides.last().signum() > 0 ? strides.last() : strides.first(),
                unit,
                strides.size() > 1,
                strides.contains(Rational.ZERO));
    }

    @Nullable
    Counter of(Predicate predicate) {
        return counters.get(predicate);
    }

    List<Counter> among(Collection<Predicate> predicates) {
        return Lists.map(Lists.filter(predicates, counters::containsKey), counters::get);
    }
}
