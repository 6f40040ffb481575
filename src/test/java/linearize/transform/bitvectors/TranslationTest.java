package linearize.transform.bitvectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import linearize.analysis.invariant.ModularInvariants;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.input.Scripts;
import linearize.oracle.Evaluator;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import linearize.term.elimination.Widths;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bit-vectors and integers against the tests' own evaluator, on all values of small widths. */
@Tag("slow")
class TranslationTest {
    private static final int WIDEST = 4;

    private static Term read(String term, int width, Var x, Var y) {
        Clause goal = Scripts.read(new Source("term", """
                (declare-fun p ((_ BitVec %d) (_ BitVec %1$d) Int) Bool)
                (assert (forall ((x (_ BitVec %1$d)) (y (_ BitVec %1$d))) (p x y %s)))
                """.formatted(width, term)))
                .system()
                .clauses()
                .get(0);
        return Substitution.of(goal.head().args().subList(0, 2), List.of(x, y))
                .apply(goal.head().args().get(2));
    }

    /** A reading in which all bit-vectors are signed, or none. */
    private static Readings readings(boolean signed, Var x, Var y) {
        Term test = Terms.apply(signed ? Op.BVSLT : Op.BVULT, List.of(x, y), Sort.BOOL);
        return new Readings(new HornSystem(List.of(Clause.input(Atom.FALSE, List.of(), List.of(test), "goal"))));
    }

    private static long value(long word, int width, boolean signed) {
        return signed ? word << (Long.SIZE - width) >> (Long.SIZE - width) : word;
    }

    private static void assertExact(String text, int width) {
        Var x = Var.fresh("x", new Sort.BitVec(width));
        Var y = Var.fresh("y", x.sort());
        Term term = read(text, width, x, y);
        for (boolean signed : List.of(false, true)) {
            IntegerTerms terms = new IntegerTerms(
                    readings(signed, x, y), Translation.Purpose.OUTPUT, new HashMap<>(), cause -> fail(cause));
            Term integer = terms.of(term, false);
            assertFalse(Lists.any(Terms.subterms(List.of(integer)), part -> part.sort() instanceof Sort.BitVec), text);
            for (long both = 0; both < 1L << 2 * width; both++) {
                long left = both >> width;
                long right = both % (1L << width);
                assertEquals(
                        Evaluator.value(term, Map.of(x, left, y, right)),
                        Evaluator.value(
                                integer,
                                Map.of(
                                        (Var) terms.of(x, signed),
                                        value(left, width, signed),
                                        (Var) terms.of(y, signed),
                                        value(right, width, signed))),
                        text + " at " + left + ", " + right + " as " + integer);
            }
        }
    }

    /** With two variables, each constant on either side, and operands that wrap around themselves. */
    private static void assertExactOnOperands(String pattern) {
        for (int width = 1; width <= WIDEST; width++) {
            assertExact(pattern.formatted("x", "y"), width);
            assertExact(pattern.formatted("(bvsub x y)", "(bvadd y y y y x)"), width);
            for (int constant = 0; constant < 1 << width; constant++) {
                String word = "(_ bv" + constant + " " + width + ")";
                assertExact(pattern.formatted("(bvadd x y)", word), width);
                assertExact(pattern.formatted(word, "x"), width);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bvadd",
                "bvsub",
                "bvmul",
                "bvudiv",
                "bvurem",
                "bvsdiv",
                "bvsrem",
                "bvsmod",
                "bvudiv_i",
                "bvurem_i",
                "bvsdiv_i",
                "bvsrem_i",
                "bvsmod_i",
                "bvand",
                "bvor",
                "bvxor",
                "bvnand",
                "bvnor",
                "bvxnor",
                "bvshl",
                "bvlshr",
                "bvashr",
                "bvcomp",
                "concat"
            })
    void aBinaryOperatorIsExact(String operator) {
        assertExactOnOperands("(bv2nat (" + operator + " %s %s))");
        assertExactOnOperands("(sbv_to_int (" + operator + " %s %s))");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "=",
                "distinct",
                "bvult",
                "bvule",
                "bvugt",
                "bvuge",
                "bvslt",
                "bvsle",
                "bvsgt",
                "bvsge",
                "bvuaddo",
                "bvsaddo",
                "bvusubo",
                "bvssubo",
                "bvumulo",
                "bvsmulo",
                "bvsdivo"
            })
    void aTestIsExact(String operator) {
        assertExactOnOperands("(ite (" + operator + " %s %s) 1 0)");
    }

    @Test
    void theOtherOperatorsAreExact() {
        for (int width = 1; width <= WIDEST; width++) {
            List<String> words = new ArrayList<>(List.of("(bvnot %s)", "(bvneg %s)", "(ite (bvnego y) %s x)"));
            for (int i = 0; i <= WIDEST + 1; i++) {
                for (String name : List.of("zero_extend", "sign_extend", "rotate_left", "rotate_right"))
                    words.add("((_ " + name + " " + i + ") %s)");
                words.add("((_ repeat " + (i + 1) + ") %s)");
                words.add("((_ int_to_bv " + (i + 1) + ") (- (* 3 (sbv_to_int %s)) (ubv_to_int y)))");
                for (int low = 0; low <= i && i < width; low++) words.add("((_ extract " + i + " " + low + ") %s)");
            }
            for (String word : words) {
                assertExact("(bv2nat " + word.formatted("x") + ")", width);
                assertExact("(sbv_to_int " + word.formatted("(bvsub x y)") + ")", width);
            }
        }
    }

