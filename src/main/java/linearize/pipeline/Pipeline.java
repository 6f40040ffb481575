package linearize.pipeline;

import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import linearize.budget.Budgets;
import linearize.horn.Predicate;
import linearize.horn.system.HornSystem;
import linearize.horn.system.Shape;
import linearize.prove.induction.Induction;
import linearize.prove.invariant.Remainders;
import linearize.prove.invariant.Summarizing;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.transform.product.Products;
import linearize.transform.product.Reversal;
import linearize.transform.rules.PaperLinearization;
import linearize.transform.specialize.InterpreterRemoval;
import linearize.transform.tidy.ArgumentRemoval;
import linearize.transform.tidy.Strengthening;
import linearize.transform.tidy.Tidying;
import linearize.transform.tree.DimensionBound;
import linearize.transform.tree.GuardedCalls;
import linearize.transform.tree.Sequencing;
import linearize.transform.tree.Tupling;

/** The stages in their order. */
public final class Pipeline {

    /**
     * The transformed clauses.
     *
     * @param exact false if derivations were cut off, so that only {@code unsat} carries over
     * @param stacked whether tree recursion was encoded with a stack
     */
    public record Result(HornSystem system, boolean exact, boolean stacked) {
        /** Whether the stages have proved every goal. */
        public boolean isProved() {
            return exact && system.goals().isEmpty();
        }

        public static Result unchanged(HornSystem system) {
            return new Result(system, true, false);
        }
    }

    private final Settings settings;
    private final BiConsumer<String, HornSystem> observer;

    private HornSystem system;

    /** The system before RI. */
    private HornSystem plain;

    private final Budget rangeSteps;
    private boolean exact = true;
    private boolean stacked;
    private boolean induced;

    private Pipeline(HornSystem input, Settings settings, BiConsumer<String, HornSystem> observer) {
        this.system = input;
        this.plain = input;
        this.rangeSteps = settings.budget(Budgets.RANGES);
        this.settings = settings;
        this.observer = observer;
    }

    /** Transforms a system, and shows the observer the name and result of each stage that ran. */
    public static Result run(HornSystem input, Settings settings, BiConsumer<String, HornSystem> observer) {
        Pipeline pipeline = new Pipeline(input, settings, observer);
        pipeline.removeInterpreter();
        if (settings.strategy() == Settings.Strategy.PAPER) {
            pipeline.stage("linearize", s -> PaperLinearization.apply(s, settings.budget(Budgets.FIGURE_TWO)));
        } else {
            pipeline.linearize();
        }
        pipeline.orient();
        return new Result(pipeline.system, pipeline.exact, pipeline.stacked);
    }

    public static Result run(HornSystem input, Settings settings) {
        return run(input, settings, (stage, system) -> {});
    }

    /** The stages up to and with RI. */
    public static Result withoutInterpreter(
            HornSystem input, Settings settings, BiConsumer<String, HornSystem> observer) {
        Pipeline pipeline = new Pipeline(input, settings, observer);
        pipeline.removeInterpreter();
        return Result.unchanged(pipeline.system);
    }

    private void stage(String name, UnaryOperator<HornSystem> stage) {
        system = stage.apply(system);
        observer.accept(name, system);
    }

    /** A stage that only helps. If it runs into a limit, it steps aside. */
    private void optional(String name, UnaryOperator<HornSystem> stage) {
        stage(name, s -> Budget.attempt(() -> stage.apply(s)).orElse(s));
    }

    private void removeInterpreter() {
        optional("prune", Tidying::prune);
        plain = system;
        specialize();
    }

    private void specialize() {
        if (settings.uses(Settings.Feature.RI)) optional("specialize", s -> InterpreterRemoval.apply(s, settings));
    }

    /** Where RI leaves recursive datatypes, induction does better on the clauses as they were written. */
    private void induce() {
        if (!settings.uses(Settings.Feature.INDUCTION) || !Induction.appliesTo(system) || !Induction.appliesTo(plain))
            return;
        HornSystem settled = Budget.attempt(() -> Induction.apply(plain, settings.budget(Budgets.INDUCTION)))
                .orElse(plain);
        stage("induction", s -> settled.equals(plain) ? s : settled);
        induced = true;
        if (!settled.equals(plain)) specialize();
    }

