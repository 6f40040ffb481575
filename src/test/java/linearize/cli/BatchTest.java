package linearize.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.support.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
    @TempDir
    Path folder;

    private Map<String, JsonObject> batch(int status, String... arguments) {
        Shell.Run run = Cli.run(
                "",
                Lists.concat(
                                List.of(
                                        "--batch",
                                        "--out-dir",
                                        folder.resolve("out").toString()),
                                List.of(arguments))
                        .toArray(new String[0]));
        assertEquals(status, run.status(), run.err());
        return run.out()
                .lines()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .collect(Collectors.toMap(line -> line.get("output").getAsString(), line -> line));
    }

    private void gzip(Path file, String text) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(Shell.write(file, "")))) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }

    @Test
    void aBadFileFailsAloneAndResumingRedoesOnlyWhatChanged() throws IOException {
        String tree = Cli.example("tree.smt2");
        Shell.write(folder.resolve("a/x.smt2"), tree);
        gzip(folder.resolve("b \"c\"/x.smt2.gz"), tree);
        Shell.write(folder.resolve("bad.smt2"), "(assert");
        Map<String, JsonObject> first = batch(1, folder.toString());
        assertEquals(Set.of("a/x.smt2", "b \"c\"/x.smt2", "bad.smt2"), first.keySet());
        assertTrue(first.get("bad.smt2").get("error").getAsString().endsWith("bad.smt2:1:1: this '(' is never closed"));
        assertEquals(Cli.filter(tree), Shell.text(folder.resolve("out/b \"c\"/x.smt2")));

        Shell.write(folder.resolve("bad.smt2"), tree);
        Shell.write(folder.resolve("a/x.smt2"), Cli.example("doubling.smt2"));
        Files.writeString(folder.resolve("out/results.jsonl"), "{\"file\":\"cut sh", StandardOpenOption.APPEND);
        Map<String, JsonObject> second = batch(0, folder.toString(), "--resume");
        assertEquals(
                List.of("b \"c\"/x.smt2"),
                Lists.filter(second.keySet(), name -> second.get(name).has("resumed")));
        assertFalse(Shell.text(folder.resolve("out/results.jsonl")).contains("cut sh"));
        assertFalse(batch(0, folder.toString(), "--resume", "--tree=keep")
                .get("a/x.smt2")
                .has("resumed"));
    }

    @Test
    void benchExecListsAreFollowed() throws IOException {
        gzip(folder.resolve("tasks/x.smt2.gz"), Cli.example("doubling.smt2"));
        Shell.write(
                folder.resolve("tasks/x.yml"),
                "format_version: '2.0'\ninput_files: x.smt2\nproperties:\n"
                        + "- property_file: ../check-sat.prp\n  expected_verdict: true\n");
        Path set = Shell.write(folder.resolve("LIA.set"), "# tasks\r\n*/*.yml\r\n");
        JsonObject line = batch(0, set.toString(), "--solve", "--timeout", "60").get("x.out");
        assertEquals(
                List.of("sat", "sat", "true"),
                Lists.map(
                        List.of("expected", "verdict", "checked"),
                        key -> line.get(key).getAsString()));
        assertEquals("sat\n", Shell.text(folder.resolve("out/x.out")));
    }

    @Test
    void anInputIsNeverOverwritten() {
        Path input = Shell.write(folder.resolve("out/x.smt2"), Cli.example("tree.smt2"));
        assertTrue(batch(1, input.toString())
                .get("x.smt2")
                .get("error")
                .getAsString()
                .contains("it is an input"));
        assertEquals(Cli.example("tree.smt2"), Shell.text(input));
    }
}
