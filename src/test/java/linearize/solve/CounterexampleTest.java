package linearize.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import linearize.Cli;
import linearize.harness.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counterexamples that are easy to find are also checked. */
class CounterexampleTest {
    private static String refuted(String script) {
        Shell.Run run = Cli.run(script, "--solve", "--witness", "--timeout", "60");
        assertTrue(run.out().startsWith(script.contains("(query") ? "sat\n" : "unsat\n"), run.err());
        return run.out();
    }

    @Test
    void aRepeatedCallIsDerivedOnce() {
        String derivation = refuted("""
                (declare-rel f (Int Int))(declare-var n Int)(declare-var r Int)(declare-var s Int)
                (rule (f 0 0))(rule (f 1 1))(rule (=> (and (> n 1) (f (- n 1) r) (f (- n 2) s)) (f n (+ r s))))
                (query (f 40 102334155))
                """);
        assertEquals(
                42, derivation.lines().filter(line -> line.contains("(step ")).count());
    }

    @Test
    void anArrayThatAQuantifierConstrainsGetsItsCells() {
        assertTrue(refuted("""
                (declare-fun sorted ((Array Int Int) Int) Bool)
                (assert (forall ((a (Array Int Int)) (n Int))
                  (=> (forall ((p Int) (q Int)) (=> (<= 0 p q n) (<= (select a p) (select a q)))) (sorted a n))))
                (assert (forall ((a (Array Int Int)) (n Int) (k Int))
                  (=> (and (sorted a n) (< 1 k n) (< (select a 0) (select a 1) (select a k))) false)))
                """).contains("(sorted "));
    }

    /** The goal does not depend on y, so acceleration skips rounds in which y changes its stride. */
    @ParameterizedTest
    @ValueSource(ints = {2_000, 100_000_000})
    void anArgumentThatWasDroppedGetsItsValues(int rounds) {
        String derivation = refuted("""
                (declare-rel p (Int Int))(declare-var i Int)(declare-var y Int)(rule (p 0 0))
                (rule (=> (and (p i y) (< i %d)) (p (+ i 1) (ite (> i 700) (+ y 3) y))))
                (query (and (p i y) (>= i %1$d)))
                """.formatted(rounds));
        assertTrue(derivation.contains(rounds > 2_000 ? "(repeat " : "(p 2000 3897)"), derivation);
    }
}
