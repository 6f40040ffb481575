package linearize.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import linearize.input.Scripts;
import linearize.pipeline.Pipeline;
import linearize.pipeline.Stages;
import linearize.smtlib.syntax.Source;
import linearize.stage.Settings;
import linearize.support.Deadline;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.system.HornSystem;

/**
 * {@code make bench-ablation}: for each stage, the files that the filter settles with it and not without. The filter's
 * result does not depend on the clock, so only a stage that has changed the clauses is switched off for a second run.
 */
public final class AblationBench {
    /** The stages that changed the clauses of a settled file, and those of them that it cannot do without. */
    private record Row(List<String> used, List<String> needed) {}

    private AblationBench() {}

    public static void main(String[] args) {
        String chosen = Bench.setting("STAGES", ".*");
        List<String> stages = Lists.filter(Stages.switches(), name -> name.matches(chosen));
        List<Row> rows = Bench.measure(CorpusFile.selected(), 2, file -> measure(file, stages));
        Bench.header("stage", "takes part", "wins alone");
        for (String stage : stages) {
            int used = Lists.filter(rows, row -> row.used.contains(stage)).size();
            Bench.row(
                    stage,
                    used,
                    Lists.filter(rows, row -> row.needed.contains(stage)).size());
        }
    }

    private static Row measure(CorpusFile file, List<String> stages) {
        long start = System.nanoTime();
        Set<String> changed = new LinkedHashSet<>();
        boolean settled = settles(file, Settings.DEFAULT, changed);
        double seconds = (System.nanoTime() - start) / 1e9;
        List<String> used = settled ? Lists.filter(stages, changed::contains) : List.of();
        List<String> needed =
                Lists.filter(used, stage -> !settles(file, Settings.DEFAULT.without(stage), new LinkedHashSet<>()));
        System.err.printf(Locale.ROOT, "%s\t%s\t%.2f\t%s\t%s%n", file.path(), settled, seconds, changed, needed);
        return new Row(used, needed);
    }

    private static boolean settles(CorpusFile file, Settings settings, Set<String> changed) {
        try {
            List<HornSystem> results = new ArrayList<>(
                    List.of(Scripts.read(Source.read(file.path())).system()));
            Pipeline.Observer observer = (stage, result) -> {
                results.add(result.get());
                if (!results.remove(0).clauses().equals(results.get(0).clauses())) changed.add(stage);
            };
            return Deadline.after(Duration.ofSeconds((long) Bench.limit(20)))
                    .within(() ->
                            Pipeline.run(results.get(0), settings, 1, observer).isSettled())
                    .orElse(false);
        } catch (InputException | LimitException e) {
            return false;
        }
    }
}
