package linearize.cli;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import linearize.solve.process.Processes;
import linearize.support.DeepStack;
import linearize.support.Interruption;

/** Does the calls of {@link Client}s in one warm JVM, with warm solvers, until it has been idle for some time. */
final class ResidentServer {
    /** The one word with which a client starts it. */
    static final String FLAG = "--resident-server";

    private static final long IDLE_SECONDS = 300;
    private static final long TICK_MILLIS = 250;

    /** After so many calls a collection gives memory back, as the heap would otherwise only fill. */
    private static final int CALLS_PER_COLLECTION = 200;

    private int running;
    private int calls;
    private long lastUse = System.nanoTime();

    private ResidentServer() {}

    /** Returns the exit status. Of several that start at once, the one that gets the lock stays. */
    static int run(Terminal terminal) {
        // The calls share one heap, so none is to blame. Each client then goes on by itself, with a heap of its own.
        Interruption.watchHeap(() -> Runtime.getRuntime().halt(Failure.LIMIT));
        try {
            ServerAddress place = ServerAddress.of(terminal);
            try (FileChannel lock =
                            FileChannel.open(place.file(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    ServerSocketChannel socket = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
                    Processes warm = new Processes()) {
                if (lock.tryLock() == null) return 0;
                Files.deleteIfExists(place.address().getPath());
                socket.bind(place.address());
                Files.setPosixFilePermissions(place.address().getPath(), PosixFilePermissions.fromString("rw-------"));
                ResidentServer server = new ResidentServer();
                DeepStack.thread(() -> server.accept(socket, place, terminal.home(), warm))
                        .start();
                String idle = terminal.environment().getOrDefault("LINEARIZE_SERVER_IDLE", "");
                server.awaitIdleness(
                        TimeUnit.SECONDS.toNanos(idle.matches("[0-9]{1,6}") ? Long.parseLong(idle) : IDLE_SECONDS),
                        place);
                Files.deleteIfExists(place.address().getPath());
                return 0;
            }
        } catch (IOException | InterruptedException e) {
            terminal.report("linearize: the resident server cannot run: " + e.getMessage() + "\n");
            return Failure.BAD_INPUT;
        }
    }

    private void accept(ServerSocketChannel socket, ServerAddress place, Path home, Processes warm) {
        while (socket.isOpen()) {
            try {
                SocketChannel channel = socket.accept();
                count(1);
                DeepStack.thread(() -> {
                            try {
                                new ServedCall(new Wire(channel)).run(place.identity(), home, warm);
                            } finally {
                                if (count(-1)) Runtime.getRuntime().gc();
                            }
                        })
                        .start();
            } catch (IOException e) {
                // The socket is closed, or there are too many calls for now.
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS));
            }
        }
    }

    /** Returns whether a collection is due. */
    private synchronized boolean count(int change) {
        running += change;
        lastUse = System.nanoTime();
        return change < 0 && ++calls % CALLS_PER_COLLECTION == 0;
    }

    /** Removing the socket ends the server too. */
    private synchronized void awaitIdleness(long nanos, ServerAddress place) throws InterruptedException {
        while (running > 0
                || (System.nanoTime() - lastUse < nanos
                        && Files.exists(place.address().getPath()))) wait(TICK_MILLIS);
    }
}
