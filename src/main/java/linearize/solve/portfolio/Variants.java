package linearize.solve.portfolio;

import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import linearize.pipeline.FirstRun;
import linearize.pipeline.Pipeline;
import linearize.prove.invariant.Invariants;
import linearize.stage.Settings;
import linearize.support.DeepStack;
import linearize.system.HornSystem;
import linearize.system.Shape;
import org.jspecify.annotations.Nullable;

/** The forms of one problem. Those that go on from the filter's first run share that run. */
final class Variants {
    private static final int BOUNDED_DIMENSION = 2;

    final Variant given;
    final Variant best;
    final Variant integers;
    final Variant blocks;
    final Variant mined;

    private final Problem input;
    private final Settings settings;
    private final Settings main;
    private final boolean trees;
    private volatile @Nullable FirstRun firstRun;

    /** The function conjoins the lemmas that can be mined. */
    Variants(Problem input, Settings settings, Function<Pipeline.Result, Optional<Pipeline.Result>> mining) {
        this.input = input;
        this.settings = settings;
        trees = input.script().system().graph().shape() == Shape.TREE && settings.tree() == Settings.Tree.STACK;
        main = trees ? settings.withTree(Settings.Tree.KEEP, 0) : settings;
        given = Variant.asGiven(input);
        best = after(Variant.FILTERED, main, run -> Optional.of(run.result()));
        integers = Variant.transformed(
                "integers",
                input,
                main.withBitVectors(Settings.BitVectorForm.INT)
                        .without(Settings.BIT_VECTORS)
                        .without(Settings.SEPARATION));
        blocks = new Variant("blocks", input, traced -> Optional.of(Pipeline.forSeparation(traced, settings)));
        mined = new Variant("mined", input, traced -> mining.apply(Pipeline.recovered(traced, main)));
    }

    /** The result of the filter's first run, if that has ended. */
    Pipeline.@Nullable Result filtered() {
        FirstRun run = firstRun;
        return run == null ? null : run.result();
    }

    private synchronized FirstRun firstRun(HornSystem traced) {
        if (firstRun == null) firstRun = new FirstRun(traced, main);
        return firstRun;
    }

    /** A variant that builds on the filter's first run. The paper's strategy has no such run. */
    private Variant after(String name, Settings own, Function<FirstRun, Optional<Pipeline.Result>> rest) {
        return own.strategy() == Settings.Strategy.PAPER
                ? Variant.transformed(name, input, own)
                : new Variant(name, input, traced -> rest.apply(firstRun(traced)));
    }

    /** Another try at the goals that the first run has left. With none left, it would bring the same proof again. */
    private Variant retried(String name, Settings own, BiFunction<FirstRun, Settings, Pipeline.Result> rest) {
        return after(name, own, run -> run.result().isProved() ? Optional.empty() : Optional.of(rest.apply(run, own)));
    }

    /** Linearized without a stage or a group. */
    Variant without(String stage, String name) {
        return retried(name, main.without(stage), FirstRun::linearizedBy);
    }

    /** Just what the filter would write. */
    Variant output() {
        return Variant.transformed(Variant.FILTERED, input, settings);
    }

    /** The problem with its {@link Problem#otherFacts}, filtered or as it is. Without any it offers nothing. */
    Variant alternative(boolean filtered) {
        FutureTask<Invariants> facts = input.otherFacts();
        String name = (filtered ? Variant.FILTERED : given.name())
                + (input.known().isEmpty() ? " with hints" : " without hints");
        if (facts == null) return new Variant(name, input, traced -> Optional.empty());
        Supplier<Invariants> other = () -> DeepStack.poll(facts, Long.MAX_VALUE).orElseThrow();
        return new Variant(
                name,
                () -> new Problem(input.script(), other.get(), null),
                facts::isDone,
                traced -> other.get().isEmpty() && input.known().isEmpty()
                        ? Optional.empty()
                        : Optional.of(filtered ? Pipeline.run(traced, main) : Pipeline.Result.unchanged(traced)));
    }

    Variant stacked() {
        return trees ? retried("stacked", settings, FirstRun::linearizedBy) : best;
    }

    Variant thorough() {
        return retried(
                "thorough",
                main.withEffort(Settings.Effort.HIGH).without(Settings.SEPARATION),
                FirstRun::repeatedUnder);
    }

    /** Reversed; or for trees, which cannot be reversed, cut off at a low dimension, where counterexamples are easy. */
    Variant turned() {
        return trees
                ? retried("bounded", main.withTree(Settings.Tree.BOUND, BOUNDED_DIMENSION), FirstRun::linearizedBy)
                : retried("reversed", main.withDirection(Settings.Orientation.REVERSE), FirstRun::linearizedBy);
    }

    /** Where the first run has found a counterexample, or if that is wanted also where it has left a goal. */
    Variant unsliced(boolean forProof) {
        return new Variant(
                "all arguments",
                input,
                traced -> main.strategy() != Settings.Strategy.PAPER
                                && (firstRun(traced).result().isRefuted()
                                        || (forProof
                                                && !firstRun(traced).result().isProved()))
                        ? Optional.of(Pipeline.run(
                                traced, main.without(Settings.ARGUMENTS).without(Settings.SEPARATION)))
                        : Optional.empty());
    }

    /** Only where RI removes a datatype. */
    Variant specialized() {
        return new Variant(
                "after RI",
                input,
                traced -> Optional.of(Pipeline.withoutInterpreter(traced, settings, Pipeline.Observer.NOBODY))
                        .filter(result -> result.system().datatypes().size()
                                < given.input().datatypes().size()));
    }
}
