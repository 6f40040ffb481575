package linearize.analysis.execution;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.horn.origin.Evidence;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Runs clauses from a query downwards, on values that get their shapes only as the clauses ask for them. What needs no
 * guess is done first; guesses are limited, and the limit grows. It finds small solutions, and proves nothing by
 * failing.
 */
public final class LazyNarrowing {
    /**
     * Running clauses: the deepest call, the most guesses on one path, and the random inputs with the steps of each.
     */
    private static final int DEEPEST_CALL = 150;

    private static final int MOST_GUESSES = 40;
    private static final int MOST_SAMPLES = 3_000;
    private static final int STEPS_PER_SAMPLE = 3_000;

    private static final int STEP = 12;

    /** A solution of the query: the arguments of its head, and why its body holds. */
    public record Solution(List<Term> values, Evidence evidence) {}

    /** An atom to derive, and how that was last tried. */
    private static final class Subgoal {
        final List<Routine> routines;
        final Object[] args;
        final int depth;

        @Nullable
        Routine routine;

        Object[] slots = {};
        List<Subgoal> body = List.of();

        Subgoal(List<Routine> routines, Object[] args, int depth) {
            this.routines = routines;
            this.args = args;
            this.depth = depth;
        }
    }

    private final HornSystem system;
    private final Function<Atom, List<Term>> guards;
    private final Map<Predicate, List<Routine>> compiled = new HashMap<>();
    private final Store store = new Store();
    private Budget budget = new Budget(0);
    private boolean cut;
    private Propagation propagation = new Propagation(store, budget);

    /** The guards are facts about every derivable atom. They end descents that could never reach a fact. */
    public LazyNarrowing(HornSystem system, Function<Atom, List<Term>> guards) {
        this.system = system;
        this.guards = guards;
    }

    /** Whether the body of a goal seems to have a solution. Arguments of its head are the inputs to try values for. */
    public boolean finds(Clause query, Budget steps) {
        return run(query, steps).isPresent();
    }

    /** A solution, confirmed step by step by the constant folding of terms. */
    public Optional<Solution> solve(Clause query, Budget steps) {
        return run(query, steps)
                .filter(LazyNarrowing::isConfirmed)
                .map(root -> new Solution(ground(root).head().args(), evidence(root)));
    }

    /** The arguments of the query's head in some solution. */
    public Optional<List<Term>> evaluate(Clause query, Budget steps) {
        return run(query, steps)
                .map(root -> Lists.tabulate(
                        root.args.length,
                        i -> Cell.toTerm(root.args[i], query.head().arg(i).sort())));
    }

    /**
     * Tries the small solutions in order, and for the other half of the steps random values for the head's arguments.
     */
    private Optional<Subgoal> run(Clause query, Budget steps) {
        List<Routine> start = List.of(compile(query, List.of()));
        List<Sort> sorts = Terms.sorts(query.head().args());
        Optional<Subgoal> found =
                query.isGoal() && !sorts.isEmpty() ? sample(start, sorts, steps.share(Budget.HALF)) : Optional.empty();
        return found.or(() -> enumerate(start, sorts, steps));
    }

    private Optional<Subgoal> enumerate(List<Routine> start, List<Sort> sorts, Budget steps) {
        cut = true;
        for (int guesses = 0; cut && guesses <= MOST_GUESSES && !steps.isSpent(); guesses += 1 + guesses / 8) {
            cut = false;
            Optional<Subgoal> found =
                    attempt(new Subgoal(start, Lists.map(sorts, Cell::unknown).toArray(), 0), guesses, steps);
            if (found.isPresent()) return found;
        }
        return Optional.empty();
    }

    private Optional<Subgoal> sample(List<Routine> start, List<Sort> sorts, Budget steps) {
        Random random = new Random(steps.left());
        for (int round = 0; round < MOST_SAMPLES && !steps.isSpent(); round++) {
            int levels = 2 + Integer.SIZE - Integer.numberOfLeadingZeros(round / 8 + 1) + (round > 50 ? 1 : 0);
            Object[] args = Lists.map(
                            sorts,
                            sort -> Cell.of(Samples.random(sort, random.nextInt(Math.min(levels, 7) + 1), random)))
                    .toArray();
            steps.charge(10L * STEP);
            Optional<Subgoal> found =
                    attempt(new Subgoal(start, args, 0), 2, steps.part(STEPS_PER_SAMPLE * (1L + round / 16)));
            if (found.isPresent()) return found;
        }
        return Optional.empty();
    }

    private Optional<Subgoal> attempt(Subgoal root, int guesses, Budget steps) {
        budget = steps;
        propagation = new Propagation(store, steps);
        store.undoTo(0);
        return Budget.attempt(() -> derive(List.of(root), List.of(), guesses)).orElse(false)
                ? Optional.of(root)
                : Optional.empty();
    }

