package linearize.solve;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import linearize.smtlib.Source;
import linearize.support.Lists;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * Starts child processes, never through a shell, and makes sure that none outlives its use. Closing, or the end of the
 * JVM, kills them all with their descendants and removes their temporary files.
 */
public final class Processes implements AutoCloseable {
    private static final int MAX_OUTPUT_BYTES = 64 << 20;
    private static final int MAX_ERROR_BYTES = 2_000;
    private static final long POLL_MILLIS = 10;
    /** Inherited by every descendant, so that one whose parent has died can still be found. */
    private static final String MARK = "LINEARIZE_RUN";

    /** How a process ended. */
    enum Ending {
        EXITED,
        STOPPED,
        FLOODED
    }

    /** What a process printed; {@code status} counts only if it exited. */
    record Transcript(String output, String errors, Ending ending, int status) {}

    private final Map<Process, Path> running = new HashMap<>();
    private final Thread hook = new Thread(this::shutDown);
    private @Nullable Path root;
    private int started;
    private volatile boolean closed;

    public Processes() {
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is ending, so nothing may start.
            closed = true;
        }
    }

    boolean isClosed() {
        return closed;
    }

    /** Gives a script to a solver, and waits until it ends or {@code stop} says so. */
    Transcript run(Solver solver, List<String> moreArguments, String script, BooleanSupplier stop) {
        try {
            Process process = start(solver, moreArguments, script);
            return process == null ? new Transcript("", "", Ending.STOPPED, 0) : await(process, stop);
        } catch (IOException e) {
            throw new SolverException("cannot run " + solver.name() + ": " + Source.reason(e));
        }
    }

    /** The first line that the solver prints when asked for its version; empty if it cannot be asked. */
    public String version(Solver solver) {
        if (solver.versionArguments().isEmpty()) return "";
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(20);
        Transcript transcript = run(solver, solver.versionArguments(), "", () -> System.nanoTime() - deadline > 0);
        return (transcript.output() + transcript.errors())
                .strip()
                .lines()
                .findFirst()
                .orElse("");
    }

    private synchronized @Nullable Process start(Solver solver, List<String> moreArguments, String script)
            throws IOException {
        if (closed) return null;
        if (root == null) root = Files.createTempDirectory("linearize").toAbsolutePath();
        Path folder = Files.createDirectory(root.resolve(String.valueOf(++started)));
        // A file cannot block the writer, as a pipe would if the solver never read it.
        Path file = Files.writeString(folder.resolve("input.smt2"), script);
        List<String> command = Lists.map(
                Lists.concat(solver.command(), moreArguments),
                word -> word.replace("{tmp}", folder.toString()).replace("{file}", file.toString()));
        if (solver.readsFile() && !Lists.any(solver.command(), word -> word.contains("{file}")))
            command.add(file.toString());
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        if (!solver.readsFile()) builder.redirectInput(file.toFile());
        builder.environment().put("TMPDIR", folder.toString());
        builder.environment().put(MARK, folder.toString());
        Process process = builder.start();
        running.put(process, folder);
        process.getOutputStream().close();
        return process;
    }

    private Transcript await(Process process, BooleanSupplier stop) {
        Drain output = new Drain(process.getInputStream(), MAX_OUTPUT_BYTES);
        Drain errors = new Drain(process.getErrorStream(), MAX_ERROR_BYTES);
        boolean exited = false;
        try {
            while (!exited && !output.overflowed && !stop.getAsBoolean())
                exited = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            end(process);
        }
        String text = output.text();
        Ending ending = output.overflowed ? Ending.FLOODED : exited && !closed ? Ending.EXITED : Ending.STOPPED;
        return new Transcript(text, errors.text(), ending, exited ? process.exitValue() : 0);
    }

    private synchronized void end(Process process) {
        Path folder = running.remove(process);
        if (folder == null) return;
        List<ProcessHandle> family =
                Lists.concat(List.of(process.toHandle()), process.descendants().toList());
        byte[] mark = (MARK + "=" + folder + "\0").getBytes(StandardCharsets.UTF_8);
        for (int sweep = 0; sweep < 100 && !family.isEmpty(); sweep++) {
            family.forEach(ProcessHandle::destroyForcibly);
            family = ProcessHandle.allProcesses()
                    .filter(other -> carries(other, mark))
                    .toList();
        }
        process.onExit().completeOnTimeout(process, 2, TimeUnit.SECONDS).join();
        FileUtils.deleteQuietly(folder.toFile());
    }

    private static boolean carries(ProcessHandle process, byte[] mark) {
        try {
            byte[] environment = Files.readAllBytes(Path.of("/proc", String.valueOf(process.pid()), "environ"));
            return new String(environment, StandardCharsets.ISO_8859_1)
                    .contains(new String(mark, StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            // Another user's process, one that is gone, or a system without /proc.
            return false;
        }
    }

    private synchronized void shutDown() {
        closed = true;
        List.copyOf(running.keySet()).forEach(this::end);
        if (root != null) FileUtils.deleteQuietly(root.toFile());
    }

    @Override
    public void close() {
        shutDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is ending already, and the hook has nothing left to do.
        }
    }

    /** Reads a stream to its end on a thread of its own, and keeps the start. */
    private static final class Drain {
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
}
