package linearize.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import linearize.Cli;
import linearize.backtranslation.Lifting;
import linearize.horn.origin.Evidence;
import linearize.input.Checks;
import linearize.input.Scripts;
import linearize.oracle.LeastModel;
import linearize.oracle.RandomLoops;
import linearize.oracle.RandomSystems;
import linearize.oracle.SeveralSystems;
import linearize.oracle.Z3;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.CompetitionFormat;
import linearize.stage.Context;
import linearize.stage.Settings;
import linearize.support.Allowance;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A goal is settled whatever stands beside it, and the proofs of all come back as one certificate. */
class SeveralGoalsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 4);

    private static HornSystem read(String script) {
        return Scripts.read(new Source("script", script)).system();
    }

    private static void assertProved(HornSystem input) {
        Pipeline.Result result = Pipeline.run(input.traced(), Settings.DEFAULT);
        assertTrue(result.isProved(), result.system()::toString);
        // Through its text, so that the names of all the parts must be kept apart.
        String proof = CertificateWriter.write(
                Script.of(input), Lifting.of(result.system(), Map.of(), true).orElseThrow());
        assertEquals(Verdict.SAT, Z3.checked(proof, Script.of(input)).verdict());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void goalsOfAllKindsAreProvedSideBySide(boolean underOneGoal) {
        for (int seed = 0; seed < SEEDS; seed++) {
            HornSystem input = SeveralSystems.of(
                    Lists.map(
                            List.of(
                                    Cli.example("reverse.smt2"),
                                    Cli.example("doubling.smt2"),
                                    Cli.example("counter.smt2"),
                                    RandomLoops.cells(2L * seed).script(),
                                    RandomLoops.twoRuns(2L * seed).script()),
                            SeveralGoalsTest::read),
                    new Random(seed));
            assertProved(underOneGoal ? SeveralSystems.underOneGoal(input) : input);
        }
    }

    @Test
    void anArrayBesideAListDoesNotStopInductionOnTheSamePredicates() {
        assertProved(read(Cli.example("reverse.smt2").replace("(check-sat)", """
                (declare-fun marks ((Array Int Int) Int) Bool)
                (assert (forall ((a (Array Int Int))) (marks a 0)))
                (assert (forall ((a (Array Int Int)) (i Int)) (=> (marks a i) (marks (store a i 1) (+ i 1)))))
                (assert (forall ((a (Array Int Int)) (i Int) (k Int))
                  (=> (and (marks a i) (<= 0 k) (< k i) (= (reverse nil) nil)) (= (select a k) 1))))
                """)));
    }

    @Test
    void partsThatStayOpenComeBackWithASolversModel() {
        int lifted = 0;
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            int even = 2 * seed;
            HornSystem input = SeveralSystems.of(
                    Lists.map(
                            List.of(Shape.LINEAR, Shape.PRODUCT, Shape.PIECEWISE),
                            shape -> RandomSystems.of(even, shape, RandomSystems.Theory.INTEGERS)),
                    new Random(seed));
            HornSystem output = CompetitionFormat.withOneGoal(
                    Pipeline.run(input.traced(), Settings.DEFAULT.without(Settings.INVARIANTS))
                            .system());
            Certificate proof = Z3.model(output)
                    .flatMap(model -> Lifting.of(output, model, true))
                    .orElse(null);
            if (proof == null) continue;
            lifted++;
            Check<Certificate> check = Checks.check(input, proof, Z3.BACKEND);
            assertTrue(check instanceof Check.Passed, check + "\n" + input);
        }
        assertTrue(lifted >= SEEDS, lifted + " lifted");
    }

    @Test
    void oneFalsePartRefutesTheWhole() {
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            HornSystem input = SeveralSystems.of(
                    List.of(
                            RandomSystems.of(2L * seed, Shape.PRODUCT, RandomSystems.Theory.MIXED),
                            RandomSystems.of(2L * seed + 1, Shape.LINEAR, RandomSystems.Theory.INTEGERS)),
                    new Random(seed));
            Evidence refutation = LeastModel.of(
                            Pipeline.run(input.traced(), Settings.DEFAULT).system(), 5_000_000)
                    .refutation();
            assertTrue(refutation != null && LeastModel.refutes(refutation, input), input::toString);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 40, 2_000})
    void hardGoalsLeaveALaterOneItsShareAndTheTotalIsBounded(int takers) {
        long steps = 1_000_000;
        Context context = new Context(Settings.DEFAULT);
        Allowance allowance = Context.pool(takers);
        List<Long> granted = Lists.map(
                Lists.indices(takers),
                i -> context.withShare(allowance, steps, own -> {
                    Budget budget = own.budget(steps);
                    long all = budget.left();
                    budget.spend(all);
                    return all;
                }));
        double pool = steps * (Context.POOL + Math.min(Context.POOL, takers * Context.POOL_PER_TAKER));
        assertEquals(steps, granted.get(0));
        assertTrue(Collections.min(granted) >= Math.min(steps, pool / 2 / takers) - 1, granted::toString);
        assertTrue(granted.stream().mapToLong(Long::longValue).sum() <= pool + takers, granted::toString);
    }

    @Test
    void aLemmaOfOneGoalServesTheNext() {
        String twice = Cli.example("reverse.smt2")
                .replace(
                        "(check-sat)",
                        "(assert (forall ((x Int) (s Row))"
                                + " (= (reverse (reverse (append s (cons x nil)))) (append s (cons x nil)))))");
        String explanation = Cli.run(twice, "--explain").err();
        assertTrue(explanation.contains("; induction leaves 0 of 2 goals"), explanation);
        HornSystem output = Pipeline.run(read(twice).traced(), Settings.DEFAULT).system();
        assertEquals(
                1,
                Lists.filter(Lifting.lemmasOf(output), lemma -> lemma.name().equals("append_graph_total"))
                        .size(),
                explanation);
    }
}
