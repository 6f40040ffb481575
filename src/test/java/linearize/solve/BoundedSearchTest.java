package linearize.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.input.Scripts;
import linearize.oracle.LeastModel;
import linearize.oracle.RandomSystems;
import linearize.oracle.Z3;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.solve.portfolio.NewerZ3;
import linearize.solve.witness.BoundedSearch;
import linearize.system.HornSystem;
import linearize.system.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unrolling and k-induction, and the turns of a newer Z3. */
class BoundedSearchTest {
    private static final int SEEDS = Integer.getInteger("seeds", 6);

    @TempDir
    Path folder;

    private static Optional<Certificate> search(HornSystem system) {

        int[] polls = {0};
        return Z3.proof(BoundedSearch.engine(Z3.BACKEND, true), system, () -> polls[0]++ > 5_000);
    }

    @Test
    void itAgreesWithBruteForce() {
        Set<Verdict> found = new HashSet<>();
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            HornSystem system = RandomSystems.of(seed, Shape.LINEAR, RandomSystems.Theory.MIXED);
            Optional<Verdict> verdict = search(system).map(Certificate::verdict);
            Verdict truth = LeastModel.of(system, 300_000).isUnsat() ? Verdict.UNSAT : Verdict.SAT;
            assertEquals(truth, verdict.orElse(truth), system.toString());
            verdict.ifPresent(found::add);
        }
        assertEquals(Set.of(Verdict.SAT, Verdict.UNSAT), found);
    }

    /** A value passes through four registers, so the claim about the last follows only from four states before it. */
    @ParameterizedTest
    @CsvSource({"1,SAT", "0,UNSAT"})
    void aShiftRegisterIsSettledAndItsProofCanBeReadAgain(int third, Verdict verdict) {
        Script input = Scripts.read(new Source("register", """
                (declare-rel at (Int Int Int Int))
                (declare-var a Int)(declare-var b Int)(declare-var c Int)(declare-var d Int)
                (rule (at 1 %d 1 1))(rule (=> (at a b c d) (at (+ d d) a b c)))(query (and (at a b c d) (< d 1)))
                """.formatted(third)));
        Certificate proof = search(input.system()).orElseThrow();
        assertEquals(
                verdict,
                Z3.checked(CertificateWriter.write(input, proof), input).verdict());
    }

    @Test
    void aGoalAboutAnyEntryOfAMapDoesNotHoldUpAShortCounterexample() {
        Script input = Scripts.read(new Source("deposits", """
                (declare-rel at ((Array Int Int)))(declare-var m (Array Int Int))
                (declare-var key Int)(declare-var k Int)
                (rule (at ((as const (Array Int Int)) 0)))
                (rule (=> (and (at m) (<= 0 key 99999) (<= 0 k 4)) (at (store m key (+ (select m key) k)))))
                (query (and (at m) (<= 0 key 99999) (< 9 (select m key) 99999)))
                """));
        assertEquals(Optional.of(Verdict.UNSAT), search(input.system()).map(Certificate::verdict));
    }

    @Test
    void aDerivationWithAGapOfManyStepsIsRebuilt() {
        StringBuilder script = new StringBuilder("(declare-rel at (Int Int))(declare-var x Int)(rule (at 0 0))");
        for (int line = 0; line < 60; line++)
            script.append("(rule (=> (at %d x) (at %d (+ x 1))))".formatted(line, line + 1));
        Path input = Shell.write(folder.resolve("lines.smt2"), script + "(query (at 60 60))");
        Shell.Run run = Cli.run("sat\n(at 60 60)\n", "--lift", "--stop-after=pc", input.toString());
        assertTrue(run.out().startsWith("sat\n") && run.out().contains("(step 62 false"), run.err());
    }

    @ParameterizedTest
    @CsvSource({"4.8.12,false", "4.14.1,false", "4.15.0,true", "5.1.0,true"})
    void aZ3OnThePathGetsTheFirstTurnIfItIsNewer(String version, boolean newer) {
        Path z3 = Shell.write(folder.resolve("z3"), """
                #!/bin/sh
                case $* in *--version*) echo 'Z3 version %s - 64 bit' ;;
                *) echo 'sat'; echo '((define-fun f ((x Int)) Bool (= x 0)))' ;; esac
                """.formatted(version));
        assertTrue(z3.toFile().setExecutable(true));
        byte[] script =
                "(declare-fun p (Int) Bool)(assert (p 0))(assert (=> (p 1) false))".getBytes(StandardCharsets.UTF_8);
        Shell.Run run = Cli.run(script, Map.of("PATH", folder.toString()), "--solve", "--stats", "--jobs=1");
        assertTrue(run.err().contains("sat from " + (newer ? "z3@" + version : "z3") + "/input, checked"), run.err());
    }

    @Test
    void theBundledVersionIsTheOneThatIsNamed() {
        assertTrue(com.microsoft.z3.Version.getString().startsWith(NewerZ3.BUNDLED + "."));
    }
}
