package linearize.bench;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import linearize.harness.Shell;
import linearize.input.Scripts;
import linearize.oracle.OrdinaryLoops;
import linearize.pipeline.Pipeline;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.CompetitionFormat;
import linearize.smtlib.write.ScriptWriter;
import linearize.stage.Settings;
import linearize.support.DeepStack;
import linearize.support.Lists;

/**
 * {@code make bench-stalls}: the slowest of many {@link OrdinaryLoops}. All are filtered in this JVM, and the slowest
 * again as whole processes, beside Eldarica reading and printing the same file.
 */
public final class StallBench {
    private static final Path SCRATCH = Path.of("target/stalls");
    private static final int SHOWN = 20;

    /** The time of one program, and the stage that took most of it. */
    private record Timing(int seed, double seconds, String stage) {}

    private StallBench() {}

    public static void main(String[] args) {
        int first = Integer.parseInt(Bench.setting("SEED", "0"));
        List<Integer> seeds =
                Lists.map(Lists.indices(Integer.parseInt(Bench.setting("SAMPLE", "5000"))), i -> first + i);
        List<Timing> timings = Bench.measure(
                Lists.filter(seeds, seed -> OrdinaryLoops.kindOf(seed).name().matches(Bench.setting("ONLY", ".*"))),
                1,
                StallBench::time);
        timings.sort(Comparator.comparingDouble(timing -> -timing.seconds()));
        Bench.header("programs", "median s, in a running JVM");
        Bench.row(timings.size(), Bench.median(Lists.map(timings, Timing::seconds)));
        Bench.header("seed", "kind", "slowest stage", "s, in a running JVM", "s, as a process", "times eld -sp");
        for (Timing timing : Lists.take(timings, SHOWN)) {
            String script = OrdinaryLoops.script(timing.seed());
            double seconds = asProcess(timing.seed() + ".smt2", script);
            Bench.row(
                    timing.seed(),
                    OrdinaryLoops.kindOf(timing.seed()),
                    timing.stage(),
                    timing.seconds(),
                    seconds,
                    seconds / Bench.eldarica(20, script, "-sp").seconds());
        }
        List<Double> chains = Lists.map(
                List.of(100, 1000), goals -> asProcess(goals + "-goals.smt2", OrdinaryLoops.goalsAlongAChain(goals)));
        Bench.header("100 goals s", "1,000 goals s", "ratio");
        Bench.row(chains.get(0), chains.get(1), chains.get(1) / chains.get(0));
    }

    private static double asProcess(String name, String script) {
        Shell.Run run = Shell.linearize(
                Bench.limit(10),
                List.of(Shell.write(SCRATCH.resolve(name), script).toString()));
        if (run.status() > 0) throw new IllegalStateException(name + ": " + run.err());
        return run.seconds();
    }

    private static Timing time(int seed) {
        Map<String, Long> stages = new ConcurrentHashMap<>(Map.of("", 0L));
        long start = System.nanoTime();
        long[] last = {start};
        Pipeline.Observer clock = (stage, result) -> {
            stages.merge(stage, System.nanoTime() - last[0], Long::sum);
            last[0] = System.nanoTime();
        };
        boolean ended = DeepStack.callWithin(
                        (long) (Bench.limit(10) * 1e9),
                        () -> ScriptWriter.write(Script.of(CompetitionFormat.withOneGoal(Pipeline.run(
                                        Scripts.read(new Source("seed " + seed, OrdinaryLoops.script(seed)))
                                                .system(),
                                        Settings.DEFAULT,
                                        1,
                                        clock)
                                .system()))))
                .isPresent();
        Timing timing = new Timing(
                seed,
                (System.nanoTime() - start) / 1e9,
                ended
                        ? Collections.max(stages.entrySet(), Map.Entry.comparingByValue())
                                .getKey()
                        : "did not end");
        System.err.println(timing + " " + OrdinaryLoops.kindOf(seed));
        return timing;
    }
}
