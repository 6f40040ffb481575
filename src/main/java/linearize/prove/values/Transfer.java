package linearize.prove.values;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.prove.values.Circuit.Node;
import linearize.support.Budget;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Finds the states that a clause leads to from a state, by propagating constants and equations through its branches.
 * It branches only where that decides a tracked argument of the head, and then looks for one way through the rest.
 * A literal that the bindings leave open counts as possible, so every true successor is in one of the states.
 */
final class Transfer {
    private static final int TRIES_FOR_A_WAY = 200;
    private static final int BRANCHES_BEFORE_TRACKING = 600;
    private static final int MOST_BRANCHES = 20_000;

    /** In a large clause the branches are dear, and no stop signal is heard before the last of them. */
    static final long MOST_STEPS = 1_500_000;

    final Circuit circuit;
    private final Bindings bindings;
    private final Precision precision;
    private final Budget budget;

    /** What has been assumed on the way to the current branch. It implies the constraint once no choice is left. */
    private final List<Node> way = new ArrayList<>();

    private int tries;
    private int branches;
    private long stepsAtEntry;
    private @Nullable BitSet guessed;

    Transfer(Clause clause, Precision precision, Budget budget) {
        circuit = new Circuit(clause);
        bindings = new Bindings(circuit);
        this.precision = precision;
        this.budget = budget;
    }

    /**
     * Tells the consumer each successor that is wanted, with the formulas of a way to it. There is a state for each
     * body atom.
     *
     * @return null, unless there were too many branches; then the arguments that the last of them had to guess
     */
    @Nullable
    BitSet successors(
            List<State> from, java.util.function.Predicate<State> wanted, BiConsumer<State, List<Node>> found) {
        bindings.reasons = null;
        enter(from, List.of());
        branches = 0;
        stepsAtEntry = budget.left();
        guessed = null;
        branch(List.of(circuit.formula), wanted, found);
        return guessed;
    }

    /** The arguments of the body that some of the formulas test on their own. */
    BitSet testedBy(List<Node> formulas) {
        BitSet variables = new BitSet();
        for (Node node : Lists.filter(formulas, node -> node.variables.cardinality() == 1))
            variables.or(node.variables);
        List<Integer> numbers = Lists.flatMap(
                circuit.clause.body(),
                atom -> Lists.tabulate(atom.args().size(), i -> precision.start(atom.predicate()) + i));
        BitSet arguments = new BitSet();
        for (int i : Lists.indices(circuit.body, variables::get)) arguments.set(numbers.get(i));
        return arguments;
    }

    private void enter(List<State> from, List<BitSet> reasons) {
        bindings.undo(0);
        way.clear();
        int start = 0;
        for (State state : from) {
            for (int i = 0; i < state.predicate().arity(); i++) {
                if (!reasons.isEmpty())
                    bindings.reasons = (BitSet) reasons.get(start + i).clone();
                if (state.base(i) != i)
                    bindings.bind(
                            circuit.body.get(start + i),
                            state.base(i) == Bindings.CONSTANT
                                    ? Bindings.CONSTANT
                                    : circuit.body.get(start + state.base(i)),
                            state.offset(i));
            }
            start += state.predicate().arity();
        }
    }

    private void branch(
            List<Node> pending, java.util.function.Predicate<State> wanted, BiConsumer<State, List<Node>> found) {
        if (guessed == null
                && (++branches > (precision.tracksAll() ? MOST_BRANCHES : BRANCHES_BEFORE_TRACKING)
                        || stepsAtEntry - budget.left() > MOST_STEPS)) guessed = testedBy(Lists.concat(way, pending));
        if (guessed != null) return;
        int mark = bindings.mark();
        int length = way.size();
        List<Node> open = propagate(pending);
        Node choice = open == null ? null : narrowest(open, undecided());
        if (open != null && choice != null) {
            for (Node option : options(choice))
                branch(Lists.splice(open, open.indexOf(choice), List.of(option)), wanted, found);
        } else if (open != null) {
            State state = state(false, new ArrayList<>());
            tries = TRIES_FOR_A_WAY;
            if (wanted.test(state) && (takeFirstOptions(open) || findWay(open))) found.accept(state, way);
        }
        bindings.undo(mark);
        way.subList(length, way.size()).clear();
    }

    /** Most choices are independent of each other, so that one pass finds a way. If it fails, it changes nothing. */
    private boolean takeFirstOptions(List<Node> open) {
        int mark = bindings.mark();
        int length = way.size();
        Set<Node> literals = new LinkedHashSet<>();
        List<Node> rest = takeFirstOptions(open, literals) ? propagate(List.copyOf(literals)) : null;
        if (rest != null) {
            way.addAll(rest);
            return true;
        }
        bindings.undo(mark);
        way.subList(length, way.size()).clear();
        return false;
    }

    private boolean takeFirstOptions(List<Node> formulas, Set<Node> literals) {
        for (Node formula : formulas) {
            Set<Node> left = new LinkedHashSet<>();
            if (!assume(formula, left)) return false;
            for (Node node : left) {
                if (node.kind != Circuit.Kind.OR) {
                    literals.add(node);
                    continue;
                }
                List<Node> first = Lists.take(options(node), 1);
                if (first.isEmpty() || !takeFirstOptions(first, literals)) return false;
            }
        }
        return true;
    }

