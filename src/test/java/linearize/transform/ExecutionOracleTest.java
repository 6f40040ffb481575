package linearize.transform;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.function.LongFunction;
import linearize.backtranslation.Lifting;
import linearize.input.Checks;
import linearize.input.Scripts;
import linearize.oracle.Problem;
import linearize.oracle.RandomFunctions;
import linearize.oracle.RandomLoops;
import linearize.oracle.Z3;
import linearize.pipeline.Pipeline;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.smtlib.syntax.Source;
import linearize.stage.Settings;
import linearize.support.Lists;
import linearize.system.HornSystem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The stages that prove goals over infinite domains, where brute force cannot follow. A goal that execution violates is
 * never dropped; most others are, with a certificate that the checker accepts.
 */
@Tag("slow")
class ExecutionOracleTest {
    private static final int SEEDS = Integer.getInteger("seeds", 16);

    private static HornSystem read(Problem problem) {
        return Scripts.read(new Source("random", problem.script())).system();
    }

    private static void assertMostlyProved(LongFunction<Problem> problems, int seeds) {
        int holding = 0;
        int proved = 0;
        for (int seed = 0; seed < seeds; seed++) {
            Problem problem = problems.apply(seed);
            HornSystem input = read(problem);
            HornSystem output = Pipeline.run(input.traced(), Settings.DEFAULT).system();
            if (!problem.isFalse()) holding++;
            if (!output.goals().isEmpty()) continue;
            assertFalse(problem.isFalse(), problem.script());
            Check<Certificate> check =
                    Checks.check(input, Lifting.of(output, Map.of(), false).orElseThrow(), Z3.BACKEND);
            assertTrue(check instanceof Check.Passed, check + "\n" + problem.script());
            proved++;
        }
        assertTrue(holding < seeds && 4 * proved >= 3 * holding && proved > 0, proved + " proved of " + holding);
    }

    @Test
    void listsAndTrees() {
        assertMostlyProved(RandomFunctions::of, 2 * SEEDS);
    }

    @Test
    void aLoopAgainstItsUnrolling() {
        assertMostlyProved(RandomLoops::twoRuns, SEEDS);
    }

    @Test
    void remainders() {
        assertMostlyProved(RandomLoops::oneRun, SEEDS);
    }

    @Test
    void rangesOfCells() {
        assertMostlyProved(RandomLoops::cells, SEEDS);
    }

    @Test
    void mostFalseEquationsAndNoOthersAreRefutedByRunningTheClauses() {
        int refuted = 0;
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Problem problem = RandomFunctions.of(seed);
            HornSystem output =
                    Transformations.alone("induction", Transformations.clean(read(problem)), Settings.DEFAULT);
            if (!Lists.any(
                    output.goals(),
                    goal -> goal.body().isEmpty() && goal.constraints().isEmpty())) continue;
            assertTrue(problem.isFalse(), problem.script());
            refuted++;
        }
        assertTrue(4 * refuted >= 3 * SEEDS, refuted + " refuted");
    }
}