    private void linearize() {
        induce();
        optional("arguments", ArgumentRemoval::apply);
        if (!system.isLinear()) optional("inline", s -> Tidying.inline(s, settings));
        if (system.isLinear()) {
            analyzeSingleRun();
            return;
        }
        ranges();
        if (hasTrees()) {
            optional("calls", s -> GuardedCalls.apply(s, settings.budget(Budgets.GUARDED_CALLS)));
            strengthen("summarize", Budgets.LARGEST_ANALYZED, Budgets.INVARIANTS);
            if (settings.uses(Settings.Feature.TUPLING))
                optional("tuple", s -> Tupling.apply(s, settings.budget(Budgets.TUPLING)));
        }
        // Where induction has failed, a product of the same runs seldom does better.
        Settings searching = induced ? settings.withEffort(settings.effort() / 10) : settings;
        if (settings.uses(Settings.Feature.PRODUCT)) optional("align", s -> Products.apply(s, searching));
        summarizeTrees();
        if (hasTrees()) {
            treeRecursion();
        } else if (!system.isLinear()) {
            stage("linearize", s -> Sequencing.apply(s, settings));
        }
        if (!stacked && !induced) strengthen("strengthen", Budgets.LARGEST_ANALYZED, Budgets.INVARIANTS);
        if (!stacked) ranges();
        optional("simplify", s -> Tidying.finish(s, settings));
    }

    /** There are no runs to relate, so the analysis is worth its time only where it is quick. */
    private void analyzeSingleRun() {
        if (system.graph().leadsToRecursion(Predicate.FALSE))
            strengthen("strengthen", Budgets.LARGEST_LINEAR_ANALYZED, Budgets.LINEAR_INVARIANTS);
        ranges();
        if (!settings.uses(Settings.Feature.INVARIANTS) || system.size() > Budgets.LARGEST_LINEAR_ANALYZED) return;
        if (settings.uses(Settings.Feature.ALIGNMENT) && settings.uses(Settings.Feature.PRODUCT))
            optional("align", s -> Products.ofSequences(s, settings));
        if (system.graph().leadsToRecursion(Predicate.FALSE) && (settings.effort() > 1 || Remainders.matterIn(system)))
            optional("remainders", s -> Remainders.apply(s, settings.budget(Budgets.REMAINDERS)));
    }

    /** What one run of this stage leaves of its steps is there for the next. */
    private void ranges() {
        if (settings.uses(Settings.Feature.INVARIANTS)
                && system.size() <= Budgets.LARGEST_SUMMARIZED
                && Summarizing.hasArrays(system)
                && !rangeSteps.isSpent()) optional("ranges", s -> Summarizing.overArrays(s, rangeSteps));
    }

    /** No solver finds the summaries of the atoms on a stack, so they must be found before there is one. */
    private void summarizeTrees() {
        BooleanSupplier wanted = () -> hasTrees()
                && settings.uses(Settings.Feature.INVARIANTS)
                && system.size() <= Budgets.LARGEST_SUMMARIZED
                && !Induction.appliesTo(system);
        if (wanted.getAsBoolean()) optional("cases", s -> Summarizing.byCases(s, settings.budget(Budgets.CASES)));
        if (wanted.getAsBoolean() && settings.tree() != Settings.Tree.KEEP && settings.effort() >= 1)
            optional("refine", s -> Summarizing.byRefinement(s, settings.budget(Budgets.REFINEMENT)));
    }

    private boolean hasTrees() {
        return system.graph().shape() == Shape.TREE;
    }

    private void strengthen(String name, long largest, long steps) {
        if (settings.uses(Settings.Feature.INVARIANTS) && system.size() <= largest)
            optional(name, s -> Strengthening.apply(s, settings.budget(steps)));
    }

    private void treeRecursion() {
        switch (settings.tree()) {
            case FAIL -> {
                Predicate culprit = Lists.filter(
                                system.graph().components(), component -> component.shape() == Shape.TREE)
                        .get(0)
                        .members()
                        .get(0);
                throw new LimitException("tree recursion in " + culprit + ", and --tree=fail is set");
            }
            case KEEP -> stage("linearize", s -> Sequencing.besideTrees(s, settings));
            case BOUND -> {
                exact = false;
                stage("bound", s -> DimensionBound.apply(s, settings.bound()));
                stage("linearize", s -> Sequencing.apply(s, settings));
            }
            case STACK -> {
                stacked = true;
                stage("stack", s -> Sequencing.withStack(s, settings));
            }
        }
    }

    private void orient() {
        if (settings.direction() == Settings.Direction.REVERSE && system.isLinear()) stage("reverse", Reversal::apply);
    }
}