    private Routine compile(Clause clause, List<Integer> recursiveCalls) {
        return new Routine(clause, Lists.flatMap(clause.body(), guards), recursiveCalls);
    }

    private List<Routine> routines(Predicate predicate) {
        return compiled.computeIfAbsent(predicate, key -> {
            List<Routine> routines = Lists.map(
                    system.clausesOf(predicate),
                    clause -> compile(clause, system.graph().recursivePositions(clause)));
            routines.sort(Comparator.comparing(routine -> routine.recursive));
            return routines;
        });
    }

    private static boolean mayApply(Routine routine, Subgoal goal) {
        for (int i = 0; i < goal.args.length; i++) {
            if (!Store.mayMatch(routine.head[i], goal.args[i])) return false;
        }
        return true;
    }

    private static boolean isGuess(Routine routine, Subgoal goal) {
        for (int i = 0; i < routine.drivers.size(); i++) {
            if (!(Cell.follow(goal.args[routine.drivers.get(i)]) instanceof Cell)) return false;
        }
        return routine.recursive;
    }

    /** The goal with no way on, or else with the least choice, or else the shallowest. */
    private int choose(List<Subgoal> goals) {
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < goals.size() && least > 1; i++) {
            Subgoal goal = goals.get(i);
            budget.charge(goal.routines.size());
            int options = 0;
            boolean guess = false;
            for (Routine routine : goal.routines) {
                if (!mayApply(routine, goal)) continue;
                options++;
                guess |= isGuess(routine, goal);
            }
            int cost = !guess
                    ? options + (options > 1 ? 10 * unknowns(goal) : 0)
                    : (options == 1 ? 1_000 : 2_000) + goal.depth;
            if (cost < least) {
                least = cost;
                best = i;
            }
        }
        return best;
    }

    private static int unknowns(Subgoal goal) {
        int count = 0;
        for (Object arg : goal.args) {
            if (Cell.follow(arg) instanceof Cell) count++;
        }
        return count;
    }

    private boolean derive(List<Subgoal> goals, List<Propagation.Suspended> constraints, int guesses) {
        if (goals.isEmpty()) return propagation.solve(constraints);
        int index = choose(goals);
        Subgoal goal = goals.get(index);
        for (Routine routine : goal.depth > DEEPEST_CALL ? List.<Routine>of() : goal.routines) {
            if (!mayApply(routine, goal)) continue;
            int left = guesses - (isGuess(routine, goal) ? 1 : 0);
            if (left < 0) {
                cut = true;
                continue;
            }
            budget.spend(STEP + constraints.size());
            int mark = store.mark();
            List<Propagation.Suspended> waiting =
                    enter(routine, goal) ? propagation.propagate(constraints, routine.constraints, goal.slots) : null;
            if (waiting != null && derive(Lists.splice(goals, index, goal.body), waiting, left)) return true;
            store.undoTo(mark);
        }
        return false;
    }

    private boolean enter(Routine routine, Subgoal goal) {
        goal.routine = routine;
        goal.slots = new Object[routine.slots.size()];
        for (int i = 0; i < goal.args.length; i++) {
            if (!store.match(routine.head[i], goal.args[i], goal.slots)) return false;
        }
        goal.body = new ArrayList<>(routine.body.size());
        for (Routine.Code[] patterns : routine.body) {
            Object[] args = new Object[patterns.length];
            for (int i = 0; i < args.length; i++) {
                Object arg = store.build(patterns[i], goal.slots);
                if (arg == null) return false;
                args[i] = arg;
            }
            goal.body.add(new Subgoal(
                    routines(routine.clause.body().get(goal.body.size()).predicate()), args, goal.depth + 1));
        }
        return true;
    }

    private static Clause ground(Subgoal goal) {
        Routine routine = requireNonNull(goal.routine);
        return Substitution.by(variable -> {
                    Integer slot = routine.slots.get(variable);
                    return slot == null || goal.slots[slot] == null
                            ? Samples.simplest(variable.sort())
                            : Cell.toTerm(goal.slots[slot], variable.sort());
                })
                .apply(routine.clause);
    }

    private static boolean isConfirmed(Subgoal goal) {
        Clause instance = ground(goal);
        return instance.constraints().isEmpty()
                && instance.body()
                        .equals(Lists.map(goal.body, premise -> ground(premise).head()))
                && Lists.all(goal.body, LazyNarrowing::isConfirmed);
    }

    private static Evidence evidence(Subgoal goal) {
        return requireNonNull(goal.routine).clause.origin().apply(Lists.map(goal.body, LazyNarrowing::evidence));
    }
}
