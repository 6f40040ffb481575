package linearize.smtlib.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.Map;
import linearize.oracle.Evaluator;
import linearize.term.Sort;
import linearize.term.Var;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverflowTest {
    private static long signed(long bits, int width) {
        return bits << (Long.SIZE - width) >> (Long.SIZE - width);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4})
    void eachPredicateAgreesWithWideArithmetic(int width) {
        long size = 1L << width;
        java.util.function.LongPredicate outside = exact -> exact < -size / 2 || exact >= size / 2;
        for (long a = 0; a < size; a++) {
            for (long b = 0; b < size; b++) {
                long x = signed(a, width);
                long y = signed(b, width);
                Map<String, Boolean> expected = new HashMap<>(Map.of(
                        "bvnego",
                        outside.test(-x),
                        "bvuaddo",
                        a + b >= size,
                        "bvsaddo",
                        outside.test(x + y),
                        "bvusubo",
                        a < b,
                        "bvssubo",
                        outside.test(x - y),
                        "bvumulo",
                        a * b >= size,
                        "bvsmulo",
                        outside.test(x * y),
                        "bvsdivo",
                        y != 0 && outside.test(x / y)));
                expected.putAll(Map.of(
                        "bvumul_noovfl",
                        a * b < size,
                        "bvsmul_noovfl",
                        x * y < size / 2,
                        "bvsmul_noudfl",
                        x * y >= -size / 2));
                assertEquals(Overflow.OPERATORS, expected.keySet());
                Var left = Var.fresh("a", new Sort.BitVec(width));
                Var right = left.copy();
                Map<Var, Object> values = Map.of(left, a, right, b);
                expected.forEach((operator, truth) -> assertEquals(
                        truth, Evaluator.value(Overflow.of(operator, left, right), values), operator + values));
            }
        }
    }
}
