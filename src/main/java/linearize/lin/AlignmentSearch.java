package linearize.lin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import linearize.analysis.invariant.Direction;
import linearize.analysis.invariant.Polyhedra;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.stage.Context;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.DependencyGraph;
import linearize.system.HornSystem;
import linearize.transform.bitvectors.Modular;
import linearize.transform.tidy.Pruning;
import linearize.transform.tidy.Strengthening;

/**
 * Linearizes one goal under several alignments and keeps the one about which the invariants say most. Each candidate is
 * equisatisfiable with the goal, so the choice decides only how hard the result is.
 */
public final class AlignmentSearch {
    /** The search for alignments over all goals, and the analysis of one candidate. */
    static final long ALIGNMENTS = 14_000_000;

    private static final long ONE_ALIGNMENT = 5_000_000;

    /** Looking for a short counterexample in a product. */
    private static final long SHORT_DERIVATION = 500_000;

    /** The steps for making one product by levels. */
    private static final long ONE_LEVEL_PRODUCT = 1_500_000;

    /** The largest product of one goal before its invariants prune it, and after. */
    private static final long LARGEST_RAW_PRODUCT = 100_000;

    private static final long LARGEST_PRODUCT = 30_000;

    /** Alignments multiply with the runs. */
    private static final int ALIGNED_RUNS = 4;

    /** The search ends after so many alignments that are no better; a small product gets a second analysis. */
    private static final int IDLE_ALIGNMENTS = 60;

    private static final int CLAUSES_FOR_SECOND_LOOK = 16;

    /** Where induction has failed, a product of the same runs seldom does better. */
    private static final double ALIGNMENT_AFTER_INDUCTION = 0.1;

    /** What making one unit of clause size costs, in steps of the analysis. */
    private static final int STEPS_PER_SIZE = 15;

    /**
     * A linearized goal, and what the analysis found.
     *
     * @param loops the recursive components left; runs that end together leave no loop for a straggler
     * @param equalities the most equalities between runs that hold round one loop
     */
    private record ScoredAlignment(Alignment alignment, HornSystem system, int loops, int equalities) {
        boolean isProof() {
            return system.clauses().isEmpty();
        }

        boolean isBetterThan(ScoredAlignment other) {
            if (equalities == 0 || other.equalities == 0) return equalities > 0;
            return loops != other.loops ? loops < other.loops : equalities > other.equalities;
        }
    }

    private final HornSystem cone;
    private final Context context;
    private final Settings settings;

    private final Budget budget;
    private final Map<List<Boolean>, Optional<HornSystem>> oriented = new HashMap<>();

    private AlignmentSearch(HornSystem cone, Context context, Budget budget) {
        this.cone = cone;
        this.context = context;
        this.settings = context.settings().withEffort(context.settings().effort() * effort(cone, context));
        this.budget = budget;
    }

    private static double effort(HornSystem cone, Context context) {
        return context.isForInduction(cone) ? ALIGNMENT_AFTER_INDUCTION : 1;
    }

    /** A linear system for a cone with one goal, or nothing if the products are too large for what they give. */
    static Optional<HornSystem> apply(HornSystem cone, Context context) {
        Settings settings = context.settings();
        Budget budget = context.budget((long) (ALIGNMENTS * effort(cone, context)));
        AlignmentSearch search = new AlignmentSearch(cone, context, budget);
        int runs = cone.goals().get(0).body().size();
        boolean searching =
                settings.uses(Settings.ALIGNMENT) && settings.uses(Settings.INVARIANTS) && runs <= ALIGNED_RUNS;
        Optional<ScoredAlignment> best =
                searching ? search.search() : search.evaluate(Alignment.lockStep(runs), budget);
        long largest = best.filter(candidate -> candidate.equalities() == 0).isPresent()
                ? Sizes.LARGEST_IDLE_PRODUCT + Sizes.GROWTH * cone.size()
                : LARGEST_PRODUCT;
        return best.map(ScoredAlignment::system).filter(product -> product.size() <= largest);
    }

