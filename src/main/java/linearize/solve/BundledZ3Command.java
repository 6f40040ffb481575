package linearize.solve;

import com.microsoft.z3.Native;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import linearize.input.CommandStream;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.support.InputException;
import linearize.support.LimitException;

/** The bundled library with the commoner flags of the {@code z3} program. It answers commands as they arrive. */
final class BundledZ3Command {
    /** Z3's exit status for a flag that it does not know, and for a file that it cannot open. */
    private static final int BAD_FLAG = 109;

    private static final int NO_FILE = 108;

    private BundledZ3Command() {}

    static int run(List<String> words) {
        String file = "";
        for (String word : words) {
            String value = word.substring(word.indexOf(word.startsWith("-") ? ':' : '=') + 1);
            if (word.matches("-t:\\d+")) Native.globalParamSet("timeout", value);
            else if (word.matches("-T:\\d{1,9}")) endAfter(Integer.parseInt(value));
            else if (word.equals("-model")) Native.globalParamSet("dump_models", "true");
            else if (word.startsWith("-") && !word.matches("-(in|smt2|nw|v:\\d+|memory:\\d+)"))
                return fail("the bundled Z3 does not take the flag " + word, BAD_FLAG);
            else if (word.contains("=")) Native.globalParamSet(word.substring(0, word.indexOf('=')), value);
            else if (!word.startsWith("-")) file = word;
        }
        if (file.isEmpty() && !words.contains("-in")) return fail("input file was not specified.", BAD_FLAG);
        try (InputStream in = file.isEmpty() ? System.in : new FileInputStream(file)) {
            Source source = new Source(file, new InputStreamReader(in, StandardCharsets.UTF_8), StandardCharsets.UTF_8);
            return converse(source, words.contains("proof=true"));
        } catch (IOException | InputException | LimitException e) {
            return fail("failed to open file '" + file + "'", NO_FILE);
        }
    }

    private static int fail(String cause, int status) {
        System.err.println("Error: " + cause);
        return status;
    }

    private static void endAfter(int seconds) {
        if (seconds == 0) return;
        CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(() -> {
            System.out.println("timeout");
            Runtime.getRuntime().halt(0);
        });
    }

    private static int converse(Source source, boolean proofs) throws IOException {
        SexpReader reader = SexpReader.lenient(source);
        CommandStream commands = new CommandStream(reader);
        long context = 0;
        int status = 0;
        for (int start = 0; advances(commands, reader); start = reader.offset()) {
            String script = source.text(start, reader.offset());
            if (context == 0) context = BundledZ3.newContext(proofs || script.contains(":produce-proofs true"));
            String reply = BundledZ3.evaluate(context, script);
            if (reply.lines().anyMatch(line -> line.startsWith("(error "))) status = 1;
            System.out.write(reply.getBytes(StandardCharsets.UTF_8));
            System.out.flush();
        }
        return status;
    }

    /** Reads on, and returns false at the end. Z3 itself reports parentheses that do not match. */
    private static boolean advances(CommandStream commands, SexpReader reader) {
        int start = reader.offset();
        try {
            return !commands.next().isEmpty();
        } catch (InputException e) {
            return reader.offset() > start;
        }
    }
}
