package linearize.standin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.solve.BundledZ3;
import linearize.support.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stand-ins against the real Z3 and Eldarica, on the dialogues of Korn, Theta, Ultimate and solc. */
@Tag("slow")
class RealSolversTest {
    private static final String LOOP = """
            (set-logic HORN)
            (declare-fun input (Int) Bool)
            (declare-fun loop (Int Int) Bool)
            (assert (forall ((x Int)) (input x)))
            (assert (loop 0 0))
            (assert (forall ((i Int) (s Int) (x Int))
              (=> (and (input x) (loop i s) (< i 3) (= x (+ i 4))) (loop (+ i 1) (+ s x)))))
            """;
    private static final String SAFE = "(assert (! (forall ((i Int) (s Int)) (=> (loop i s) (>= i 0))) :named safe))\n";
    private static final String UNSAFE =
            "(assert (! (forall ((i Int) (s Int)) (=> (and (loop i s) (= i 3)) false)) :named unsafe))\n";

    @TempDir
    Path folder;

    private void assertSameReplies(String line, String script) {
        List<String> words = List.of(line.replace(
                        "FILE",
                        Shell.write(folder.resolve("query.smt2"), script).toString())
                .split(" "));
        List<String> program = words.get(0).equals("z3")
                ? List.of(
                        "-cp",
                        Cli.HOME + "/lib/linearize.jar:" + Cli.HOME + "/solvers/z3/*",
                        "linearize.solve.BundledZ3",
                        BundledZ3.AS_COMMAND)
                : List.of("-Xss20m", "-cp", Cli.HOME + "/solvers/eldarica/*", "lazabs.Main");
        Shell.Run real = Shell.run(120, script, Lists.concat(List.of("java"), Lists.splice(words, 0, program)));
        Path log = folder.resolve("log");
        Shell.Run ours = Cli.run(
                script.getBytes(StandardCharsets.UTF_8),
                Map.of("LINEARIZE_LOG", log.toString()),
                Lists.splice(words, 0, List.of("--stand-in=" + words.get(0), "--"))
                        .toArray(new String[0]));
        assertEquals(
                List.of(real.status(), real.out().strip()),
                List.of(ours.status(), ours.out().strip()));
        assertEquals(!real.out().contains("unknown constant"), Files.exists(log), "whether linearize has answered");
    }

    @Test
    void kornReadsItsInputsOffTheOrderOfTheLines() {
        assertSameReplies("eld -t:60 -ssol -cex FILE", LOOP + UNSAFE + "(check-sat)");
    }

    @Test
    void thetaAsksEldaricaForSuccessInVain() {
        assertSameReplies("eld FILE", "(set-option :print-success true)" + LOOP + SAFE + "(check-sat)");
    }

    @Test
    void eldaricaGivesOneAnswer() {
        assertSameReplies("eld FILE", LOOP + "(check-sat)" + UNSAFE + "(check-sat)");
    }

    @Test
    void ultimateWantsTheStandardFollowed() {
        assertSameReplies(
                "z3 SMTLIB2_COMPLIANT=true -memory:2024 -smt2 -in",
                "(set-option :print-success true)" + LOOP + "(push 1)" + UNSAFE + "(check-sat)(pop 1)" + SAFE
                        + "(check-sat)(echo \"done\")(get-info :assertion-stack-levels)(exit)");
    }

    @Test
    void aQueryHasTheOppositeSense() {
        assertSameReplies(
                "z3 FILE",
                "(declare-rel p (Int))(declare-rel q ())(declare-var x Int)(rule (p 1))"
                        + "(rule (=> (and (p x) (> x 1)) q))(query q)(rule (p 2))(query q)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"(get-value ((loop 0 0) (loop (- 1) 0)))", "(eval (loop 0 0))", "(get-option :print-success)"})
    void aLaterCommandLosesNoVerdict(String command) {
        assertSameReplies("z3 FILE", LOOP + SAFE + "(check-sat)" + command);
    }

    @Test
    void anErrorIsNotSwallowed() {
        assertSameReplies("z3 -in", "(set-option :print-success true)" + LOOP + "(assert (loop y 0))\n(check-sat)");
    }
}
