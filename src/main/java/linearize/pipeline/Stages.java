package linearize.pipeline;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import linearize.lin.Align;
import linearize.lin.FigureTwo;
import linearize.lin.Reverse;
import linearize.lin.tree.BoundTrees;
import linearize.lin.tree.Linearize;
import linearize.lin.tree.SplitCalls;
import linearize.lin.tree.Stack;
import linearize.prove.evaluation.Evaluate;
import linearize.prove.induction.Induction;
import linearize.prove.induction.Tuple;
import linearize.prove.invariant.Analysis;
import linearize.prove.invariant.Sequences;
import linearize.prove.loops.Accelerate;
import linearize.prove.pdr.Localize;
import linearize.prove.pdr.Pdr;
import linearize.prove.separation.Separate;
import linearize.ri.Specialize;
import linearize.stage.Rewrite;
import linearize.stage.Settings;
import linearize.stage.Sizes;
import linearize.stage.Stage;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.transform.bitvectors.AsIntegers;
import linearize.transform.bitvectors.OverIntegers;
import linearize.transform.numbers.CommonDenominator;
import linearize.transform.numbers.FixedSteps;
import linearize.transform.numbers.Forgetting;
import linearize.transform.numbers.UniformRuns;
import linearize.transform.tidy.Inline;
import linearize.transform.tidy.Prune;
import linearize.transform.tidy.Relaxation;
import linearize.transform.tidy.Simplify;
import linearize.transform.tidy.SplitGoals;
import linearize.transform.undo.Flatten;
import linearize.transform.undo.FoldBlocks;
import linearize.transform.undo.Slice;
import linearize.transform.undo.SplitControl;
import linearize.transform.undo.SummarizeProcedures;
import linearize.transform.undo.Unroll;

/**
 * The stages in their order. Each decides from the clauses whether it applies, and none runs twice on the same ones.
 */
public final class Stages {
    private static final Stage SLICE = Slice.AFTER_INDUCTION;
    private static final Stage INDUCTION = new Induction();

    private static final Stage INLINE = new Inline();
    private static final Stage ACCELERATE = new Accelerate();
    private static final Stage SEQUENCES = new Sequences();
    private static final Stage TUPLE = new Tuple();
    private static final Stage ALIGN = new Align();
    private static final Stage SIMPLIFY = new Simplify();
    private static final Stage LOCALIZE = new Afresh(new Localize(), Pipeline::sliced);
    private static final Stage UNROLL =
            Via.of(new Unroll(), INLINE, Analysis.CONTRADICTION.stage, Analysis.SINGLE_RUN.stage, ACCELERATE);

    /** Before the input is cut into parts. */
    static final List<Stage> FIRST = List.of(new Prune(), new SplitGoals());

    /** Undoes what front ends write. Induction does better on the clauses as they were written, so it comes first. */
    static final List<Stage> RECOVERING = List.of(
            SummarizeProcedures.STRAIGHT,
            SummarizeProcedures.IN_LOOPS,
            FoldBlocks.CHAINS,
            Specialize.BEFORE_INDUCTION,
            new Fork(Fork.Situation.RECURSIVE_DATA, List.of(Slice.BEFORE_INDUCTION, INDUCTION), List.of(SLICE)),
            Flatten.RECORDS,
            SLICE,
            new SplitControl(),
            FoldBlocks.BRANCHES,
            new Fork(Fork.Situation.RECURSIVE_DATA, List.of(INDUCTION, Specialize.AFTER_INDUCTION), List.of()),
            Flatten.ALTERNATIVES,
            SLICE,
            INLINE,
            new Fork(Fork.Situation.NONLINEAR, List.of(), List.of(SLICE)),
            Analysis.CONTRADICTION.stage);

    /** The commonest proofs of one loop. Cells come first, as strengthening drops the counters that index them. */
    private static final List<Stage> ONE_LOOP =
            List.of(Analysis.RANGES.stage, Analysis.SINGLE_RUN.stage, Analysis.WRAPS.stage, ACCELERATE);

    /** The steps of a prover that follows a loop through its phases, and then looks for polynomials. */
    private static final long LOOP_STEPS = ACCELERATE.steps() + Analysis.POLYNOMIALS.stage.steps();

    private static final Stage DETACH = new Via(
            LOOP_STEPS,
            Via.route(
                    new Relaxation(),
                    new Prune(),
                    FoldBlocks.BRANCHES,
                    SLICE,
                    Analysis.SINGLE_RUN.stage,
                    ACCELERATE,
                    Analysis.POLYNOMIALS.stage));

    private static final List<Stage> ON_UNIFORM_RUNS =
            List.of(new Prune(), INLINE, new Accelerate(Sizes.LARGEST_SUMMARIZED));

    private static final Stage UNIFORM = new Via(
            ACCELERATE.steps(),
            new Via.Route(new UniformRuns(false), ON_UNIFORM_RUNS),
            new Via.Route(new UniformRuns(true), ON_UNIFORM_RUNS));

    private static final List<Stage> TRANSLATED = Lists.concat(
            List.of(Analysis.CONTRADICTION.stage), ONE_LOOP, List.of(Analysis.TREES.stage, Analysis.WRAPS.stage));

    /** No solver would get the translation of bit-vectors, so PDR is tried on all of it. */
    private static final List<Stage> ON_INTEGERS = Lists.concat(
            TRANSLATED,
            List.of(SEQUENCES, Analysis.POLYNOMIALS.stage, UNROLL),
            List.of(new Fork(Fork.Situation.NONLINEAR, List.of(TUPLE, ALIGN, ACCELERATE), List.of()), new Pdr(true)));

