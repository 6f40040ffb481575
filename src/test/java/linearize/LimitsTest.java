package linearize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import linearize.cli.Main;
import linearize.cli.Terminal;
import linearize.support.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Below the stated limits everything works; past them the exit status is 3. */
@Tag("slow")
class LimitsTest {
    private static String script(String constraint) {
        return "(declare-fun p (Int) Bool)(assert (p 0))(assert (forall ((x Int) (y Int)) (=> (and (p x) " + constraint
                + ") (p y))))" + "(assert (forall ((x Int) (y Int)) (=> (and (p x) (p y) (< 5 x y)) false)))";
    }

    private static void assertRoundTrip(String input, int largestOutput) {
        String output = Cli.filter(input);
        assertTrue(output.length() < largestOutput, output.length() + " characters");
        assertEquals(0, Cli.run(output, "--stop-after=pc").status());
    }

    @ParameterizedTest
    @ValueSource(strings = {"(+ 1 ", "(* x ", "(ite (> x y) y ", "(abs ", "(- x "})
    void termsNested5000Deep(String opening) {
        assertRoundTrip(script("(= y " + opening.repeat(5_000) + "x" + ")".repeat(5_000) + ")"), 5_000_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(+ a a a)", "(* a a a)", "(ite (> a y) a (- a))", "(div a (+ a a))"})
    void twoHundredLetsThatEachUseTheLastThrice(String term) {
        assertRoundTrip(
                script("(let ((a x)) " + ("(let ((a " + term + ")) ").repeat(200) + "(= y a)" + ")".repeat(201)),
                500_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(or (and a (> x y)) (and a (< x 3)) (not a))", "(= a (xor a (> y 0) a))"})
    void sharedFormulas(String formula) {
        assertRoundTrip(
                script("(let ((a (> x 0))) " + ("(let ((a " + formula + ")) ").repeat(200) + "a" + ")".repeat(201)),
                500_000);
    }

    @Test
    void sharedFormulasWithAtoms() {
        assertRoundTrip(
                script("(let ((a (p (+ x 1)))) " + "(let ((a (or (and a (> x y)) (and a (< x 3))))) ".repeat(200) + "a"
                        + ")".repeat(201)),
                20_000_000);
    }

    @Test
    void fiftyThousandCommentLines() {
        assertEquals(
                Cli.filter(script("(= y (+ x 1))")),
                Cli.filter("; a comment\n".repeat(50_000) + script("(= y (+ x 1))")));
    }

    @Test
    void hugeNumerals() {
        String numeral = "7".repeat(100_000);
        assertTrue(Cli.run(script("(= y (+ x " + numeral + "))"), "--without=accelerate")
                .out()
                .contains(numeral));
        assertEquals(
                "unsat\n",
                Cli.run(script("(= y (+ x " + numeral + "))"), "--solve", "--unchecked")
                        .out());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(assert (forall ((x Int)) (p0 x (+ x 1))))",
                "(assert (forall ((x Int) (y Int)) (=> (> y (* x x)) (p0 x y))))",
                "(assert (forall ((x Int)) (p0 x x)))(assert (forall ((x Int) (y Int)) (=> (p0 x y) (p0 x (+ y 2)))))"
            })
    void aCallTreeOfTwoToTheFortyLeaves(String leaf) {
        StringBuilder input = new StringBuilder("(declare-fun p0 (Int Int) Bool)" + leaf);
        for (int i = 1; i <= 40; i++) {
            input.append(("(declare-fun p%d (Int Int) Bool)(assert (forall ((x Int) (y Int) "
                            + "(z Int)) (=> (and (p%d x y) (p%d y z)) (p%d x z))))")
                    .formatted(i, i - 1, i - 1, i));
        }
        String script = input + "(assert (forall ((x Int) (y Int)) (=> (p40 x y) (distinct (* y y) (+ x 77)))))";
        assertRoundTrip(script, 10_000_000);
        assertFalse(Cli.filter(script).contains("Array"));
    }

    @Test
    void nestingPastTheLimit() {
        Cli.assertFails(3, "<stdin>:1:100001: nested deeper than the limit of 100000", Cli.run("(".repeat(1_000_000)));
        Cli.assertFails(
                3,
                "nested deeper than the limit",
                Cli.run(Cli.example("division.hoare").replace("a - d", "(".repeat(50_000)), "--program"));
    }

    @Test
    void nestingJustBelowTheLimit() {
        assertRoundTrip(script("(= y " + "(abs ".repeat(99_000) + "x" + ")".repeat(99_000) + ")"), 20_000_000);
    }

    @Test
    void termsSharedUnderQuantifiers() {
        String twice = "(let ((a (and (forall ((u Int)) (or a (> u x))) (exists ((v Int)) (or a (< v y)))))) ";
        assertRoundTrip(
                script("(let ((a (> x 0))) " + twice.repeat(60) + "(and (= y (+ x 1)) a)" + ")".repeat(61)), 100_000);
    }

    @Test
    void evaluationThatRunsIntoALimitStepsAside() {
        assertRoundTrip(
                "(declare-datatype At ((go) (end)))(declare-fun p (At Int) Bool)(assert (p go 3))"
                        + "(assert (forall ((x Int)) (=> (p go x) (and (p go (* x x)) (p end x)))))"
                        + "(assert (not (p end 5)))",
                10_000);
        assertRoundTrip(
                script("(exists ((a Int)) (and (= a 3) "
                        + ("(exists ((b Int)) (and (= b (* a a)) " + "(exists ((a Int)) (and (= a (* b b)) ").repeat(15)
                        + "(= y a)" + "))".repeat(31)),
                10_000_000);
    }

    @Test
    void theTimeOutCoversReading() throws IOException {
        for (String mode : List.of("--solve", "--tree=keep")) {
            try (java.io.PipedOutputStream silent = new java.io.PipedOutputStream()) {
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                Terminal terminal = new Terminal(
                        new java.io.PipedInputStream(silent),
                        out,
                        new PrintStream(new ByteArrayOutputStream()),
                        false,
                        Map.of(),
                        Cli.HOME);
                assertEquals(mode.equals("--solve") ? 0 : 3, Main.run(List.of(mode, "--timeout", "0.2"), terminal));
                assertEquals(mode.equals("--solve") ? "unknown\n" : "", out.toString(StandardCharsets.UTF_8));
            }
        }
    }

    @Test
    void aGoalOfThousandsOfAtomsGivesOutputOfLinearSize() {
        IntFunction<Integer> size = atoms -> {
            List<String> names = Lists.map(Lists.indices(atoms), i -> "x" + i);
            Function<String, String> each = form -> String.join(" ", Lists.map(names, form::formatted));
            return Cli.filter(script("(= y (+ (* x x) 1))")
                            + "(assert (forall (%s) (not (and %s (= (+ %s) 77777)))))"
                                    .formatted(each.apply("(%s Int)"), each.apply("(p %s)"), each.apply("%s")))
                    .length();
        };
        assertTrue(size.apply(2_000) < 3 * size.apply(1_000));
    }
}
