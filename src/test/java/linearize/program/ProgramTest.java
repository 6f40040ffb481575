package linearize.program;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.support.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ProgramTest {
    private static final String DOUBLE = "spec { f(0, 0). f(N + 1, R + 2) :- N >= 0, f(N, R). }\n";
    private static final String HEADER = DOUBLE + "requires n = N, N >= 0, r = 0;\nensures f(N, r);\n";

    private static Shell.Run solve(String text) {
        return Cli.run(text, "--program", "--solve", "--timeout", "120");
    }

    @Test
    void aCorrectProgramIsValid() {
        assertEquals(
                "valid\n",
                solve(HEADER
                                + "program { top: if (!(n > 0 && true)) halt; /* a "
                                + "step */ r = r + 2; n = n - 1; goto top; }")
                        .out());
    }

    @Test
    void aFaultComesWithInputsAndBothResults() {
        assertEquals(
                "invalid\ninputs: N = 41\nthe program returns: r = 0\nthe specification demands: r = 82\n",
                solve(HEADER + "program { if (n != 41) r = 2 * n; }").out());
    }

    @Test
    void aPreconditionThatExcludesTheBaseCaseProvesNothing() {
        assertEquals(
                "invalid",
                solve(DOUBLE + "requires n = N, N >= 1, r = 0; ensures f(N, r); program { r = 2 * n + 1; }")
                        .verdict());
        assertEquals(
                "valid",
                solve(DOUBLE + "requires n = N, N >= 1, r = 0; ensures f(N, r); program { r = 2 * n; }")
                        .verdict());
    }

    @Test
    void aProgramThatLoopsOnTheBaseCaseProvesNothing() {
        assertEquals(
                "invalid",
                solve(HEADER + "program { while (n == 0) { } r = 2 * n + 1; }").verdict());
        assertEquals(
                "valid\n",
                solve(HEADER + "program { while (n == 3) { } r = 2 * n; }").out());
    }

    @Test
    void anOpenConditionIsNamedAndMayBeGranted() {
        String collatz = "spec { f(1, 1). f(N, R) :- N > 1, N % 2 = 0, f(N / 2, R). f(N, R) :- N > 1, N % 2 = 1, "
                + "f(3 * N + 1, R). } requires n = N, N >= 1; ensures f(N, r); program { while (n > 1) "
                + "n = n % 2 == 0 ? n / 2 : 3 * n + 1; r = n; }";
        String open = solve(collatz).out();
        assertTrue(open.startsWith("unknown\n") && open.contains("\ntotal: f is not shown to have a result"), open);
        assertEquals(
                "valid\nassuming: total\n",
                Cli.run(collatz, "--program", "--solve", "--assume=total").out());
        assertTrue(Cli.run(collatz, "--program").err().contains("only if this holds too; terminating: "));
    }

    @Test
    void aFailedCheckIsAFaultAtItsLine() {
        assertEquals(
                "invalid\ninputs: N = 7\nit divides by zero at line 2\n",
                solve("requires n = N; program {\n r = 1 / (n - 7); }").out());
        assertEquals(
                "valid\n",
                solve("requires n = N; program { assume(n > 7); r = 1 / (n - 7); }")
                        .out());
    }

    static List<Path> textbook() {
        return Lists.filter(
                Shell.files(Path.of("benchmarks/textbook"), ".hoare"),
                file -> Shell.expected(file).equals("valid"));
    }

    @ParameterizedTest
    @MethodSource("textbook")
    void aProgramAndItsTwinAreDecidedWithCertificatesThatFitOnlyThem(Path file, @TempDir Path folder) {
        List<Path> pair =
                List.of(file, file.resolveSibling(file.getFileName().toString().replace(".", "-bug.")));
        String proof = folder.resolve("proof").toString();
        for (int i = 0; i < 2; i++) {
            String own = pair.get(i).toString();
            String expected = Shell.expected(pair.get(i));
            assertEquals(
                    expected,
                    Cli.run("", "--solve", "--timeout=200", "--certificate", proof, own)
                            .verdict());
            assertEquals(expected, Cli.run("", "--check", proof, own).verdict());
            assertEquals(
                    1, Cli.run("", "--check", proof, pair.get(1 - i).toString()).status());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pc", "ri", "lin"})
    void eachStepIsAValidScript(String step) {
        String script = Cli.run(Cli.example("division.hoare"), "--program", "--stop-after=" + step)
                .out();
        assertEquals(step.equals("pc"), script.contains("declare-datatypes"));
        assertEquals("", Cli.z3(script.replace("(check-sat)", "")));
        assertEquals("sat", Cli.z3(Cli.filter(script)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '´', textBlock = """
            f(N, 1). f(N, 2).         ¦ n = N ¦ r = 1;              ¦ 3:1: 'f' is not functional: both f(0, 1) and
            f(N, R) :- R > N.         ¦ n = N ¦ r = 1;              ¦ 3:1: 'f' is not functional
            f(N, 1) :- N >= 0.        ¦ n = N ¦ r = 1;              ¦ 3:1: 'f' is not total on the precondition
            f(N, 1). g(N) :- f(N, 1). ¦ n = N ¦ r = 1;              ¦ 1:17: the auxiliary predicate 'g' depends
            f(N, 1) :- g(N).          ¦ n = N ¦ r = 1;              ¦ 1:19: 'g' has no clauses
            f(N, 1).                  ¦ n = M ¦ r = 1;              ¦ 2:10: the program is not deterministic
            f(N, 1).                  ¦ n = N ¦ r = t;              ¦ 4:11: the program is not deterministic: 't'
            f(N, 1).                  ¦ n = N ¦ if (n > 0) r = 1;   ¦ 3:1: the program is not deterministic: 'r'
            f(N, 1).                  ¦ n = N ¦ r = n[0];  ¦ 4:16: arrays are not supported
            f(N, 1).                  ¦ n = N ¦ r = g(n);  ¦ 4:15: functions are not supported
            f(N, 1).                  ¦ n = N ¦ r = 1; break; ¦ 4:18: 'break' stands in no loop
            f(N, 1).                  ¦ n = N ¦ r = n / 0;          ¦ 4:17: division by zero
            f(N, 1).                  ¦ n = N ¦ r = 1; goto out;    ¦ 4:23: unknown label 'out'
            f(N, 1).                  ¦ n = N ¦ r = 1               ¦ 4:17: expected ';', found '}'
            """)
    void aBrokenConditionIsRefused(String spec, String requires, String body, String message) {
        String text = "spec { %s }\nrequires %s;\nensures f(N, r);\nprogram { %s }".formatted(spec, requires, body);
        Cli.assertFails(1, "<stdin>:" + message, Cli.run(text, "--program"));
    }

    @Test
    void aFileSavedOnWindowsGivesTheSameClauses() {
        String text = Cli.example("division.hoare");
        assertEquals(
                Cli.filter(text, "--program"),
                Cli.run(
                                ("// é\n" + text).replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16),
                                Map.of(),
                                "--program")
                        .out());
    }

    static List<Path> tableOne() {
        return Shell.files(Path.of("benchmarks/programs"), ".hoare");
    }

    @ParameterizedTest
    @MethodSource("tableOne")
    void tableOneIsDecided(Path file) {
        assertEquals(
                Shell.expected(file).equals("valid") ? "sat" : "unsat",
                Cli.z3(Cli.filter(Shell.text(file), "--program")));
    }
}
