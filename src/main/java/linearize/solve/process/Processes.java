package linearize.solve.process;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Pattern;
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

    /** Of bundled solvers that wait, no more are kept; nor is one that has answered so many scripts, lest it grow. */
    private static final int MOST_IDLE = 8;

    private static final int MOST_SCRIPTS = 150;

    /** What a JVM prints on standard output when it dislikes an option or its surroundings. */
    private static final Pattern JVM_WARNING =
            Pattern.compile("(?m)^(\\[[^\\n]*?\\]\\[(warning|error) *\\]|[\\w ()-]* VM warning: ).*+\\n?");

    private static final AtomicBoolean JVM_ENDING = new AtomicBoolean();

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
    private final Caller caller;
    private final Map<List<Object>, Startability.Probe> probes;
    private final Startability startability;
    private final Thread hook = new Thread(() -> {
        JVM_ENDING.set(true);
        shutDown();
    });
    private final Map<List<String>, Deque<Server>> idle = new HashMap<>();
    private final Map<Process, Server> servers = new HashMap<>();

    /** These have left no descendant behind, and the search for one takes a tenth of a short run. */
    private final Set<Process> versionsTold = ConcurrentHashMap.newKeySet();

    private @Nullable Scratch scratch;
    private volatile boolean closed;

    public Processes() {
        this(0, Caller.SELF);
    }

    /** With the memory that stands for {@code {memory}} in commands. If it is zero, words with that are left out. */
    public Processes(int megabytesEach, Caller caller) {
        this.megabytesEach = megabytesEach;
        this.caller = caller;
        probes = caller.warm() == null ? new ConcurrentHashMap<>() : caller.warm().probes;
        startability = new Startability(
                this,
                probes,
                caller.environment() == null ? "" : caller.environment().getOrDefault("PATH", ""));
        if (caller.opened() != null) caller.opened().add(this);
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is ending, so nothing may start.
            JVM_ENDING.set(true);
            closed = true;
        }
    }

    /** Whether solvers have been killed, or kept from starting, because this JVM ends. */
    public static boolean isJvmEnding() {
        return JVM_ENDING.get();
    }

    public boolean isClosed() {
        return closed;
    }

    public Startability startability() {
        return startability;
    }

    /**
     * The same as the next method, where a standby steps in for a solver that cannot start. The function writes the
     * script for each.
     */
    public Transcript run(Solver solver, Function<Solver, String> script, BooleanSupplier stop) {
        Solver own = startability.presumed(solver);
        Transcript transcript = run(own, List.of(), script.apply(own), stop);
        return transcript.status() != 0 && startability.mustBeReplaced(own)
                ? run(requireNonNull(own.standby()), script, stop)
                : transcript;
    }

    /** The solver, or the standby that has stepped in for it. */
    public Solver standingIn(Solver solver) {
        return startability.presumed(solver);
    }

    public static String withoutWarnings(String output) {
        return output.contains("warning") || output.contains("[error")
                ? JVM_WARNING.matcher(output).replaceAll("")
                : output;
    }

    /** Gives a script to a solver, and waits until it ends or {@code stop} says so. */
    public Transcript run(Solver solver, List<String> moreArguments, String script, BooleanSupplier stop) {

        try {
            if (moreArguments.isEmpty() && solver.isBundledZ3()) return serve(solver, script, stop);
            Process process = start(solver, moreArguments, script);
            return process == null ? Transcript.NOTHING : await(process, script.isEmpty(), stop);
        } catch (IOException e) {
            throw new SolverException("cannot run " + solver.name() + ": " + Messages.reason(e));
        }
    }

    /** Starts the solver ahead of its first script, if it is one that can wait. */
    public synchronized void prepare(Solver solver) {
        Processes warm = warm();
        if (warm != null) warm.prepare(solver);
        if (warm != null) return;
        try {
            Server server = solver.isBundledZ3() ? server(solver) : null;
            if (server != null) release(solver, server);
        } catch (IOException e) {
            // Its first script will report this.
        }
    }

    private @Nullable Processes warm() {
        return megabytesEach == 0 ? caller.warm() : null;
    }

    private Transcript serve(Solver solver, String script, BooleanSupplier stop) throws IOException {
        Processes warm = warm();
        if (warm != null) return warm.serve(solver, script, () -> closed || stop.getAsBoolean());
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
        if (waiting != null && waiting.answered() > 0 && !waiting.process().isAlive()) {
            end(waiting.process());
            return server(solver);
        }
        Process process = waiting != null ? null : start(solver, List.of("--serve"), null);
        return process == null ? waiting : servers.computeIfAbsent(process, Server::new);
    }

    private synchronized void release(Solver solver, Server server) {
        Deque<Server> waiting = idle.computeIfAbsent(solver.command(), key -> new ArrayDeque<>());
        if (waiting.size() < MOST_IDLE && server.answered() < MOST_SCRIPTS) waiting.push(server);
        else end(server.process());
    }

    /** Starts a solver in the caller's folder, with arguments that stay as they are. Its streams are the caller's. */
    public synchronized Process attach(Solver solver, List<String> arguments) throws IOException {
        if (closed) throw new SolverException("interrupted");
        Path folder = newFolder();
        return launch(
                new ProcessBuilder(Lists.concat(filledIn(solver.command(), folder), arguments))
                        .directory(caller.folder().toAbsolutePath().toFile()),
                folder);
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
        if (caller.environment() != null) {
            builder.environment().clear();
            builder.environment().putAll(caller.environment());
        }
        builder.environment().put("TMPDIR", folder.toString());
        // Z3 spends half of a short run on page faults, unless its memory comes in large pages.
        builder.environment().putIfAbsent("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1");
        builder.environment().put(Descendants.MARK, folder.toString());
        // Under a limit on addresses, a solver's JVM needs the flags that the launcher chose for this one.
        String room = builder.environment().get("LINEARIZE_ROOM");
        if (room != null) builder.environment().putIfAbsent("_JAVA_OPTIONS", room);
        Process process = builder.start();
        running.put(process, folder);
        requireNonNull(scratch).started(process);
        return process;
    }

    private Transcript await(Process process, boolean asksVersion, BooleanSupplier stop) {
        Drain output = new Drain(process.getInputStream(), MAX_OUTPUT_BYTES);
        Drain errors = new Drain(process.getErrorStream(), MAX_ERROR_BYTES);
        boolean exited = false;
        try {
            while (!exited && !output.overflowed && !stop.getAsBoolean())
                exited = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            if (exited && asksVersion) versionsTold.add(process);
            end(process);
        }
        String text = withoutWarnings(output.text());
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
        } else if (!versionsTold.remove(process)) {
            Descendants.kill(process, folder);
            if (process.isAlive())
                process.onExit().completeOnTimeout(process, 2, TimeUnit.SECONDS).join();
        }
        requireNonNull(scratch).ended(process);
        FileUtils.deleteQuietly(folder.toFile());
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
