package linearize.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import linearize.input.Scripts;
import linearize.oracle.Z3;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.solve.engine.LongRuns;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Guessed counterexamples, against running the loop in Java. */
@Tag("slow")
class LongRunsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 6);

    private static final String LOOP = """
        (define-sort Word () (_ BitVec 32))
        (declare-fun at (Word Word) Bool)
        (assert (at (_ bv0 32) (_ bv%d 32)))
        (assert (forall ((i Word) (s Word))
          (=> (and (at i s) (bvslt i (_ bv%d 32))) (at (bvadd i (_ bv1 32)) (bvadd s %s)))))
        (assert (forall ((i Word) (s Word)) (=> (at i s) (bvsge s (_ bv0 32)))))
        """;

    private static boolean overflows(int start, int rounds, IntBinaryOperator step) {
        int sum = start;
        for (int i = 0; i < rounds && sum >= 0; i++) sum += step.applyAsInt(i, sum);
        return sum < 0;
    }

    private static boolean isRefuted(int start, int rounds, String step) {
        Script input = Scripts.read(new Source("sum", LOOP.formatted(start, rounds, step)));
        return Z3.proof(LongRuns.engine(Z3.BACKEND), input.system(), () -> false)
                .isPresent();
    }

    @Test
    void itFindsTheOverflowsOfSumsOfCountersAndNoOthers() {
        Set<Boolean> seen = new HashSet<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int start = random.nextInt(1_000);
            int extra = random.nextInt(9);
            int rounds = seed % 2 == 0 ? random.nextInt(70_000, 200_000) : random.nextInt(50, 500);
            boolean fails = overflows(start, rounds, (i, sum) -> i + extra);
            assertEquals(fails, isRefuted(start, rounds, "(bvadd i (_ bv" + extra + " 32))"), "seed " + seed);
            seen.add(fails);
        }
        assertEquals(2, seen.size());
    }

    @Test
    void itFindsTheOverflowOfAValueThatGrowsByAFactor() {
        for (int rounds : List.of(20, 1_000))
            assertEquals(
                    overflows(9, rounds, (i, sum) -> sum / 2),
                    isRefuted(9, rounds, "(bvlshr s (_ bv1 32))"),
                    rounds + " rounds");
    }
}
