package linearize.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import linearize.support.Lists;

/**
 * {@code make bench-schedule}: which turns of the portfolio win, and which win alone. A file is solved again without
 * the turn that has won it, unless that was the first solver on the input, which has its place in any case.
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
        boolean fixed = turn.startsWith("z3/input") || turn.equals("linearize/filtered");
        return new Win(
                file,
                turn,
                run.seconds(),
                !fixed && !solve(file, turn.replaceFirst("^linearize", "")).isSolved());
    }

    private static Shell.Run solve(CorpusFile file, String without) {
        double limit = Bench.limit(10);
        ProcessBuilder builder = new ProcessBuilder(
                Shell.LAUNCHER.toString(),
                "--solve",
                "--checked",
                "--stats",
                "--timeout",
                String.valueOf(limit),
                file.path().toString());
        if (!without.isEmpty())
            builder.environment().put("LINEARIZE_JAVA_OPTS", "-Dlinearize.without.turn=" + without.replace(' ', '_'));
        Shell.Run run = Shell.run(limit + 10, "", builder);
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
