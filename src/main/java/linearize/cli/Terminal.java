package linearize.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.function.BiConsumer;
import linearize.input.Replies;
import linearize.smtlib.syntax.Source;
import linearize.solve.process.Caller;
import org.jspecify.annotations.Nullable;

/**
 * The world of one run: streams, environment and installation.
 *
 * @param interactive whether standard error is a terminal, where progress may be shown
 * @param scribe writes the files of a run in the resident server, so that they get the client's permissions
 */
public record Terminal(
        InputStream in,
        OutputStream out,
        PrintStream err,
        boolean interactive,
        Map<String, String> environment,
        Path home,
        Caller caller,
        Replies replies,
        @Nullable BiConsumer<String, Path> scribe) {
    /** For a run in the caller's own process. */
    public Terminal(
            InputStream in,
            OutputStream out,
            PrintStream err,
            boolean interactive,
            Map<String, String> environment,
            Path home) {
        this(
                in,
                out,
                err,
                interactive,
                environment,
                home,
                Caller.SELF,
                new Replies.Direct(out, Instant.now(), 0, null),
                null);
    }

    private static final String CLEAR_LINE = "\r\033[K";

    /** Thrown when the reader of standard output has gone, as after {@code | head}. */
    static final class ClosedPipe extends RuntimeException {
        private static final long serialVersionUID = 1;

        static void throwIfCauseOf(IOException failure) {
            if (String.valueOf(failure.getMessage()).contains("Broken pipe")) throw new ClosedPipe();
        }
    }

    Source read(Path file) {
        return Source.read(file, caller.folder());
    }

    void print(String text) {
        try {
            Output.write(text, out);
        } catch (IOException e) {
            ClosedPipe.throwIfCauseOf(e);
            throw Failure.cannotWrite("standard output", e);
        }
    }

    /** Prints an answer of a dialogue. */
    void reply(String text, int position) {
        try {
            replies.send(text, position);
        } catch (IOException e) {
            ClosedPipe.throwIfCauseOf(e);
            throw Failure.cannotWrite("standard output", e);
        }
    }

    /** Writes whole lines to standard error. */
    void report(String lines) {
        err.print((interactive ? CLEAR_LINE : "") + lines);
        err.flush();
    }

    /** Shows a line that the next one replaces. */
    void progress(String line) {
        if (interactive) report(line.substring(0, Math.min(line.length(), 79)));
    }
}
