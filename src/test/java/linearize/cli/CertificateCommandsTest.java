package linearize.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.oracle.RandomLoops;
import linearize.support.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --certificate}, {@code --check} and {@code --lift}. */
class CertificateCommandsTest {
    private static final String COUNTER = Cli.EXAMPLES.resolve("counter.smt2").toString();

    @TempDir
    Path folder;

    private Shell.Run check(String proof, String input, String... more) {
        return Cli.run(
                input,
                Lists.concat(
                                List.of(
                                        "--check",
                                        Shell.write(folder.resolve("proof"), proof)
                                                .toString()),
                                List.of(more))
                        .toArray(new String[0]));
    }

    @ParameterizedTest
    @CsvSource({
        "gcd-commutes,--tree=stack",
        "tribonacci-tree,--tree=stack",
        "sum-up-down,--direction=reverse",
        "power-monotone,--strategy=paper"
    })
    void thePipeClosesTheLoopAndTheTwinIsRejected(String name, String option) {
        Path file = Path.of("benchmarks/relational", name + ".smt2");
        String reply = Cli.z3(Cli.filter(Shell.text(file), option).replace("(exit)", "(get-model)"));
        Path proof = folder.resolve("lifted");
        Shell.Run lifted =
                Cli.run(reply, "--lift", option, "--checked", "--certificate", proof.toString(), file.toString());
        assertTrue(lifted.out().startsWith("sat\n; This is no model of the input"), lifted.toString());
        assertEquals("sat\n", check(Shell.text(proof), Shell.text(file)).out());
        assertEquals(
                1,
                check(Shell.text(proof), Shell.text(file.resolveSibling(name + "-bug.smt2")))
                        .status());
    }

    @Test
    void aModelDefinesEveryDeclaredPredicate() {
        String input = "(declare-fun idle (Bool) Bool)" + Cli.example("stack-machine.smt2");
        String witness = Cli.run(
                        "(declare-fun idle (Bool) Bool)" + Cli.example("counter.smt2"), "--solve=z3", "--witness")
                .out();
        assertTrue(
                witness.contains("(define-fun idle ((x Bool)) Bool") && witness.contains("(define-fun count "),
                witness);
        assertEquals("sat\n", check(witness, Cli.example("counter.smt2")).out());
        assertEquals(
                "sat\n",
                check(Cli.run(input, "--solve=z3", "--certificate", "-").out(), input)
                        .out());
    }

    @Test
    void aPlainModelIsCheckedAndItsQueriesCanBeHad() {
        String model = "(model (define-fun count ((k Int)) Bool (= (mod k %d) 0)))";
        assertEquals(
                "sat\n", check(model.formatted(2), Cli.example("counter.smt2")).out());
        Cli.assertFails(
                1,
                "rejected: the clause at line 6 under the model does not hold",
                check(model.formatted(3), Cli.example("counter.smt2")));
        assertEquals(
                Set.of("unsat"),
                Set.copyOf(Cli.z3(check(model.formatted(2), Cli.example("counter.smt2"), "--queries", "-")
                                .out())
                        .lines()
                        .toList()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            hello                                          ¦ expected a solver's verdict
            sat~((define-fun other ((x Int)) Bool true))   ¦ it defines other predicates
            sat~((define-fun count ((x Int)) Bool true))   ¦ does not fit
            """)
    void aReplyThatDoesNotFitIsAnError(String reply, String message) {
        Cli.assertFails(1, message, Cli.run(reply.replace('~', '\n'), "--lift", "--without=invariants", COUNTER));
    }

    @Test
    void aBareVerdictIsNotCalledChecked() {
        Shell.Run run = Cli.run("sat\n", "--lift", "--unchecked", "--without=invariants", COUNTER);
        assertEquals("sat\n", run.out());
        assertTrue(run.err().contains("unchecked sat"), run.err());
        assertEquals(
                "unknown\n",
                Cli.run("sat\n", "--lift", "--without=invariants", COUNTER).out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            (< (div 1 0) x)                   ¦ unknown
            (< (head nil) x)                  ¦ unknown
            (exists ((y Int)) (= y (div x 0))) ¦ unsat
            """)
    void aDerivationHoldsWhateverIsUnspecified(String condition, String answer) {
        String input = "(declare-fun p (Int) Bool)(declare-datatype L ((nil) (cons (head Int))))(assert (p 0))"
                + "(assert (forall ((x Int)) (=> (and (p x) " + condition + ") false)))";
        Shell.Run run = Cli.run(
                "unsat\n(p 0)",
                "--lift",
                "--checked",
                "--stop-after=pc",
                Shell.write(folder.resolve("x.smt2"), input).toString());
        assertEquals(answer.equals("unsat"), run.out().startsWith("unsat"), run.toString());
        assertEquals(answer.equals("unknown"), run.err().contains("unspecified"), run.toString());
    }

    @Test
    void theFiltersOwnProofHoldsOverBitVectorsToo() {
        String input = "(declare-fun t (Int (_ BitVec 4)) Bool)(assert (t 0 #x0))(assert (t 1 #x1))"
                + "(assert (forall ((i Int) (b (_ BitVec 4))) (=> (and (t i b) (= i 1)) (t 2 #x2))))"
                + "(assert (forall ((b (_ BitVec 4))) (=> (t 1 b) (= b #x1))))";
        assertTrue(Cli.run(
                        "sat",
                        "--lift",
                        "--checked",
                        Shell.write(folder.resolve("x.smt2"), input).toString())
                .out()
                .startsWith("sat\n("));
    }

    @Test
    void aCertificateOfTheFirstFormatStillOpens() {
        assertEquals(
                "sat\n",
                check(
                                Shell.text(Path.of("src/test/resources/format-1.certificate")),
                                Shell.text(Path.of("src/test/resources/format-1.smt2")))
                        .out());
    }

    @Test
    void anInvariantOverCellsComesBackAsAQuantifiedModel() {
        String input = Cli.horn(RandomLoops.cells(0).script());
        Shell.Run run = Cli.run(
                "sat",
                "--lift",
                "--checked",
                Shell.write(folder.resolve("x.smt2"), input).toString());
        assertTrue(
                run.out().startsWith("sat\n(\n  (define-fun fill ") && run.out().contains("(forall "), run.out());
        assertEquals("sat\n", check(run.out(), input).out());
    }
}