    /** Leaves the way as it has found it, with all that is still open. */
    private boolean findWay(List<Node> open) {
        Node choice = tries-- <= 0 ? null : narrowest(open, null);
        if (choice == null) {
            way.addAll(open);
            return true;
        }
        int mark = bindings.mark();
        int length = way.size();
        for (Node option : options(choice)) {
            List<Node> rest = propagate(Lists.splice(open, open.indexOf(choice), List.of(option)));
            if (rest != null && findWay(rest)) return true;
            bindings.undo(mark);
            way.subList(length, way.size()).clear();
        }
        return false;
    }

    private List<Node> options(Node choice) {
        return Lists.filter(choice.parts, option -> bindings.truth(option) != 0);
    }

    /** Of the choices that mention one of the variables, or of all, the one with the fewest options. */
    private @Nullable Node narrowest(List<Node> open, @Nullable BitSet variables) {
        Node best = null;
        int fewest = Integer.MAX_VALUE;
        for (Node node : open) {
            int count = node.kind == Circuit.Kind.OR && (variables == null || node.variables.intersects(variables))
                    ? options(node).size()
                    : fewest;
            if (count < fewest) best = node;
            fewest = Math.min(fewest, count);
        }
        return best;
    }

    /** The variables that a tracked argument of the head still hangs on. */
    private BitSet undecided() {
        BitSet roots = new BitSet();
        int start = precision.start(circuit.clause.predicate());
        for (int i = 0; i < circuit.head.size(); i++) {
            if (!precision.tracked.get(start + i)) continue;
            bindings.resolve(circuit.head.get(i));
            if (bindings.base != Bindings.CONSTANT
                    && !precision.lost.get(start + i)
                    && (bindings.base < circuit.body.size() ? precision.tested : precision.tracked).get(start + i))
                roots.set(bindings.base);
        }
        return bindings.withDependents(roots);
    }

    /** The choices and literals that stay open; null if one is false. */
    private @Nullable List<Node> propagate(List<Node> pending) {
        List<Node> open = pending;
        for (int before = -1; before != bindings.mark(); ) {
            before = bindings.mark();
            Set<Node> left = new LinkedHashSet<>();
            for (Node node : open) {
                if (!assume(node, left)) return null;
            }
            open = List.copyOf(left);
            budget.spend(bindings.takeWork() + open.size());
        }
        return open;
    }

    private boolean assume(Node node, Set<Node> left) {
        if (node.kind == Circuit.Kind.AND) {
            for (Node part : node.parts) {
                if (!assume(part, left)) return false;
            }
            return true;
        }
        bindings.forgetReasons();
        int truth = bindings.truth(node);
        if (truth == 0) return false;
        List<Node> options = node.kind != Circuit.Kind.OR
                ? List.of()
                : truth == 1
                        ? Lists.take(Lists.filter(node.parts, option -> bindings.truth(option) == 1), 1)
                        : options(node);
        if (options.size() == 1) return assume(options.get(0), left);
        if (truth == 1 || bindings.solve(node)) way.add(node);
        else left.add(node);
        return true;
    }

    /** What the bindings say of the head. For an exact state, the list gets the reasons for each argument. */
    private State state(boolean exact, List<BitSet> reasons) {
        Predicate predicate = circuit.clause.predicate();
        int start = precision.start(predicate);
        long[] values = new long[2 * circuit.head.size()];
        Map<Object, Integer> firsts = new HashMap<>();
        long[] offsets = new long[circuit.head.size()];
        for (int i = 0; i < offsets.length; i++) {
            values[2 * i] = i;
            if (!exact && (!precision.tracked.get(start + i) || precision.lost.get(start + i))) continue;
            bindings.forgetReasons();
            bindings.resolve(circuit.head.get(i));
            offsets[i] = bindings.offset;
            boolean constant = bindings.base == Bindings.CONSTANT && (exact || !precision.counting.get(start + i));
            int position = i;
            int base = constant
                    ? Bindings.CONSTANT
                    : firsts.computeIfAbsent(
                            bindings.base == Bindings.CONSTANT
                                    ? predicate.sorts().get(i)
                                    : bindings.base,
                            key -> position);
            values[2 * i] = base;
            values[2 * i + 1] = (offsets[i] - (constant ? 0 : offsets[base]))
                    & Circuit.maskOf(predicate.sorts().get(i));
            if (!exact) continue;
            reasons.add((BitSet) requireNonNull(bindings.reasons).clone());
            reasons.get(i).set(start + i);
            if (!constant) reasons.get(i).or(reasons.get(base));
        }
        return new State(predicate, values);
    }

    /**
     * What following a way with all arguments kept has given.
     *
     * @param state null if the way is impossible
     * @param reasons for each argument, those on the path that its value comes from; or only those that rule the way
     *     out
     */
    record Replayed(@Nullable State state, List<BitSet> reasons) {}

    Replayed replay(List<Replayed> premises, List<Node> given) {
        bindings.reasons = new BitSet();
        enter(
                Lists.map(premises, premise -> requireNonNull(premise.state())),
                Lists.flatMap(premises, Replayed::reasons));
        List<BitSet> reasons = new ArrayList<>();
        return propagate(given) == null
                ? new Replayed(null, List.of(requireNonNull(bindings.reasons)))
                : new Replayed(state(true, reasons), reasons);
    }
}
