package linearize.prove.separation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.BiConsumer;
import linearize.Cli;
import linearize.analysis.arithmetic.InterpolSession;
import linearize.analysis.execution.TermMachine;
import linearize.horn.origin.Evidence;
import linearize.input.Scripts;
import linearize.oracle.LeastModel;
import linearize.oracle.Problem;
import linearize.oracle.RandomArrays;
import linearize.oracle.RandomSystems;
import linearize.pipeline.Pipeline;
import linearize.smtlib.syntax.Source;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeparationTest {
    private static final int SEEDS = Integer.getInteger("seeds", 8);
    private static final long STEPS = 400_000;

    private static void forSystems(BiConsumer<HornSystem, Boolean> check) {
        for (Shape shape : Shape.values()) {
            for (RandomSystems.Theory theory : RandomSystems.Theory.values()) {
                for (int seed = 0; seed < SEEDS; seed++)
                    check.accept(RandomSystems.of(seed, shape, theory), seed % 2 == 1);
            }
        }
    }

    private static String solve(String script, String... options) {
        return Cli.run(
                        script.contains("(query") ? Cli.horn(script) : script,
                        Lists.concat(
                                        List.of("--solve=z3,z3-quantified", "--checked", "--timeout", "200"),
                                        List.of(options))
                                .toArray(new String[0]))
                .out();
    }

    @Test
    void anExactRunThatViolatesAGoalIsADerivation() {
        int[] found = {0};
        forSystems((system, isFalse) -> {
            if (!Lists.all(system.sorts(), TermMachine::covers)) return;
            Sample violation = new Sampler(
                            system,
                            system.predicates(),
                            new Kinds(system).bounds(),
                            1,
                            50,
                            new InterpolSession(new Budget(Long.MAX_VALUE)),
                            Budget.ofSteps(50_000))
                    .sample()
                    .violation();
            if (violation == null || !violation.isExact()) return;
            found[0]++;
            assertTrue(isFalse && LeastModel.refutes(violation.evidence(), system), system::toString);
        });
        assertTrue(found[0] >= 2 * SEEDS, found[0] + " were found");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(distinct a (store a 0 (select a 0)))", "(not (= a (store a 0 (select a 0))))"})
    void aComparisonOfArraysIsNoExactStep(String test) {
        HornSystem system = Scripts.read(new Source(
                        "arrays",
                        "(declare-rel p ((Array Int Int) (Array Int Int)))(declare-var a (Array Int Int))"
                                + "(declare-var b (Array Int Int))"
                                + "(rule (p a (store a 0 1)))(rule (=> (p a b) (p b (store b 0 1))))(query (and (p a "
                                + "b) "
                                + test.replace("(select a 0)", "(select b 0)") + " (= (select a 0) 1)))"))
                .system();
        Sample violation = new Sampler(
                        system,
                        system.predicates(),
                        new Kinds(system).bounds(),
                        1,
                        50,
                        new InterpolSession(new Budget(Long.MAX_VALUE)),
                        Budget.ofSteps(50_000))
                .sample()
                .violation();
        assertTrue(violation != null && !violation.isExact());
    }

    @Test
    void largeBlocksKeepTheAnswer() {
        int[] fired = {0};
        forSystems((system, isFalse) -> {
            HornSystem runnable = LargeBlocks.runnable(system);
            HornSystem blocks = LargeBlocks.of(runnable);
            if (blocks.clauses().size() == runnable.clauses().size()) return;
            fired[0]++;
            LeastModel.Finding after = LeastModel.of(blocks, STEPS);
            if (after.finished()) assertEquals(isFalse, after.isUnsat(), system::toString);
            Evidence refutation = after.refutation();
            assertTrue(refutation == null || LeastModel.refutes(refutation, system), system::toString);
        });
        assertTrue(fired[0] >= SEEDS, "it fired " + fired[0] + " times");
    }

    @Test
    void theFilterSettlesWhatNeedsTwoIndices() {
        for (int seed = 0; seed < 4; seed++) {
            for (Problem problem : List.of(RandomArrays.rising(seed), RandomArrays.tickets(seed))) {
                Pipeline.Result result = Pipeline.run(
                        Scripts.read(new Source("random", problem.script())).system(),
                        Settings.DEFAULT.withEffort(Settings.Effort.HIGH));
                assertTrue(problem.isFalse() ? result.isRefuted() : result.isProved(), problem.script());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aHeapIsReadAndSettled(int seed) {
        Problem problem = RandomArrays.walkedList(seed);
        assertEquals(problem.isFalse() ? "unsat\n" : "sat\n", solve(problem.script()));
    }

    /** The summary stands beside the array and says nothing that the proof needs. */
    @Test
    void aProofWithoutTheSideAtomsIsOneOfTheInput() {
        assertEquals(
                "sat\n",
                solve(RandomArrays.tickets(0)
                        .script()
                        .replace("(declare-rel run", "(declare-rel seen (Int))(declare-rel run")
                        .replace(
                                "(rule (=> (run a n) (run",
                                "(rule (=> (run a n) (seen n)))(rule (=> (and (run a n) (seen j)) (run")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(not (= h g))",
                "(distinct h g)",
                "(= (ite (= h g) 1 0) 0)",
                "(not (= (alloc h none) (alloc g none)))"
            })
    void heapsAreNotToldApart(String test) {
        Cli.assertFails(
                1,
                "two heaps differ",
                Cli.run(RandomArrays.walkedList(0).script() + "(assert (forall ((h Heap) (g Heap)) (not " + test
                        + ")))"));
    }

    @Test
    void theWitnessOfASortIsAQuantifiedModel() {
        String witness = solve(Cli.example("insertion-sort.smt2"), "--witness");
        assertTrue(witness.startsWith("sat\n(\n  (define-fun sorting") && witness.contains("(forall (("), witness);
    }

    @Test
    void aPreconditionWithAQuantifierIsInstantiated() {
        assertEquals("sat\n", solve("""
                (declare-rel add ((Array Int Int) Int Int Int))
                (declare-var a (Array Int Int))(declare-var n Int)(declare-var i Int)(declare-var s Int)
                (rule (=> (forall ((k Int)) (=> (and (<= 0 k) (< k n)) (> (select a k) 0))) (add a n 0 0)))
                (rule (=> (and (add a n i s) (< i n)) (add a n (+ i 1) (+ s (select a i)))))
                (query (and (add a n i s) (< s i)))
                """));
    }
}
