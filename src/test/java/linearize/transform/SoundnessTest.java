package linearize.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.origin.Evidence;
import linearize.horn.origin.Origin;
import linearize.input.Scripts;
import linearize.lin.Linearization;
import linearize.lin.PaperLinearization;
import linearize.lin.Reversal;
import linearize.lin.tree.CallSequence;
import linearize.lin.tree.DimensionBound;
import linearize.lin.tree.StackEncoding;
import linearize.oracle.LeastModel;
import linearize.oracle.RandomSystems;
import linearize.pipeline.Pipeline;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.ScriptWriter;
import linearize.smtlib.write.TermWriter;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.term.Logic;
import linearize.term.Quantified;
import linearize.term.Term;
import linearize.term.Var;
import linearize.transform.rules.Rules;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares brute-force least models before and after each stage, and follows each refutation back to the input. */
@Tag("slow")
class SoundnessTest {
    private static final int SEEDS = Integer.getInteger("seeds", 40);
    private static final long STEPS = 400_000;
    private static final long PLENTY = 50_000_000;
    private static final Map<List<Object>, HornSystem> SYSTEMS = new HashMap<>();
    private static final List<Shape> ALL = List.of(Shape.values());
    private static final List<Shape> NO_TREE = ALL.subList(0, 4);

    /** Counts comparisons, and those that the oracle could not finish. */
    private static final class Tally {
        int decided;
        int open;

        void compare(HornSystem input, boolean unsat, HornSystem output, String what) {
            LeastModel.Finding after = LeastModel.of(output, STEPS);
            if (after.finished()) {
                decided++;
                assertEquals(unsat, after.isUnsat(), () -> what + "\n" + input + "\nbecame\n" + output);
            } else {
                open++;
            }
            Evidence refutation = after.refutation();
            if (refutation != null)
                assertTrue(
                        LeastModel.refutes(refutation, input),
                        () -> "the way back from " + what + "\n" + input + "\nbecame\n" + output);
        }
    }

    private static void forSystems(List<Shape> shapes, BiConsumer<HornSystem, Integer> check) {
        for (Shape shape : shapes) {
            for (RandomSystems.Theory theory : RandomSystems.Theory.values()) {
                for (int seed = 0; seed < SEEDS; seed++) {
                    int fixed = seed;
                    check.accept(
                            SYSTEMS.computeIfAbsent(
                                    List.of(shape, theory, seed), key -> RandomSystems.of(fixed, shape, theory)),
                            seed);
                }
            }
        }
    }

    /**
     * With a stack the least model is infinite, so only a share of the comparisons can end. A transformation that does
     * no more than the cleaning before it has not been tested.
     */
    private static void preserves(List<Shape> shapes, double decidedShare, UnaryOperator<HornSystem> stage) {
        Tally tally = new Tally();
        int[] fired = {0};
        forSystems(shapes, (input, seed) -> {
            HornSystem output = stage.apply(input);
            String text = output.toString();
            if (!text.equals(input.toString())
                    && !text.equals(Transformations.clean(input).toString())) fired[0]++;
            tally.compare(input, seed % 2 == 1, output, "seed " + seed);
        });
        assertTrue(fired[0] > 0, "it never fired");
        assertTrue(
                tally.decided >= decidedShare * (tally.decided + tally.open),
                tally.decided + " decided, " + tally.open + " open");
    }

    private static HornSystem linear(HornSystem system) {
        assertTrue(system.isLinear());
        return system;
    }

