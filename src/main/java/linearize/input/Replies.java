package linearize.input;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where the answers of a call go. A dialogue tells with each reply how far it has come, so that a client of the
 * resident server can take it up from there, with the same clocks.
 */
public interface Replies {
    /** When the call began. */
    Instant start();

    /** How far another process has brought the dialogue. */
    int position();

    /** Work on a question starts now. Returns when it first did, in any process. */
    Instant beginQuestion();

    void send(String text, int position) throws IOException;

    /** Returns only if this is the caller's own process; otherwise that takes over. */
    default void requireOwnProcess() {}

    /** Straight to a stream. The question at the position may have begun earlier. */
    final class Direct implements Replies {
        private final OutputStream out;
        private final Instant start;
        private final int position;
        private @Nullable Instant begun;

        public Direct(OutputStream out, Instant start, int position, @Nullable Instant begun) {
            this.out = out;
            this.start = start;
            this.position = position;
            this.begun = begun;
        }

        @Override
        public Instant start() {
            return start;
        }

        @Override
        public int position() {
            return position;
        }

        @Override
        public Instant beginQuestion() {
            Instant first = begun != null ? begun : Instant.now();
            begun = null;
            return first;
        }

        @Override
        public void send(String text, int reached) throws IOException {
            out.write(text.getBytes(StandardCharsets.UTF_8));
            out.flush();
        }
    }
}
