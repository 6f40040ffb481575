package linearize.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.input.Scripts;
import linearize.proof.Verdict;
import linearize.smtlib.syntax.Source;
import linearize.solve.portfolio.Portfolio;
import linearize.solve.portfolio.Problem;
import linearize.solve.portfolio.Requirement;
import linearize.solve.portfolio.TimeLimit;
import linearize.solve.process.Processes;
import linearize.solve.table.Dialect;
import linearize.solve.table.Solver;
import linearize.solve.table.SolverTable;
import linearize.solve.witness.Outcome;
import linearize.stage.Settings;
import linearize.support.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The protocols with the bundled solvers, and the faults with small fake ones. */
class SolveTest {
    /** False is derivable in three steps, in a way that the filter leaves to the solver. */
    private static final String UNSAFE = "(declare-fun |my p| (Int) Bool)\n(assert (|my p| 1))\n"
            + "(assert (forall ((x Int)) (=> (|my p| x) (|my p| (* 2 x)))))\n(assert (not (|my p| 4)))";

    private static final String SAFE = UNSAFE.replace("4)))", "3)))");

    @TempDir
    Path folder;

    private Shell.Run fake(String program, String input, String... more) {
        Path script = Shell.write(folder.resolve("my solver"), "#!/bin/sh\n" + program + "\n");
        assertTrue(script.toFile().setExecutable(true));
        Path table = Shell.write(folder.resolve("table"), "fake.command = \"./my solver\" '$HOME; x'\n");
        return Cli.run(
                input,
                Lists.concat(
                                List.of(
                                        "--solve=fake",
                                        "--solvers",
                                        table.toString(),
                                        "--timeout",
                                        "60",
                                        "--without=invariants,evaluate"),
                                List.of(more))
                        .toArray(new String[0]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--solve=z3", "--solve=eldarica", "--solve"})
    void aDerivationComesInTheUsersNames(String flag) {
        assertEquals("""
                unsat
                (derivation
                  (step 1 (|my p| 1) :clause "line 2")
                  (step 2 (|my p| 2) :from (1) :clause "line 3")
                  (step 3 (|my p| 4) :from (2) :clause "line 3")
                  (step 4 false :from (3) :clause "line 4")
                )
                """, Cli.run(UNSAFE, flag, "--checked", "--witness").out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--solve=z3", "--solve=eldarica", "--solve"})
    void aModelIsChecked(String flag) {
        String out = Cli.run(SAFE, flag, "--checked", "--witness").out();
        assertTrue(out.startsWith("sat\n") && out.contains("(define-fun |my p| "), out);
    }

    @ParameterizedTest
    @CsvSource({
        "tree.smt2,--direction=keep",
        "tree.smt2,--tree=bound:1",
        "fibonacci.smt2,--direction=auto",
        "stack-machine.smt2,--direction=reverse"
    })
    void witnessesComeBackThroughTheStages(String name, String flag) {
        assertEquals(
                Shell.expected(Cli.EXAMPLES.resolve(name)) + "\n",
                Cli.run(Cli.example(name), "--solve=z3", "--checked", flag).out());
    }

    @Test
    void satUnderABoundIsNoAnswer() {
        assertEquals(
                "unknown\n",
                Cli.run(Cli.example("tree.smt2"), "--solve=z3", "--tree=bound:0")
                        .out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            unsat ¦ echo sat; echo "((define-fun f ((x Int)) Bool (< x 4)))" ¦ unknown ¦ discarded sat from fake
            sat ¦ echo unsat; echo "(f 1) (f 3)" ¦ unknown ¦ discarded unsat from fake
            unsat ¦ echo sat ¦ unsat ¦ discarded sat from fake
            sat ¦ echo unsat ¦ sat ¦ discarded unsat from fake
            """)
    void aLiarIsCaught(String truth, String program, String answer, String warning) {
        Shell.Run run = fake(program, truth.equals("sat") ? SAFE : UNSAFE);
        assertEquals(answer + "\n", run.out());
        assertTrue(run.err().contains(warning), run.err());
    }

    @Test
    void theSearchGoesOnAfterALie() {
        Path table = Shell.write(
                folder.resolve("table"),
                "liar.command = printf 'sat\\\\n((define-fun f ((x Int)) Bool true))'\n"
                        + Shell.text(Path.of("solvers.properties")));
        Shell.Run run = Cli.run(
                UNSAFE.getBytes(StandardCharsets.UTF_8),
                Map.of("PATH", "/usr/bin:/bin", "LINEARIZE_SOLVERS", table.toString()),
                "--solve",
                "--jobs",
                "1");
        assertEquals("unsat\n", run.out());
        assertTrue(run.err().contains("discarded sat from liar"), run.err());
    }

    @Test
    void anUncheckedAnswerIsMarkedOrDropped() {
        Solver mute = new Solver(
                "mute",
                List.of("/bin/echo", "sat"),
                List.of(),
                false,
                Dialect.ANY,
                "",
                "",
                "",
                1,
                false,
                false,
                true,
                "",
                null,
                null);
        for (boolean checkedOnly : List.of(false, true)) {
            List<String> warnings = new ArrayList<>();
            Outcome outcome = Portfolio.solve(
                    Problem.of(Scripts.read(new Source("safe", SAFE))),
                    Settings.DEFAULT.without(Settings.INVARIANTS),
                    new Portfolio.Request(
                            List.of(mute),
                            List.of(),
                            true,
                            1,
                            checkedOnly ? Requirement.CHECKED : Requirement.ANY,
                            false),
                    TimeLimit.of(Duration.ofSeconds(60)),
                    new Portfolio.Listener() {
                        @Override
                        public void warn(String message) {
                            warnings.add(message);
                        }

                        @Override
                        public void progress(Duration elapsed, List<String> running) {}
                    },
                    new Processes());
            assertEquals(checkedOnly ? Verdict.UNKNOWN : Verdict.SAT, outcome.verdict());
            assertTrue(
                    warnings.get(0).contains("unchecked sat from mute/filtered: it gave no model"),
                    warnings.toString());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '´', textBlock = """
            echo broken >&2; kill -SEGV $$ ¦ ended with status 139 and no verdict: 'broken'
            exit 0 ¦ ended with status 0 and no verdict
            echo "$1" ¦ it printed '$HOME; x' in place of a verdict
            echo '(error "x")'; echo sat ¦ it printed '(error "x")'
            echo unsatisfiable ¦ in place of a verdict
            yes sat ¦ it floods its output
            """)
    void aBrokenSolverIsAFailure(String program, String message) {
        Cli.assertFails(4, message, fake(program, SAFE));
    }

    @Test
    void aFloodOnStandardErrorDoesNotBlockTheAnswer() {
        assertEquals(
                "unsat\n",
                fake("head -c 50000000 /dev/zero >&2; echo unsat; echo '(f 1) (f 2) (f 4)'", UNSAFE, "--checked")
                        .out());
    }

    @Test
    void aMissingSolverIsAFailureAndAnUnknownOneBadUsage() {
        Cli.assertFails(4, "the solver golem is not installed", Cli.run(SAFE, "--solve=golem"));
        Cli.assertFails(2, "no solver 'nobody'", Cli.run(SAFE, "--solve=nobody"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"timeout", "TERM", "INT", "KILL"})
    void nothingIsLeftBehind(String ending) throws IOException, InterruptedException {
        Path notes = folder.resolve("notes");
        // It never reads, never ends, and leaves an orphan in a session of its own.
        fake("exit", SAFE);
        Shell.write(
                folder.resolve("my solver"),
                ("#!/bin/sh\n(setsid sleep 600 & echo $! >\"%1$s.new\"); echo $$ >>\"%1$s.new\"; "
                                + "pwd >>\"%1$s.new\"; mv \"%1$s.new\" \"%1$s\"; sleep 600\n")
                        .formatted(notes));
        // A background job inherits an ignored SIGINT, which env resets.
        Process process = new ProcessBuilder(
                        "env",
                        "--default-signal=INT",
                        Shell.LAUNCHER.toString(),
                        "--solve=fake",
                        "--solvers",
                        folder.resolve("table").toString(),
                        "--timeout",
                        ending.equals("timeout") ? "6" : "100",
                        Shell.write(folder.resolve("safe.smt2"), SAFE).toString())
                .start();
        while (!Files.exists(notes) && process.isAlive()) Thread.sleep(20);
        if (!ending.equals("timeout")) Shell.run(10, "", List.of("sh", "-c", "kill -" + ending + " " + process.pid()));
        assertTrue(process.waitFor(60, TimeUnit.SECONDS));
        assertEquals(
                ending.equals("timeout") ? "unknown\n" : "",
                new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        List<String> left = Files.readAllLines(notes);
        // After a kill the janitor needs a moment; removing the folder is the last thing it does.
        for (int tries = 0; tries < 500 && Files.exists(Path.of(left.get(2)).getParent()); tries++) Thread.sleep(20);
        for (String pid : left.subList(0, 2))
            assertTrue(
                    ProcessHandle.of(Long.parseLong(pid))
                            .flatMap(handle -> handle.info().command())
                            .isEmpty(),
                    pid);
        assertFalse(Files.exists(Path.of(left.get(2)).getParent()));
    }

    @Test
    void theTableIsLookedForInOrderAndNeverInTheCurrentFolder() {
        Path personal = Shell.write(folder.resolve(".config/linearize/solvers.properties"), "");
        assertEquals(
                Path.of("chosen"),
                SolverTable.locate(Path.of("chosen"), Cli.HOME, Map.of("LINEARIZE_SOLVERS", "named")));
        assertEquals(
                Path.of("named"),
                SolverTable.locate(null, Cli.HOME, Map.of("LINEARIZE_SOLVERS", "named", "HOME", folder.toString())));
        assertEquals(personal, SolverTable.locate(null, Cli.HOME, Map.of("HOME", folder.toString())));
        assertEquals(
                Cli.HOME.resolve("solvers.properties"),
                SolverTable.locate(null, Cli.HOME, Map.of("XDG_CONFIG_HOME", ".")));
    }

    @Test
    void aTableSavedOnWindowsWorksAndItsFaultsHaveAPlace() throws IOException {
        Path table = Files.write(
                folder.resolve("table"),
                "# é\r\nmine.command = /bin/echo \\\r\n  1.0 \r\nmine.version = é".getBytes(StandardCharsets.UTF_16));
        assertEquals(
                List.of("/bin/echo", "1.0"),
                SolverTable.read(Source.read(table), Cli.HOME, Map.of()).get(0).command());
        Cli.assertFails(
                1,
                "table:2:1: unknown key 'mine.comand'",
                Cli.run(
                        "",
                        "--list-solvers",
                        "--solvers",
                        Shell.write(table, "\nmine.comand = x").toString()));
    }

    @Test
    void theBundledSolversAreListedWithTheirVersions() {
        String list = Cli.run("", "--list-solvers").out();
        assertTrue(list.contains("Z3 4.14.1") && list.contains("Eldarica v2.3") && list.contains("not found"), list);
    }
}
