package linearize.pipeline;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linearize.prove.backward.Backward;
import linearize.prove.cells.Cells;
import linearize.prove.cells.Sums;
import linearize.prove.evaluation.Evaluate;
import linearize.prove.induction.Induction;
import linearize.prove.invariant.Contradiction;
import linearize.prove.invariant.Refinement;
import linearize.prove.invariant.Remainders;
import linearize.prove.invariant.Sequences;
import linearize.prove.loops.Accelerate;
import linearize.prove.loops.PolynomialInvariants;
import linearize.stage.Rewrite;
import linearize.stage.Stage;
import linearize.support.Lists;
import linearize.transform.numbers.CommonDenominator;
import linearize.transform.numbers.FixedSteps;
import linearize.transform.product.Align;
import linearize.transform.product.Reverse;
import linearize.transform.rules.FigureTwo;
import linearize.transform.specialize.Specialize;
import linearize.transform.tidy.Inline;
import linearize.transform.tidy.Prune;
import linearize.transform.tidy.Simplify;
import linearize.transform.tidy.SplitGoals;
import linearize.transform.tidy.Strengthen;
import linearize.transform.tree.BoundTrees;
import linearize.transform.tree.Linearize;
import linearize.transform.tree.SplitCalls;
import linearize.transform.tree.Stack;
import linearize.transform.tree.SummarizeByCases;
import linearize.transform.tree.Tuple;
import linearize.transform.undo.Flatten;
import linearize.transform.undo.FoldBlocks;
import linearize.transform.undo.Slice;
import linearize.transform.undo.SplitControl;
import linearize.transform.undo.Unroll;
import linearize.transform.words.AsIntegers;
import linearize.transform.words.Modular;
import linearize.transform.words.WordInvariants;

/** The stages in their order. Each decides for itself whether it applies. */
public final class Stages {

    /** Before the input is cut into parts. */
    static final List<Stage> FIRST = List.of(new Prune(), new SplitGoals());

    private static final Stage ON_A_GRID =
            new Detour(new FixedSteps(), List.of(Strengthen.SINGLE_RUN, Accelerate.AS_GIVEN));

    private static final Stage OVER_A_DENOMINATOR = new Detour(new CommonDenominator(), List.of(Strengthen.SINGLE_RUN));

    private static final Stage UNROLLED = new Detour(
            new Unroll(), List.of(new Inline(), new Contradiction(), Strengthen.SINGLE_RUN, Accelerate.AS_GIVEN));

    private static final Stage NUMBERS = new NumbersAlone(
            List.of(Slice.AFTER_INDUCTION, new Inline(), Accelerate.AS_GIVEN, PolynomialInvariants.AS_GIVEN));

    private static final Stage MODULAR = new Modular();

    private static final List<Stage> SINGLE_RUNS = List.of(
            new Contradiction(),
            Cells.AS_GIVEN,
            Strengthen.SINGLE_RUN,
            MODULAR,
            Accelerate.AS_GIVEN,
            new Remainders(),
            Strengthen.TREES,
            MODULAR);

    private static final Stage WORDS = new OverIntegers(
            Lists.concat(
                    SINGLE_RUNS,
                    List.of(
                            new Sequences(),
                            PolynomialInvariants.AS_GIVEN,
                            UNROLLED,
                            new Tuple(),
                            new Align(),
                            Accelerate.LINEARIZED,
                            new Backward())),
            Lists.concat(SINGLE_RUNS, List.of(new Backward())));

    /** For each part. No setting for trees, products or direction changes what these make. */
    static final List<Stage> PREPARING = List.of(
            FoldBlocks.CHAINS,
            Specialize.BEFORE_INDUCTION,
            Slice.BEFORE_INDUCTION,
            new Induction(),
            Flatten.RECORDS,
            Slice.AFTER_INDUCTION,
            new SplitControl(),
            FoldBlocks.BRANCHES,
            new Induction(),
            Specialize.AFTER_INDUCTION,
            Flatten.ALTERNATIVES,
            Slice.AFTER_INDUCTION,
            new Inline(),
            new Contradiction(),
            WORDS,
            new AsIntegers(),
            new Sums(),
            Cells.AS_GIVEN,
            Strengthen.SINGLE_RUN,
            MODULAR,
            Accelerate.AS_GIVEN,
            new Sequences(),
            new Remainders(),
            PolynomialInvariants.AS_GIVEN,
            UNROLLED,
            NUMBERS,
            new Evaluate(),
            new SplitCalls(),
            Strengthen.TREES,
            new Tuple());

    static final List<Stage> LINEARIZING = List.of(
            new Align(),
            new SummarizeByCases(),
            new Refinement(),
            new Backward(),
            new Stack(),
            new BoundTrees(),
            new Linearize(),
            Strengthen.LINEARIZED,
            Accelerate.LINEARIZED,
            PolynomialInvariants.LINEARIZED,
            ON_A_GRID,
            OVER_A_DENOMINATOR,
            Cells.LINEARIZED,
            new Simplify(),
            new WordInvariants(),
            new Reverse());

    /** {@code --stop-after=ri}. */
    static final List<Stage> RI = List.of(new Prune(), Specialize.BEFORE_INDUCTION, Specialize.AFTER_INDUCTION);

    /** {@code --strategy=paper}. */
    static final List<Stage> PAPER = Lists.concat(RI, List.of(new AsIntegers(), new FigureTwo(), new Reverse()));

    private Stages() {}

    /** Those of the default strategy. */
    public static List<Stage> all() {
        return Lists.concat(FIRST, Lists.concat(PREPARING, LINEARIZING));
    }

    /** The names that {@code --without} takes: those of the stages that only help, and of their groups. */
    public static Set<String> switches() {
        List<Stage> optional = Lists.filter(all(), stage -> !(stage instanceof Rewrite rewrite) || rewrite.onlyHelps());
        return new LinkedHashSet<>(
                Lists.concat(Lists.map(optional, Stage::label), Lists.flatMap(optional, Stage::groups)));
    }
}
