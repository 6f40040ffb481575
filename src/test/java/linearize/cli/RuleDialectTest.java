package linearize.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import linearize.Cli;
import linearize.HornAnswer;
import linearize.HornScript;
import linearize.HornSolver;
import linearize.LinearizeException;
import linearize.Options;
import linearize.harness.Shell;
import linearize.support.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A script in z3's rule dialect keeps its sense in every mode: sat means that a query is derivable. */
@Tag("slow")
class RuleDialectTest {
    private static final int SEEDS = Integer.getInteger("seeds", 6);
    private static final String COUNTER = """
            (declare-rel at (Int))(declare-rel high ())(declare-rel low ())(declare-var x Int)
            (rule (at 0))(rule (=> (and (at x) (< x 9)) (at (+ x 1))))
            (rule (=> (and (at x) (> x 5)) high))(rule (=> (and (at x) (< x 0)) low))
            """;

    @TempDir
    Path folder;

    private static String words(String output) {
        return String.join(" ", Lists.filter(output.lines().toList(), line -> line.matches("sat|unsat|unknown")));
    }

    /** Steps on the numbers up to 11, with a query after each. The oracle walks them. */
    @Test
    void eachQueryHasTheWordOfBruteForce() throws LinearizeException {
        Set<String> seen = new HashSet<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            StringBuilder script = new StringBuilder("(declare-rel at (Int))(declare-var x Int)(rule (at 0))\n");
            List<Integer> strides = new ArrayList<>();
            List<String> expected = new ArrayList<>();
            for (int query = 0; query < 1 + seed % 3; query++) {
                strides.add(2 + random.nextInt(4));
                int target = 1 + random.nextInt(11);
                script.append("""
                        (rule (=> (and (at x) (< (+ x %d) 12)) (at (+ x %1$d))))
                        (declare-rel q%d ())(rule (=> (at %d) q%2$d))(query q%2$d :print-certificate true)
                        """.formatted(strides.get(query), query, target));
                Set<Integer> reached = Lists.reachable(
                        List.of(0), at -> Lists.filter(Lists.map(strides, stride -> at + stride), next -> next < 12));
                expected.add(reached.contains(target) ? "sat" : "unsat");
            }
            seen.addAll(expected);
            assertSameEverywhere(script.toString(), String.join(" ", expected));
        }
        assertEquals(Set.of("sat", "unsat"), seen);
    }

    private void assertSameEverywhere(String script, String expected) throws LinearizeException {
        String file = Shell.write(folder.resolve("rules.smt2"), script).toString();
        String proof = folder.resolve("proof").toString();
        assertEquals(expected, words(Cli.z3(script)), script);
        assertEquals(
                expected,
                words(Cli.run("", "--solve", "--certificate", proof, file).out()),
                script);
        Shell.Run checked = Cli.run("", "--check", proof, file);
        assertEquals(List.of(0, expected.replace(' ', '\n') + "\n"), List.of(checked.status(), checked.out()), script);
        for (String option : List.of("--stop-after=pc", "--effort=low", "--effort=normal")) {
            String reply = Cli.z3(Cli.run("", option, file).out());
            assertEquals(expected, words(reply), script);
            Shell.Run lifted = Cli.run(reply, "--lift", option, file);
            assertEquals(expected, words(lifted.out()), script + reply + lifted.err());
        }
        assertEquals(
                expected.startsWith("sat") || expected.contains(" sat") ? "unsat" : "sat", Cli.z3(Cli.filter(script)));
        HornScript parsed = HornScript.parse(script);
        assertEquals(expected, words(Cli.z3(parsed.linearize().toSmtLib())));
        assertEquals(expected, words(Cli.z3(parsed.toSmtLib())));
        HornAnswer answer =
                HornSolver.fromTable(Cli.HOME.resolve("solvers.properties")).solve(parsed, Options.defaults());
        assertEquals(expected.toUpperCase(Locale.ROOT), String.join(" ", Lists.map(answer.queries(), Enum::name)));
    }

    @ParameterizedTest
    @CsvSource({
        "--effort=low,(query ,in the rule dialect",
        "--for=z3,(query ,in the rule dialect",
        "--format=smtlib,(check-sat),has left the rule dialect: it is unsat if",
        "--for=eldarica,(check-sat),has left the rule dialect: it is unsat if",
        "--format=vmt,:invar-property,its property fails if a query is derivable",
        "--solve,sat,sat means that a query is derivable"
    })
    void aNoteSaysWhichSenseApplies(String option, String written, String note) {
        Shell.Run run = Cli.run(COUNTER + "(query high)", option);
        assertTrue(run.out().contains(written) && run.err().contains(note), run.toString());
    }

    @Test
    void aReplyAboutTheConvertedScriptComesBackInTheSenseOfTheInput() {
        String file = Shell.write(folder.resolve("rules.smt2"), COUNTER + "(query low)(get-model)")
                .toString();
        String reply =
                Cli.z3(Cli.run("", "--format=smtlib", "--stop-after=pc", file).out());
        assertEquals("sat", words(reply));
        assertEquals(
                "unsat",
                words(Cli.run(reply, "--lift", "--format=smtlib", "--stop-after=pc", file)
                        .out()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (assert (not high))(query low)                  | unsat
            (query high)(check-sat)                         | sat sat
            (check-sat)                                     | sat
            (push)(rule low)(pop)(query low)                | sat
            (query low)(reset)(declare-rel q ())(rule q)(query q) | unsat sat
            """)
    void rulesAndAssertionsStayApart(String commands, String expected) {
        assertEquals(expected, words(Cli.run(COUNTER + commands, "--solve").out()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (assert (at -1))(query low)                     | 4:1: z3's query does not see this assertion
            (assert (not high))(check-sat)                  | 4:1: z3's check-sat does not see the rules
            (rule (=> high false))(query low)               | 4:1: the head of a rule must be a relation
            (reset-assertions)(query low)                   | 4:1: z3 keeps rules across reset-assertions
            (set-option :rewriter.HI-DIV0 false)(query low) | 4:1: this option changes the meaning
            """)
    void whatZ3ReadsOtherwiseIsRefused(String commands, String message) {
        Cli.assertFails(1, message, Cli.run(COUNTER + commands));
        Cli.assertFails(1, message, Cli.run(COUNTER + commands, "--solve"));
    }

    @Test
    void aStoredCertificateIsAboutTheClauses() {
        String proof = Shell.write(
                        folder.resolve("proof"),
                        "(certificate :format 1 :verdict unsat)(step 1 q :clause 1 :values "
                                + "())(step 2 false :from (1) :clause 2 :values ())")
                .toString();
        assertEquals(
                "sat\n",
                Cli.run("(declare-rel q ())(rule q)(query q)", "--check", proof).out());
        Shell.Run mixed = Cli.run("(declare-rel q ())(rule q)(assert (not q))(check-sat)", "--check", proof);
        assertTrue(
                mixed.out().equals("unsat\n") && mixed.err().contains("the proof is about all clauses"),
                mixed.toString());
        Shell.Run other =
                Cli.run("(declare-rel q ())(declare-rel r ())(rule q)(assert (not q))(query r)", "--check", proof);
        assertEquals(List.of(1, "unknown\n"), List.of(other.status(), other.out()));
    }

    @Test
    void theRecordOfABatchKeepsTheVerdictOnTheClauses() {
        String file = Shell.write(folder.resolve("rules.smt2"), COUNTER + "(query high)")
                .toString();
        Path out = folder.resolve("out");
        String[] batch = {"--solve", "--batch", file, "--out-dir", out.toString(), "--resume"};
        String line = Cli.run("", batch).out();
        assertTrue(line.contains("\"verdict\":\"unsat\"") && line.contains("\"line\":4,\"answer\":\"sat\""), line);
        assertEquals("sat\n", Shell.text(out.resolve("rules.out")));
        assertTrue(Cli.run("", "--solve", "--json", file).out().startsWith("{\"verdict\":\"sat\""));
        assertTrue(Cli.run("", batch).out().contains("resumed"));
        // An output in the other sense, or an unchecked one, is not taken for done.
        for (String stale : List.of(
                line.replace(",\"dialect\":\"rules\"", ""), line.replace("\"checked\":true", "\"checked\":false"))) {
            Shell.write(out.resolve("results.jsonl"), stale);
            assertFalse(Cli.run("", batch).out().contains("resumed"), stale);
        }
    }
}
