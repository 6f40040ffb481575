package linearize.solve.process;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import linearize.solve.table.Solver;
import linearize.support.Lists;
import linearize.support.Messages;
import linearize.support.SolverException;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * Starts child processes, never through a shell, and makes sure that none outlives its use. Closing, or the end of the
 * JVM, kills them all with their descendants and removes their temporary files.
 */
public final class Processes implements AutoCloseable {
    static final int MAX_OUTPUT_BYTES = 64 << 20;
    static final int MAX_ERROR_BYTES = 2_000;
    static final long POLL_MILLIS = 10;

    /** Higher ones say that a program could not be loaded, or died of a signal. */
    private static final int MAX_PLAIN_STATUS = 125;
    /** Inherited by every descendant, so that one whose parent has died can still be found. */
    private static final String MARK = "LINEARIZE_RUN";

    /** Golem goes by the ending of the name. */
    private static final String INPUT = "input.smt2";

    /** How a process ended. */
    public enum Ending {
        EXITED,
        STOPPED,
        FLOODED
    }

    /** What a process printed; {@code status} counts only if it exited. */
    public record Transcript(String output, String errors, Ending ending, int status) {
        static final Transcript NOTHING = new Transcript("", "", Ending.STOPPED, 0);
    }

    private final Map<Process, Path> running = new HashMap<>();
    private final int megabytesEach;
    private final Thread hook = new Thread(this::shutDown);
    private final Map<List<String>, Deque<Server>> idle = new HashMap<>();
    private final Map<Process, Server> servers = new HashMap<>();
    private @Nullable Scratch scratch;
    private volatile boolean closed;

    public Processes() {
        this(0);
    }

