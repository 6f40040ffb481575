package linearize.transform.bitvectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.input.Scripts;
import linearize.oracle.LeastModel;
import linearize.oracle.Problem;
import linearize.oracle.RandomBitVectors;
import linearize.pipeline.Pipeline;
import linearize.smtlib.syntax.Source;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.system.HornSystem;
import linearize.transform.Transformations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole systems over bit-vectors: what the stages settle, what comes out, and what is checked. */
class BitVectorSystemsTest {
    private static final String MASKED = """
            (declare-fun p ((_ BitVec 8) (_ BitVec 8)) Bool)
            (assert (forall ((x (_ BitVec 8)) (y (_ BitVec 8))) (p x (bvand x y))))
            (assert (forall ((x (_ BitVec 8)) (y (_ BitVec 8))) (=> (and (p x y) (= x #x03) (bvugt y x)) false)))
            """;

    /** The atom's argument is wider than the variable in it, so it does not keep that in range. */
    private static final String EXTENDED = """
            (declare-rel wide ((_ BitVec 8)))(declare-rel value (Int))(declare-var x (_ BitVec 4))(declare-var n Int)
            (declare-var y (_ BitVec 8))(rule (wide #x00))(rule (=> (wide y) (wide (bvadd y #x01))))
            (rule (=> (wide ((_ zero_extend 4) x)) (value (bv2nat x))))(rule (=> (value n) (value (- n 1))))
            (query (and (value n) (> n 15)))
            """;

    /** An array of two cells is made of two stores, which no array of integers is. */
    private static final String SMALL_ARRAYS = """
            (define-sort A () (Array (_ BitVec 1) (_ BitVec 1)))(declare-fun p (A) Bool)
            (assert (forall ((a A)) (p (store (store a #b0 #b1) #b1 #b1))))
            (assert (forall ((a A) (b A)) (=> (and (p a) (p b) (distinct a b)) false)))
            """;

    @ParameterizedTest
    @ValueSource(strings = {MASKED, SMALL_ARRAYS, EXTENDED})
    void anOverApproximationRefutesNothing(String script) {
        assertFalse(Pipeline.run(Scripts.read(new Source("safe", script)).system(), Settings.DEFAULT)
                .isRefuted());
    }

    private static String randomWord(Random random, int depth) {
        if (depth == 0)
            return List.of("x", "y", "z", "(_ bv" + random.nextInt(8) + " 3)").get(random.nextInt(4));
        String left = randomWord(random, depth - 1);
        String right = randomWord(random, random.nextInt(depth));
        List<String> forms = List.of(
                "(bvadd %s %s)",
                "(bvadd %s %s)",
                "(bvsub %s %s)",
                "(bvmul %s #b110)",
                "(bvlshr %s #b001)",
                "(bvand %s %s)",
                "(bvsrem %s #b011)",
                "((_ int_to_bv 3) (+ (bv2nat %s) 3))",
                "(ite (bvslt x y) %s %s)",
                "((_ zero_extend 1) ((_ extract 1 0) %s))",
                "((_ sign_extend 1) ((_ extract 2 1) %s))");
        return forms.get(random.nextInt(forms.size())).formatted(left, right);
    }

    private static String randomSystem(Random random) {
        StringBuilder script =
                new StringBuilder("(define-sort W () (_ BitVec 3))(declare-var x W)(declare-var y W)(declare-var z W)");
        script.append("(declare-rel p (W W))(rule (p (_ bv%d 3) #b001))".formatted(random.nextInt(8)));
        Supplier<String> test = () -> "(%s %s %s)"
                .formatted(
                        List.of("=", "distinct", "bvult", "bvsle").get(random.nextInt(4)),
                        randomWord(random, 1),
                        randomWord(random, 0));
        for (int rule = random.nextInt(2); rule < 2; rule++)
            script.append("(rule (=> (and (p %s y) %s) (p %s %s)))"
                    .formatted(
                            random.nextInt(3) > 0 ? "x" : randomWord(random, 1),
                            test.get(),
                            randomWord(random, 1),
                            randomWord(random, 2)));
        return script + "(query (and (p x y) (= x (_ bv%d 3)) %s))".formatted(random.nextInt(8), test.get());
    }

    @Test
    void whatTheStagesSettleAgreesWithBruteForce() {
        int seeds = Integer.getInteger("seeds", 8) * 15;
        int[] settled = new int[2];
        for (int seed = 0; seed < seeds; seed++) {
            String script = randomSystem(new Random(seed * 0x9e3779b97f4a7c15L));
            HornSystem system = Scripts.read(new Source("random", script)).system();
            boolean isFalse = LeastModel.of(system, 5_000_000).isUnsat();
            Pipeline.Result result = Pipeline.run(system, Settings.DEFAULT);
            assertFalse(isFalse ? result.isProved() : result.isRefuted(), script);
            for (HornSystem output : List.of(
                    Transformations.alone("bounds", system, Settings.DEFAULT),
                    Pipeline.run(system, Settings.DEFAULT.without(Settings.BIT_VECTORS))
                            .system()))
                assertEquals(isFalse, LeastModel.of(output, 5_000_000).isUnsat(), script);
            if (result.isProved() || result.isRefuted()) settled[isFalse ? 1 : 0]++;
        }
        assertTrue(Math.min(settled[0], settled[1]) > seeds / 5, Arrays.toString(settled));
    }

