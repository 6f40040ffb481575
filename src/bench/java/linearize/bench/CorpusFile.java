package linearize.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import linearize.harness.Shell;
import linearize.input.Scripts;
import linearize.smtlib.syntax.Source;
import linearize.support.DeepStack;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.transform.tidy.Pruning;

/** A file of a corpus, with what the folder's index.tsv (file, track, shape, expected) or its first line says of it. */
record CorpusFile(Path path, String name, String track, String shape, String expected) {
    /** The scripts below the folders of CORPUS whose track or shape matches ONLY, at most SAMPLE of a track. */
    static List<CorpusFile> selected() {
        List<CorpusFile> all = Lists.flatMap(
                List.of(Bench.setting("CORPUS", "benchmarks/relational").split(":")), folder -> below(Path.of(folder)));
        int most = Integer.parseInt(Bench.setting("SAMPLE", String.valueOf(all.size())));
        Set<CorpusFile> sample = new HashSet<>();
        for (List<CorpusFile> track :
                all.stream().collect(Collectors.groupingBy(CorpusFile::track)).values()) {
            int count = Math.min(most, track.size());
            // Evenly spaced, so that each family has its share.
            for (int i = 0; i < count; i++) sample.add(track.get((2 * i + 1) * track.size() / (2 * count)));
        }
        return Lists.filter(all, sample::contains);
    }

    /** Hands on the rows of each track, then all rows, then those that were put aside, each under its title. */
    static <R> void byTrack(List<R> rows, Function<R, CorpusFile> file, BiConsumer<String, List<R>> summary) {
        rows.stream()
                .collect(Collectors.groupingBy(row -> file.apply(row).track, TreeMap::new, Collectors.toList()))
                .forEach(summary);
        summary.accept("**all**", rows);
        Set<String> aside = namesPutAside();
        if (!aside.isEmpty())
            summary.accept("of those, put aside", Lists.filter(rows, row -> aside.contains(file.apply(row).name)));
    }

    /** The names in the file ASIDE: those of the scripts that were put aside while tuning. */
    private static Set<String> namesPutAside() {
        String list = Bench.setting("ASIDE", "");
        return list.isEmpty()
                ? Set.of()
                : Set.copyOf(Shell.text(Path.of(list)).lines().toList());
    }

    private static List<CorpusFile> below(Path folder) {
        Map<String, String[]> index = new HashMap<>();
        if (Files.exists(folder.resolve("index.tsv")))
            Shell.text(folder.resolve("index.tsv"))
                    .lines()
                    .forEach(line -> index.put(line.split("\t")[0], line.split("\t")));
        List<CorpusFile> all = Lists.map(Shell.files(folder, ".smt2"), file -> {
            String name = folder.relativize(file).toString();
            String[] row = index.get(name);
            return row != null
                    ? new CorpusFile(file, name, row[1], row[2], row[3])
                    : new CorpusFile(file, name, "", shapeOf(file), Shell.expected(file));
        });
        String only = Bench.setting("ONLY", ".*");
        return Lists.filter(all, file -> file.track.matches(only) || file.shape.matches(only));
    }

    private static String shapeOf(Path file) {
        try {
            return DeepStack.call(
                    () -> Pruning.apply(Scripts.read(Source.read(file)).system())
                            .graph()
                            .shape()
                            .toString());
        } catch (InputException | LimitException e) {
            return "invalid";
        }
    }

    boolean contradicts(Shell.Run run) {
        return run.isSolved()
                && List.of("sat", "unsat").contains(expected)
                && !run.verdict().equals(expected);
    }
}
