package linearize.standin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands of Solidity, Korn and Ultimate, replayed against the stand-ins. */
@Tag("slow")
class StandInTest {
    private static final String SOLC_TUNING =
            "rewriter.pull_cheap_ite=true fp.spacer.q3.use_qgen=true fp.spacer.mbqi=false fp.spacer.ground_pobs=false";

    private static final String LOOP = """
            (set-logic HORN)
            (declare-fun |my loop| (Int Bool) Bool)
            (assert (|my loop| (- 1) true))
            (assert (forall ((x Int) (b Bool)) (=> (and (|my loop| x b) (< x %d)) (|my loop| (+ x 1) b))))
            (assert (forall ((x Int) (b Bool)) (=> (and (|my loop| x b) (>= x %d)) false)))
            (check-sat)
            """;
    private static final String SAFE = LOOP.formatted(1, 2);
    private static final String UNSAFE = LOOP.formatted(1, 1);

    /** Nobody knows whether every start comes down to one. */
    private static final String HARD = """
            (set-logic HORN)(declare-fun p (Int Int) Bool)
            (assert (forall ((x Int)) (=> (> x 4) (p x (ite (= (mod x 2) 0) (div x 2) (+ (* 3 x) 1))))))
            (assert (forall ((s Int) (x Int)) (=> (p s x) (p s (ite (= (mod x 2) 0) (div x 2) (+ (* 3 x) 1))))))
            (assert (forall ((x Int)) (=> (p x x) false)))
            (check-sat)
            """;

    @TempDir
    Path folder;

    private static Shell.Run run(String line, String input, Map<String, String> environment) {
        List<String> words = List.of(line.split(" "));
        String[] arguments = Lists.splice(words, 0, List.of("--stand-in=" + words.get(0), "--"))
                .toArray(new String[0]);
        return Cli.run(input.getBytes(StandardCharsets.UTF_8), environment, arguments);
    }

    private static Shell.Run run(String line, String input) {
        return run(line, input, Map.of());
    }

