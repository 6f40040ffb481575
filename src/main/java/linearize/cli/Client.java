package linearize.cli;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.StandardProtocolFamily;
import java.nio.channels.SocketChannel;
import java.nio.channels.spi.SelectorProvider;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import linearize.input.Replies;
import linearize.smtlib.syntax.Source;
import linearize.solve.process.Caller;
import linearize.solve.table.SearchPath;
import linearize.support.Interruption;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Has the resident server do a call. If there is none it starts one for the next call, and if that dies or falls silent
 * it goes on by itself: with the input that it has kept, after the replies that it has given, and by the same clock.
 */
final class Client {
    private static final int CHUNK_BYTES = 1 << 16;

    /** A server that was started no longer ago than this is still on its way. */
    private static final long START_MILLIS = 3_000;

    private static final long SILENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(5 * ServedCall.HEARTBEAT_MILLIS);
    private static final int LATEST_KNOWN_JAVA = 25;

    private final Terminal terminal;
    private final Instant start;
    private final Set<String> reported = new HashSet<>();
    private @Nullable Inbox input;
    private int position;
    private @Nullable Instant question;

    /** Since when it has been waiting for the server, by the nanosecond clock; zero if it is not. */
    private volatile long waiting;

    Client(Terminal terminal) {
        this.terminal = terminal;
        start = terminal.replies().start();
    }

    /** Returns the exit status. */
    int run(List<String> words) {
        try {
            if (suits(words)) return call(ServerAddress.of(terminal), words);
        } catch (IOException | UnsupportedOperationException e) {
            // There is no server, or no longer.
        } catch (Terminal.ClosedPipe e) {
            return 0;
        } catch (Failure e) {
            terminal.report(e.line() + "\n");
            return e.status();
        }
        Interruption.watchHeap();
        return Main.run(
                words,
                new Terminal(
                        input == null ? terminal.in() : input,
                        terminal.out(),
                        withoutRepeats(),
                        terminal.interactive(),
                        terminal.environment(),
                        terminal.home(),
                        Caller.SELF,
                        new Replies.Direct(terminal.out(), start, position, question),
                        null));
    }

    /** Standard error, without the notes that the server has sent. */
    private PrintStream withoutRepeats() {
        return new PrintStream(terminal.err(), true, StandardCharsets.UTF_8) {
            @Override
            public synchronized void print(String text) {
                if (!reported.remove(text)) super.print(text);
            }
        };
    }

