package linearize.coverage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.input.Scripts;
import linearize.oracle.LeastModel;
import linearize.oracle.RandomSystems;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.ScriptWriter;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoverageTest {
    private static final int SEEDS = Integer.getInteger("seeds", 2);
    private static final String COUNTER = """
            (declare-fun up (Int) Bool)(declare-fun done (Int) Bool)(declare-fun doen (Int) Bool)
            (assert (! (up 0) :named start))
            (assert (! (forall ((x Int)) (=> (and (up x) (< x 9)) (up (+ x 1)))) :named step))
            (assert (! (forall ((x Int)) (=> (and (up x) (>= x 9)) (done x))) :named stop))
            (assert (! (forall ((x Int)) (=> (and (done x) (> x 0)) (= x 9))) :named nine))
            """;

    private static Shell.Run solve(String script, String... options) {
        return Cli.run(
                script,
                Lists.concat(List.of("--solve", "--timeout", "100"), List.of(options))
                        .toArray(new String[0]));
    }

    @Tag("slow")
    @Test
    void aRuleIsReachedExactlyIfBruteForceFiresIt() {
        Map<String, Integer> counts = new HashMap<>();
        for (Shape shape : Shape.values()) {
            for (int seed = 0; seed < SEEDS; seed++) {
                String text = ScriptWriter.write(Script.of(RandomSystems.of(seed, shape, RandomSystems.Theory.MIXED)));
                List<Clause> rules = Lists.filter(
                        Scripts.read(new Source("random", text)).system().clauses(), clause -> !clause.isGoal());
                for (JsonElement element : JsonParser.parseString(
                                solve(text, "--coverage", "--json").out())
                        .getAsJsonObject()
                        .getAsJsonArray("coverage")) {
                    JsonObject entry = element.getAsJsonObject();
                    List<Clause> probes = Lists.map(
                            Lists.filter(
                                    rules,
                                    rule -> rule.place().equals("line " + entry.get("line"))
                                            && !rule.predicate().text().equals("error")),
                            rule -> Clause.input(Atom.FALSE, rule.body(), rule.constraints(), "probe"));
                    LeastModel.Finding truth = LeastModel.of(new HornSystem(Lists.concat(rules, probes)), 5_000_000);
                    if (probes.isEmpty() || !(truth.finished() || truth.isUnsat())) continue;
                    assertEquals(
                            truth.isUnsat() ? "reached" : "never reached",
                            entry.get("answer").getAsString(),
                            entry + text);
                    assertEquals(truth.isUnsat(), entry.has("steps"));
                    counts.merge(entry.get("answer").getAsString(), 1, Integer::sum);
                }
            }
        }
        assertTrue(counts.size() == 2 && Collections.min(counts.values()) >= SEEDS, counts.toString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '"',
            value = {
                "(done x))) :named stop # (doen x))) :named stop # 'done' is empty, as no clause derives it",
                "(>= x 9) # (= x (+ x 1)) # 'done' is empty, as the condition of the clause 'stop'",
                "(>= x 9) # (and (> x 9) (< x 5)) # 'done' is empty, as the condition of the clause 'stop'",
                "(>= x 9) # (> x 9) # no reachable state meets the condition of the clause 'stop' at line 4",
                "(> x 0) # (< x 0) # no reachable state meets the premises of the goal 'nine' at line 5",
                "(up 0) # (doen 0) # 'up' is empty, as no clause derives it, except from itself"
            })
    void aSlipIsNamedWithItsCause(String right, String wrong, String cause) {
        String script = COUNTER.replace(right, wrong);
        Shell.Run run = solve(script, "--each-goal");
        assertEquals("sat\nnine: holds, checked, vacuous\n", run.out());
        assertTrue(run.err().contains(cause), run.err());
        assertTrue(solve(script, "--dot").out().contains("nine\\lvacuous"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "(assert (forall ((x Int)) (=> (and (up x) (> x 9)) false)))",
                "(assert (forall ((x Int)) (=> (up x) (>= (+ x 1) x))))",
                "(assert (forall ((x Int)) (=> (up x) (up x))))",
                "(assert (forall ((x Int)) (=> (and (up x) (> x 9)) (doen x))))"
                        + "(assert (forall ((x Int)) (not (doen x))))",
                "(declare-fun error () Bool)(assert (forall ((x Int)) (=> (and (up x) (> x 9)) (doen x))))"
                        + "(assert (forall ((x Int) (y Int)) (=> (and (doen x) (= y (+ x 1))) error)))"
                        + "(assert (not error))(assert (=> error (done 0)))"
            })
    void aSoundModelAndAnErrorStateRaiseNoAlarm(String more) {
        Shell.Run run = solve(COUNTER + more);
        assertEquals(List.of("sat\n", ""), List.of(run.out(), run.err()));
    }

    @Test
    void theNoteOnMuchDeadCodeIsShortAndTheJsonHasAll() {
        String script = COUNTER
                + Lists.join(
                        "\n",
                        Lists.indices(50),
                        i -> "(declare-fun p%d () Bool)(assert (=> p%1$d (up 0)))".formatted(i));
        Shell.Run run = solve(script, "--json");
        assertEquals(5, run.err().lines().count(), run.err());
        assertEquals(
                50,
                JsonParser.parseString(run.out())
                        .getAsJsonObject()
                        .getAsJsonArray("dead")
                        .size());
    }

    @Test
    void aCertificateMayListARuleThatIsTrueOnItsFace(@TempDir Path folder) {
        Path proof = Shell.write(folder.resolve("proof"), """
                (certificate :format 3 :verdict sat :goals (3 4))
                (define-fun up ((x Int)) Bool true)(define-fun done ((x Int)) Bool false)
                (define-fun doen ((x Int)) Bool false)
                """);
        assertEquals(
                "sat\nnine: holds, checked\n",
                Cli.run(COUNTER.replace("(>= x 9)", "(= x (+ x 1))"), "--check", proof.toString())
                        .out());
    }
}