    @Test
    void theSignedValueOfAWordIsRead() {
        Var x = Var.fresh("x", new Sort.BitVec(WIDEST));
        Term term = read("(sbv_to_int x)", WIDEST, x, x.copy());
        for (long word = 0; word < 1 << WIDEST; word++)
            assertEquals(value(word, WIDEST, true), Evaluator.value(term, Map.of(x, word)));
    }

    private static Term randomInteger(Random random, List<Term> leaves, int depth) {
        if (depth == 0)
            return random.nextInt(4) == 0
                    ? Literal.of(random.nextInt(41) - 20)
                    : leaves.get(random.nextInt(leaves.size()));
        Term left = randomInteger(random, leaves, depth - 1);
        Term right = randomInteger(random, leaves, random.nextInt(depth));
        Op op = List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.MOD, Op.ITE).get(random.nextInt(6));
        return op == Op.ITE
                ? Logic.ite(Arithmetic.compare(Op.LT, left, right), left, right)
                : Terms.apply(
                        op,
                        List.of(left, op == Op.DIV || op == Op.MOD ? Literal.of(1 + random.nextInt(16)) : right),
                        Sort.INT);
    }

    @Test
    void aFormulaAboutValuesComesBackOverWordsAlone() {
        Var x = Var.fresh("x", new Sort.BitVec(3));
        Var y = Var.fresh("y", new Sort.BitVec(4));
        for (int seed = 0; seed < 1_500; seed++) {
            Random random = new Random(seed * 7919L);
            boolean signed = random.nextBoolean();
            WidthExtension extension =
                    new WidthExtension(readings(signed, x, x), Translation.Purpose.MODELS, seed % 4 > 0);
            List<Term> leaves = List.of(extension.standIn(x, signed), extension.standIn(y, true));
            Term formula = Terms.apply(
                    List.of(Op.EQ, Op.LE, Op.LT, Op.GE, Op.GT).get(random.nextInt(5)),
                    List.of(randomInteger(random, leaves, 2), randomInteger(random, leaves, 1)),
                    Sort.BOOL);
            Term overBitVectors = extension.of(formula);
            assertTrue(
                    seed % 4 == 0
                            || !Lists.any(
                                    Terms.subterms(List.of(overBitVectors)),
                                    term -> term.sort().equals(Sort.INT)),
                    formula + " as " + overBitVectors);
            for (long both = 0; both < 128; both++)
                assertEquals(
                        Evaluator.value(
                                formula,
                                Map.of(
                                        (Var) leaves.get(0),
                                        value(both % 8, 3, signed),
                                        (Var) leaves.get(1),
                                        value(both / 8, 4, true))),
                        Evaluator.value(overBitVectors, Map.of(x, both % 8, y, both / 8)),
                        formula + " as " + overBitVectors);
        }
    }

    @Test
    void innerWrapAroundsGoWhereAnOuterOneUndoesThem() {
        Var x = Var.fresh("x", Sort.INT);
        Var y = Var.fresh("y", Sort.INT);
        int changed = 0;
        for (int seed = 0; seed < 1_000; seed++) {
            Random random = new Random(seed * 7919L);
            Term sum = Literal.of(0);
            for (int step = 0; step < 3; step++) {
                Term next = Terms.apply(Op.ADD, List.of(sum, randomInteger(random, List.of(x, y), 1)), Sort.INT);
                Intervals intervals = new Intervals();
                if (random.nextBoolean())
                    List.of(x, y).forEach(leaf -> intervals.within(Interval.ofWidth(3, true), leaf));
                sum = new Residue(next, 2 + random.nextInt(3), intervals).value(random.nextBoolean());
            }
            Term term = random.nextBoolean() ? sum : Widths.fitted(sum, 3, false);
            Term once = Wraps.outermost(term, new HashMap<>());
            if (!once.equals(term)) changed++;
            for (long both = 0; both < 64; both++) {
                Map<Var, Object> values = Map.of(x, both % 8 - 4, y, both / 8 - 4);
                assertEquals(Evaluator.value(term, values), Evaluator.value(once, values), term + " as " + once);
            }
        }
        assertTrue(changed > 300, changed + " changed");
    }

    @Test
    void aChoiceWrapsOnlyAtTheWidthThatAllItsCasesKeep() {
        Var x = Var.fresh("x", Sort.INT);
        Term inner = Logic.ite(Var.fresh("b", Sort.BOOL), x, Arithmetic.plus(x, 4));
        assertEquals(
                2, ModularInvariants.widthOfWrap(Logic.ite(Var.fresh("c", Sort.BOOL), Arithmetic.plus(x, 256), inner)));
    }
}