    /** What the provers take for a goal over bit-vectors. It counts only where several goals share their steps. */
    private static final long BIT_VECTOR_STEPS = 5_000_000;

    private static final Stage BIT_VECTORS = new Via(
            BIT_VECTOR_STEPS,
            new Via.Route(new OverIntegers(OverIntegers.Arrays.NONE), ON_INTEGERS),
            new Via.Route(new OverIntegers(OverIntegers.Arrays.KEPT), ON_INTEGERS),
            new Via.Route(
                    new OverIntegers(OverIntegers.Arrays.TRANSLATED),
                    // PDR takes seconds on separate runs, and cannot relate them.
                    Lists.append(TRANSLATED, new Fork(Fork.Situation.PRODUCT, List.of(), List.of(new Pdr(true))))));

    /** Proves what needs no linearization, the cheaper methods first. No setting for trees or products matters here. */
    static final List<Stage> PREPARING = Lists.concat(
            Lists.concat(
                    RECOVERING,
                    List.of(
                            BIT_VECTORS,
                            new AsIntegers(),
                            UNIFORM,
                            DETACH,
                            Analysis.NUMBERS.stage,
                            Analysis.SUMS.stage)),
            ONE_LOOP,
            List.of(
                    SEQUENCES,
                    Analysis.POLYNOMIALS.stage,
                    UNROLL,
                    new Via(
                            LOOP_STEPS,
                            Via.route(new Forgetting(), SLICE, INLINE, ACCELERATE, Analysis.POLYNOMIALS.stage)),
                    new Evaluate(),
                    new Afresh(new Separate(true), Pipeline::forSeparation),
                    new Separate(false)));

    /** Reals are read as integers on a grid if they stay on one, and else over a common denominator. */
    private static final List<Stage> REALS = List.of(
            Via.of(new FixedSteps(), Analysis.SINGLE_RUN.stage, ACCELERATE),
            Via.of(new CommonDenominator(), Analysis.SINGLE_RUN.stage));

    /** A product may show what its runs alone did not, so the methods for one loop get another turn. */
    private static final List<Stage> WITHOUT_STACK = Lists.concat(
            List.of(new BoundTrees(), new Linearize(), Analysis.PRODUCT.stage, ACCELERATE, Analysis.POLYNOMIALS.stage),
            REALS,
            List.of(Analysis.RANGES.stage, SIMPLIFY, Analysis.BOUNDS.stage));

    /** Nothing is proved on a stack, so summaries of tree recursion are sought before there is one. */
    private static final List<Stage> NONLINEAR = List.of(
            new SplitCalls(),
            Analysis.TREES.stage,
            TUPLE,
            ALIGN,
            Analysis.CASES.stage,
            new Pdr(false),
            LOCALIZE,
            new Fork(Fork.Situation.TREES_FOR_A_STACK, List.of(new Stack(), SIMPLIFY), WITHOUT_STACK));

    static final List<Stage> LINEARIZING = List.of(
            new Fork(
                    Fork.Situation.NONLINEAR, NONLINEAR, Lists.concat(REALS, List.of(Analysis.BOUNDS.stage, LOCALIZE))),
            new Reverse());

    /** What separation needs undone. It does without the rest, which would take longer than it does on a heap. */
    static final List<Stage> FOR_SEPARATION =
            List.of(new Prune(), SummarizeProcedures.STRAIGHT, FoldBlocks.CHAINS, Flatten.RECORDS, SLICE);

    /** {@code --stop-after=ri}. */
    static final List<Stage> RI = List.of(new Prune(), Specialize.AFTER_INDUCTION);

    /** {@code --strategy=paper}. */
    static final List<Stage> PAPER = Lists.concat(RI, List.of(new AsIntegers(), new FigureTwo(), new Reverse()));

    /**
     * The optional stages that neither run terms nor change their sorts, and so take operators that they do not know.
     */
    private static final Set<String> BLIND = Set.of(
            "goals", "blocks", "inline", "contradiction", "strengthen", "calls", "summarize", "tuple", "simplify");

    private Stages() {}

    static boolean takes(Stage stage, HornSystem system) {
        return !system.hasBuiltins()
                || BLIND.contains(stage.label())
                || (stage instanceof Rewrite rewrite && rewrite.role() != Rewrite.Role.HELPS);
    }

    /** The rewrites and provers of the default strategy, each where it first stands. */
    public static List<Stage> all() {
        return List.copyOf(new LinkedHashSet<>(flat(Lists.concat(FIRST, PREPARING, LINEARIZING))));
    }

    private static List<Stage> flat(List<Stage> stages) {
        return Lists.flatMap(
                stages,
                stage -> stage instanceof Fork fork ? flat(Lists.concat(fork.then, fork.otherwise)) : List.of(stage));
    }

    /**
     * The names that {@code --without} takes: those of the stages that only help, of the other engines, and of groups.
     */
    public static Set<String> switches() {
        List<Stage> optional = Lists.filter(
                all(), stage -> !(stage instanceof Rewrite rewrite) || rewrite.role() == Rewrite.Role.HELPS);
        return new LinkedHashSet<>(Lists.concat(
                Lists.map(optional, Stage::label), Settings.ENGINES_OF_SOLVE, Lists.flatMap(optional, Stage::groups)));
    }
}
