package linearize.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import linearize.input.Replies;
import linearize.solve.process.Caller;
import linearize.solve.process.Processes;
import linearize.support.DeepStack;
import linearize.support.Interruption;

/** One call in the resident server, in its client's folder and environment. It ends when the client does. */
final class ServedCall {
    /** A client that hears nothing for much longer does the call itself. */
    static final long HEARTBEAT_MILLIS = 100;

    private static final int FIXED_FIELDS = 5;

    private final Wire wire;

    /** One thread sends all frames, since interrupting a thread that sends would close the socket. */
    private final BlockingQueue<Wire.Frame> outgoing = new LinkedBlockingQueue<>();

    private final BlockingQueue<Wire.Frame> receipts = new LinkedBlockingQueue<>();
    private final Inbox input = new Inbox(() -> outgoing.add(Wire.Frame.of(Wire.Kind.READ, List.of())));
    private final List<Processes> opened = new CopyOnWriteArrayList<>();

    /** Makes a frame of what has been written at each flush, so that no client ever gets half an answer. */
    private final class Outlet extends ByteArrayOutputStream {
        private final Wire.Kind kind;

        Outlet(Wire.Kind kind) {
            this.kind = kind;
        }

        @Override
        public synchronized void flush() {
            if (size() > 0) post(new Wire.Frame(kind, toByteArray()));
            reset();
        }
    }

    private final class Relayed implements Replies {
        private final Instant start;

        Relayed(Instant start) {
            this.start = start;
        }

        @Override
        public Instant start() {
            return start;
        }

        @Override
        public int position() {
            return 0;
        }

        @Override
        public Instant beginQuestion() {
            post(Wire.Frame.of(Wire.Kind.QUESTION, List.of()));
            return Instant.now();
        }

        @Override
        public void send(String text, int position) {
            post(Wire.Frame.of(Wire.Kind.REPLY, List.of(String.valueOf(position), text)));
        }

        @Override
        public void requireOwnProcess() {
            leave();
            throw new Terminal.ClosedPipe();
        }
    }

    /** A server that is being ended has lost its solvers, so what it says then is not about the call. */
    private void post(Wire.Frame frame) {
        if (!Processes.isJvmEnding()) outgoing.add(frame);
    }

    /** Closes the line. Unless the client has had its exit status, it does the rest of the call itself. */
    private void leave() {
        outgoing.add(Wire.Frame.of(Wire.Kind.CALL, List.of()));
    }

    ServedCall(Wire wire) {
        this.wire = wire;
    }

    void run(String identity, Path home, Processes warm) {
        List<Thread> threads = new ArrayList<>();
        SocketChannel channel = wire.channel();
        try (channel) {
            List<String> fields = wire.receive().fields(-1);
            if (!fields.get(0).equals(identity)) return;
            threads.addAll(List.of(DeepStack.thread(this::send), DeepStack.thread(() -> work(fields, home, warm))));
            threads.forEach(Thread::start);
            while (true) {
                Wire.Frame frame = wire.receive();
                if (frame.kind() == Wire.Kind.INPUT) input.add(frame.data());
                else receipts.add(frame);
            }
        } catch (IOException e) {
            // The client has its exit status, or has died.
            threads.forEach(Thread::interrupt);
            input.add(new byte[0]);
            opened.forEach(Processes::close);
        }
    }

    private void send() {
        SocketChannel channel = wire.channel();
        try (channel) {
            for (Wire.Frame frame = next(); frame.kind() != Wire.Kind.CALL; frame = next()) wire.send(frame);
        } catch (IOException | InterruptedException e) {
            // The receiving thread learns that too.
        }
    }

    private Wire.Frame next() throws InterruptedException {
        Wire.Frame frame = outgoing.poll(HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
        return frame != null ? frame : Wire.Frame.of(Wire.Kind.ALIVE, List.of());
    }

    private void work(List<String> fields, Path home, Processes warm) {
        try {
            int end = FIXED_FIELDS + Integer.parseInt(fields.get(FIXED_FIELDS - 1));
            Map<String, String> environment = new HashMap<>();
            for (int i = end; i + 1 < fields.size(); i += 2) environment.put(fields.get(i), fields.get(i + 1));
            int status = Main.run(
                    fields.subList(FIXED_FIELDS, end),
                    new Terminal(
                            input,
                            new Outlet(Wire.Kind.OUT),
                            new PrintStream(new Outlet(Wire.Kind.ERR), true, StandardCharsets.UTF_8),
                            Boolean.parseBoolean(fields.get(2)),
                            environment,
                            home,
                            new Caller(Path.of(fields.get(1)), environment, warm, opened),
                            new Relayed(Instant.ofEpochMilli(Long.parseLong(fields.get(3)))),
                            this::write));
            post(Wire.Frame.of(Wire.Kind.EXIT, List.of(String.valueOf(status))));
        } finally {
            leave();
        }
    }

    private synchronized void write(String text, Path file) {
        outgoing.add(Wire.Frame.of(Wire.Kind.WRITE, List.of(file.toString(), text)));
        try {
            List<String> receipt = receipts.take().fields(2);
            if (!receipt.get(0).equals("0")) throw Failure.of(Integer.parseInt(receipt.get(0)), receipt.get(1));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            Interruption.check();
        }
    }
}
