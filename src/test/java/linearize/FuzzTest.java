package linearize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import linearize.harness.Shell;
import linearize.input.Scripts;
import linearize.pipeline.Pipeline;
import linearize.program.verify.Program;
import linearize.smtlib.proof.Reply;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.ScriptWriter;
import linearize.solve.table.SolverTable;
import linearize.stage.Settings;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Damages valid inputs at random. The only outcomes are a result, or an error with its place. */
@Tag("slow")
class FuzzTest {
    private static final int RUNS = Integer.getInteger("runs", 3_000);
    private static final Pattern TOKEN = Pattern.compile("[\\w.#]+|\\s+|.", Pattern.DOTALL);
    private static final List<String> NOISE = List.of(
            "(",
            ")",
            "()",
            "|",
            "\"",
            "\\",
            "\\u12",
            "\0",
            "é",
            "_",
            "!",
            "-",
            "0",
            "99999999999999999999",
            "par",
            "as",
            "{",
            "}",
            ";",
            "'",
            "=",
            "\n");

    private static String damage(String text, Random random) {
        List<String> tokens = new ArrayList<>(
                TOKEN.matcher(text).results().map(match -> match.group()).toList());
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(tokens.size());
            String other = tokens.get(random.nextInt(tokens.size()));
            switch (random.nextInt(5)) {
                case 0 -> tokens.set(at, "");
                case 1 -> tokens.add(at, other);
                case 2 -> tokens.set(at, NOISE.get(random.nextInt(NOISE.size())));
                default -> tokens.set(at, other);
            }
        }
        return String.join("", tokens);
    }

    private static void fuzz(List<String> samples, int runs, Consumer<Source> reader) {
        Random random = new Random(1);
        int accepted = 0;
        for (int run = 0; run < runs; run++) {
            String text = damage(samples.get(run % samples.size()), random);
            try {
                reader.accept(new Source("fuzzed", text));
                accepted++;
            } catch (InputException | LimitException e) {
                assertTrue(String.valueOf(e.getMessage()).matches("fuzzed:\\d+:\\d+: .+"), e.getMessage());
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        assertTrue(accepted > 0 && accepted < runs, accepted + " accepted");
    }

    @Test
    void scripts() {
        List<String> samples =
                List.of(Shell.text(Path.of("src/test/resources/forms.txt")).split("(?m)^; expect.*\n(?:;.*\n)*"));
        fuzz(samples.subList(1, samples.size()), 10 * RUNS, source -> {
            Script script = Scripts.read(source);
            String output =
                    ScriptWriter.write(script.with(Pipeline.run(script.system(), Settings.DEFAULT.withEffort(0.01))
                            .system()));
            assertTrue(Scripts.read(new Source("output", output)).system().isLinear());
        });
    }

    @Test
    void programs() {
        fuzz(
                Lists.map(
                        Shell.files(Path.of("benchmarks"), "-bug.hoare"),
                        file -> Shell.text(file).replaceAll("//.*\n", "")),
                RUNS / 2,
                Program::read);
    }

    @Test
    void solverTables() {
        fuzz(
                List.of(Shell.text(Path.of("solvers.properties")).replaceAll("#.*\n", "")),
                RUNS,
                source -> SolverTable.read(source, Cli.HOME, Map.of()));
    }

    @Test
    void solverRepliesNeverThrow() {
        Names names = new Names(
                Scripts.read(new Source("tree", Cli.example("tree.smt2"))).system());
        String model = "((define-fun size ((a Int) (b Int)) Bool (let ((c (+ a 1))) (>= b c))))";
        String proof = "((proof (let (($x (size 0 1))) (let ((@y ((_ hyper-res 0 "
                + "0) (asserted $x) $x))) (mp @y (size 1 (- 3)))))))";
        assertEquals(1, new Reply(model, names).model().size());
        assertEquals(
                "[size[0, 1], size[1, -3]]", new Reply(proof, names).atoms().toString());
        Random random = new Random(1);
        for (int run = 0; run < RUNS; run++) {
            Reply reply = new Reply(damage(model + proof, random), names);
            assertTrue(reply.model().size() <= 1 && reply.atoms().size() <= 3);
        }
    }
}
