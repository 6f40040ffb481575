package linearize.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linearize.support.Lists;

/** {@code make bench-solve}: {@code --solve} against the peers named in PEERS, at the same wall time a file. */
public final class SolveBench {
    private SolveBench() {}

    public static void main(String[] args) {
        double limit = Bench.limit(20);
        List<String> peers = Bench.words("PEERS");
        Map<String, Integer> totals = new LinkedHashMap<>();
        Bench.header("file", "expected", "--solve", "s", "source", String.join(", ", peers));
        for (CorpusFile file : CorpusFile.selected()) {
            Shell.Run run = Shell.linearize(
                    limit + 10,
                    List.of(
                            "--solve",
                            "--stats",
                            "--timeout",
                            String.valueOf(limit),
                            file.path().toString()));
            Matcher source =
                    Pattern.compile("sat from (.*), (checked|unchecked), in").matcher(run.err());
            boolean found = source.find();
            totals.merge("files", 1, Integer::sum);
            totals.merge("solved by --solve", run.isSolved() ? 1 : 0, Integer::sum);
            totals.merge("of those checked", found && source.group(2).equals("checked") ? 1 : 0, Integer::sum);
            totals.merge("against the expected verdict", file.contradicts(run) ? 1 : 0, Integer::sum);
            List<String> verdicts = Lists.map(peers, peer -> {
                Shell.Run alone = peer.equals("z3")
                        ? Bench.z3(limit, Shell.text(file.path()))
                        : Bench.eldarica(limit, Shell.text(file.path()));
                totals.merge("solved by " + peer, alone.isSolved() && !file.contradicts(alone) ? 1 : 0, Integer::sum);
                return alone.verdict();
            });
            Bench.row(
                    file.name(),
                    file.expected(),
                    run.verdict(),
                    run.seconds(),
                    found ? source.group(1) + ", " + source.group(2) : "",
                    String.join(", ", verdicts));
        }
        Bench.header("total", "files");
        totals.forEach(Bench::row);
    }
}
