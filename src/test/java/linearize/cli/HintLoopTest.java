package linearize.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.input.Scripts;
import linearize.oracle.Z3;
import linearize.prove.invariant.InductionFailure;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a person or a program gets back for a hint, and what a hint may say. */
class HintLoopTest {
    private static final String POWERS = """
            (define-sort N () Int)(define-fun between ((x N) (y N)) Bool (<= 0 x y))
            (declare-fun up (N N N) Bool)(declare-fun down (N N) Bool)
            (assert (forall ((n N)) (=> (>= n 0) (up n 0 1))))
            (assert (! (forall ((n N) (i N) (p N)) (=> (and (up n i p) (< i n))
              (up n (+ i 1) (* %1$d p)))) :named grow))
            (assert (forall ((n N) (i N) (p N)) (=> (and (up n i p) (>= i n)) (down n p))))
            (assert (forall ((n N) (p N)) (=> (and (down n p) (> n 0)) (down (- n 1) (div p %2$d)))))
            (assert (! (forall ((p N)) (=> (down 0 p) (= p 1))) :named back))
            """;
    private static final String HINTS = """
            (define-fun-rec power ((n N)) N (ite (<= n 0) 1 (* %d (power (- n 1)))))
            (define-fun up ((n N) (i N) (p N)) Bool (and (between i n) (= p (power i))))
            (define-fun down ((n N) (p N)) Bool (up n n p))
            """;

    @TempDir
    Path folder;

    private Shell.Run run(String script, String hints, String... options) {
        Path file = Shell.write(folder.resolve("hints"), hints);
        return Cli.run(
                script,
                Lists.concat(List.of("--hints", file.toString()), List.of(options))
                        .toArray(new String[0]));
    }

    @Test
    void aRecursiveHintProvesExactlyWhatRunningTheLoopsShows() {
        for (int seed = 0; seed < 6; seed++) {
            int factor = 2 + new Random(seed * 0x9e3779b97f4a7c15L).nextInt(5);
            int divisor = factor + seed % 2;
            boolean holds = factor * factor / divisor / divisor == 1;
            String script = POWERS.formatted(factor, divisor);
            assertEquals(
                    holds,
                    run(script, HINTS.formatted(factor), "--stop-after=pc")
                            .out()
                            .lines()
                            .noneMatch(line -> line.contains("(down ")));
            assertEquals(
                    holds ? "sat\n" : "unsat\n",
                    run(script, HINTS.formatted(factor), "--solve", "--timeout", "100")
                            .out());
        }
    }

    @Test
    void aDroppedHintShowsAStepThatBreaksIt() {
        Shell.Run run =
                run(POWERS.formatted(2, 3), "(define-fun up ((n N) (i N) (p N)) Bool (<= p 5))", "--solve", "--json");
        JsonObject dropped = JsonParser.parseString(run.out())
                .getAsJsonObject()
                .getAsJsonArray("dropped")
                .get(0)
                .getAsJsonObject();
        int before = dropped.getAsJsonArray("before")
                .get(0)
                .getAsJsonObject()
                .getAsJsonObject("arguments")
                .get("p")
                .getAsInt();
        int after = dropped.getAsJsonObject("after")
                .getAsJsonObject("arguments")
                .get("p")
                .getAsInt();
        assertTrue(before <= 5 && after == 2 * before && after > 5, dropped.toString());
        assertEquals("grow", dropped.getAsJsonObject("clause").get("name").getAsString());
        assertTrue(
                run.err().matches("(?s).*\n  before  up: n = \\d+, i = \\d+, p = " + before + "\n  after .*"),
                run.err());
    }

    @Test
    void anOpenGoalShowsAStepThatLeadsToItsViolation() {
        Script script = Scripts.read(new Source("powers", POWERS.formatted(2, 2)));
        HornSystem system = script.system();
        InductionFailure failure = InductionFailure.ofGoal(
                        system, system.goals().get(0), atom -> Literal.TRUE, Z3.BACKEND)
                .orElseThrow();
        assertEquals(Literal.of(0), failure.after().arg(0));
        assertNotEquals(Literal.of(1), failure.after().arg(1));
        assertEquals(failure.before().get(0).arg(2), failure.after().arg(1));
    }

    @Test
    void aHintCannotLeanOnAPredicateWithoutOne() {
        Cli.assertFails(
                1, "'up' has none", run(POWERS.formatted(2, 2), "(define-fun down ((n N) (p N)) Bool (up n n p))"));
    }

    @Test
    void aProcedureGetsItsGeneralContract() {
        String model = Cli.run("""
                (declare-fun main (Int) Bool)(declare-fun twice_pre (Int) Bool)(declare-fun twice_post (Int Int) Bool)
                (assert (main 21))(assert (forall ((x Int)) (=> (main x) (twice_pre x))))
                (assert (forall ((x Int)) (=> (twice_pre x) (twice_post x (+ x x)))))
                (assert (forall ((x Int) (r Int)) (=> (and (main x) (twice_post x r)) (= r 42))))
                """, "--solve", "--witness").out();
        assertTrue(model.contains("twice_pre ((x Int)) Bool true") && model.contains("(* 2 x)"), model);
    }
}