    private Path program(String name, String text) {
        Path file = Shell.write(folder.resolve(name), "#!/bin/sh\n" + text + "\n");
        assertTrue(file.toFile().setExecutable(true));
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "z3 -in -smt2 -model -t:60000 " + SOLC_TUNING + ",''",
        "z3 -t:60000 -in,(get-model)",
        "eld -hsmt -in -t:60 -ssol,''"
    })
    void aModelIsAboutTheClientsPredicates(String line, String request) {
        Shell.Run run = run(line, "(set-option :timeout 60000)" + SAFE + request);
        assertTrue(run.status() == 0 && run.out().startsWith("sat\n(\n  (define-fun |my loop| "), run.toString());
        Path model = Shell.write(folder.resolve("model"), run.out());
        assertEquals("sat\n", Cli.run(SAFE, "--check", model.toString()).out());
    }

    @Test
    void aProofIsByHyperResolutionAsSolidityWalksIt() {
        Shell.Run run = run(
                "z3 -in -smt2 rlimit=2000000000 fp.xform.slice=false",
                "(set-option :produce-proofs true)" + UNSAFE + "(get-proof)");
        SexpReader reader = new SexpReader(new Source("reply", run.out()));
        assertTrue(reader.next().is("unsat"));
        Sexp term = reader.next().get(2).get(1);
        assertEquals(null, reader.next());
        Map<String, Sexp> named = new HashMap<>();
        for (; term.startsWith("let"); term = term.get(2))
            named.put(term.get(1).get(0).get(0).text(), term.get(1).get(0).get(1));
        assertTrue(term.startsWith("mp") && term.get(3).is("false"));
        List<String> facts = new ArrayList<>();
        for (Sexp step = named.get(term.get(1).text());
                step != null;
                step = step.size() > 3 ? named.get(step.get(2).text()) : null) {
            assertTrue(step.get(0).get(1).is("hyper-res") && step.get(1).startsWith("asserted"));
            Sexp fact = step.get(step.size() - 1);
            facts.add(run.out().substring(fact.start(), fact.end()));
        }
        assertEquals(List.of("query!0", "(|my loop| 1 true)", "(|my loop| 0 true)", "(|my loop| (- 1) true)"), facts);
    }

    @Test
    void eldaricasCounterexamplesAreNumberedFromFalse() {
        Path file = Shell.write(folder.resolve("unsafe.smt2"), UNSAFE.replace("(check-sat)", ""));
        assertEquals(
                "unsat\n\n0: FALSE -> 1\n1: my loop(1, true) -> 2\n2: my loop(0, true) -> 3\n3: my loop(-1, true)\n",
                run("eld -t:60 -ssol -cex " + file, "").out());
        assertTrue(run("eld -disj -scex " + file, "").out().endsWith("\n3: (|my loop| (- 1) true)\n"));
    }

    @Test
    void withoutAWitnessOfSuchAFormTheVerdictStands() {
        Shell.Run million = run(
                "z3 -in", "(set-option :produce-proofs true)" + LOOP.formatted(9_000_000, 9_000_000) + "(get-proof)");
        assertEquals("unsat\n(error \"line 7 column 10: proof is not available\")\n", million.out());
        assertEquals(1, million.status());
        String lemmas = Cli.example("reverse.smt2").replace("(exit)", "");
        assertEquals(
                "sat\n(\n)\n", run("z3 -in -t:9000", lemmas + "(get-model)").out());
        assertEquals("sat\n", run("eld -in -t:9 -ssol", lemmas).out());
        assertTrue(run("z3 -in", lemmas + "(get-info :all-statistics)").out().matches("sat\n\\(:time [0-9.]+\\)\n"));
    }

    @ParameterizedTest
    @CsvSource({
        "z3 -in -t:300,'',unknown~(:reason-unknown \"timeout\")~",
        "z3 -in,(set-option :timeout 300),unknown~(:reason-unknown \"timeout\")~",
        "z3 -in rlimit=1000,'',unknown~(:reason-unknown \"max. resource limit exceeded\")~",
        "z3 -in -T:1,'',timeout~",
        "eld -in -t:1,'',unknown~(:reason-unknown \"timeout\")~"
    })
    void atALimitItAnswersAsTheRealSolverDoes(String line, String option, String reply) {
        Shell.Run run = run(line, option + HARD + "(get-info :reason-unknown)");
        assertEquals(reply.replace('~', '\n'), run.out());
        assertEquals(0, run.status());
    }

    @ParameterizedTest
    @CsvSource({
        "z3 -in,(set-logic QF_LIA) ; é",
        "z3 -in,(declare-const x Int)",
        "z3 -in,(set-logic HORN)(check-sat-assuming ())",
        "z3 -in,(set-logic HORN)(set-option :what true)",
        "z3 -in,(set-logic HORN)(declare-fun p () Bool)(declare-fun q () Bool)(assert (or p q))(check-sat)",
        "z3 -in,(set-logic HORN)(assert",
        "z3 -in -st {tmp},(set-logic HORN)",
        "z3 -in,(declare-rel q ())(push 1)(rule q)(pop 1)(query q)",
        "z3 -in,(declare-rel q ())(assert (not q))(query q)",
        "z3 -in,(set-logic HORN)(declare-rel q ())(rule q)(assert (not q))(check-sat)",
        "z3 -in,(set-option :rewriter.hi_div0 false)(set-logic HORN)(check-sat)",
        "z3 -in smt.arith.ignore_int=true,(set-logic HORN)(check-sat)",
        "eld -in,(set-logic HORN)(assert (> (bv2int #xf0) 0))(check-sat)",
        "eld -in,(set-logic HORN)(assert false)(reset)(check-sat)",
        "eld -in -sym,(set-logic HORN)"
    })
    void whatIsNotOursGoesToTheNextOnThePathUnchanged(String line, String input) {
        String name = line.substring(0, line.indexOf(' '));
        program(name, "echo \"" + name + " $*\"; /bin/cat; echo noise >&2; exit 42");
        Shell.Run run = run(line, input, Map.of("PATH", Cli.HOME.resolve("stand-in") + ":" + folder));
        assertEquals(List.of(42, line + "\n" + input, "noise\n"), List.of(run.status(), run.out(), run.err()));
    }

    @Test
    void withoutAnotherTheBundledOneAnswers() {
        Shell.Run run = run(
                "z3 -in -smt2 -t:9000",
                "(declare-const x Int)(push 1)(assert (= (* 2 x) 6))(check-sat)(get-value (x))(pop 2)");
        assertTrue(run.status() == 1 && run.out().startsWith("sat\n((x 3))\n(error "), run.toString());
        assertTrue(run("eld -h", "").out().startsWith("Eldarica v2.3"));
    }

    @Test
    void theVersionIsWhatClientsParseAndNamesLinearize() {
        assertTrue(run("z3 --version", "").out().matches("Z3 version \\d+\\.\\d+\\.\\d+ - 64 bit - linearize .*\n"));
        assertEquals(
                Cli.HOME.resolve("stand-in") + "\n",
                Cli.run("", "--stand-in-path").out());
    }

    @Test
    void theRealSolverGetsTheBytesThatWereSentWithBlanksForWhatIsAnswered() {
        program("z3", "/bin/cat | /usr/bin/od -An -v -tx1 | /usr/bin/tr -d ' \\n'");
        String script = "(set-logic HORN) ; é\n(check-sat ; é\n)(get-objectives) ; é";
        Shell.Run run = Cli.run(
                script.getBytes(StandardCharsets.ISO_8859_1),
                Map.of("PATH", folder.toString()),
                "--stand-in=z3",
                "--",
                "-in");
        String blanked = script.replace("(check-sat ; é\n)", " ".repeat(14) + "\n ");
        assertEquals("sat\n" + HexFormat.of().formatHex(blanked.getBytes(StandardCharsets.ISO_8859_1)), run.out());
    }

    @Test
    void anUncheckedAnswerIsOnlyEverThatOfTheClientsOwnSolver() {
        Path table = Shell.write(folder.resolve("table"), "mute.command = /bin/echo sat\n");
        Map<String, String> environment =
                new HashMap<>(Map.of("LINEARIZE_SOLVERS", table.toString(), "LINEARIZE_LOG", folder + "/a log"));
        assertEquals("unknown\n", run("z3 -in -t:4000", HARD, environment).out());
        program("z3", "/bin/cat >'" + folder + "/heard'; echo unsat");
        environment.put("PATH", folder.toString());
        assertEquals("unsat\n", run("z3 -in -t:6000", HARD, environment).out());
        assertEquals(HARD, Shell.text(folder.resolve("heard")));
        environment.put("LINEARIZE_CHECKED", "1");
        assertEquals("unknown\n", run("z3 -in -t:2000", HARD, environment).out());
        assertEquals("unsat\n", run("z3 -in", UNSAFE, environment).out());
        assertEquals(4, Shell.files(folder.resolve("a log"), ".answer").size());
        String proof = Shell.files(folder.resolve("a log"), ".proof").get(0).toString();
        assertEquals(
                "unsat\n",
                Cli.run("", "--check", proof, proof.replace(".proof", ".smt2")).out());
    }

    private Process start(String name) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(Cli.HOME.resolve("stand-in").resolve(name).toString(), "-in");
        builder.environment().put("LINEARIZE_JAVA_OPTS", "-Djava.io.tmpdir=" + folder);
        return builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    }

    private static void say(Process process, String commands) throws IOException {
        process.getOutputStream().write(commands.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    @Test
    @Timeout(120)
    void eachCommandIsAnsweredWhileTheInputStaysOpen() throws IOException, InterruptedException {
        Process process = start("z3");
        BufferedReader replies = process.inputReader(StandardCharsets.UTF_8);
        String dialogue = """
                (set-option :print-success true) => success
                (set-logic HORN) => success
                (declare-fun p (Int) Bool) => success
                (assert (p 0)) => success
                (check-sat) => sat
                (echo "so ""far"")") => so "far")
                (assert (=> (p 0) false)) => success
                (check-sat) => unsat
                (get-info :name) => (:name "Z3")
                (reset) => success
                (declare-const x Int) => success
                (check-sat) => sat
                (exit) => success
                """;
        for (String turn : dialogue.lines().toList()) {
            say(process, turn.substring(0, turn.lastIndexOf(" => ")) + "\n");
            assertEquals(turn.substring(turn.lastIndexOf(" => ") + " => ".length()), replies.readLine(), turn);
        }
        assertEquals(0, process.waitFor());
    }

    @Test
    @Timeout(120)
    void aModelCanBeAskedForAfterTheVerdictIsGiven() throws IOException, InterruptedException {
        Process process = start("z3");
        BufferedReader replies = process.inputReader(StandardCharsets.UTF_8);
        say(process, SAFE);
        assertEquals("sat", replies.readLine());
        say(process, "(get-model)(get-option :model)(exit)\n");
        process.getOutputStream().close();
        assertTrue(Lists.any(replies.lines().toList(), line -> line.contains("define-fun")));
        assertEquals(0, process.waitFor());
    }

    @Test
    @Timeout(120)
    void aKillLeavesNoProcessAndNoFile() throws IOException, InterruptedException {
        Process process = start("z3");
        say(process, HARD);
        while (process.descendants().count() < 3) Thread.sleep(20);
        List<ProcessHandle> family = process.descendants().toList();
        process.destroyForcibly().waitFor();
        while (folder.toFile().list().length > 0
                || Lists.any(family, child -> child.info().command().isPresent())) Thread.sleep(20);
        assertFalse(Lists.any(family, child -> child.info().command().isPresent()));
    }
}