    /**
     * A batch is warm anyway. Only a process of its own can keep a limit on memory, or open the caller's descriptors.
     */
    private boolean suits(List<String> words) {
        Map<String, String> environment = terminal.environment();
        String table = environment.getOrDefault("LINEARIZE_SOLVERS", "");
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if (word.equals("--batch")
                    || word.startsWith("--memory")
                    || word.contains("/dev/")
                    || word.contains("/proc/")) return false;
            if (word.startsWith("--solvers=")) table = word.substring(word.indexOf('=') + 1);
            if (i > 0 && words.get(i - 1).equals("--solvers")) table = word;
        }
        return (table.isEmpty() || table.startsWith("/"))
                && !environment.containsKey("LINEARIZE_ROOM")
                && !Caller.isSolver(environment);
    }

    private int call(ServerAddress place, List<String> words) throws IOException {
        List<String> fields = new ArrayList<>(List.of(
                place.identity(),
                Path.of("").toAbsolutePath().toString(),
                String.valueOf(terminal.interactive()),
                String.valueOf(start.toEpochMilli()),
                String.valueOf(words.size())));
        fields.addAll(words);
        for (Map.Entry<String, String> variable : terminal.environment().entrySet())
            fields.addAll(List.of(variable.getKey(), variable.getValue()));
        try (SocketChannel channel = open()) {
            watch(channel);
            connect(channel, place);
            Wire wire = new Wire(channel);
            wire.send(Wire.Frame.of(Wire.Kind.CALL, fields));
            return relay(wire);
        }
    }

    /** The result is held until the status comes, so that it is printed once. */
    private int relay(Wire wire) throws IOException {
        ByteArrayOutputStream result = new ByteArrayOutputStream();
        while (true) {
            waiting = System.nanoTime();
            Wire.Frame frame = wire.receive();
            waiting = 0;
            switch (frame.kind()) {
                case OUT -> result.writeBytes(frame.data());
                case REPLY -> reply(frame.fields(2));
                case ERR -> report(frame.fields(1).get(0));
                case READ -> forwardInput(wire);
                case WRITE -> wire.send(Wire.Frame.of(Wire.Kind.WRITTEN, write(frame.fields(2))));
                case QUESTION -> question = Instant.now();
                case ALIVE -> {}
                default -> {
                    print(result.toByteArray());
                    return Integer.parseInt(frame.fields(1).get(0));
                }
            }
        }
    }

    private void reply(List<String> positionAndText) {
        print(positionAndText.get(1).getBytes(StandardCharsets.UTF_8));
        position = Integer.parseInt(positionAndText.get(0));
        question = null;
    }

    private void report(String text) {
        reported.add(text);
        terminal.err().print(text);
    }

    /** Closes the line to a server that has been stopped, or hangs. */
    private void watch(SocketChannel channel) {
        waiting = System.nanoTime();
        Thread watch = new Thread(() -> {
            try (channel) {
                for (long since = 0;
                        channel.isOpen() && (since == 0 || System.nanoTime() - since < SILENCE_NANOS);
                        since = waiting) Thread.sleep(ServedCall.HEARTBEAT_MILLIS / 2);
            } catch (IOException | InterruptedException e) {
                // The line is closed either way.
            }
        });
        watch.setDaemon(true);
        watch.start();
    }

    private static SocketChannel open() throws IOException {
        // Left to find this out, Java would open every jar, which takes a sixth of a short call.
        if (System.getProperty("os.name", "").equals("Linux")
                && Runtime.version().feature() <= LATEST_KNOWN_JAVA)
            System.setProperty(SelectorProvider.class.getName(), "sun.nio.ch.EPollSelectorProvider");
        return SocketChannel.open(StandardProtocolFamily.UNIX);
    }

    private void connect(SocketChannel channel, ServerAddress place) throws IOException {
        try {
            channel.connect(place.address());
        } catch (IOException e) {
            File mark = place.file(".lock").toFile();
            if (mark.createNewFile() || Math.abs(System.currentTimeMillis() - mark.lastModified()) > START_MILLIS) {
                mark.setLastModified(System.currentTimeMillis());
                // In a session of its own, it outlives a signal to the caller's process group.
                List<String> detached =
                        Lists.map(Lists.take(SearchPath.find("setsid", terminal.environment()), 1), File::getPath);
                new ProcessBuilder(Lists.concat(
                                detached,
                                List.of(terminal.home().resolve("bin/linearize").toString(), ResidentServer.FLAG)))
                        .directory(place.folder().toFile())
                        .redirectInput(new File("/dev/null"))
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
            }
            throw e;
        }
    }

    private void print(byte[] bytes) {
        try {
            terminal.out().write(bytes);
            terminal.out().flush();
        } catch (IOException e) {
            Terminal.ClosedPipe.throwIfCauseOf(e);
            throw Failure.cannotWrite("standard output", e);
        }
    }

    /** Returns the exit status and the message of a failure. */
    private List<String> write(List<String> fileAndText) {
        try {
            Output.deliver(fileAndText.get(1), Path.of(fileAndText.get(0)), terminal);
            return List.of("0", "");
        } catch (Failure e) {
            return List.of(String.valueOf(e.status()), e.line());
        }
    }

    private void forwardInput(Wire wire) {
        Inbox kept = new Inbox(null);
        input = kept;
        Thread pump = new Thread(() -> {
            long total = 0;
            for (byte[] chunk = new byte[1]; chunk.length > 0; total += chunk.length) {
                chunk = total > Source.MAX_BYTES ? new byte[0] : nextChunk();
                kept.add(chunk);
                try {
                    wire.send(new Wire.Frame(Wire.Kind.INPUT, chunk));
                } catch (IOException e) {
                    // The server has gone, and the call goes on with what is kept.
                }
            }
        });
        pump.setDaemon(true);
        pump.start();
    }

    /** Waits for some input, and gives all that has arrived. */
    private byte[] nextChunk() {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        byte[] chunk = new byte[CHUNK_BYTES];
        try {
            do {
                int length = terminal.in().read(chunk);
                if (length < 0) break;
                all.write(chunk, 0, length);
            } while (terminal.in().available() > 0 && all.size() <= Source.MAX_BYTES);
        } catch (IOException e) {
            // What cannot be read ends here.
        }
        return all.toByteArray();
    }
}
