package linearize.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.input.Checks;
import linearize.input.Scripts;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.solve.process.Processes;
import linearize.solve.smt.Claim;
import linearize.support.Lists;
import linearize.term.Op;
import linearize.term.Terms;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The adversary of {@link AdversaryTest}, with the claims that hold only if a small sort is taken for a large one. */
@Tag("slow")
class SmallSortsAdversaryTest {
    private static final String SAT = "(certificate :format 1 :verdict sat)";
    private static final String UNSAT = "(certificate :format 1 :verdict unsat)(step 1 false :clause 1)";

    private static Shell.Run check(String script, String proof, String referee, Path folder) {
        return Cli.run(
                script,
                "--referee=" + referee,
                "--check",
                Shell.write(folder.resolve("proof"), proof).toString());
    }

    /** Writes to all cells of an array that is indexed by so many bits, from any start on. */
    private static String filling(int width, String start) {
        StringBuilder script =
                new StringBuilder(("(define-sort W () (_ BitVec %d))(define-sort M () (Array W Bool))(define-fun fill0 "
                                + "((a M) (i W)) M (store a i true))")
                        .formatted(width));
        for (int bit = 0; bit < width; bit++)
            script.append("(define-fun fill%d ((a M) (i W)) M (fill%d (fill%2$d a i) (bvadd i (_ bv%d %d))))"
                    .formatted(bit + 1, bit, 1 << bit, width));
        return script
                + "(assert (forall ((i W)) (distinct (fill%d ((as const M) false) %s) ((as const M) true))))"
                        .formatted(width, start);
    }

    @Test
    void aMemoryThatIsOverwrittenIsConstant(@TempDir Path folder) {
        Cli.assertFails(1, "rejected", check(filling(14, "(_ bv0 14)"), SAT, "z3", folder));
        Cli.assertFails(1, "proof: ", check(filling(3, "i"), SAT, "princess", folder));
        assertNotEquals(
                "sat\n",
                Cli.run(filling(14, "(_ bv0 14)"), "--solve", "--timeout", "3").out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"z3", "princess"})
    void noProofRestsOnTheSizeOfASort(String referee, @TempDir Path folder) {
        String sorts = "(declare-sort U 0)(define-sort S () (Array U Bool))(declare-datatype Ob ((none) "
                + "(some (flag Bool))))(declare-datatype Box ((box (u U))))";
        for (String satisfiable : List.of(
                "(exists ((a S) (b S)) (forall ((c S)) (or (= c a) (= c b))))",
                "(exists ((u U)) (forall ((v U)) (= u v)))",
                "(exists ((b Box)) (forall ((c Box)) (= b c)))",
                "(exists ((u U)) (= (store ((as const S) false) u true) ((as const S) true)))")) {
            Shell.Run run = check(sorts + "(assert (not (not " + satisfiable + ")))", UNSAT, referee, folder);
            assertTrue(run.status() != 0 && run.out().isEmpty(), satisfiable);
        }
        String overwritten = "(assert (forall ((b Bool)) (distinct (store (store (store ((as const (Array Ob "
                + "Int)) 0) none 1) (some b) 1) (some (not b)) 1) ((as const (Array Ob Int)) 1))))";
        Cli.assertFails(1, "proof: ", check(sorts + overwritten, SAT, referee, folder));
    }

    /** Whatever the solver is, it never sees a constant array whose cells the query might all write. */
    @Test
    void noQueryHasASmallConstantArray() {
        Random random = new Random(1);
        for (int seed = 0; seed < 40; seed++) {
            int width = 1 + random.nextInt(6);
            Script input = Scripts.read(new Source(
                    "script", filling(width, "(bvmul i (_ bv%d %d))".formatted(random.nextInt(1 << width), width))));
            List<Query> asked = new ArrayList<>();
            Check<Certificate> check = Checks.check(input.system(), new Certificate.Model(Map.of()), queries -> {
                asked.addAll(queries);
                return List.of();
            });
            assertFalse(check instanceof Check.Passed);
            assertFalse(Lists.any(Terms.subterms(Lists.map(asked, Query::formula)), term -> term.is(Op.CONST_ARRAY)));
        }
    }

    @Test
    void whatHoldsForEverySizeIsAccepted(@TempDir Path folder) {
        String sorts =
                "(declare-sort U 0)(declare-datatype Ob ((none) (some (flag Bool))))(define-sort M () (Array Ob Int))";
        String constant = "(=> (= a ((as const (Array U Int)) 3)) (= (select a u) 3))";
        assertEquals(
                "sat\n",
                check(sorts + "(assert (forall ((u U) (a (Array U Int))) " + constant + "))", SAT, "z3", folder)
                        .out());
        String zeros = "(store ((as const M) 0) none 1)";
        String twos = "(store (store ((as const M) 2) (some false) 0) none 1)";
        assertEquals(
                "unsat\n",
                check(sorts + "(assert (= " + zeros + twos + "))", UNSAT, "z3", folder)
                        .out());
    }

    @Test
    void anUncheckedAnswerThatMayRestOnItIsNotGiven() {
        String oneValue = "(declare-sort U 0)(define-sort M () (Array U Int))(assert (forall ((u U)) (= (store "
                + "((as const M) 0) u 1) ((as const M) 1))))";
        assertEquals(
                "unknown\n", Cli.run(oneValue, "--solve=z3", "--timeout", "10").out());
    }

    @Test
    void aSmallProofOfHugeTermsIsRefusedAtOnce(@TempDir Path folder) {
        String script = "(declare-datatype T ((leaf) (node (l T) (r T))))(declare-fun p (T) Bool)(assert (p "
                + "leaf))(assert (not (p leaf)))";
        String squares = "(let ((c 3.0)) " + "(let ((c (/ c (/ 1.0 c)))) ".repeat(40) + "(> c 0.0)" + ")".repeat(41);
        Cli.assertFails(
                3, "proof:1:", check(script, SAT + "(define-fun p ((t T)) Bool " + squares + ")", "z3", folder));
        String sizes = "(let ((t (node t t))) ".repeat(60) + "(> (size t) 0)" + ")".repeat(60);
        Cli.assertFails(
                1,
                "rejected",
                check(script, SAT + "(declare-size size T)(define-fun p ((t T)) Bool " + sizes + ")", "z3", folder));
    }

    @Test
    void aTimeOutWithItsReasonIsAnAnswer() {
        Claim claim = Claim.of(new Processes.Transcript("unknown (TIMEOUT)\n", "", Processes.Ending.EXITED, 0));
        assertEquals(new Claim(Verdict.UNKNOWN, "", ""), claim);
    }
}
