package linearize.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import linearize.harness.Shell;
import linearize.support.Lists;

/** {@code make bench-regret}: what someone loses who swaps Z3 for {@code --solve --checked}. */
public final class RegretBench {

    private record Row(CorpusFile file, List<Shell.Run> z3s, Shell.Run solve) {
        boolean isSolved() {
            return solve.isSolved() && solve.seconds() <= limit();
        }

        boolean refutes(int z3) {
            return z3s.get(z3).isSolved()
                    && solve.isSolved()
                    && !z3s.get(z3).verdict().equals(solve.verdict());
        }

        boolean isSolvedBy(int z3) {
            return z3s.get(z3).isSolved() && z3s.get(z3).seconds() <= limit() && !refutes(z3);
        }

        boolean isLostTo(int z3) {
            return isSolvedBy(z3) && !isSolved();
        }
    }

    /** The commands in the setting Z3, between colons. An empty one stands for the usual Z3. */
    private static final List<String> PEERS = List.of(Bench.setting("Z3", "").split(":"));

    private RegretBench() {}

    private static double limit() {
        return Bench.limit(5);
    }

    public static void main(String[] args) {
        List<CorpusFile> files = CorpusFile.selected();
        List<List<Shell.Run>> alone = Bench.measure(
                files, 2, file -> Lists.map(PEERS, command -> Bench.z3(command, limit(), Shell.text(file.path()))));
        // The portfolio takes all cores, so it has the machine to itself.
        List<Row> rows = Lists.map(
                Lists.indices(files.size()),
                i -> new Row(
                        files.get(i),
                        alone.get(i),
                        Bench.solve(limit(), files.get(i).path(), List.of())));
        Bench.header(Lists.concat(
                        List.of("track", "files", "--solve --checked"),
                        Lists.flatMap(Lists.indices(PEERS.size()), z3 -> List.of(name(z3), "lost")))
                .toArray());
        CorpusFile.byTrack(rows, Row::file, RegretBench::summarize);
        System.out.println();
        for (Row row : rows) {
            for (int z3 = 0; z3 < PEERS.size(); z3++) {
                if (row.isLostTo(z3))
                    note(
                            String.format(
                                    Locale.ROOT,
                                    "lost, where %s takes %.2f s",
                                    name(z3),
                                    row.z3s.get(z3).seconds()),
                            row);
                if (row.refutes(z3)) note("checked against the answer of " + name(z3), row);
            }
            if (row.file.contradicts(row.solve)) note("checked against the expected verdict", row);
            if (row.solve.status() != 0 || row.solve.err().contains("internal error")) note("failed", row);
        }
    }

    private static String name(int z3) {
        return PEERS.get(z3).isBlank() ? "Z3" : PEERS.get(z3);
    }

    private static void note(String what, Row row) {
        System.out.println("- " + what + ": " + row.file.name());
    }

    private static void summarize(String track, List<Row> rows) {
        List<Object> cells = new ArrayList<>(
                List.of(track, rows.size(), Lists.filter(rows, Row::isSolved).size()));
        for (int z3 : Lists.indices(PEERS.size())) {
            cells.add(Lists.filter(rows, row -> row.isSolvedBy(z3)).size());
            cells.add(Lists.filter(rows, row -> row.isLostTo(z3)).size());
        }
        Bench.row(cells.toArray());
    }
}