    /**
     * Levels come first where strides differ, and lock-step otherwise. A proof or a short derivation ends the search.
     */
    private Optional<ScoredAlignment> search() {
        List<Atom> runs = cone.goals().get(0).body();
        List<Supplier<Optional<ScoredAlignment>>> tries =
                new ArrayList<>(List.of(() -> evaluate(Alignment.lockStep(runs.size()), budget)));
        boolean levelsFirst = runs.size() == 2 && Scalings.differ(cone);
        if (runs.size() == 2) tries.add(levelsFirst ? 0 : 1, this::level);
        List<Optional<ScoredAlignment>> results = new ArrayList<>();
        for (Supplier<Optional<ScoredAlignment>> attempt : tries) {
            Optional<ScoredAlignment> result = attempt.get();
            Optional<ScoredAlignment> settled =
                    result.filter(ScoredAlignment::isProof).or(() -> result.flatMap(this::withShortcut));
            if (settled.isPresent()) return settled;
            results.add(result);
        }
        Optional<ScoredAlignment> leveled = runs.size() == 2 ? results.get(levelsFirst ? 0 : 1) : Optional.empty();
        boolean severalLoops =
                Lists.any(runs, run -> cone.graph().componentOf(run.predicate()).loopDepth() > 1);
        return results.get(levelsFirst ? 1 : 0)
                .map(lockStep -> improve(lockStep, Alignment.candidates(runs.size(), severalLoops)))
                .filter(best -> best.isProof()
                        || leveled.filter(other -> other.isBetterThan(best)).isEmpty())
                .or(() -> leveled);
    }

    private Optional<ScoredAlignment> withShortcut(ScoredAlignment candidate) {
        return ShortDerivation.find(candidate.system(), budget.part(SHORT_DERIVATION))
                .map(shortcut -> new ScoredAlignment(
                        candidate.alignment(),
                        ShortDerivation.with(candidate.system(), shortcut),
                        candidate.loops(),
                        1));
    }

    /** Only the proof, if the two runs of the cone's goal have one by their levels. */
    public static Optional<HornSystem> proveByLevels(HornSystem cone, Context context, Budget budget) {
        return new AlignmentSearch(cone, context, budget)
                .level()
                .filter(ScoredAlignment::isProof)
                .map(ScoredAlignment::system);
    }

    /** The best product by levels. Each run is taken from its start, where the goal knows most about it. */
    private Optional<ScoredAlignment> level() {
        List<Boolean> reversed = Lists.map(
                cone.goals().get(0).body(),
                run -> settings.direction() != Settings.Orientation.KEEP && Scalings.isForward(cone, run));
        HornSystem system = oriented.computeIfAbsent(reversed, this::orient).orElse(null);
        if (system == null
                || system.goals().size() != 1
                || system.goals().get(0).body().size() != 2) return Optional.empty();
        Budget steps = budget.share(Budget.MOST);
        ScoredAlignment best = null;
        for (LevelProduct.Scaling measure : Scalings.of(system)) {
            ScoredAlignment next = Budget.attempt(() -> analyzeLevels(
                            LevelProduct.of(system, measure, steps.part(ONE_LEVEL_PRODUCT)), steps.part(ONE_ALIGNMENT)))
                    .orElse(null);
            if (next != null && next.isProof()) return Optional.of(next);
            if (steps.isSpent()) break;
            if (next != null && next.system().size() <= LARGEST_PRODUCT && (best == null || next.isBetterThan(best)))
                best = next;
        }
        return Optional.ofNullable(best);
    }

    private ScoredAlignment analyzeLevels(Linearization.Product product, Budget steps) {
        HornSystem system = context.isTranslated() ? Modular.wrappingOnce(product.system()) : product.system();
        Polyhedra backward = Polyhedra.of(system, Direction.BACKWARD, steps);
        HornSystem called = Strengthening.backward(system, backward, steps);
        int equalities = SharedEqualities.count(called, backward, product.runs());
        HornSystem strided = Congruences.backward(called, cone, steps);
        if (!strided.equals(called)) strided = Strengthening.backward(strided, steps);
        HornSystem answered = Strengthening.forward(strided, steps);
        if (equalities > 1) answered = Strengthening.apply(Unrolling.apply(answered, steps), steps);
        return candidate(Alignment.lockStep(2), answered, equalities, steps);
    }

    private static int loops(HornSystem system) {
        return Lists.filter(system.graph().components(), DependencyGraph.Component::isRecursive)
                .size();
    }

