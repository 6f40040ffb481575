package linearize.smtlib.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.input.Scripts;
import linearize.smtlib.syntax.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Strings, sequences, sets, floats and bounds on counts pass through the stages, and their answers are checked. */
@Tag("slow")
class TheoriesTest {
    /** Two runs of three rounds each from the same start, and a goal about the ends. */
    private static final String RUNS = """
            (declare-fun run (Int SORT) Bool)
            (assert (run 0 START))
            (assert (forall ((n Int) (x SORT)) (=> (and (run n x) (< n 3)) (run (+ n 1) STEP))))
            (assert (forall ((x SORT) (y SORT)) (=> (and (run 3 x) (run 2 y) BAD) false)))
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "String|\"a\"\"\"|(str.++ x \"b\")|(str.prefixof y x)|(= (str.len x) 4)",
                "String|\"\"|(str.++ x \"ab\")|(str.in_re x ((_ re.loop 3 3) (str.to_re \"ab\")))|(= x y)",
                "(Seq Int)|(as seq.empty (Seq Int))|(seq.++ x (seq.unit n))|(= (seq.nth x 2) 2)|(seq.prefixof x y)",
                "(Set Int)|((as const (Set Int)) false)|(union x (store x n true))|(subset y x)"
                        + "|(select (setminus y x) 1)",
                "Float16|(_ +zero 5 11)|(fp.add RNE x ((_ to_fp 5 11) RNE 0.5))|(fp.gt x y)|(fp.isNaN x)",
                "Bool|true|(not x)|((_ pbeq 2 1 2) x y)|((_ at-least 2) x y)",
                "Bool|true|(not x)|((_ at-most 1) x y)|((_ pble 2 2 3) x y)"
            })
    void theOutputIsLinearAndTheAnswerIsChecked(
            String sort, String start, String step, String reached, String unreached) {
        for (String bad : List.of(reached, unreached)) {
            String script = RUNS.replace("SORT", sort)
                    .replace("START", start)
                    .replace("STEP", step)
                    .replace("BAD", bad);
            Shell.Run filtered = Cli.run(script);
            assertTrue(
                    Scripts.read(new Source("output", filtered.out())).system().isLinear(), filtered.toString());
            Path proof = folder.resolve("proof");
            Shell.Run run = Cli.run(script, "--solve", "--checked", "--timeout=120", "--certificate=" + proof);
            assertEquals(bad.equals(reached) ? "unsat\n" : "sat\n", run.out(), run.err());
            assertEquals(run.out(), Cli.run(script, "--check", proof.toString()).out());
            assertEquals(
                    run.out(),
                    Cli.run(filtered.out(), "--solve", "--checked", "--timeout=120")
                            .out(),
                    filtered.out());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "(assert (= (str.len 3) 1))|'str.len' does not apply to arguments of sorts [Int]",
                "(assert (fp.lt (_ NaN 5 11) (_ NaN 8 24)))|expected a term of sort (_ FloatingPoint 5 11)",
                "(assert (= (str.at \"a\") \"\"))|takes 2 arguments",
                "(assert ((_ pble 1 2) true false))|a weight for each argument",
                "(assert (forall ((b (Bag Int))) true))|the theory of bags is not supported",
                "(assert (> (sin 1.0) 0.0))|transcendental functions is not supported",
                "(assert (select (lambda ((x Int)) true) 1))|higher-order functions is not supported"
            })
    void whatDoesNotFitIsRefusedByName(String script, String message) {
        Cli.assertFails(1, message, Cli.run(script));
    }

    @Test
    void theScriptsOwnNamesComeFirst() {
        assertEquals("unsat\n", Cli.run("""
                (declare-datatype Box ((box (item String)))) (declare-datatype String ((one) (two)))
                (define-fun union ((a Int) (b Int)) Int (+ a b))
                (assert (forall ((b Box)) (=> (and (= (item b) two) (= (union 1 2) 3)) false)))
                """, "--solve", "--checked").out());
    }

    @Test
    void aSolverThatLacksTheTheoryIsNotOfferedIt() {
        Cli.assertFails(
                3,
                "eldarica does not take the theory strings",
                Cli.run(
                        "(declare-fun p (String) Bool)(assert (p \"a\"))(assert (not (p \"b\")))",
                        "--for=eldarica",
                        "--stop-after=pc"));
    }
}
