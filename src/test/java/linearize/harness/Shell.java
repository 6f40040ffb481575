package linearize.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linearize.support.Lists;

/** Runs commands for the benchmarks and the tests, always with a time limit. */
public final class Shell {
    /** The launcher that {@code make} builds. */
    public static final Path LAUNCHER = Path.of(System.getProperty("launcher", "target/linearize/bin/linearize"))
            .toAbsolutePath();

    /**
     * What a command did.
     *
     * @param status -1 if it was killed at the limit
     * @param megabytes the peak of its resident memory, as last seen; zero without /proc
     */
    public record Run(int status, String out, String err, double seconds, long megabytes) {
        /** The first line, if it is an answer, and else "unknown". */
        public String verdict() {
            String first = out.lines().findFirst().orElse("");
            return List.of("sat", "unsat", "valid", "invalid").contains(first) ? first : "unknown";
        }

        public boolean isSolved() {
            return !verdict().equals("unknown");
        }
    }

    private Shell() {}

    public static boolean isOnPath(String program) {
        return Lists.any(
                List.of(System.getenv().getOrDefault("PATH", "").split(":")),
                folder -> Files.isExecutable(Path.of(folder, program)));
    }

    public static Run linearize(double limit, List<String> arguments) {
        return run(limit, "", Lists.concat(List.of(LAUNCHER.toString()), arguments));
    }

    public static Run run(double limit, String input, List<String> command) {
        return run(limit, input, new ProcessBuilder(command));
    }

    public static Run run(double limit, String input, ProcessBuilder builder) {
        try {
            Path folder = Files.createTempDirectory("shell");
            try {
                builder.redirectInput(
                                Files.writeString(folder.resolve("in"), input).toFile())
                        .redirectOutput(folder.resolve("out").toFile())
                        .redirectError(folder.resolve("err").toFile());
                write(folder.resolve("err"), "");
                builder.environment().put("TMPDIR", folder.toString());
                return watch(builder, limit, folder);
            } finally {
                org.apache.commons.io.FileUtils.deleteQuietly(folder.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Run watch(ProcessBuilder builder, double limit, Path folder)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = builder.start();
        long megabytes = 0;
        while (!process.waitFor(10, TimeUnit.MILLISECONDS) && System.nanoTime() - start < limit * 1e9)
            megabytes = Math.max(megabytes, megabytes(process.pid(), "VmHWM"));
        double seconds = (System.nanoTime() - start) / 1e9;
        boolean killed = process.isAlive();
        if (killed) {
            List<ProcessHandle> family = process.descendants().toList();
            process.destroyForcibly().waitFor();
            family.forEach(ProcessHandle::destroyForcibly);
        }
        return new Run(
                killed ? -1 : process.exitValue(),
                text(folder.resolve("out")),
                text(folder.resolve("err")),
                seconds,
                megabytes);
    }

    /** A figure of a process's memory, by its name in /proc. */
    public static long megabytes(long pid, String figure) {
        try {
            Matcher peak = Pattern.compile(figure + ":\\s*(\\d+)")
                    .matcher(Files.readString(Path.of("/proc/" + pid + "/status")));
            return peak.find() ? Long.parseLong(peak.group(1)) / 1024 : 0;
        } catch (IOException e) {
            return 0;
        }
    }

    public static String text(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Path write(Path file, String text) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The files below a folder whose names end so, in order. */
    public static List<Path> files(Path folder, String ending) {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> file.toString().endsWith(ending) && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The result that a file names in its first line, or "unknown". */
    public static String expected(Path file) {
        Matcher label = Pattern.compile("expect: (\\w+)")
                .matcher(text(file).lines().findFirst().orElse(""));
        return label.find() ? label.group(1) : "unknown";
    }

    /** The resident server that was started with this folder as XDG_RUNTIME_DIR. It is found in /proc. */
    public static Optional<ProcessHandle> serverIn(Path folder) {
        return ProcessHandle.allProcesses()
                .filter(process -> {
                    try {
                        Path own = Path.of("/proc/" + process.pid());
                        return folder.toRealPath()
                                        .equals(Files.readSymbolicLink(own.resolve("cwd"))
                                                .getParent())
                                && Files.readString(own.resolve("cmdline")).contains("--resident-server");
                    } catch (IOException e) {
                        return false;
                    }
                })
                .findFirst();
    }
}