    private ScoredAlignment improve(ScoredAlignment lockStep, List<Alignment> alignments) {
        ScoredAlignment best = lockStep;
        List<Integer> untried = Lists.indices(
                alignments,
                other -> settings.direction() != Settings.Orientation.KEEP
                        || !Lists.any(other.paces(), Alignment.Pace::reversed));
        // The first is lock-step.
        untried.remove(0);
        sortByNearness(untried, alignments, best.alignment());
        for (int idle = 0;
                !untried.isEmpty() && budget.left() > 0 && !best.isProof() && idle < IDLE_ALIGNMENTS;
                idle++) {
            ScoredAlignment next =
                    evaluate(alignments.get(untried.remove(0)), budget).orElse(null);
            // The figures of an analysis that was cut short mean nothing.
            if (next != null && (next.isProof() || (!budget.isSpent() && next.isBetterThan(best)))) {
                idle = 0;
                best = next;
                sortByNearness(untried, alignments, best.alignment());
            }
        }
        if (best.isProof()) return best;
        // Splitting by branch multiplies the clauses, so it has to bring new equalities to be worth it.
        ScoredAlignment split = evaluate(best.alignment().keptApartByBranch(), context.budget((long)
                        (ONE_ALIGNMENT * effort(cone, context))))
                .orElse(best);
        return split.isProof() || (split.loops() <= best.loops() && split.equalities() > best.equalities())
                ? split
                : best;
    }

    private static void sortByNearness(List<Integer> indices, List<Alignment> alignments, Alignment base) {
        indices.sort(Comparator.comparingInt((Integer i) -> alignments.get(i).costFrom(base))
                .thenComparingInt(i -> i));
    }

    private Optional<ScoredAlignment> evaluate(Alignment alignment, Budget steps) {
        HornSystem system = oriented.computeIfAbsent(
                        Lists.map(alignment.paces(), Alignment.Pace::reversed), this::orient)
                .orElse(null);
        if (system == null) return Optional.empty();
        if (system.goals().isEmpty()) return Optional.of(new ScoredAlignment(alignment, system, 0, 0));
        // Strengthening may have found that two atoms of the goal are one.
        Clause goal = system.goals().get(0);
        Alignment fitting = goal.body().size() == alignment.paces().size()
                ? alignment
                : Alignment.lockStep(goal.body().size());
        Optional<Linearization.Product> product =
                Budget.attempt(() -> Linearization.aligned(system, goal, fitting, settings.room(LARGEST_RAW_PRODUCT)));
        steps.charge(STEPS_PER_SIZE * product.map(made -> made.system().size()).orElse(LARGEST_RAW_PRODUCT));
        return product.map(made -> analyze(alignment, made, steps.part(ONE_ALIGNMENT)));
    }

    private Optional<HornSystem> orient(List<Boolean> reversed) {
        HornSystem turned = cone;
        for (int run : Lists.indices(reversed, Boolean::booleanValue)) {
            if (!cone.isRecursive(cone.goals().get(0).body().get(run).predicate())) return Optional.empty();
            turned = RunReversal.apply(turned, turned.goals().get(0), run);
        }
        HornSystem system = Pruning.apply(turned);
        return Optional.of(
                settings.uses(Settings.INVARIANTS)
                        ? Strengthening.forward(system, budget.part(ONE_ALIGNMENT))
                        : system);
    }

    private ScoredAlignment analyze(Alignment alignment, Linearization.Product product, Budget steps) {
        if (!settings.uses(Settings.INVARIANTS)) return new ScoredAlignment(alignment, product.system(), 0, 0);

        Polyhedra backward = Polyhedra.of(product.system(), Direction.BACKWARD, steps);
        HornSystem called = Strengthening.backward(product.system(), backward, steps);
        int equalities = SharedEqualities.count(called, backward, product.runs());
        if (equalities == 0 && !Lists.all(alignment.paces(), pace -> pace.cost() == 0))
            return new ScoredAlignment(alignment, called, 0, 0);
        HornSystem answered = Strengthening.forward(called, steps);
        // With the redundant arguments gone, a second look sees more; it is cheap where the alignment is good.
        if (answered.clauses().size() <= CLAUSES_FOR_SECOND_LOOK) answered = Strengthening.apply(answered, steps);
        return candidate(alignment, answered, equalities, steps);
    }

    private ScoredAlignment candidate(Alignment alignment, HornSystem product, int equalities, Budget steps) {
        HornSystem system =
                context.isTranslated() ? Modular.proof(product, steps).orElse(product) : product;
        return new ScoredAlignment(alignment, system, loops(system), equalities);
    }
}
