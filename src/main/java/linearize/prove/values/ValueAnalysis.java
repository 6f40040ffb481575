package linearize.prove.values;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linearize.analysis.invariant.Direction;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Term;
import linearize.transform.tidy.Facts;

/**
 * Explicit-value analysis with refinement by counterexamples (Beyer and Löwe, 2013). It finds the program in a
 * transition system: it enumerates the values of the arguments that matter, whatever their sort, and the constant
 * differences between the others. At first no argument matters. Each derivation of false that constants rule out adds
 * those that do so, and the search starts again. Once no new state appears, the states are an inductive invariant.
 */
public final class ValueAnalysis {
    private static final int MOST_STATES = 150_000;
    private static final int MOST_COMBINATIONS = 2_000;
    private static final int LONGEST_DERIVATION = 20_000;
    private static final int CONFLICTS_AT_ONCE = 4;

    /** Once so many states have had too many successors, the clauses are taken for no program. */
    private static final int MOST_INCOMPLETE = 3;

    /** Nor are they one if a state takes more steps than so many times their size, after the first few states. */
    private static final int STEPS_PER_SIZE = 20;

    private static final int FREE_EXPANSIONS = 4;

    /** One step of a derivation: a clause, formulas that imply its constraint, and the earlier steps for its body. */
    public record Step(Clause clause, List<Term> formulas, List<Integer> premises) {}

    /** How a state was first reached. */
    private record Arrival(Transfer by, List<State> from) {}

    private final HornSystem system;
    private final Precision precision;
    private final Budget budget;
    private final long steps;
    private final Map<Clause, Transfer> transfers = new HashMap<>();
    private final Map<Predicate, Set<Clause>> callers;
    private final Map<State, Arrival> reached = new HashMap<>();
    private final Map<Predicate, List<State>> expanded = new HashMap<>();
    private final Deque<State> frontier = new ArrayDeque<>();

    /** The steps to a goal that have not been looked at. */
    private final Deque<Arrival> violations = new ArrayDeque<>();

    /** The arguments that the last derivation tests. */
    private final BitSet tested = new BitSet();

    private boolean started;

    private boolean doubtful;
    private int incomplete;
    private long expansions;
    private long wasted;

    /** An analysis that is {@code executing} keeps all arguments from the start. */
    public ValueAnalysis(HornSystem system, boolean executing, Budget budget) {
        this.system = system;
        this.budget = budget;
        steps = budget.left();
        precision = new Precision(system, executing);
        callers = system.callers();
    }

    public long spent() {
        return steps - budget.left();
    }

    /** The steps that it spent before its last start. */
    public long wasted() {
        return wasted;
    }

    /** Whether there is nothing left to do. */
    public boolean isOver() {
        return started
                && violations.isEmpty()
                && (frontier.isEmpty()
                        || reached.size() > MOST_STATES
                        || incomplete > MOST_INCOMPLETE
                        || spent() > STEPS_PER_SIZE * system.size() * (FREE_EXPANSIONS + expansions));
    }

    /**
     * The system without goals, if the search is over and no state has violated one. The states are its {@link Facts}.
     */
    public Optional<HornSystem> proof() {
        if (!isOver() || !frontier.isEmpty() || doubtful || incomplete > 0) return Optional.empty();
        return Optional.of(Facts.conjoin(
                system, Direction.FORWARD, atom -> State.union(statesOf(atom.predicate()), atom), List.of()));
    }

    private List<State> statesOf(Predicate predicate) {
        return expanded.computeIfAbsent(predicate, key -> new ArrayList<>());
    }

