package linearize.lin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import linearize.input.Scripts;
import linearize.smtlib.syntax.Source;
import linearize.support.Budget;
import linearize.system.HornSystem;
import linearize.transform.tidy.Pruning;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Remainders against counting, where an argument is a multiple of a variable and so cannot be solved for it. */
class CongruencesTest {

    @ParameterizedTest
    @CsvSource({"8, 8, 0", "8, 8, 7", "8, 16, 4", "4, 12, 8", "3, 6, 1", "4, 6, 2"})
    void aGoalAtAMultipleIsDroppedExactlyIfTheCounterNeverMeetsIt(int stride, int factor, int offset) {
        String script = """
            (declare-rel p (Int))(declare-var i Int)(declare-var n Int)
            (rule (p 0))(rule (=> (p i) (p (+ i %d))))(query (and (p (+ (* %d n) %d)) (> n 0)))
            """.formatted(stride, factor, offset);
        HornSystem system = Scripts.read(new Source("counter", script)).system();
        boolean meets = IntStream.rangeClosed(1, stride).anyMatch(n -> (factor * n + offset) % stride == 0);
        assertEquals(
                !meets,
                Pruning.apply(Congruences.backward(system, system, new Budget(1_000_000)))
                        .goals()
                        .isEmpty());
    }
}
