package linearize.prove.invariant;

import java.util.List;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.invariant.ModularInvariants;
import linearize.analysis.invariant.Polyhedra;
import linearize.backtranslation.Simulation;
import linearize.prove.cells.Ledgers;
import linearize.prove.cells.PrefixSums;
import linearize.stage.Context;
import linearize.stage.Prover;
import linearize.stage.Rewrite;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.stage.Stage;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.term.Sort;
import linearize.transform.bitvectors.BitVectorInvariants;
import linearize.transform.bitvectors.Modular;
import linearize.transform.bitvectors.Translation;
import linearize.transform.numbers.Forgetting;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Strengthening;

/**
 * The invariant stage. Each row runs the {@link Analyzer} with some domain and templates, and conjoins what it finds as
 * {@link Facts}, so the next row starts from there. A row works either on a whole part, for the solver's sake, or on
 * the cone of each goal.
 */
public enum Analysis {
    /** A goal without atoms whose constraints have no solution. Unfolding and splitting leave such goals. */
    CONTRADICTION("contradiction", Analysis.CONTRADICTION_STEPS, false),
    /** Polynomial equalities between the integers that stand beside arrays. */
    NUMBERS("numbers", Analysis.POLYNOMIALS_STEPS, false),
    /** Sums of maps, and of the cells below an index. */
    SUMS("sums", Analysis.SUMS_STEPS, false),
    RANGES("ranges", Analysis.RANGES_STEPS, false),
    /** There are no runs to relate, so polyhedra are worth their time only where they are quick. */
    SINGLE_RUN("strengthen", Analysis.LINEAR_INVARIANTS_STEPS, true),
    WRAPS("wraps", Analysis.MODULAR_INVARIANTS_STEPS, true, "remainders"),

    POLYNOMIALS("polynomials", Analysis.POLYNOMIALS_STEPS, false),
    /** On a stack, these summaries are all that a solver knows of a popped frame. */
    TREES("summarize", Polyhedra.STEPS, true),
    CASES("cases", Analysis.CASES_STEPS, true),
    /** What relates the runs of a product. */
    PRODUCT("strengthen", Polyhedra.STEPS, true),
    BOUNDS("bounds", Analysis.MODULAR_INVARIANTS_STEPS, true);

    /** The invariants of a system that was linear already. */
    private static final long LINEAR_INVARIANTS_STEPS = 1_000_000;

    /** The steps for invariants over arrays, and for summaries by cases. */
    private static final long RANGES_STEPS = 12_000_000;

    private static final long CASES_STEPS = 5_000_000;

    /** Guessing and confirming the sums of maps, and the invariants that build on them. */
    private static final long SUMS_STEPS = 5_000_000;

    /** The constraints of one goal without atoms. */
    private static final long CONTRADICTION_STEPS = 100_000;

    /** Guessing and confirming polynomial equalities, with the linear invariants that they build on. */
    public static final long POLYNOMIALS_STEPS = 4_000_000;

    /** The equalities that hold modulo a power of two. */
    private static final long MODULAR_INVARIANTS_STEPS = 3_000_000;

    @SuppressWarnings("ImmutableEnumChecker")
    public final Stage stage;

    Analysis(String label, long steps, boolean onWholePart, String... furtherGroups) {
        String[] groups =
                Lists.append(List.of(furtherGroups), Settings.INVARIANTS).toArray(new String[0]);
        stage = onWholePart ? new OnPart(label, steps, groups) : new OnCone(label, steps, groups);
    }

