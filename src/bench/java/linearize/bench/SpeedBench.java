package linearize.bench;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linearize.harness.Shell;
import linearize.support.Lists;

/** {@code make bench-speed}: whole processes, side by side with peers that only read. */
public final class SpeedBench {
    private static final Path SCRATCH = Path.of("target/speed");

    private SpeedBench() {}

    public static void main(String[] args) {
        List<CorpusFile> all = CorpusFile.selected();
        List<CorpusFile> lia = Lists.filter(all, file -> file.track().matches("LIA(-Lin)?|"));
        List<List<Double>> pairs = Bench.measure(
                lia,
                1,
                file -> List.of(
                        filter(file.path()).seconds(),
                        Bench.eldarica(60, Shell.text(file.path()), "-sp").seconds()));
        Bench.header("LIA files", "median linearize s", "median eld -sp s", "ratio of medians", "median ratio");
        double ours = Bench.median(Lists.map(pairs, pair -> pair.get(0)));
        double theirs = Bench.median(Lists.map(pairs, pair -> pair.get(1)));
        Bench.row(
                lia.size(),
                ours,
                theirs,
                theirs / ours,
                Bench.median(Lists.map(pairs, pair -> pair.get(1) / pair.get(0))));

        Bench.header("input", "MB", "linearize s", "peak MB", "Z3 parsing s", "ratio");
        String largest = Shell.text(Collections.max(
                        all,
                        Comparator.comparingLong(file -> file.path().toFile().length()))
                .path());
        scale("largest file", largest);
        scale("the same, 10 times", copies(largest, 10));
        scale("3,000 clauses", chain(1_000));
        scale("30,000 clauses", chain(10_000));

        List<String> batch = Lists.concat(
                List.of("--batch", "--out-dir", SCRATCH.resolve("out").toString()),
                Lists.map(all, file -> file.path().toString()));
        double seconds = Shell.linearize(3600, batch).seconds();
        Bench.header("--batch files", "s", "files a second");
        Bench.row(all.size(), seconds, all.size() / seconds);
    }

    private static Shell.Run filter(Path file) {
        Shell.Run run = Shell.linearize(300, List.of(file.toString()));
        if (run.status() != 0) throw new IllegalStateException(file + ": " + run.err());
        return run;
    }

    private static void scale(String title, String script) {
        Path file = Shell.write(SCRATCH.resolve("input.smt2"), script);
        List<Shell.Run> runs = Lists.map(Lists.indices(3), repeat -> filter(file));
        double ours = Bench.median(Lists.map(runs, Shell.Run::seconds));
        double parsing = Bench.z3(300, script.replace("(check-sat)", "")).seconds();
        Bench.row(title, script.length() / 1e6, ours, runs.get(0).megabytes(), parsing, ours / parsing);
    }

    /** The script several times over, each time with predicates of other names. */
    private static String copies(String script, int count) {
        Set<String> predicates = new HashSet<>();
        for (Matcher declaration = Pattern.compile("declare-fun \\|?([^\\s|]+)").matcher(script); declaration.find(); )
            predicates.add(declaration.group(1));
        String clauses = script.replaceAll("\\((set-logic HORN|check-sat|exit)\\)", "");
        Pattern word = Pattern.compile("[^\\s()|]+");
        return "(set-logic HORN)\n"
                + String.join(
                        "",
                        Lists.map(
                                Lists.indices(count),
                                copy -> word.matcher(clauses)
                                        .replaceAll(found -> Matcher.quoteReplacement(found.group()
                                                + (predicates.contains(found.group()) ? "_" + copy : "")))))
                + "(check-sat)\n";
    }

    /** A sequence of loops, each of which calls a helper: three clauses for each. */
    private static String chain(int loops) {
        StringBuilder script =
                new StringBuilder("(set-logic HORN)\n(declare-fun p0 (Int Int) Bool)\n(assert (p0 0 0))\n");
        for (int i = 1; i <= loops; i++) {
            script.append("""
                    (declare-fun p# (Int Int) Bool)
                    (declare-fun step# (Int Int) Bool)
                    (assert (forall ((x Int) (y Int)) (=> (< x y (+ x #)) (step# x y))))
                    (assert (forall ((x Int) (y Int)) (=> (p@ x y) (p# y x))))
                    (assert (forall ((x Int) (y Int) (z Int)) (=> (and (p# x y) (step# x z)) (p# z (+ y 1)))))
                    """.replace("#", String.valueOf(i + 1)).replace("@", String.valueOf(i == 1 ? 0 : i)));
        }
        return script + "(assert (forall ((x Int) (y Int)) (=> (and (p" + (loops + 1)
                + " x y) (< x 0)) false)))\n(check-sat)\n";
    }
}
