package linearize.prove.values;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Var;
import linearize.term.elimination.Equations;

/**
 * How much the states keep of each argument of each predicate. The arguments of all predicates are numbered in a row.
 */
final class Precision {
    /** An argument that takes more values than this, beyond those that the clauses name, is counting. */
    private static final int NEW_VALUES = 12;

    /** An execution follows a counter further, as a loop of a fixed length is left only at its end. */
    private static final int NEW_VALUES_OF_EXECUTION = 200;

    /** Those that are kept at all. */
    final BitSet tracked = new BitSet();

    /** Those whose tests are worth a state for each outcome. */
    final BitSet tested = new BitSet();

    /** Counters, of which only the differences are kept; and those whose differences count too. */
    final BitSet counting = new BitSet();

    final BitSet lost = new BitSet();

    private final Map<Predicate, Integer> starts = new HashMap<>();
    private final Set<Long> named = new HashSet<>();
    private final Map<Integer, Set<Long>> met = new HashMap<>();

    private final Map<Integer, List<Integer>> copies = new HashMap<>();
    private final int newValues;
    private int count;

    Precision(HornSystem system, boolean executing) {
        newValues = executing ? NEW_VALUES_OF_EXECUTION : NEW_VALUES;
        for (Predicate predicate : system.predicates()) {
            starts.put(predicate, count);
            count += predicate.arity();
        }
        system.clauses().forEach(this::noteCopies);
        for (Term term : system.subterms()) {
            if (term instanceof Literal number && Circuit.isSmall(number.value()))
                named.add(number.value().numerator().longValue());
        }
        if (executing) trackAll();
    }

    int start(Predicate predicate) {
        return starts.getOrDefault(predicate, 0);
    }

    /** Notes the values of a state. Returns whether an argument has had too many, so that less is kept from now on. */
    boolean coarsen(State state) {
        boolean coarser = false;
        for (int i = 0; i < state.predicate().arity(); i++) {
            int argument = start(state.predicate()) + i;
            if (state.base(i) == i || named.contains(state.offset(i))) continue;
            Set<Long> values = met.computeIfAbsent(argument, key -> new HashSet<>());
            if (!values.add(state.offset(i)) || values.size() <= newValues) continue;
            (counting.get(argument) ? lost : counting).set(argument);
            coarser = true;
        }
        if (coarser) met.clear();
        return coarser;
    }

    /** Keeps more of these arguments. Returns false if there is no more to keep. */
    boolean refine(BitSet arguments) {
        return track(arguments) || grow(tested, arguments);
    }

    /**
     * An argument that clauses hand on from predicate to predicate is one variable of a program, and matters in all.
     */
    boolean track(BitSet arguments) {
        BitSet all = new BitSet();
        Lists.reachable(arguments.stream().boxed().toList(), argument -> copies.getOrDefault(argument, List.of()))
                .forEach(all::set);
        return grow(tracked, all);
    }

    private void noteCopies(Clause clause) {
        Substitution same = Substitution.of(Equations.eliminate(
                        Lists.filter(
                                clause.constraints(),
                                equation -> equation.is(Op.EQ) && Lists.all(equation.args(), Var.class::isInstance)),
                        variable -> true)
                .values());
        List<Term> results = same.apply(clause.head().args());
        for (Atom atom : Lists.filter(clause.body(), atom -> !atom.predicate().equals(clause.predicate()))) {
            for (int i = 0; i < atom.args().size(); i++) {
                Term arg = same.apply(atom.arg(i));
                int position = results.indexOf(arg);
                if (position < 0 || position != results.lastIndexOf(arg) || !(arg instanceof Var)) continue;
                copies.computeIfAbsent(start(atom.predicate()) + i, key -> new ArrayList<>())
                        .add(start(clause.predicate()) + position);
                copies.computeIfAbsent(start(clause.predicate()) + position, key -> new ArrayList<>())
                        .add(start(atom.predicate()) + i);
            }
        }
    }

    boolean tracksAll() {
        return tracked.cardinality() == count;
    }

    boolean trackAll() {
        BitSet all = new BitSet();
        all.set(0, count);
        return track(all);
    }

    private static boolean grow(BitSet level, BitSet more) {
        int before = level.cardinality();
        level.or(more);
        return level.cardinality() > before;
    }
}