    private boolean applies(HornSystem system, Context context) {
        long size = system.size();
        return switch (this) {
            case CONTRADICTION -> system.clauses().size() == 1 && size <= Sizes.LARGEST_SUMMARIZED;
            case NUMBERS -> Forgetting.leavesSmallLoops(system);
            case SUMS -> loopsOverArrays(system) && (Ledgers.mayOccurIn(system) || PrefixSums.mayOccurIn(system));
            case RANGES -> loopsOverArrays(system);
            case SINGLE_RUN -> system.isSmallLoop(context.largestLoop());
            case WRAPS -> context.isTranslated() && size <= Sizes.LARGEST_TRANSLATED;

            case POLYNOMIALS -> Nonlinear.mayHelp(system);
            case TREES -> system.graph().shape() == Shape.TREE && size <= Sizes.LARGEST_ANALYZED;
            case CASES ->
                system.graph().shape() == Shape.TREE
                        && size <= Sizes.LARGEST_SUMMARIZED
                        && !context.isForInduction(system);
            case PRODUCT -> size <= Sizes.LARGEST_ANALYZED && !context.isForInduction(system);
            case BOUNDS ->
                system.isSmallLoop(Sizes.LARGEST_TRANSLATED)
                        && system.hasBitVectors()
                        && Translation.obstacle(system).isEmpty();
        };
    }

    private HornSystem strengthen(HornSystem system, Budget budget) {
        return switch (this) {
            case CONTRADICTION ->
                Constraints.refute(system.goals().get(0).constraints(), budget)
                        ? system.then(List.of(), Simulation::same)
                        : system;
            case NUMBERS -> Nonlinear.besideArrays(system, budget);
            case SUMS -> bySums(system, budget);
            case RANGES -> Summarizing.byCells(system, budget);
            case SINGLE_RUN, TREES, PRODUCT -> Strengthening.apply(system, budget);
            case WRAPS -> withoutWraps(system, budget);

            case POLYNOMIALS -> Nonlinear.apply(system, budget);
            case CASES -> Summarizing.byCases(system, budget);
            case BOUNDS -> BitVectorInvariants.apply(system, budget);
        };
    }

    private static boolean loopsOverArrays(HornSystem system) {
        return system.size() <= Sizes.LARGEST_SUMMARIZED
                && Lists.any(
                        system.predicates(),
                        predicate -> system.isRecursive(predicate)
                                && Lists.any(
                                        predicate.sorts(),
                                        sort -> sort instanceof Sort.Array array
                                                && array.index().equals(Sort.INT)));
    }

    /**
     * The runs of a product are aligned by their strides, which show only once their bounds have ruled out overflow.
     */
    private static HornSystem withoutWraps(HornSystem given, Budget budget) {
        HornSystem system = Modular.apply(given, budget);
        if (system.graph().shape() != Shape.PRODUCT || ModularInvariants.widthOf(system) == 0) return system;
        return Modular.apply(Strengthening.apply(system, budget), budget);
    }

    /** What follows from a sum is linear, so the polyhedra may finish the proof. */
    private static HornSystem bySums(HornSystem given, Budget budget) {
        // What a call that re-enters cannot change must be known first, or it seems to change the sum.
        HornSystem cone = given.graph().shape() == Shape.TREE
                ? Inlining.shrink(Strengthening.apply(given, budget.share(Budget.HALF)))
                : given;
        if (cone.goals().isEmpty()) return cone;

        HornSystem bounded = Ledgers.mayOccurIn(cone) ? new Ledgers().conjoinTo(cone, budget) : cone;
        HornSystem summed =
                PrefixSums.mayOccurIn(cone) ? new PrefixSums().conjoinTo(bounded, budget.share(Budget.HALF)) : bounded;
        HornSystem result = summed.equals(cone) ? cone : Strengthening.forward(summed, budget);
        return result.goals().isEmpty() ? result : summed;
    }

    private final class OnPart extends Rewrite {
        OnPart(String label, long steps, String[] groups) {
            super(label, steps, groups);
        }

        @Override
        public boolean appliesTo(HornSystem part, Context context) {
            return applies(part, context);
        }

        @Override
        public HornSystem apply(HornSystem part, Context context) {
            return strengthen(part, context.budget(steps()));
        }
    }

    private final class OnCone extends Prover {
        OnCone(String label, long steps, String[] groups) {
            super(label, steps, groups);
        }

        @Override
        public boolean appliesTo(HornSystem cone, Context context) {
            return applies(cone, context);
        }

        @Override
        public Ruling prove(HornSystem cone, Context context) {
            return Ruling.withFacts(strengthen(cone, context.budget(steps())));
        }
    }
}