    /** Two runs over an array of eight cells. The second is often the first with its operands swapped. */
    private static String randomProduct(Random random) {
        String value = randomWord(random, 1).replace("z", "(select a x)").replace("(select a x)ero", "zero");
        String index = List.of("x", "(bvadd x #b001)", "(select a x)", "y").get(random.nextInt(4));
        String loop = """
            (declare-rel %s (A W W))(rule (%1$s ((as const A) #b001) #b000 #b010))
            (rule (=> (and (%1$s a x y) (%s x #b011)) (%1$s (store a %s %s) (bvadd x #b001) (select a y))))
            """;
        String order = random.nextBoolean() ? "bvult" : "bvslt";
        return "(define-sort W () (_ BitVec 3))(define-sort A () (Array W W))(declare-var a A)(declare-var b A)"
                + "(declare-var x W)(declare-var y W)(declare-var z W)(declare-var k W)"
                + loop.formatted("p", order, index, "(bvadd y " + value + ")")
                + loop.formatted("q", order, index, (random.nextBoolean() ? "(bvadd " : "(bvsub ") + value + " y)")
                + "(query (and (p a x y) (q b x z) (distinct (select a k) (select b k))))";
    }

    @Test
    void productsOverArraysAgreeWithBruteForce() {
        int seeds = Integer.getInteger("seeds", 8) * 5;
        int[] settled = new int[2];
        for (int seed = 0; seed < seeds; seed++) {
            String script = randomProduct(new Random(seed * 0x9e3779b97f4a7c15L));
            HornSystem system = Scripts.read(new Source("random", script)).system();
            boolean isFalse = LeastModel.of(system, 5_000_000).isUnsat();
            Translation translation = new Translation(system, Translation.Purpose.LEMMAS, new Budget(1_000_000));
            if (translation.approximations().isEmpty())
                assertEquals(
                        isFalse,
                        LeastModel.of(translation.integers(), 5_000_000).isUnsat(),
                        script);
            Pipeline.Result result = Pipeline.run(system, Settings.DEFAULT.without("evaluate"));
            assertFalse(isFalse ? result.isProved() : result.isRefuted(), script);
            if (isFalse || result.isProved()) settled[isFalse ? 1 : 0]++;
        }
        assertTrue(Math.min(settled[0], settled[1]) > seeds / 5, Arrays.toString(settled));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2})
    void productsOverArraysAreChecked(long seed) {
        Problem problem = RandomBitVectors.unrolled(seed);
        assertEquals(
                problem.isFalse() ? "unsat\n" : "sat\n",
                Cli.run(Cli.horn(problem.script()), "--solve=z3", "--checked", "--timeout", "120")
                        .out());
    }

    @Test
    void theOutputOverIntegersIsExactOrRefused() {
        String output = Cli.filter(MASKED, "--words=int", "--without=invariants");
        assertFalse(output.contains("BitVec"), output);
        assertEquals("sat", Cli.z3(output));
        Cli.assertFails(
                3, "arrays of words that must differ", Cli.run(SMALL_ARRAYS, "--words=int", "--without=invariants"));
    }

    @Test
    void constantArraysThatWordsMakeEqualProveNothing() {
        String script = """
                (define-sort A () (Array (_ BitVec 1) (_ BitVec 1)))(declare-fun p (A) Bool)
                (assert (p ((as const A) #b0)))
                (assert (forall ((a A) (i (_ BitVec 1))) (=> (p a) (p (store a i #b1)))))
                (assert (=> (p ((as const A) #b1)) false))
                """;
        assertFalse(Pipeline.run(Scripts.read(new Source("unsafe", script)).system(), Settings.DEFAULT)
                .isProved());
    }

    @ParameterizedTest
    @CsvSource({
        "Real,0.0,(+ %s 1.0),(to_real (ite b 1 0)),5.0",
        "(_ BitVec 4),#x0,(bvadd %s #x1),((_ int2bv 4) (ite b 1 0)),#x5"
    })
    void anArgumentThatIsDroppedKeepsItsEquationThoughItHasNumerals(
            String sort, String zero, String step, String small, String large) {
        String script = """
        (declare-rel p (%s %1$s))(declare-var x %1$s)(declare-var y %1$s)(declare-var b Bool)
        (rule (p %s %2$s))(rule (=> (p x y) (p %s %s)))(query (and (p %s y) (or (= y %s) (= y %s))))
        """.formatted(
                        sort, zero, step.formatted("x"), step.formatted("y"), small, large, step.formatted(large));
        assertEquals("sat", Cli.z3(Cli.filter(script, "--without=words")));
    }

    @Test
    void theDefaultOutputGainsNoIntegersAndAModelHasNone() {
        String open = Cli.filter(RandomBitVectors.overflowing(1).script(), "--without=words,evaluate");
        assertTrue(open.contains("BitVec") && !open.contains("Int") && !open.contains("bv2nat"), open);
        String model = Cli.run(Cli.horn(RandomBitVectors.overflowing(0).script()), "--solve=z3", "--model")
                .out();
        assertTrue(model.startsWith("sat\n(\n  (define-fun at ") && !model.contains("bv2nat"), model);
    }

    @ParameterizedTest
    @ValueSource(strings = {"multiplication", "multiplication-bug", "gcd", "sum-two-ways"})
    void proofsAboutWideWordsAreChecked(String name) {
        Path file = Path.of("benchmarks/words", name + ".smt2");
        assertEquals(
                Shell.expected(file) + "\n",
                Cli.run("", "--solve=z3", "--checked", "--timeout", "120", file.toString())
                        .out());
    }
}
