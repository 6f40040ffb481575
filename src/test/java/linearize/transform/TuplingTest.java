package linearize.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import linearize.input.Scripts;
import linearize.oracle.LeastModel;
import linearize.prove.induction.Tupling;
import linearize.smtlib.syntax.Source;
import linearize.support.Budget;
import linearize.system.HornSystem;
import linearize.transform.rules.Simplification;
import org.junit.jupiter.api.Test;

class TuplingTest {
    /**
     * {@code f(n) = f(n - i) + ... mod 4} up to a bound, with a goal on one value. A second base value makes it no
     * function.
     */
    private static HornSystem recurrence(Random random, boolean functional) {
        int order = 1 + random.nextInt(3);
        StringBuilder script = new StringBuilder("(declare-fun f (Int Int) Bool)");
        for (int n = 0; n < order; n++) script.append("(assert (f %d %d))".formatted(n, random.nextInt(4)));
        if (!functional) script.append("(assert (f 0 %d))".formatted(random.nextInt(4)));
        script.append(("(assert (forall ((n Int) (a Int) (b Int)) (=> (and (f n a) (f (+ n "
                        + "%d) b) (<= 0 n %d)) (f (+ n %d) (mod (+ a b %d) 4)))))")
                .formatted(random.nextInt(order), 5 - order, order, random.nextInt(2)));
        script.append("(assert (forall ((a Int)) (=> (and (f %d a) (< a 2)) false)))".formatted(3 + random.nextInt(3)));
        return Simplification.apply(
                Scripts.read(new Source("recurrence", script.toString())).system());
    }

    @Test
    void recurrencesKeepTheirAnswerAndMostLoseTheirTrees() {
        int tupled = 0;
        int unsat = 0;
        for (int seed = 0; seed < 300; seed++) {
            HornSystem input = recurrence(new Random(seed * 7919L), seed % 3 > 0);
            HornSystem output = Tupling.apply(input, new Budget(50_000_000));
            LeastModel.Finding after = LeastModel.of(output, 50_000_000);
            assertTrue(after.finished());
            assertEquals(
                    LeastModel.of(input, 50_000_000).isUnsat(), after.isUnsat(), () -> input + "\nbecame\n" + output);
            if (output.isLinear()) tupled++;
            if (after.isUnsat()) unsat++;
        }
        assertTrue(tupled > 100 && tupled < 300, "tupled " + tupled);
        assertTrue(unsat > 100 && unsat < 220, "unsat " + unsat);
    }
}
