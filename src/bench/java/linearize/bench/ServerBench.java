package linearize.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import linearize.harness.Shell;
import linearize.support.Lists;
import org.apache.commons.io.FileUtils;

/** {@code make bench-server}: what the resident server gains on easy files, and whether it holds under kills. */
public final class ServerBench {
    /** An easy file is one that Z3 answers in about a tenth of a second. */
    private static final double EASIEST = 0.05;

    private static final double HARDEST_EASY = 0.15;
    private static final int MOST_FILES = 40;
    private static final int WARMING_ROUNDS = 3;
    private static final int CLIENTS = 8;
    private static final int CALLS = 2_000;

    /** One call in so many is killed. The server is killed as often in the first fifth, and then left to grow. */
    private static final int KILLS_OF_CLIENTS = 20;

    private static final int KILLS_OF_SERVER = 50;
    private static final int MEMORY_SAMPLES = 10;

    private final Path folder;

    private ServerBench(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] args) throws IOException {
        ServerBench bench = new ServerBench(Files.createTempDirectory("server").toRealPath());
        try {
            List<CorpusFile> easy = new ArrayList<>();
            for (CorpusFile file : CorpusFile.selected()) {
                if (easy.size() < MOST_FILES && isEasy(Bench.z3(2 * HARDEST_EASY, Shell.text(file.path()))))
                    easy.add(file);
            }
            bench.time(
                    easy,
                    Lists.filter(CorpusFile.selected(), file -> file.track().matches("LIA(-Lin)?|")));
            bench.stress(easy);
        } finally {
            Shell.serverIn(bench.folder).ifPresent(ProcessHandle::destroy);
            FileUtils.deleteQuietly(bench.folder.toFile());
        }
    }

    private static boolean isEasy(Shell.Run run) {
        return run.isSolved() && run.seconds() >= EASIEST && run.seconds() <= HARDEST_EASY;
    }

    private Shell.Run call(double limit, boolean served, CorpusFile file, String... flags) {
        ProcessBuilder builder = new ProcessBuilder(
                Lists.concat(List.of(Shell.LAUNCHER.toString(), file.path().toString()), List.of(flags)));
        builder.environment()
                .putAll(Map.of("LINEARIZE_SERVER", served ? "1" : "", "XDG_RUNTIME_DIR", folder.toString()));
        return Shell.run(limit, "", builder);
    }

    private void time(List<CorpusFile> easy, List<CorpusFile> lia) {
        for (int round = 0; round < WARMING_ROUNDS; round++) {
            for (CorpusFile file : easy) call(60, true, file, "--solve");
            for (CorpusFile file : lia) call(60, true, file);
        }
        Bench.header("what", "files", "peer s", "without the server s", "with it s", "median ratio without", "with");
        compare("--solve against Z3", easy, file -> Bench.z3(60, Shell.text(file.path())), "--solve");
        compare("the filter against eld -sp", lia, file -> Bench.eldarica(60, Shell.text(file.path()), "-sp"));
    }

    /** The three run in turn on each file, as the machine's speed drifts. */
    private void compare(String title, List<CorpusFile> files, Function<CorpusFile, Shell.Run> peer, String... flags) {
        List<List<Double>> times = Lists.map(
                files,
                file -> List.of(
                        peer.apply(file).seconds(),
                        call(60, false, file, flags).seconds(),
                        call(60, true, file, flags).seconds()));
        Bench.row(
                title,
                files.size(),
                Bench.median(Lists.map(times, row -> row.get(0))),
                Bench.median(Lists.map(times, row -> row.get(1))),
                Bench.median(Lists.map(times, row -> row.get(2))),
                Bench.median(Lists.map(times, row -> row.get(1) / row.get(0))),
                Bench.median(Lists.map(times, row -> row.get(2) / row.get(0))));
    }

    private void stress(List<CorpusFile> files) {
        List<String> verdicts =
                Lists.map(files, file -> call(60, false, file, "--solve").out());
        List<String> outputs = Lists.map(files, file -> call(60, false, file).out());
        Map<Integer, List<Long>> memory = new ConcurrentSkipListMap<>();
        AtomicInteger serversKilled = new AtomicInteger();
        List<String> endings = Bench.measure(Lists.indices(CALLS), CLIENTS, number -> {
            SplittableRandom random = new SplittableRandom(number);
            if (number < CALLS / 5
                    && random.nextInt(KILLS_OF_SERVER) == 0
                    && Shell.serverIn(folder)
                            .map(ProcessHandle::destroyForcibly)
                            .orElse(false)) serversKilled.incrementAndGet();
            if ((number + 1) % (CALLS / MEMORY_SAMPLES) == 0)
                Shell.serverIn(folder).ifPresent(server -> memory.put(number + 1, megabytes(server)));
            int choice = random.nextInt(files.size());
            boolean solving = random.nextBoolean();
            boolean doomed = random.nextInt(KILLS_OF_CLIENTS) == 0;
            double limit = doomed ? random.nextDouble(1) : 120;
            Shell.Run run =
                    solving ? call(limit, true, files.get(choice), "--solve") : call(limit, true, files.get(choice));
            if (doomed && run.status() < 0) return "killed";
            if (run.status() == 0 && run.out().equals((solving ? verdicts : outputs).get(choice))) return "same";
            System.err.println(files.get(choice).path() + " " + run);
            return "other";
        });
        Bench.header("calls", "as without the server", "wrong or missing", "clients killed", "servers killed");
        Bench.row(
                CALLS,
                Collections.frequency(endings, "same"),
                Collections.frequency(endings, "other"),
                Collections.frequency(endings, "killed"),
                serversKilled);
        System.out.println("\nMegabytes of the server and of its solvers, by calls: " + memory);
    }

    private static List<Long> megabytes(ProcessHandle server) {
        return List.of(
                Shell.megabytes(server.pid(), "VmRSS"),
                server.descendants()
                        .mapToLong(solver -> Shell.megabytes(solver.pid(), "VmRSS"))
                        .sum());
    }
}