    static Set<String> stages() {
        return Transformations.general().keySet();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("stages")
    void stageKeepsTheAnswer(String name) {
        preserves(ALL, 0.9, Transformations.general().get(name));
    }

    @Test
    void oneAtATime() {
        preserves(
                NO_TREE,
                0.9,
                system -> linear(Linearization.oneAtATime(Transformations.clean(system), new Budget(PLENTY))));
    }

    @Test
    void callSequence() {
        preserves(NO_TREE, 0.6, system -> linear(CallSequence.apply(Transformations.clean(system))));
    }

    @Test
    void figureTwo() {
        preserves(
                List.of(Shape.LINEAR, Shape.PRODUCT),
                0.8,
                system -> linear(PaperLinearization.apply(Transformations.clean(system), new Budget(100 * PLENTY))));
    }

    @Test
    void reversal() {
        preserves(List.of(Shape.LINEAR), 1, system -> linear(Reversal.apply(system)));
    }

    @Test
    void everyAlignment() {
        Random random = new Random(1);
        preserves(
                List.of(Shape.PRODUCT, Shape.PIECEWISE),
                0.6,
                system -> linear(Transformations.aligned(system, random)));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void stack(int shortcutDimension) {
        preserves(List.of(Shape.TREE), 0.4, system -> {
            HornSystem stacked = StackEncoding.apply(Transformations.clean(system), shortcutDimension);
            assertNotEquals(Shape.TREE, stacked.graph().shape());
            return stacked;
        });
    }

    @Test
    void boundedDimensionFindsOnlyRealRefutationsAndInTheEndAll() {
        forSystems(List.of(Shape.TREE), (input, seed) -> {
            for (int dimension = 0; dimension < 2; dimension++) {
                Evidence refutation = LeastModel.of(DimensionBound.apply(input, dimension), STEPS)
                        .refutation();
                assertTrue(refutation == null || LeastModel.refutes(refutation, input));
            }
        });
        preserves(List.of(Shape.TREE), 0.7, system -> DimensionBound.apply(system, 4));
    }

    /** Small efforts make every budget run out somewhere, so that each fallback runs. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.0005, 0.003, 0.05})
    void everyStageOfThePipeline(double effort) {
        Tally tally = new Tally();
        forSystems(ALL, (input, seed) -> {
            Settings base =
                    Settings.DEFAULT.withEffort(effort).withDirection(Settings.Orientation.values()[seed / 2 % 3]);
            Settings settings = seed % 5 == 0
                    ? base.withTree(Settings.Tree.KEEP, 0)
                    : seed % 5 == 1 ? base.without(Settings.INVARIANTS) : base;
            Set<HornSystem> seen = new HashSet<>();
            Set<String> stages = new HashSet<>();
            Pipeline.Result result = Pipeline.run(input, settings, 1, (stage, made) -> {
                HornSystem system = made.get();
                stages.add(stage);
                // A reversed stack starts with the frames it will pop, and the oracle tries only empty ones.
                boolean beyondOracle = seed % 2 == 1 && stages.containsAll(List.of("stack", "reverse"));
                if (seen.add(system) && !beyondOracle)
                    tally.compare(input, seed % 2 == 1, system, stage + " with seed " + seed);
            });
            assertTrue(result.system().isLinear() || settings.tree() == Settings.Tree.KEEP);
        });
        assertTrue(tally.decided > 4 * tally.open, tally.decided + " decided, " + tally.open + " open");
    }

    @Test
    void writingAndReadingKeepsTheAnswer() {
        forSystems(ALL, (input, seed) -> {
            HornSystem reread = Scripts.read(new Source("written", ScriptWriter.write(Script.of(input))))
                    .system();
            assertEquals(seed % 2 == 1, LeastModel.of(reread, PLENTY).isUnsat(), input::toString);
        });
    }

    @Test
    void thePlantedFaultOfFoldingWithoutUnfoldingIsCaught() {
        UnaryOperator<HornSystem> faulty = system -> new HornSystem(Lists.flatMap(system.clauses(), clause -> {
            if (clause.isLinear()) return List.of(clause);
            List<Clause> definitions = new ArrayList<>();
            Clause folded = Rules.extract(clause, Lists.indices(clause.body().size()), definitions);
            return List.of(
                    folded,
                    Rules.fold(
                            definitions.get(0),
                            Lists.indices(clause.body().size()),
                            definitions.get(0).head()));
        }));
        assertThrows(AssertionError.class, () -> preserves(List.of(Shape.PRODUCT), 0, faulty));
    }

    @Test
    void thePlantedFaultOfDroppingAnAtomIsCaught() {
        UnaryOperator<HornSystem> faulty = system -> new HornSystem(Lists.map(
                system.clauses(),
                clause -> clause.isLinear()
                        ? clause
                        : new Clause(clause.head(), clause.body().subList(0, 1), clause.constraints(), Origin.PASS)));
        assertThrows(AssertionError.class, () -> preserves(List.of(Shape.PIECEWISE), 0, faulty));
    }

    @Test
    void aQuerySeesOnlyTheRulesBeforeIt() {
        Random random = new Random(1);
        forSystems(List.of(Shape.PRODUCT), (input, seed) -> {
            List<Clause> rules = Lists.filter(input.clauses(), clause -> !clause.isGoal());
            int cut = random.nextInt(rules.size() + 1);
            Names names = new Names(input);
            StringBuilder text = new StringBuilder(
                    ScriptWriter.write(Script.of(input), names).replaceAll("(?s)\\(assert.*", ""));
            for (Clause clause : Lists.concat(
                    Lists.concat(rules.subList(0, cut), input.goals()), rules.subList(cut, rules.size()))) {
                Term body = Logic.and(Lists.concat(Lists.map(clause.body(), Atom::toTerm), clause.constraints()));
                List<Var> variables = List.copyOf(clause.variables());
                text.append(clause.isGoal() ? "(query " : "(rule ");
                new TermWriter(names, text)
                        .term(Quantified.of(
                                !clause.isGoal(),
                                variables,
                                clause.isGoal()
                                        ? body
                                        : Logic.or(
                                                Logic.not(body), clause.head().toTerm())));
                text.append(")");
            }
            HornSystem visible = new HornSystem(Lists.concat(rules.subList(0, cut), input.goals()));
            HornSystem read = Scripts.read(new Source("rules", text.toString())).system();
            assertEquals(
                    LeastModel.of(visible, PLENTY).isUnsat(),
                    LeastModel.of(read, PLENTY).isUnsat(),
                    text::toString);
        });
    }
}