    /** With the memory that stands for {@code {memory}} in commands. If it is zero, words with that are left out. */
    public Processes(int megabytesEach) {
        this.megabytesEach = megabytesEach;
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is ending, so nothing may start.
            closed = true;
        }
    }

    public boolean isClosed() {
        return closed;
    }

    /** Gives a script to a solver, and waits until it ends or {@code stop} says so. */
    public Transcript run(Solver solver, List<String> moreArguments, String script, BooleanSupplier stop) {

        try {
            if (moreArguments.isEmpty() && solver.isBundledZ3()) return serve(solver, script, stop);
            Process process = start(solver, moreArguments, script);
            return process == null ? Transcript.NOTHING : await(process, stop);
        } catch (IOException e) {
            throw new SolverException("cannot run " + solver.name() + ": " + Messages.reason(e));
        }
    }

    /** Starts the solver ahead of its first script, if it is one that can wait. */
    public synchronized void prepare(Solver solver) {
        try {
            Server server = solver.isBundledZ3() ? server(solver) : null;
            if (server != null) release(solver, server);
        } catch (IOException e) {
            // Its first script will report this.
        }
    }

    private Transcript serve(Solver solver, String script, BooleanSupplier stop) throws IOException {
        Server server = server(solver);
        if (server == null) return Transcript.NOTHING;
        Transcript transcript = server.ask(script, () -> closed || stop.getAsBoolean());
        if (transcript.ending() == Ending.EXITED && transcript.status() == 0) {
            release(solver, server);
        } else {
            end(server.process());
        }
        return closed ? Transcript.NOTHING : transcript;
    }

    private synchronized @Nullable Server server(Solver solver) throws IOException {
        Server waiting = idle.computeIfAbsent(solver.command(), key -> new ArrayDeque<>())
                .poll();
        Process process = waiting != null ? null : start(solver, List.of("--serve"), null);
        return process == null ? waiting : servers.computeIfAbsent(process, Server::new);
    }

    private synchronized void release(Solver solver, Server server) {
        idle.computeIfAbsent(solver.command(), key -> new ArrayDeque<>()).push(server);
    }

    /**
     * The first line that the solver prints when asked for its version, which may be empty; nothing if it cannot start.
     */
    public Optional<String> version(Solver solver) {
        if (solver.versionArguments().isEmpty()) return Optional.of("");
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(20);
        try {
            Transcript transcript = run(solver, solver.versionArguments(), "", () -> System.nanoTime() - deadline > 0);
            // Some print their usage and fail; one that cannot start prints nothing on standard output.
            if (transcript.status() != 0 && (transcript.output().isBlank() || transcript.status() > MAX_PLAIN_STATUS))
                return Optional.empty();
            return Optional.of((transcript.output() + transcript.errors())
                    .strip()
                    .lines()
                    .findFirst()
                    .orElse(""));
        } catch (SolverException e) {
            return Optional.empty();
        }
    }

    /** Whether an environment is that of a solver which some linearize has started. */
    public static boolean isChild(Map<String, String> environment) {
        return environment.containsKey(MARK);
    }

    /** Starts a solver in the current folder, with arguments that stay as they are. Its streams are the caller's. */
    public synchronized Process attach(Solver solver, List<String> arguments) throws IOException {
        if (closed) throw new SolverException("interrupted");
        Path folder = newFolder();
        return launch(new ProcessBuilder(Lists.concat(filledIn(solver.command(), folder), arguments)), folder);
    }

    private Path newFolder() throws IOException {
        if (scratch == null) scratch = new Scratch();
        return scratch.newFolder();
    }

    private List<String> filledIn(List<String> command, Path folder) {
        return Lists.map(
                Lists.filter(command, word -> megabytesEach > 0 || !word.contains("{memory}")),
                word -> word.replace("{memory}", String.valueOf(megabytesEach))
                        .replace("{tmp}", folder.toString())
                        .replace("{file}", folder.resolve(INPUT).toString()));
    }

    private synchronized @Nullable Process start(Solver solver, List<String> moreArguments, @Nullable String script)
            throws IOException {
        if (closed) return null;
        Path folder = newFolder();
        // A file cannot block the writer, as a pipe would if the solver never read it.
        Path file = folder.resolve(INPUT);
        if (script != null) Files.writeString(file, script);
        List<String> command = filledIn(Lists.concat(solver.command(), moreArguments), folder);
        if (solver.readsFile() && !Lists.any(solver.command(), word -> word.contains("{file}")))
            command.add(file.toString());
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        if (script != null && !solver.readsFile()) builder.redirectInput(file.toFile());
        Process process = launch(builder, folder);
        if (script != null) process.getOutputStream().close();
        return process;
    }

    private Process launch(ProcessBuilder builder, Path folder) throws IOException {
        builder.environment().put("TMPDIR", folder.toString());
        // Z3 spends half of a short run on page faults, unless its memory comes in large pages.
        builder.environment().putIfAbsent("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1");
        builder.environment().put(MARK, folder.toString());
        // Under a limit on addresses, a solver's JVM needs the flags that the launcher chose for this one.
        String room = builder.environment().get("LINEARIZE_ROOM");
        if (room != null) builder.environment().putIfAbsent("_JAVA_OPTIONS", room);
        Process process = builder.start();
        running.put(process, folder);
        requireNonNull(scratch).started(process);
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
        Server server = servers.remove(process);
        if (server != null) {
            server.dismiss();
            process.toHandle().destroyForcibly();
        } else {
            killFamily(process, folder);
            if (process.isAlive())
                process.onExit().completeOnTimeout(process, 2, TimeUnit.SECONDS).join();
        }
        requireNonNull(scratch).ended(process);
        FileUtils.deleteQuietly(folder.toFile());
    }

    private static void killFamily(Process process, Path folder) {
        List<ProcessHandle> family =
                Lists.concat(List.of(process.toHandle()), process.descendants().toList());
        byte[] mark = (MARK + "=" + folder + "\0").getBytes(StandardCharsets.UTF_8);
        for (int sweep = 0; sweep < 100 && !family.isEmpty(); sweep++) {
            family.forEach(ProcessHandle::destroyForcibly);
            family = ProcessHandle.allProcesses()
                    .filter(other -> carries(other, mark))
                    .toList();
        }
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
        for (Process server : servers.keySet()) server.toHandle().destroyForcibly();
        List.copyOf(running.keySet()).forEach(this::end);
        if (scratch != null) scratch.remove();
        scratch = null;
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
}