    /**
     * Goes on by the newest state, since going deep meets a goal soonest. Returns a derivation of false if it has met
     * one that constants do not rule out.
     */
    public Optional<List<Step>> advance() {
        if (!violations.isEmpty()) return examine(violations.poll());
        State next = started ? frontier.pollLast() : null;
        started = true;
        expansions++;
        if (next != null) statesOf(next.predicate()).add(next);
        for (Clause clause : next == null
                ? Lists.filter(system.clauses(), fact -> fact.body().isEmpty())
                : callers.getOrDefault(next.predicate(), Set.of())) {
            Transfer transfer = transfers.computeIfAbsent(clause, key -> new Transfer(clause, precision, budget));
            for (List<State> from : next == null ? List.of(List.<State>of()) : combinations(clause, next)) {
                if (follow(new Arrival(transfer, from))) continue;
                restart();
                return Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** The ways to give the body its states, of which one is the newest. */
    private Set<List<State>> combinations(Clause clause, State newest) {
        Set<List<State>> all = new LinkedHashSet<>();
        for (int position :
                Lists.indices(clause.body(), atom -> atom.predicate().equals(newest.predicate()))) {
            List<List<State>> tuples = List.of(List.of());
            for (int i = 0; i < clause.body().size(); i++) {
                List<State> options = i == position
                        ? List.of(newest)
                        : statesOf(clause.body().get(i).predicate());
                boolean tooMany = (long) tuples.size() * options.size() > MOST_COMBINATIONS;
                incomplete += tooMany ? 1 : 0;
                tuples = tooMany
                        ? List.of()
                        : Lists.flatMap(tuples, tuple -> Lists.map(options, state -> Lists.append(tuple, state)));
            }
            all.addAll(tuples);
        }
        return all;
    }

    /** Returns false if the precision has changed. */
    private boolean follow(Arrival arrival) {
        List<State> found = new ArrayList<>();
        BitSet guessed = arrival.by().successors(arrival.from(), state -> !reached.containsKey(state), (state, way) -> {
            if (state.predicate().equals(Predicate.FALSE)) violations.add(arrival);
            else if (reached.put(state, arrival) == null) found.add(state);
        });
        frontier.addAll(found);
        // With values for what it had to guess, the clause has fewer branches.
        if (guessed != null && (precision.track(guessed) || precision.trackAll())) return false;
        incomplete += guessed == null ? 0 : 1;
        return !Lists.any(found, precision::coarsen);
    }

    /** Hears that the last derivation has no values. Its tests may have been left open for want of constants. */
    public void reject() {
        if (precision.track(tested) || precision.trackAll()) restart();
    }

    private void restart() {
        wasted = spent();
        reached.clear();
        expanded.clear();
        frontier.clear();
        violations.clear();
        started = false;
        doubtful = false;
        incomplete = 0;
    }

    private Optional<List<Step>> examine(Arrival last) {
        doubtful = true;
        tested.clear();
        List<Step> steps = new ArrayList<>();
        List<BitSet> conflicts = new ArrayList<>();
        if (Budget.attempt(() -> replay(new State(Predicate.FALSE, new long[0]), last, steps, conflicts))
                .isEmpty()) return Optional.empty();
        if (conflicts.isEmpty()) return Optional.of(steps);
        BitSet all = new BitSet();
        Lists.take(conflicts, CONFLICTS_AT_ONCE).forEach(all::or);
        if (precision.refine(all)) restart();
        return Optional.empty();
    }

    /**
     * Adds the steps that have led to a state. For each that is impossible with all arguments kept, it notes those that
     * show it.
     */
    private Transfer.Replayed replay(State target, Arrival arrival, List<Step> steps, List<BitSet> conflicts) {
        if (steps.size() > LONGEST_DERIVATION) throw new Budget.Exhausted();
        List<Transfer.Replayed> premises = new ArrayList<>();
        List<Integer> numbers = new ArrayList<>();
        for (State state : arrival.from()) {
            Transfer.Replayed premise = replay(state, requireNonNull(reached.get(state)), steps, conflicts);
            premises.add(premise);
            numbers.add(steps.size() - 1);
        }
        List<List<Circuit.Node>> ways = new ArrayList<>();
        arrival.by()
                .successors(
                        arrival.from(),
                        state -> ways.isEmpty() && state.equals(target),
                        (state, way) -> ways.add(List.copyOf(way)));
        steps.add(new Step(arrival.by().circuit.clause, Lists.map(ways.get(0), node -> node.term), numbers));
        tested.or(arrival.by().testedBy(ways.get(0)));
        Transfer.Replayed result = arrival.by().replay(premises, ways.get(0));
        if (result.state() != null) return result;
        conflicts.add(result.reasons().get(0));
        return new Transfer.Replayed(target, Lists.tabulate(target.predicate().arity(), i -> new BitSet()));
    }
}
