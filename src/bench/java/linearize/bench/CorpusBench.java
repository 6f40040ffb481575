package linearize.bench;

import java.util.List;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import linearize.harness.Format;
import linearize.harness.Shell;
import linearize.input.Scripts;
import linearize.smtlib.syntax.Source;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Lists;

/** {@code make corpus}: filters every file of a folder, checks the output, and compares Z3 before and after. */
public final class CorpusBench {
    private record Row(
            CorpusFile file, Shell.Run filter, double ratio, Shell.Run before, Shell.Run after, String fault) {}

    private CorpusBench() {}

    public static void main(String[] args) {
        List<Row> rows = Bench.measure(CorpusFile.selected(), 2, CorpusBench::measure);
        Bench.header("file", "shape", "expected", "filter s", "MB", "size ratio", "before", "after", "fault");
        for (Row row : rows) {
            Bench.row(
                    row.file.name(),
                    row.file.shape(),
                    row.file.expected(),
                    row.filter.seconds(),
                    row.filter.megabytes(),
                    row.ratio,
                    row.before.verdict(),
                    row.after.verdict(),
                    row.fault);
        }
        Bench.header(
                "shape",
                "files",
                "sat before",
                "sat after",
                "unsat before",
                "unsat after",
                "lost",
                "median size ratio",
                "largest ratio",
                "slowest s",
                "most MB",
                "faults");
        rows.stream()
                .collect(Collectors.groupingBy(row -> row.file.shape(), TreeMap::new, Collectors.toList()))
                .forEach(CorpusBench::summarize);
        summarize("all but tree", Lists.filter(rows, row -> !row.file.shape().equals("tree")));
        System.exit(Lists.all(rows, row -> row.fault.isEmpty()) ? 0 : 1);
    }

    private static Row measure(CorpusFile file) {
        String input = Shell.text(file.path());
        Shell.Run filter = Shell.linearize(
                30, Lists.concat(Bench.words("FLAGS"), List.of(file.path().toString())));
        Shell.Run before = Bench.z3(Bench.limit(3), input);
        Shell.Run after = Bench.z3(Bench.limit(3), filter.out());
        Shell.Run summary = new Shell.Run(filter.status(), "", "", filter.seconds(), filter.megabytes());
        return new Row(
                file,
                summary,
                (double) filter.out().length() / input.length(),
                before,
                after,
                fault(file, filter, after));
    }

    private static String fault(CorpusFile file, Shell.Run filter, Shell.Run after) {
        if (filter.status() != (file.expected().equals("error") ? 1 : 0)) return "exit status " + filter.status();
        if (filter.status() != 0) return "";
        if (filter.megabytes() > 2048) return "over 2 GB";
        if (file.contradicts(after)) return "contradicts the expected verdict";
        if (Bench.z3(30, filter.out().substring(0, filter.out().lastIndexOf("(check-sat)")))
                .out()
                .contains("(error")) return "Z3 cannot read it";
        try {
            Scripts.read(new Source("output", filter.out()));
        } catch (InputException | LimitException e) {
            return e.getMessage();
        }
        return Bench.words("FLAGS").contains("--tree=keep") ? "" : Format.fault(filter.out());
    }

    private static void summarize(String title, List<Row> rows) {
        BiFunction<Function<Row, Shell.Run>, String, Integer> count = (side, verdict) -> Lists.filter(
                        rows, row -> side.apply(row).verdict().equals(verdict))
                .size();
        Bench.row(
                title,
                rows.size(),
                count.apply(Row::before, "sat"),
                count.apply(Row::after, "sat"),
                count.apply(Row::before, "unsat"),
                count.apply(Row::after, "unsat"),
                Lists.filter(rows, row -> row.before.isSolved() && !row.after.isSolved())
                        .size(),
                Bench.median(Lists.map(rows, Row::ratio)),
                rows.stream().mapToDouble(Row::ratio).max().orElse(0),
                rows.stream().mapToDouble(row -> row.filter.seconds()).max().orElse(0),
                rows.stream().mapToLong(row -> row.filter.megabytes()).max().orElse(0),
                Lists.filter(rows, row -> !row.fault.isEmpty()).size());
    }
}
