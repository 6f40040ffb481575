package linearize.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import linearize.Cli;
import linearize.harness.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files, standard input and dialogues go through one reader, however their bytes arrive. */
class StreamsTest {
    private static final String DIALOGUE = """
            ; Two questions, of which the first is popped.
            (declare-fun |größe
            p| () Bool)(assert |größe
            p|)
            (push 1) ; the goal (check-sat)
            (assert (not |größe
            p|))
            (check-sat)
            (pop 1)
            (check-sat)
            """;

    @TempDir
    Path folder;

    /** One byte at a time, and none before it is asked for. */
    private static InputStream trickle(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int start, int most) {
                return super.read(target, start, Math.min(1, most));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };
    }

    private static byte[] zipped(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    @Test
    void aDialogueMeansTheSameHoweverItIsSavedAndSent() throws IOException {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.writeBytes(zipped(DIALOGUE.substring(0, DIALOGUE.indexOf("(push"))));
        members.writeBytes(zipped(DIALOGUE.substring(DIALOGUE.indexOf("(push"))));
        List<byte[]> variants = List.of(
                DIALOGUE.getBytes(StandardCharsets.UTF_8),
                DIALOGUE.replace("\n", "\r").getBytes(StandardCharsets.UTF_8),
                DIALOGUE.replace("(push", "\uFEFF(push").getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + DIALOGUE.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE),
                DIALOGUE.replace("größe", "size").replace("Two", "Zwölf é").getBytes(StandardCharsets.ISO_8859_1),
                members.toByteArray());
        for (byte[] bytes : variants) {
            Path file = Files.write(folder.resolve("dialogue.smt2"), bytes);
            assertEquals("unsat\nsat\n", Cli.run("", "--solve", file.toString()).out());
            assertEquals(
                    "unsat\nsat\n", Cli.run(trickle(bytes), Map.of(), "--solve").out());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "(declare-fun |é| () Bool),ISO-8859-1,<stdin>:1:15: not valid UTF-8",
        "(set-info :source \"é\"),ISO-8859-1,<stdin>:1:20: not valid UTF-8",
        "(assert é),ISO-8859-1,<stdin>:1:9: not valid UTF-8",
        "(check-sat),UTF-16LE,<stdin>:1:2: not valid UTF-8",
        "; note~(check-sat),UTF-16LE,<stdin>:2:1: not valid UTF-8"
    })
    void strayBytesOutsideACommentAreNamed(String text, String encoding, String message) throws IOException {
        byte[] bytes = text.replace('~', '\n').getBytes(encoding);
        Cli.assertFails(1, message, Cli.run(bytes, Map.of()));
        Cli.assertFails(1, message, Cli.run(trickle(bytes), Map.of(), "--solve"));
    }

    @Test
    void aStrayByteInAWiderEncodingSwallowsNoCommand() {
        byte[] bytes = "\uFEFF(assert true) ; x\n(assert false)".getBytes(StandardCharsets.UTF_16BE);
        bytes[2 * "\uFEFF(assert true) ; ".length()] = (byte) 0xd8;
        Cli.assertFails(1, "not valid UTF-16BE", Cli.run(bytes, Map.of(), "--solve"));
    }

    @Test
    void namesThatDifferOnlyInLineEndsAreNotMerged() {
        Cli.assertFails(1, "only in its line ends", Cli.run("\r\n(declare-fun |a\r\nb| () Bool)(assert |a\nb|)"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (push)(check-sat-assuming (bad))(pop)(check-sat)       | unsat sat |
            (check-sat-assuming ((not bad)))                       | sat       |
            (push)(assert nonsense)(pop)(check-sat)                |           | 2:15: unknown symbol 'nonsense'
            (push)(check-synth)(pop)(check-sat)                    |           | 2:7: unsupported command
            (push)(get-objectives)(check-sat)                      |           | 2:7: unsupported command
            (push)(check-sat)(assert nonsense)(reset)(check-sat)   | sat       | 2:26: unknown symbol 'nonsense'
            (push)(check-sat) stray (check-sat)                    | sat       | 2:19: expected a command
            (check-sat)(assert                                     |           | 2:12: this '(' is never closed
            (check-sat)(get-value (bad))                           | sat       | 2:12: get-value is not answered
            (define-const -1 Int 7)(push)(reset-assertions)(assert (= -1 7))(check-sat) | | unknown symbol '-1'
            """)
    void everyCommandIsAnsweredOrRefused(String commands, String words, String message) {
        Shell.Run run = Cli.run("(declare-fun bad () Bool)(assert (not bad))\n" + commands, "--solve");
        assertEquals(words == null ? "" : words, run.out().strip().replace('\n', ' '), run.err());
        assertTrue(message == null ? run.err().isEmpty() : run.err().contains(message), run.err());
    }

    @Test
    @Timeout(120)
    void aPauseBringsNoAnswerBeforeTheQuestion() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(Shell.LAUNCHER.toString(), "--solve").start();
        try (Writer in = process.outputWriter(StandardCharsets.UTF_8)) {
            in.write("(declare-fun p () Bool)\n\uFEFF(assert p)\n");
            in.flush();
            Thread.sleep(1_500);
            in.write("(assert (not p))(check-sat)");
        }
        assertEquals(
                List.of("unsat"),
                process.inputReader(StandardCharsets.UTF_8).lines().toList());
    }
}
