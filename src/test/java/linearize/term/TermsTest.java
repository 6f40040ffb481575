package linearize.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import linearize.oracle.Evaluator;
import linearize.oracle.RandomTerms;
import org.junit.jupiter.api.Test;

class TermsTest {
    @Test
    void simplificationKeepsTheValue() {
        for (int seed = 0; seed < 20_000; seed++) {
            RandomTerms random = new RandomTerms(seed);
            Term raw = random.term(seed % 2 == 0 ? Sort.BOOL : Sort.INT, 4);
            Term simplified = RandomTerms.simplified(raw);
            for (int i = 0; i < 4; i++) {
                Map<Var, Object> values = random.valuation();
                assertEquals(
                        Evaluator.value(raw, values),
                        Evaluator.value(simplified, values),
                        () -> raw + " became " + simplified);
            }
        }
    }

    @Test
    void divisionByZeroStaysUnspecified() {
        assertTrue(Terms.apply(Op.DIV, List.of(Literal.of(1), Literal.of(0)), Sort.INT)
                .is(Op.DIV));
        assertTrue(Terms.apply(Op.MOD, List.of(Literal.of(0), Literal.of(0)), Sort.INT)
                .is(Op.MOD));
    }

    @Test
    void equalGraphsWithAstronomicalTreesCompareEqual() {
        Var x = Var.fresh("x", Sort.INT);
        Term left = x;
        Term right = x;
        for (int i = 0; i < 200; i++) {
            left = new App(Op.MUL, List.of(left, left), Sort.INT);
            right = new App(Op.MUL, List.of(right, right), Sort.INT);
        }
        assertTrue(left.equals(right));
    }

    @Test
    void fractionsAgreeWithBigIntegersAcrossTheOverflowBoundary() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            BigInteger[] n = new BigInteger[4];
            Arrays.setAll(
                    n,
                    k -> new BigInteger(1 + random.nextInt(36), random)
                            .add(BigInteger.ONE)
                            .multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : -1)));
            Rational a = Rational.of(n[0], n[1]);
            Rational b = Rational.of(n[2], n[3]);
            assertEquals(Rational.of(n[0].multiply(n[3]).add(n[2].multiply(n[1])), n[1].multiply(n[3])), a.plus(b));
            assertEquals(Rational.of(n[0].multiply(n[2]), n[1].multiply(n[3])), a.times(b));
            assertEquals(a, a.over(b).times(b));
            assertEquals(a.minus(b).signum(), Integer.signum(a.compareTo(b)));
            assertTrue(a.floor().compareTo(a) <= 0
                    && a.floor().plus(Rational.ONE).compareTo(a) > 0
                    && a.over(a.gcd(b)).isInteger());
        }
    }
}
