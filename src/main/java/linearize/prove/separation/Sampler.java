package linearize.prove.separation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import linearize.analysis.arithmetic.SmtSession;
import linearize.analysis.execution.TermMachine;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Sort;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Runs clauses from their facts on small random values, and keeps some of the states of each predicate. The range of
 * values, the weight of each clause and the bias of each choice change from run to run, since lemmas that are learned
 * from similar runs are accidents. The seed decides everything.
 */
final class Sampler {
    /**
     * The runs of each of these lengths get the same share of the steps. Short ones give variety, and long ones depth.
     */
    private static final List<Integer> LENGTHS = List.of(10, 40, 200, 2_000);
    /** A run keeps so many states of a predicate, and of the later ones fewer and fewer. */
    private static final int KEPT_OF_RUN = 8;

    private static final int SHORTENING_RUNS = 500;
    private static final int TRIES = 12;
    private static final int GOAL_TRIES = 4;
    /** The solver is asked about a step that chance has not taken, after so many misses and at most so often. */
    private static final int MISSES = 20;

    private static final int MOST_ASKED = 12;
    private static final int JOIN_TRIES = 24;
    /** A return is tried with so many earlier states of its run, and looks back so many steps. */
    private static final int CALLERS = 4;

    private static final int LONGEST_CALL = 200;
    /** No run takes more than one in so many of the steps. */
    private static final int PART_OF_RUN = 10;

    private final Random random;
    private final @Nullable SmtSession solver;
    private final Budget budget;
    private final int kept;
    private final long stepsOfRun;
    private final Map<Predicate, List<CompiledClause>> exits = new HashMap<>();
    private final Map<Predicate, List<Sample>> states = new LinkedHashMap<>();
    private final Map<Predicate, Integer> visits = new HashMap<>();
    private final Set<Long> known = new HashSet<>();
    private final Set<Predicate> wanted;
    private final Map<Sort, List<Long>> constants = new HashMap<>();
    private final List<Long> bounds;

    private @Nullable Sample violation;

    /** It keeps at most so many states of an observed predicate. Without a solver, only chance meets the guards. */
    Sampler(
            HornSystem system,
            Collection<Predicate> observed,
            List<Literal> bounds,
            long seed,
            int kept,
            @Nullable SmtSession solver,
            Budget budget) {
        this.solver = solver;
        this.budget = budget;
        this.kept = kept;
        stepsOfRun = budget.left() / PART_OF_RUN;
        this.bounds =
                Lists.map(Lists.filter(bounds, Term::isInt), bound -> TermMachine.numberOf(bound.value(), Sort.INT));
        random = new Random(seed);
        wanted = new HashSet<>(
                Lists.concat(observed, Clause.callees(Lists.filter(system.clauses(), clause -> !clause.isLinear()))));
        for (Term term : system.subterms()) {
            if (term instanceof Literal literal)
                constants
                        .computeIfAbsent(term.sort(), sort -> new ArrayList<>())
                        .add(TermMachine.numberOf(literal.value(), term.sort()));
        }
        for (CompiledClause step : Lists.flatMap(system.clauses(), CompiledClause::of)) {
            Clause clause = step.clause;
            for (Predicate source : clause.body().isEmpty()
                    ? Set.of(Predicate.FALSE)
                    : new LinkedHashSet<>(Clause.callees(List.of(clause))))
                exits.computeIfAbsent(source, key -> new ArrayList<>()).add(step);
        }
    }

    /** Runs until the steps are spent or a goal is violated. */
    Sampler sample() {
        Budget.attempt(() -> {
            runWhile(() -> violation == null || hasShrunk(violation));
            // A solver must find the values again, and people must read them, so a shorter run is worth some tries.
            for (int i = 0; i < SHORTENING_RUNS; i++) run(requireNonNull(violation).height - 1);
            return true;
        });
        for (List<Sample> own : states.values()) Collections.shuffle(own, random);
        return this;
    }

