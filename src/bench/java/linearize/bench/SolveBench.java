package linearize.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linearize.harness.Shell;
import linearize.support.Lists;

/** {@code make bench-solve}: Z3, Eldarica, the pipe and {@code --solve --checked}, at the same wall time a file. */
public final class SolveBench {
    private static final Path OUTPUT = Path.of("target/solve");
    private static final List<String> TITLES = List.of("Z3", "Eldarica", "the pipe", "--solve --checked");
    private static final Pattern SOURCE = Pattern.compile("sat from (.*), checked, in");

    /** The pipe's solver has at least so long, for the figures that leave the filter's time out. */
    private static final double SOLVER_SECONDS = 3;

    /** The runs that need one core each. */
    private record Peers(Shell.Run z3, Shell.Run eldarica, Shell.Run filter, Shell.Run after) {}

    private record Row(CorpusFile file, Peers peers, Shell.Run solve, Shell.Run check) {
        List<Shell.Run> runs() {
            return List.of(
                    peers.z3,
                    peers.eldarica,
                    new Shell.Run(0, peers.after.out(), "", peers.filter.seconds() + peers.after.seconds(), 0),
                    solve);
        }

        /** A certificate outweighs the competition's verdict. */
        boolean isRight(Shell.Run run) {
            return run.isSolved()
                    && (check.isSolved() ? run.verdict().equals(check.verdict()) : !file.contradicts(run));
        }

        boolean isSolvedBy(int column) {
            return isRight(runs().get(column)) && runs().get(column).seconds() <= limit();
        }
    }

    private SolveBench() {}

    private static double limit() {
        return Bench.limit(5);
    }

    public static void main(String[] args) {
        List<CorpusFile> files = CorpusFile.selected();
        List<Integer> all = Lists.indices(files.size());
        // The portfolio takes all cores, so it has the machine to itself.
        List<Shell.Run> solved = Lists.map(all, i -> solve(files.get(i), i));
        List<Peers> peers = Bench.measure(all, 2, i -> peers(files.get(i), i));
        List<Row> rows = Bench.measure(
                all,
                2,
                i -> new Row(
                        files.get(i),
                        peers.get(i),
                        solved.get(i),
                        solved.get(i).isSolved()
                                ? Shell.linearize(
                                        60,
                                        List.of(
                                                "--check",
                                                scratch(i, ".proof").toString(),
                                                files.get(i).path().toString()))
                                : solved.get(i)));
        Shell.write(OUTPUT.resolve("files.tsv"), String.join("", Lists.map(rows, SolveBench::line)));
        Bench.header(Lists.concat(List.of("track", "files"), TITLES).toArray());
        CorpusFile.byTrack(rows, Row::file, SolveBench::summarize);
        Bench.row(Lists.<Object>concat(
                        List.of("wrong answers", ""),
                        Lists.map(
                                Lists.indices(TITLES.size()),
                                i -> Lists.filter(
                                                rows,
                                                row -> row.runs().get(i).isSolved()
                                                        && !row.isRight(
                                                                row.runs().get(i)))
                                        .size()))
                .toArray());
        Map<String, List<Double>> curves = new LinkedHashMap<>();
        for (int i : List.of(3, 2, 0, 1))
            curves.put(
                    TITLES.get(i),
                    Lists.map(
                            Lists.filter(rows, row -> row.isSolvedBy(i)),
                            row -> row.runs().get(i).seconds()));
        Shell.write(OUTPUT.resolve("cactus.svg"), Cactus.plot(curves, rows.size(), limit()));
    }

    private static Path scratch(int index, String extension) {
        return OUTPUT.resolve(index + extension);
    }

    private static Shell.Run solve(CorpusFile file, int index) {
        Path proof = Shell.write(scratch(index, ".proof"), "");
        return Bench.solve(limit(), file.path(), List.of("--stats", "--certificate", proof.toString()));
    }

    private static Peers peers(CorpusFile file, int index) {
        String input = Shell.text(file.path());
        Shell.Run filter = Shell.linearize(60, List.of(file.path().toString()));
        Shell.write(scratch(index, ".smt2"), filter.out());
        return new Peers(
                Bench.z3(limit(), input),
                Bench.eldarica(limit(), input),
                new Shell.Run(filter.status(), "", "", filter.seconds(), filter.megabytes()),
                Bench.z3(Math.max(SOLVER_SECONDS, limit() - filter.seconds()), filter.out()));
    }

    /** The file and its labels; verdict and seconds for each run; and who answered for the portfolio. */
    private static String line(Row row) {
        List<String> cells = new ArrayList<>(
                List.of(row.file.path().toString(), row.file.track(), row.file.shape(), row.file.expected()));
        for (Shell.Run run :
                List.of(row.peers.z3, row.peers.eldarica, row.peers.filter, row.peers.after, row.solve, row.check))
            cells.addAll(List.of(run.verdict(), String.format(Locale.ROOT, "%.2f", run.seconds())));
        Matcher source = SOURCE.matcher(row.solve.err());
        cells.add(source.find() ? source.group(1) : row.solve.err().replace('\n', ' '));
        return String.join("\t", cells) + "\n";
    }

    private static void summarize(String track, List<Row> rows) {
        Bench.row(Lists.<Object>concat(
                        List.of(track, rows.size()),
                        Lists.map(
                                Lists.indices(TITLES.size()),
                                i -> Lists.filter(rows, row -> row.isSolvedBy(i))
                                        .size()))
                .toArray());
    }
}
