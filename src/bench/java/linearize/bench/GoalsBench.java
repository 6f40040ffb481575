package linearize.bench;

import java.util.List;
import linearize.harness.Shell;
import linearize.support.Lists;

/** {@code make bench-goals}: {@code --each-goal} on 100 goals over one system, against a run for each goal. */
public final class GoalsBench {
    private static final int GOALS = 100;

    /** A queue with a capacity, and counters of what came, went and was refused. */
    private static final String SYSTEM = """
            (set-logic HORN)
            (declare-fun queue (Int Int Int Int Int) Bool)
            (assert (forall ((cap Int)) (=> (> cap 0) (queue cap 0 0 0 0))))
            (assert (forall ((cap Int) (size Int) (in Int) (out Int) (lost Int)) (=> (queue cap size in out lost)
              (ite (< size cap) (queue cap (+ size 1) (+ in 1) out lost) (queue cap size (+ in 1) out (+ lost 1))))))
            (assert (forall ((cap Int) (size Int) (in Int) (out Int) (lost Int))
              (=> (and (queue cap size in out lost) (> size 0)) (queue cap (- size 1) in (+ out 1) lost))))
            """;

    private static final List<String> TRUE_CLAIMS = List.of(
            "(< size (+ cap #))",
            "(< out (+ in #))",
            "(=> (> lost #) (> in (+ cap #)))",
            "(distinct (+ size out lost #) in)");

    private GoalsBench() {}

    /** Every tenth goal fails. */
    private static String goal(int number) {
        String claim = number % 10 == 0
                ? "(< out " + number / 10 + ")"
                : TRUE_CLAIMS.get(number % TRUE_CLAIMS.size()).replace("#", String.valueOf(number));
        return "(assert (forall ((cap Int) (size Int) (in Int) (out Int) (lost Int)) (=> (queue cap size in out lost) "
                + claim + ")))\n";
    }

    private static Shell.Run solve(String goals, String... flags) {
        return Shell.run(
                300,
                SYSTEM + goals + "(check-sat)\n",
                Lists.concat(List.of(Shell.LAUNCHER.toString(), "--solve", "--checked"), List.of(flags)));
    }

    public static void main(String[] args) {
        List<String> goals = Lists.map(Lists.indices(GOALS), i -> goal(i + 1));
        List<Shell.Run> alone = Lists.map(goals, GoalsBench::solve);
        Shell.Run together = solve(String.join("", goals), "--each-goal");
        double seconds = alone.stream().mapToDouble(Shell.Run::seconds).sum();
        Bench.header("goals", "settled alone", "s", "settled by --each-goal", "s", "ratio");
        Bench.row(
                GOALS,
                Lists.filter(alone, Shell.Run::isSolved).size(),
                seconds,
                together.out()
                        .lines()
                        .filter(line -> line.contains("holds") || line.contains("fails"))
                        .count(),
                together.seconds(),
                together.seconds() / seconds);
    }
}
