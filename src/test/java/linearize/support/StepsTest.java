package linearize.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import linearize.Cli;
import linearize.input.Scripts;
import linearize.oracle.OrdinaryLoops;
import linearize.smtlib.syntax.Source;
import linearize.system.HornSystem;
import linearize.system.Parts;
import linearize.term.Rational;
import org.junit.jupiter.api.Test;

/** Steps are charged for what takes time. No clock is read here; {@code make bench-stalls} does that. */
class StepsTest {
    @Test
    void arithmeticOnLargeNumbersSpendsTheBudgetAtHand() {
        Budget budget = Budget.ofSteps(1_000_000);
        Rational[] square = {Rational.of(3)};
        assertThrows(Budget.Exhausted.class, () -> {
            for (int i = 0; i < 24; i++) {
                square[0] = square[0].times(square[0]);
                budget.spend(1);
            }
        });
        assertTrue(square[0].words() < 20_000);
    }

    @Test
    void aCountOfSizesIsNotChargedForArithmetic() {
        Budget size = new Budget(10);
        assertTrue(Rational.of(BigInteger.TEN.pow(5_000), BigInteger.valueOf(7)).signum() > 0);
        size.spend(1);
        assertEquals(9, size.left());
    }

    @Test
    void theConesOfManyGoalsAddUpToTheirPool() {
        HornSystem chain = Scripts.read(new Source("chain", OrdinaryLoops.goalsAlongAChain(500)))
                .system();
        List<HornSystem> cones = Parts.cones(chain, 20_000, 100_000);
        assertTrue(
                cones.size() > 20 && cones.stream().mapToLong(HornSystem::size).sum() < 110_000);
    }

    @Test
    void ordinaryLoopsGiveTheSameOutputEachTime() {
        for (int seed = 0; seed < 3 * OrdinaryLoops.Kind.values().length; seed++)
            assertEquals(Cli.filter(OrdinaryLoops.script(seed)), Cli.filter(OrdinaryLoops.script(seed)));
    }
}
