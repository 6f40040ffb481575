package linearize.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.input.Scripts;
import linearize.smtlib.syntax.Source;
import linearize.support.DeepStack;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.transform.tidy.Pruning;

/** A file of a corpus, with what the folder's index.tsv (file, track, shape, expected) or its first line says of it. */
record CorpusFile(Path path, String name, String track, String shape, String expected) {
    /** The scripts below the folders of CORPUS whose track or shape matches ONLY. */
    static List<CorpusFile> selected() {
        return Lists.flatMap(
                List.of(Bench.setting("CORPUS", "benchmarks/relational").split(":")), folder -> below(Path.of(folder)));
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
