package linearize.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import linearize.Cli;
import linearize.backtranslation.Lifting;
import linearize.harness.Shell;
import linearize.input.Checks;
import linearize.input.Scripts;
import linearize.oracle.OrdinaryLoops;
import linearize.oracle.Problem;
import linearize.oracle.RandomFacts;
import linearize.oracle.Z3;
import linearize.proof.Check;
import linearize.smtlib.syntax.Source;
import linearize.stage.Settings;
import linearize.system.HornSystem;
import org.junit.jupiter.api.Test;

/** What one prover finds serves the next, the solver and the certificate. */
class FactsTest {
    private static HornSystem read(String script) {
        return Scripts.read(new Source("test", script)).system();
    }

    @Test
    void aGoalFallsOnlyToTheFactsOfTwoProvers() {
        for (int seed = 0; seed < 8; seed++) {
            Problem problem = RandomFacts.squaresInCells(seed);
            HornSystem input = read(problem.script());
            Pipeline.Result result = Pipeline.run(input.traced(), Settings.DEFAULT);
            assertEquals(!problem.isFalse(), result.isProved(), problem.script());
            for (String prover : List.of("numbers", "ranges"))
                assertFalse(
                        Pipeline.run(input, Settings.DEFAULT.without(prover)).isProved(), prover);
            if (result.isProved())
                assertInstanceOf(
                        Check.Passed.class,
                        Checks.check(
                                input,
                                Lifting.of(result.system(), Map.of(), false).orElseThrow(),
                                Z3.BACKEND));
        }
    }

    /** No stage proves this goal, which is about products, but the solver hears that no entry exceeds the total. */
    @Test
    void theSolverGetsTheInstancesOfAUniversalFact() {
        String script = """
                (declare-rel bank ((Array Int Int) Int))(declare-var m (Array Int Int))
                (declare-var t Int)(declare-var k Int)(declare-var v Int)
                (rule (bank ((as const (Array Int Int)) 0) 0))
                (rule (=> (and (bank m t) (> v 0)) (bank (store m k (+ (select m k) v)) (+ t v))))
                (query (and (bank m t) (= (* (select m k) t t) 1001)))
                """;
        assertTrue(Cli.filter(script).contains("(<= (select m k) t)"));
        assertFalse(Cli.filter(script, "--without=sums").contains("(<= (select m k) t)"));
    }

    @Test
    void eachGoalHasItsRuling() {
        String script = """
                (declare-fun p (Int Int) Bool)(assert (p 0 1))
                (assert (forall ((x Int) (y Int)) (=> (p x y) (p (+ x 1) (* 3 y)))))
                (assert (! (forall ((x Int) (y Int)) (=> (p x y) (>= x 0))) :named natural))
                (assert (forall ((x Int) (y Int)) (=> (p x y) (distinct (* y y) (+ x 77)))))
                """;
        for (Shell.Run run : List.of(Cli.run(script, "--explain"), Cli.run(script, "--explain", "--direction=keep")))
            assertTrue(
                    run.err().contains("; the goal 'natural' at line 3 holds\n; the goal at line 4 is open\n"),
                    run.err());
        String violated = Cli.run(script.replace("77", "7").replace("(+ x 7)", "(+ x 8)"), "--solve", "--explain")
                .err();
        assertTrue(violated.contains("; the goal at line 4 fails\n"), violated);
    }

    @Test
    void theOutputIsTheSameOnAnyNumberOfCores() {
        for (int seed = OrdinaryLoops.Kind.MANY_GOALS.ordinal();
                seed < 100;
                seed += OrdinaryLoops.Kind.values().length) {
            String script = OrdinaryLoops.script(seed);
            assertEquals(Cli.filter(script, "--jobs", "1"), Cli.filter(script, "--jobs", "5"), script);
        }
        String chain = OrdinaryLoops.goalsAlongAChain(120);
        assertEquals(Cli.filter(chain, "--jobs", "1"), Cli.filter(chain, "--jobs", "3"));
    }
}
