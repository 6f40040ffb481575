package linearize.prove.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linearize.horn.Atom;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Term;
import linearize.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A set of atoms of one predicate. Each argument is a constant, an earlier argument plus a constant, or free.
 *
 * @param values for each argument its base, which is a position or {@link Bindings#CONSTANT}, and then what is added to
 *     it
 */
@SuppressWarnings("ArrayRecordComponent")
record State(Predicate predicate, long[] values) {
    int base(int position) {
        return (int) values[2 * position];
    }

    long offset(int position) {
        return values[2 * position + 1];
    }

    /** What it says of one argument of an atom. */
    Term claim(Atom atom, int position) {
        if (base(position) == position) return Literal.TRUE;
        Term arg = atom.arg(position);
        Term number = new Literal(arg.sort(), Rational.of(offset(position)));
        if (base(position) == Bindings.CONSTANT) return Terms.equal(arg, number);
        Term other = atom.arg(base(position));
        return Terms.equal(
                arg,
                offset(position) == 0
                        ? other
                        : Terms.apply(arg.isBitVector() ? Op.BVADD : Op.ADD, List.of(other, number), arg.sort()));
    }

    /**
     * That the atom is in one of the states. The formula branches on one argument after another, and shares what it
     * can.
     */
    static Term union(List<State> states, Atom atom) {
        return union(states, atom, 0, new HashMap<>());
    }

    private static Term union(List<State> states, Atom atom, int position, Map<Term, Term> shared) {
        if (states.isEmpty() || position == atom.args().size()) return Literal.of(!states.isEmpty());
        Map<List<Long>, List<State>> groups = new LinkedHashMap<>();
        for (State state : states)
            groups.computeIfAbsent(
                            List.of((long) state.base(position), state.offset(position)), key -> new ArrayList<>())
                    .add(state);
        Term formula = Logic.or(Lists.map(
                groups.values(),
                group -> Logic.and(group.get(0).claim(atom, position), union(group, atom, position + 1, shared))));
        return shared.computeIfAbsent(formula, key -> formula);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof State that && predicate.equals(that.predicate) && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        int hash = predicate.hashCode();
        for (long value : values) hash = Integer.rotateLeft((hash + Long.hashCode(value)) * 0x9e3779b1, 13);
        return hash;
    }
}
