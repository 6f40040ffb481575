package linearize.proof.check;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import linearize.Cli;
import linearize.oracle.Evaluator;
import linearize.smtlib.write.Operators;
import linearize.support.Lists;
import linearize.term.App;
import linearize.term.BitVectors;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import org.junit.jupiter.api.Test;

/** Evaluation agrees with Z3, and with the tests' own evaluator, on every value that it computes. */
class EvaluationTest {

    private static final int WIDTH = 3;

    private static String value(Term term) {
        Term value = new Evaluation().of(term);
        assertTrue(value.isValue(), term::toString);
        return Operators.spell(value);
    }

    @Test
    void everyOperatorOnEveryPairOfSmallWords() {
        List<String> binary = Lists.map(
                Lists.filter(
                        List.of(Op.values()),
                        op -> op.compareTo(Op.BVAND) >= 0 && !op.text().endsWith("_i")),
                Op::text);
        List<String> unary = List.of(
                "bvnot",
                "bvneg",
                "bv2nat",
                "(_ extract 2 1)",
                "(_ extract 0 0)",
                "(_ zero_extend 2)",
                "(_ sign_extend 2)",
                "(_ repeat 3)",
                "(_ rotate_left 1)",
                "(_ rotate_left 3)",
                "(_ rotate_right 5)");
        List<Term> words = Lists.map(Lists.indices(1 << WIDTH), i -> Literal.bits(WIDTH, BigInteger.valueOf(i)));
        List<Term> terms = new ArrayList<>();
        for (Term left : words) {
            for (String operator : unary) terms.add(Operators.apply(operator, List.of(left)));
            for (String operator : Lists.concat(binary, List.of("concat"))) {
                // Built by hand, so that folding does not come first.
                for (Term right : words)
                    terms.add(new App(
                            requireNonNull(Op.named(operator)),
                            List.of(left, right),
                            Operators.apply(operator, List.of(left, right)).sort()));
            }
        }
        for (int number = -9; number < 10; number++)
            terms.add(Operators.apply("(_ int2bv 3)", List.of(Literal.of(number))));
        String claims =
                String.join("", Lists.map(terms, term -> "(= " + Operators.spell(term) + " " + value(term) + ")"));
        assertEquals("unsat", Cli.z3("(assert (not (and " + claims + ")))(check-sat)"));
    }

    @Test
    void arraysAreComparedCellByCell() {
        Random random = new Random(1);
        Set<String> outcomes = new HashSet<>();
        for (Sort index : List.of(Sort.BOOL, new Sort.BitVec(1), Sort.INT)) {
            for (int run = 0; run < 300; run++) {
                Term left = array(index, random);
                Term right = array(index, random);
                // Among the integers, 2 stands for the cells that are never written.
                boolean same = Lists.all(Lists.indices(index.equals(Sort.INT) ? 3 : 2), i -> {
                    Term cell = new Literal(index, Rational.of(i));
                    return Evaluator.value(
                                    new App(Op.EQ, List.of(read(left, cell), read(right, cell)), Sort.BOOL), Map.of())
                            .equals(true);
                });
                assertEquals(String.valueOf(same), value(new App(Op.EQ, List.of(left, right), Sort.BOOL)));
                outcomes.add(index + " " + same);
            }
        }
        assertEquals(6, outcomes.size());
    }

    private static Term read(Term array, Term index) {
        return new App(Op.SELECT, List.of(array, index), Sort.INT);
    }

    private static Term array(Sort index, Random random) {
        Sort sort = new Sort.Array(index, Sort.INT);
        Term array = new App(Op.CONST_ARRAY, List.of(Literal.of(random.nextInt(2))), sort);
        for (int stores = random.nextInt(4); stores > 0; stores--)
            array = new App(
                    Op.STORE,
                    List.of(array, new Literal(index, Rational.of(random.nextInt(2))), Literal.of(random.nextInt(2))),
                    sort);
        return array;
    }

    @Test
    void theBoundsOfBitwiseOperationsHoldOfAllSmallValues() {
        for (Op op : List.of(Op.BVAND, Op.BVOR, Op.BVXOR, Op.BVLSHR, Op.BVADD)) {
            for (int pair = 0; pair < 256; pair++) {
                int left = pair / 16;
                int right = pair % 16;
                int result = op == Op.BVAND
                        ? left & right
                        : op == Op.BVOR
                                ? left | right
                                : op == Op.BVXOR ? left ^ right : op == Op.BVLSHR ? left >> right : (left + right) % 16;
                assertEquals(
                        Literal.TRUE,
                        Logic.and(BitVectors.bounds(op, Literal.of(result), Literal.of(left), Literal.of(right))));
            }
        }
    }
}
