package linearize.transform;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import linearize.horn.Clause;
import linearize.lin.Alignment;
import linearize.lin.Congruences;
import linearize.lin.Levels;
import linearize.lin.Linearization;
import linearize.lin.PaperLinearization;
import linearize.lin.Reversal;
import linearize.lin.RunReversal;
import linearize.lin.Unrolling;
import linearize.lin.tree.CallSequence;
import linearize.lin.tree.GuardedCalls;
import linearize.lin.tree.StackEncoding;
import linearize.pipeline.Pipeline;
import linearize.pipeline.Stages;
import linearize.prove.induction.Tupling;
import linearize.prove.invariant.Summarizing;
import linearize.ri.ArrayCells;
import linearize.ri.Specialization;
import linearize.smtlib.write.CompetitionFormat;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.transform.rules.Cone;
import linearize.transform.rules.Merging;
import linearize.transform.rules.Simplification;
import linearize.transform.tidy.ArgumentRemoval;
import linearize.transform.tidy.Inlining;
import linearize.transform.tidy.Pruning;
import linearize.transform.tidy.Strengthening;

/** The transformations that the stages are made of, each on its own, for the property tests. */
public final class Transformations {
    private static final long PLENTY = 50_000_000;

    private Transformations() {}

    static HornSystem clean(HornSystem system) {
        return Pruning.apply(Simplification.apply(system));
    }

    /** The stages that can be given every shape. */
    public static Map<String, UnaryOperator<HornSystem>> general() {
        Map<String, UnaryOperator<HornSystem>> stages = new LinkedHashMap<>();
        stages.put("pruning", Pruning::apply);
        stages.put("simplification", Simplification::apply);
        stages.put("argument removal", system -> ArgumentRemoval.apply(clean(system)));
        for (Inlining.Policy policy : Inlining.Policy.values())
            stages.put("inlining " + policy, system -> Inlining.apply(clean(system), policy, new Budget(PLENTY)));
        stages.put("contexts", system -> Strengthening.backward(clean(system), new Budget(PLENTY)));
        stages.put("answers", system -> Strengthening.forward(clean(system), new Budget(PLENTY)));
        stages.put(
                "invariants cut short",
                system ->
                        Strengthening.apply(clean(system), new Budget(20L * system.size() * (1 + system.size() % 9))));
        stages.put("redundancy", system -> Strengthening.withoutRedundancy(clean(system), new Budget(PLENTY)));

        stages.put("merging", Merging::apply);
        stages.put("guarded calls", system -> GuardedCalls.apply(clean(system), new Budget(PLENTY)));
        stages.put("tupling", system -> Tupling.apply(clean(system), new Budget(PLENTY)));
        stages.put(
                "specialization",
                system -> Specialization.apply(system, new HashSet<>(system.predicates()), new Budget(PLENTY), PLENTY)
                        .orElseThrow());
        stages.put("array cells", system -> ArrayCells.apply(clean(system)));
        stages.put("cases", optional(Summarizing::byCases));

        stages.put("congruent calls", optional((system, budget) -> Congruences.backward(system, system, budget)));
        stages.put("unrolling", upTo(Shape.LINEAR, optional(Unrolling::apply)));
        Random random = new Random(1);
        stages.put("levels", upTo(Shape.PIECEWISE, optional((system, budget) -> Levels.apply(system, random, budget))));
        stages.put("one goal", CompetitionFormat::withOneGoal);
        return stages;
    }

    /** All exact stages, each leaving alone the shapes that it does not take. */
    public static Map<String, UnaryOperator<HornSystem>> all() {
        Map<String, UnaryOperator<HornSystem>> stages = general();
        Random random = new Random(1);
        stages.put(
                "one at a time",
                upTo(Shape.PIECEWISE, system -> Linearization.oneAtATime(clean(system), new Budget(PLENTY))));
        stages.put("call sequence", upTo(Shape.PIECEWISE, system -> CallSequence.apply(clean(system))));
        stages.put(
                "figure two",
                system -> system.graph().shape() == Shape.PRODUCT
                        ? PaperLinearization.apply(clean(system), new Budget(100 * PLENTY))
                        : system);
        stages.put("reversal", upTo(Shape.LINEAR, Reversal::apply));
        stages.put("alignment", upTo(Shape.PIECEWISE, system -> aligned(system, random)));
        stages.put("stack", system -> StackEncoding.apply(clean(system), 0));
        for (String label : List.of(
                "backward",
                "words",
                "numbers",
                "flatten",
                "control",
                "arguments",
                "accelerate",
                "polynomials",
                "unroll")) stages.put(label, system -> alone(label, clean(system), Settings.DEFAULT));
        stages.put(
                "pipeline",
                system ->
                        Pipeline.run(system, Settings.DEFAULT.withEffort(0.05)).system());
        return stages;
    }

    /** A stage that steps aside when its steps run out, as in the pipeline. */
    private static UnaryOperator<HornSystem> optional(BiFunction<HornSystem, Budget, HornSystem> stage) {
        return system -> {
            HornSystem clean = clean(system);
            return Budget.attempt(() -> stage.apply(clean, new Budget(PLENTY / 25)))
                    .orElse(clean);
        };
    }

    private static UnaryOperator<HornSystem> upTo(Shape hardest, UnaryOperator<HornSystem> stage) {
        return system -> system.graph().shape().compareTo(hardest) <= 0 ? stage.apply(system) : system;
    }

    /** Each goal as a product under an alignment drawn at random. */
    static HornSystem aligned(HornSystem system, Random random) {
        HornSystem current = system;
        for (Clause goal : system.goals()) {
            List<Alignment> candidates = Alignment.candidates(goal.body().size(), true);
            Alignment drawn = candidates.get(random.nextInt(candidates.size()));
            Alignment alignment = random.nextInt(4) == 0 ? drawn.keptApartByBranch() : drawn;
            Cone cone = Cone.of(current, List.of(goal));
            HornSystem part = cone.part();
            for (int run : Lists.indices(alignment.paces(), Alignment.Pace::reversed))
                part = RunReversal.apply(part, part.goals().get(0), run);
            current = cone.with(Linearization.aligned(part, part.goals().get(0), alignment, new Budget(PLENTY))
                    .system());
        }
        return Pruning.apply(current);
    }

    /** What the stages of this name make of a system. */
    public static HornSystem alone(String label, HornSystem system, Settings settings) {
        return Pipeline.run(
                        Lists.filter(Stages.all(), stage -> stage.label().equals(label)),
                        system,
                        settings,
                        Pipeline.Observer.NOBODY)
                .system();
    }
}
