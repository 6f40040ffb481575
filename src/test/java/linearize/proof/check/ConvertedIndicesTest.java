package linearize.proof.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import linearize.oracle.Evaluator;
import linearize.term.Arithmetic;
import linearize.term.BitVectors;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Widths;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The law for indices against the tests' own evaluator, on all values of a small width. */
class ConvertedIndicesTest {
    private static final int WIDTH = 2;
    private static final Sort WORD = new Sort.BitVec(WIDTH);
    private static final Var ARRAY = Var.fresh("a", new Sort.Array(WORD, WORD));
    private static final Var BITS = Var.fresh("x", WORD);
    private static final Var NUMBER = Var.fresh("n", Sort.INT);

    private static Term integer(Random random, int depth, boolean roundTrips) {
        if (depth == 0 || random.nextInt(3) == 0) return Arithmetic.plus(NUMBER, random.nextInt(11) - 5);
        Term left = integer(random, depth - 1, roundTrips);
        Term word = roundTrips ? word(random, depth - 1, true) : Terms.select(ARRAY, converted(left));
        // A value of another width is not undone by the conversion.
        Term value = BitVectors.number(Widths.fitted(word, 1 + random.nextInt(3), false), random.nextBoolean());
        return Terms.apply(
                List.of(Op.ADD, Op.SUB, Op.MUL).get(random.nextInt(3)),
                List.of(random.nextBoolean() ? left : Literal.of(random.nextInt(9) - 4), value),
                Sort.INT);
    }

    private static Term converted(Term number) {
        return Widths.fitted(number, WIDTH, false);
    }

    private static Term word(Random random, int depth, boolean roundTrips) {
        if (depth == 0)
            return random.nextInt(3) > 0 ? BITS : Literal.bits(WIDTH, BigInteger.valueOf(random.nextInt(4)));
        Term left = word(random, depth - 1, roundTrips);
        Term index = converted(integer(random, depth - 1, roundTrips));
        return switch (random.nextInt(5)) {
            case 0 -> index;
            case 1 -> Terms.select(ARRAY, left);
            case 2 -> Terms.apply(Op.BVNEG, List.of(left), WORD);
            default ->
                Terms.apply(
                        List.of(Op.BVADD, Op.BVSUB, Op.BVMUL, Op.BVAND).get(random.nextInt(4)),
                        List.of(left, random.nextBoolean() ? index : word(random, 0, roundTrips)),
                        WORD);
        };
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theTermKeepsItsValue(boolean roundTrips) {
        Evaluator.Table cells = new Evaluator.Table(0L, Map.of(1L, 3L, 2L, 1L, 3L, 2L));
        int changed = 0;
        for (int seed = 0; seed < 1_500; seed++) {
            Random random = new Random(seed * 0x9e3779b97f4a7c15L);
            Term written = roundTrips ? word(random, 2, true) : converted(integer(random, 1, false));
            Term read = converted(integer(random, roundTrips ? 2 : 1, roundTrips));
            Term term = Terms.select(Terms.store(ARRAY, written, word(random, 1, roundTrips)), read);
            Term simplified = ConvertedIndices.index(term);
            if (!simplified.equals(term)) changed++;
            for (long both = 0; both < 40; both++) {
                Map<Var, Object> values = Map.of(ARRAY, cells, BITS, both % 4, NUMBER, both / 4 - 5);
                assertEquals(
                        Evaluator.value(term, values), Evaluator.value(simplified, values), term + " as " + simplified);
            }
        }
        assertTrue(changed > 75, changed + " changed");
    }
}