    /** Runs until the steps are spent or every goal is violated, and returns those that are not. */
    Set<Clause> goalsMissed() {
        Set<Clause> missed = new HashSet<>(Lists.filter(
                Lists.map(Lists.flatMap(exits.values(), own -> own), step -> step.source), Clause::isGoal));
        Budget.attempt(() -> runWhile(() -> {
            violation = null;
            for (List<CompiledClause> own : exits.values()) {
                for (CompiledClause step : Lists.filter(own, step -> step.taken > 0)) missed.remove(step.source);
                own.removeIf(step -> step.source.isGoal() && !missed.contains(step.source));
            }
            return !missed.isEmpty();
        }));
        return missed;
    }

    private boolean runWhile(BooleanSupplier wanted) {
        List<Long> spent = new ArrayList<>(Collections.nCopies(LENGTHS.size(), 0L));
        while (wanted.getAsBoolean()) {
            int kind = spent.indexOf(Collections.min(spent));
            long before = budget.left();
            run(LENGTHS.get(kind));
            spent.set(kind, spent.get(kind) + before - budget.left());
        }
        return true;
    }

    List<Sample> statesOf(Predicate predicate) {
        return states.getOrDefault(predicate, List.of());
    }

    /** A state for {@code false}, an exact one if there is any; null if no run has violated a goal. */
    @Nullable
    Sample violation() {
        return violation;
    }

    /** Whether the state comes from a run with shrunk constants, which says nothing of the clauses as they are. */
    boolean hasShrunk(Sample state) {
        return !state.exact && ((Run) state.world).shrinks();
    }

    private int credit(Sample state) {
        return state.exact ? 2 : hasShrunk(state) ? 0 : 1;
    }

    /** Some runs go on from a state of a predicate that has been seen little. */
    private void run(int longest) {
        budget.spend(20);
        Sample state = null;
        if (!states.isEmpty() && random.nextInt(3) == 0 && (violation == null || hasShrunk(violation))) {
            List<Predicate> seen = List.copyOf(states.keySet());
            Predicate first = pick(seen);
            Predicate second = pick(seen);
            state = pick(statesOf(visits.getOrDefault(first, 0) < visits.getOrDefault(second, 0) ? first : second));
        }
        Run run = state == null ? new Run(random, constants, bounds) : (Run) state.world;
        run.changeBiases();
        long end = budget.left() - stepsOfRun;
        Map<Predicate, Integer> passes = new HashMap<>();
        for (int length = violation == null || hasShrunk(violation) ? 1 + random.nextInt(longest) : longest;
                length > 0 && budget.left() > end;
                length--) {
            state = next(state, run);
            if (state == null) return;
            Predicate predicate = state.clause.predicate();
            if (wanted.contains(predicate) && random.nextInt(passes.merge(predicate, 1, Integer::sum)) < KEPT_OF_RUN)
                keep(state);
        }
    }

    private void keep(Sample state) {
        if (!known.add(31L * state.clause.predicate().text().hashCode() + fingerprint(state.values))) return;
        List<Sample> own = states.computeIfAbsent(state.clause.predicate(), key -> new ArrayList<>());
        int seen = visits.merge(state.clause.predicate(), 1, Integer::sum);
        int place = own.size() < kept ? own.size() : random.nextInt(seen);
        if (place == own.size() && place < kept) own.add(state);
        else if (place < kept) own.set(place, state);
    }

    /** States with the same one are taken for the same, which at worst loses a sample. */
    private long fingerprint(Collection<?> values) {
        long sum = 0;
        for (Object value : values) {
            long own = value instanceof Long number
                    ? number
                    : value instanceof TermMachine.Data data
                            ? data.constructor().text().hashCode() + fingerprint(data.fields())
                            : fingerprint((TermMachine.Cells) value);
            sum = (sum ^ sum >>> 29) * 0x9e3779b97f4a7c15L + own;
        }
        budget.spend(values.size());
        return sum;
    }

