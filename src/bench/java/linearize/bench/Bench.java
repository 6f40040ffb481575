package linearize.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import linearize.harness.Shell;
import linearize.support.DeepStack;
import linearize.support.Lists;

/** What the benchmarks share: their settings, the peers, and Markdown tables on standard output. */
final class Bench {
    private Bench() {}

    /** A setting from the Makefile. */
    static String setting(String name, String otherwise) {
        String value = System.getenv().getOrDefault(name, "");
        return value.isBlank() ? otherwise : value.strip();
    }

    static List<String> words(String name) {
        return Lists.filter(List.of(setting(name, "").split("\\s+")), word -> !word.isEmpty());
    }

    static double limit(int otherwise) {
        return Double.parseDouble(setting("LIMIT", String.valueOf(otherwise)));
    }

    private static List<String> bundled(String folder, String mainClass) {
        Path home = Shell.LAUNCHER.getParent().getParent();
        return List.of(
                "java",
                "-Xss20m",
                "-XX:+UseSerialGC",
                "-cp",
                home + "/lib/linearize.jar:" + home + "/solvers/" + folder + "/*",
                mainClass);
    }

    /**
     * Z3 on a script: the command in Z3, or a native 4.14 on the path, or the bundled one, which is slower to start.
     */
    static Shell.Run z3(double limit, String script) {
        return z3(setting("Z3", ""), limit, script);
    }

    static Shell.Run z3(String command, double limit, String script) {
        if (!command.isBlank())
            return Shell.run(limit, script, List.of(command.strip().split("\\s+")));
        if (Shell.isOnPath("z3-4.14")) return Shell.run(limit, script, List.of("z3-4.14"));
        return Shell.run(
                limit,
                script,
                Lists.concat(
                        List.of("sh", "-c", "java=$1; shift; exec $java \"-Djava.io.tmpdir=$TMPDIR\" \"$@\"", "z3"),
                        bundled("z3", "linearize.solve.BundledZ3")));
    }

    static Shell.Run solve(double limit, Path file, List<String> flags) {
        Shell.Run run = Shell.linearize(
                limit + 10,
                Lists.concat(
                        flags, List.of("--solve", "--checked", "--timeout", String.valueOf(limit), file.toString())));
        System.err.println(file + " " + run.verdict());
        return run;
    }

    static Shell.Run eldarica(double limit, String script, String... flags) {
        return Shell.run(
                limit,
                script,
                Lists.concat(
                        bundled("eldarica", "lazabs.Main"), Lists.concat(List.of("-hsmt", "-in"), List.of(flags))));
    }

    /** Measures the items on JOBS threads, and keeps their order. */
    static <T, R> List<R> measure(List<T> items, int defaultJobs, Function<T, R> measurement) {
        ExecutorService pool = Executors.newFixedThreadPool(
                Integer.parseInt(setting("JOBS", String.valueOf(defaultJobs))), DeepStack::thread);
        return Lists.map(
                Lists.map(items, item -> CompletableFuture.supplyAsync(() -> measurement.apply(item), pool)),
                CompletableFuture::join);
    }

    static void header(Object... titles) {
        System.out.println();
        row(titles);
        System.out.println("|" + " --- |".repeat(titles.length));
    }

    static void row(Object... cells) {
        System.out.println("| "
                + String.join(
                        " | ",
                        Lists.map(
                                List.of(cells),
                                cell -> cell instanceof Double number
                                        ? String.format(Locale.ROOT, "%.2f", number)
                                        : cell.toString()))
                + " |");
    }

    /** The time of a run if it gave the expected answer. */
    static Object cell(Shell.Run run, String expected) {
        if (!run.isSolved()) return "-";
        return run.verdict().equals(expected) ? (Object) run.seconds() : "WRONG";
    }

    static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return sorted.isEmpty()
                ? Double.NaN
                : (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    static String stem(Path file) {
        return file.getFileName().toString().replaceFirst("\\.\\w+$", "");
    }

    static Path twin(Path file) {
        return file.resolveSibling(file.getFileName().toString().replaceFirst("(\\.\\w+)$", "-bug$1"));
    }
}
