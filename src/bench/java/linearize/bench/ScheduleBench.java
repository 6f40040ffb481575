package linearize.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import linearize.harness.Shell;
import linearize.support.Lists;

/**
 * {@code make bench-schedule}: which engines win on which variants, and which win alone. A file is solved again without
 * the engine that has won it, unless that was the first solver or the filter, which have their place in any case.
 */
public final class ScheduleBench {
    private static final Pattern WINNER = Pattern.compile(" from ([^,\\n]+),");

    private record Win(CorpusFile file, String turn, double seconds, boolean alone) {}

    private ScheduleBench() {}

    public static void main(String[] args) {
        List<Win> wins = Lists.map(CorpusFile.selected(), ScheduleBench::measure);
        Bench.header("track", "turn", "wins", "median s", "wins alone");
        CorpusFile.byTrack(
                wins,
                Win::file,
                (track, own) ->
                        own.stream()
                                .collect(Collectors.groupingBy(Win::turn, TreeMap::new, Collectors.toList()))
                                .values()
                                .stream()
                                .sorted(Comparator.comparingInt(same -> -same.size()))
                                .forEach(same -> Bench.row(
                                        track,
                                        same.get(0).turn(),
                                        same.size(),
                                        Bench.median(Lists.map(same, Win::seconds)),
                                        Lists.filter(same, Win::alone).size())));
    }

    private static Win measure(CorpusFile file) {
        Shell.Run run = solve(file, "");
        Matcher winner = WINNER.matcher(run.err());
        if (!run.isSolved() || !winner.find()) return new Win(file, "none", run.seconds(), false);
        String turn = winner.group(1);
        String engine = turn.endsWith("/mined") ? "mining" : turn.split("[/@ ]", 2)[0];
        boolean fixed = engine.equals("z3") || engine.equals("linearize");
        return new Win(file, turn, run.seconds(), !fixed && !solve(file, engine).isSolved());
    }

    private static Shell.Run solve(CorpusFile file, String without) {
        double limit = Bench.limit(10);
        List<String> options =
                List.of("--solve", "--stats", "--timeout=" + limit, file.path().toString());
        Shell.Run run = Shell.linearize(
                limit + 10, without.isEmpty() ? options : Lists.concat(options, List.of("--without=" + without)));
        System.err.printf(
                Locale.ROOT,
                "%s\t%s\t%.2f\t%s%n",
                file.path(),
                run.verdict(),
                run.seconds(),
                without.isEmpty() ? "" : "without " + without);
        return run;
    }
}
