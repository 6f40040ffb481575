package linearize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import linearize.cli.Main;
import linearize.cli.Terminal;
import linearize.harness.Format;
import linearize.harness.Shell;
import linearize.support.Lists;

/** Runs the command line inside the test's JVM, with the built installation and no solver on the path. */
public final class Cli {
    public static final Path HOME = Shell.LAUNCHER.getParent().getParent();
    public static final Path EXAMPLES = Path.of("src/dist/share/examples");

    private Cli() {}

    public static Shell.Run run(String input, String... arguments) {
        return run(input.getBytes(StandardCharsets.UTF_8), Map.of(), arguments);
    }

    public static Shell.Run run(byte[] input, Map<String, String> environment, String... arguments) {
        return run(new ByteArrayInputStream(input), environment, arguments);
    }

    public static Shell.Run run(InputStream input, Map<String, String> environment, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                List.of(arguments),
                new Terminal(input, out, new PrintStream(err, true, StandardCharsets.UTF_8), false, environment, HOME));
        return new Shell.Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8), 0, 0);
    }

    public static String example(String name) {
        return Shell.text(EXAMPLES.resolve(name));
    }

    /** The filter's output, which must be linear and in CHC-COMP format, even for the rule dialect. */
    public static String filter(String input, String... arguments) {
        Shell.Run run = run(
                input,
                Lists.concat(List.of("--format=smtlib"), List.of(arguments)).toArray(new String[0]));
        assertEquals(0, run.status(), run.err());
        assertEquals("", Format.fault(run.out()));
        return run.out();
    }

    /** What the Z3 of the Maven artifact answers, in this JVM. */
    public static String z3(String script) {
        // The options of an earlier script outlive its context.
        com.microsoft.z3.Native.globalParamResetAll();
        try (com.microsoft.z3.Context context = new com.microsoft.z3.Context()) {
            return com.microsoft.z3.Native.evalSmtlib2String(context.nCtx(), "(set-option :timeout 60000)" + script)
                    .strip();
        }
    }

    public static void assertFails(int status, String message, Shell.Run run) {
        assertEquals(status, run.status(), run.err());
        assertEquals("", run.out());
        assertTrue(run.err().contains(message) && !run.err().contains("internal error"), run.err());
    }

    /** The same clauses in the logic HORN. The generators write the rule dialect, which is shorter. */
    public static String horn(String rules) {
        Shell.Run result = run(rules, "--format=smtlib", "--stop-after=pc");
        assertEquals(0, result.status(), result.err());
        return result.out();
    }
}