    private long fingerprint(TermMachine.Cells cells) {
        long sum = fingerprint(List.of(
                cells.rest().apply(0L), cells.rest().apply(1L), cells.rest().apply(2L)));
        for (Map.Entry<Object, Object> cell : cells.written().entrySet())
            sum += fingerprint(List.of(cell.getKey(), cell.getValue(), 1L));
        return sum;
    }

    private @Nullable Sample next(@Nullable Sample from, Run run) {
        List<CompiledClause> options =
                exits.getOrDefault(from == null ? Predicate.FALSE : from.clause.predicate(), List.of());
        Map<CompiledClause, Double> order = new HashMap<>();
        for (CompiledClause step : options)
            order.put(
                    step,
                    step.clause.isGoal() ? -1 : -Math.log(random.nextDouble()) / Math.pow(run.bias(step) + 0.05, 2));
        List<CompiledClause> steps = new ArrayList<>(options);
        steps.sort((left, right) -> Double.compare(order.getOrDefault(left, 0.0), order.getOrDefault(right, 0.0)));
        for (CompiledClause step : steps) {
            for (int i = step.clause.body().size() > 1 ? JOIN_TRIES : 1; i > 0; i--) {
                Sample state = attempt(step, from, run, JOIN_TRIES - i);
                if (state == null || (from != null && state.repeats(from))) continue;
                state.previous = from;
                if (!step.clause.isGoal()) return state;
                if (violation == null
                        || credit(state) > credit(violation)
                        || (credit(state) == credit(violation) && state.height < violation.height)) violation = state;
            }
        }
        return null;
    }

    /**
     * A procedure returns to a state of its own run, mostly the latest. Failing that, any state of the predicate may
     * fit.
     */
    private @Nullable Sample partner(Predicate predicate, @Nullable Sample from, int skipped) {
        int left = skipped;
        Sample state = from == null || skipped >= CALLERS ? null : from.previous;
        for (int back = 0; state != null && back < LONGEST_CALL; state = state.previous, back++) {
            budget.spend(1);
            if (state.clause.predicate().equals(predicate) && left-- == 0) return state;
        }
        return statesOf(predicate).isEmpty() ? null : pick(statesOf(predicate));
    }

    private @Nullable Sample attempt(CompiledClause step, @Nullable Sample from, Run run, int tried) {
        List<Sample> premises = new ArrayList<>();
        List<Integer> places = Lists.indices(
                step.clause.body(), atom -> from != null && atom.predicate().equals(from.clause.predicate()));
        int place = places.isEmpty() ? -1 : pick(places);
        for (Atom atom : step.clause.body()) {
            Sample premise = premises.size() == place ? from : partner(atom.predicate(), from, tried);
            if (premise == null) return null;
            premises.add(premise);
        }
        TermMachine code = step.code;
        code.start(run);
        int input = 0;
        for (Sample premise : premises) {
            for (Object value : premise.values) code.set(input++, value);
        }
        boolean met = step.meets(0, step.fixed);
        boolean open = met && !step.choices.isEmpty() && !step.clause.isGoal();
        for (int tries = !met || step.choices.isEmpty() ? 0 : step.clause.isGoal() ? GOAL_TRIES : TRIES;
                tries > 0;
                tries--) {
            for (int i = 0; i < step.choices.size(); i++)
                code.set(input + i, run.choose(step.choices.get(i), from == null ? List.of() : from.values));
            budget.spend(3L * step.choices.size());
            met = step.meets(step.fixed, step.guards);
            if (met) break;
        }
        if (!met && open && step.asked < MOST_ASKED && step.taken <= step.asked && ++step.misses % MISSES == 0)
            met = solver != null && step.ask(Lists.flatMap(premises, premise -> premise.values), solver, random);
        if (met) step.taken++;
        List<Object> values =
                !met ? null : Lists.tabulate(step.clause.predicate().arity(), i -> code.get(step.guards + i));
        budget.spend(10 + input + code.takeWork());
        return values == null
                ? null
                : new Sample(
                        values,
                        run,
                        step.clause,
                        premises,
                        !code.hasGuessed() && Lists.all(premises, premise -> premise.exact));
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
