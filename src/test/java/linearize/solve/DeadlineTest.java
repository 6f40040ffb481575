package linearize.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import linearize.Cli;
import linearize.HornAnswer;
import linearize.HornScript;
import linearize.HornSolver;
import linearize.LinearizeException;
import linearize.Options;
import linearize.harness.Shell;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that hangs holds up a call with a time-out, and neither a hint nor a turn keeps back the filter's answer. */
@Timeout(120)
@Tag("slow")
class DeadlineTest {
    private static final String TANK = Cli.example("tank.smt2");

    @TempDir
    Path folder;

    private Path program(String name, String text) {
        Path file = Shell.write(folder.resolve(name), "#!/bin/sh\n" + text + "\n");
        assertTrue(file.toFile().setExecutable(true));
        return file;
    }

    /** A Z3 that answers whole scripts, and hangs in a dialogue, which is how models are shortened. */
    @Test
    void aSolverThatHangsOnAWitnessLosesNoAnswer() {
        Path z3 = program(
                "z3",
                "read -r first; case $first in *unsat-cores*) exec sleep 1000 ;; esac\n"
                        + "(echo \"$first\"; cat) | java -cp '" + Cli.HOME + "/lib/linearize.jar:" + Cli.HOME
                        + "/solvers/z3/*' linearize.solve.BundledZ3");
        String table = Shell.write(
                        folder.resolve("table"),
                        "z3.command = " + z3 + "\nz3.referee = true\nz3.epilogue = (get-model)\n")
                .toString();
        Shell.Run run = Cli.run(TANK, "--solve", "--each-goal", "--witness", "--solvers", table, "--timeout=60");
        assertTrue(
                run.out().startsWith("unsat\nnever-dry: holds, checked\nno-spill: fails, checked\n"), run.toString());
        assertTrue(run.out().contains("(define-fun tank "), run.out());
    }

    @Test
    void aSlowVersionOrAFileOfHintsThatNeverComesIsUnderTheTimeOut() {
        program("z3", "exec /bin/sleep 1000");
        assertEquals(
                "unknown\n",
                Cli.run(
                                TANK.getBytes(StandardCharsets.UTF_8),
                                Map.of("PATH", folder.toString()),
                                "--solve",
                                "--timeout=1")
                        .out());
        String pipe = folder.resolve("hints").toString();
        Shell.run(60, "", List.of("mkfifo", pipe));
        assertEquals(
                "unknown\n",
                Shell.run(100, TANK, List.of(Shell.LAUNCHER.toString(), "--solve", "--timeout=1", "--hints", pipe))
                        .out());
    }

    /** Only a referee could test this hint, and that one hangs on it. */
    @Test
    void theSearchDoesNotWaitForAHint() {
        Path slow = program(
                "slow",
                "cat >script; grep -q '(\\* x' script && exec sleep 1000\n" + "java -cp '" + Cli.HOME
                        + "/lib/linearize.jar:" + Cli.HOME + "/solvers/z3/*' linearize.solve.BundledZ3 <script");
        String table = Shell.write(folder.resolve("table"), "slow.command = " + slow + "\nslow.referee = true\n")
                .toString();
        String hints = Shell.write(
                        folder.resolve("hints"),
                        "(define-fun tank ((l Int) (d Int)) Bool (distinct (* l l l) (+ (* d d d) 33)))")
                .toString();
        Shell.Run run = Cli.run(TANK, "--solve", "--solvers", table, "--hints", hints);
        assertEquals("unsat\n", run.out(), run.err());
        assertTrue(run.err().contains("the search has ended before the test of the hints"), run.err());
    }

    /** The solver never answers, and has the one core. */
    @ParameterizedTest
    @ValueSource(strings = {"--json", "--each-goal"})
    void whatTheFilterProvesIsAnswered(String option) {
        StringBuilder script = new StringBuilder();
        for (int part = 0; part < 150; part++) script.append("""
                    (declare-fun p%d (Int Int) Bool)(assert (p%1$d 0 %1$d))
                    (assert (forall ((x Int) (y Int)) (=> (p%1$d x y) (p%1$d (+ x 1) (+ y 2)))))
                    (assert (forall ((x Int) (y Int)) (=> (p%1$d x y) (= y (+ x x %1$d)))))
                    """.formatted(part));
        String table = Shell.write(folder.resolve("table"), "idle.command = /bin/sleep 1000\nidle.patience = 100\n")
                .toString();
        Shell.Run run = Cli.run(script.toString(), "--solve", option, "--solvers", table, "--jobs=1", "--timeout=20");
        assertTrue(
                run.out().matches("(?s)(\\{\"verdict\":\")?sat.*") && !run.out().contains("unknown"), run.toString());
    }

    @Test
    void whatIsNotConfirmedIsUnknownUnlessAWordIsWanted() throws LinearizeException {
        Path table = Shell.write(folder.resolve("table"), "mute.command = /bin/echo sat\n");
        String hard = Cli.example("hailstone.smt2");
        Shell.Run run = Cli.run(hard, "--solve=mute", "--timeout=3", "--solvers", table.toString(), "--json");
        assertTrue(
                run.out().matches("\\{\"verdict\":\"unknown\".*\"reason\":\"dropped the unchecked sat.*\n"), run.out());
        assertEquals(
                "sat\n",
                Cli.run(hard, "--solve=mute", "--timeout=3", "--solvers", table.toString(), "--checked", "--unchecked")
                        .out());
        assertEquals(
                "unknown\n",
                Cli.run(hard, "--solve=mute", "--timeout=3", "--solvers", table.toString(), "--unchecked", "--checked")
                        .out());
        HornSolver solver = HornSolver.fromTable(table).withTarget("mute").withTimeout(Duration.ofSeconds(3));
        HornScript script = HornScript.parse(hard);
        for (HornAnswer answer :
                List.of(solver.solve(script, Options.defaults()), solver.lift(script, Options.defaults(), "sat")))
            assertTrue(answer.status() == HornAnswer.Status.UNKNOWN
                    && answer.reason().orElseThrow().contains("it gave no model"));
        assertEquals(
                HornAnswer.Status.SAT,
                solver.unchecked().solve(script, Options.defaults()).status());
    }
}
