package linearize.solve.process;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Reads a stream to its end on a thread of its own, and keeps the start. */
final class Drain {
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    volatile boolean overflowed;

    Drain(InputStream stream, int limit) {
        Thread reader = new Thread(() -> {
            try (stream) {
                byte[] buffer = new byte[1 << 16];
                for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
                    int room = limit - kept.size();
                    kept.write(buffer, 0, Math.min(count, room));
                    if (count > room) overflowed = true;
                }
                ended.complete(true);
            } catch (IOException e) {
                ended.complete(false);
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    String text() {
        ended.completeOnTimeout(false, 1, TimeUnit.SECONDS).join();
        return kept.toString(StandardCharsets.UTF_8);
    }
}
