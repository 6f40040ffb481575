package linearize.solve.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.harness.Shell;
import linearize.input.Scripts;
import linearize.smtlib.syntax.Source;
import linearize.solve.process.Processes;
import linearize.solve.smt.Referee;
import linearize.solve.table.Solver;
import linearize.solve.table.SolverTable;
import linearize.stage.Settings;
import linearize.support.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order and the lengths of the turns, without running any. */
class ScheduleTest {
    private static final long ROUND = Duration.ofSeconds(10).toNanos();

    /** A counter beside some arguments that never change, and so many idle comparisons in its step. */
    private static String loop(String sort, int count, int comparisons) {
        String sorts = (" " + sort).repeat(count);
        String names = Lists.join("", Lists.indices(count), i -> " a" + i);
        String bound = "(x Int)" + Lists.join("", Lists.indices(count), i -> "(a" + i + " " + sort + ")");
        String idle = Lists.join("", Lists.indices(comparisons), i -> " (distinct x " + (1000 + i) + ")");
        return """
                (declare-datatypes ((Cell 0) (Stack 0)) (((free) (used (value Int))) ((empty) (push (below Stack)))))
                (declare-fun p (Int%1$s) Bool)
                (assert (forall (%3$s) (=> (= x 0) (p x%2$s))))
                (assert (forall (%3$s) (=> (and (p x%2$s)%4$s) (p (+ x 1)%2$s))))
                (assert (forall (%3$s) (=> (and (p x%2$s) (< x 0)) false)))
                """.formatted(sorts, names, bound, idle);
    }

    private static List<Task> tasks(String script, Settings settings) {
        Path home = Shell.LAUNCHER.getParent().getParent();
        List<Solver> solvers = Lists.filter(
                SolverTable.shipped(home, Map.of()),
                solver -> List.of("z3", "eldarica").contains(solver.name()));
        try (Processes processes = new Processes()) {
            Engines engines = new Engines(
                    new Portfolio.Request(solvers, List.of(), false, 2, Requirement.CHECKED, false),
                    settings,
                    new Referee(List.of(), processes),
                    processes,
                    new Claims(warning -> {}));
            return new Schedule(Problem.of(Scripts.read(new Source("loop", script))), engines, Duration.ZERO)
                    .portfolio();
        }
    }

    private static List<String> labels(String script, Settings settings) {
        return Lists.map(tasks(script, settings), Task::label);
    }

    @ParameterizedTest
    @CsvSource({
        "Int, 1, 0, z3/input bmc/filtered z3/filtered",
        "Int, 1, 200, z3/input values/input bmc/filtered bmc/input",
        "Real, 1, 200, z3/input values/input bmc/input bmc/filtered",
        "Bool, 6, 0, z3/input bmc/filtered z3/mined z3/filtered",
        "(_ BitVec 32), 1, 0, z3/input bmc/filtered separate/blocks z3/integers",
        "(_ BitVec 32), 1, 200, z3/input values/input bmc/filtered z3/integers",
        "(Array Int Int), 1, 0, z3/input separate/blocks bmc/filtered z3/filtered",
        "(Array Int Int), 1, 200, z3/input values/input bmc/filtered separate/blocks",
        "(Array Int Cell), 1, 0, z3/input separate/blocks bmc/filtered z3/filtered"
    })
    void aTraitMovesForwardTheTasksThatItFavours(String sort, int count, int comparisons, String opening) {
        List<String> expected = List.of(opening.split(" "));
        assertEquals(expected, Lists.take(labels(loop(sort, count, comparisons), Settings.DEFAULT), expected.size()));
    }

    @Test
    void everyEngineThatAppliesGetsEachVariantOnce() {
        List<String> labels = labels(loop("Int", 1, 0), Settings.DEFAULT);
        assertEquals(labels.size(), Set.copyOf(labels).size(), labels.toString());
        assertTrue(
                labels.containsAll(List.of(
                        "eldarica/input",
                        "eldarica/filtered",
                        "values/input",
                        "overflow/filtered",
                        "separate/blocks",
                        "z3/mined")),
                labels.toString());
    }

    @Test
    void anEngineSaysWhatItDoesNotApplyTo() {
        List<String> labels = labels(loop("Stack", 1, 0), Settings.DEFAULT);
        assertFalse(labels.contains("separate/blocks") || labels.contains("z3/mined"), labels.toString());
        assertTrue(labels.indexOf("z3/thorough") < labels.indexOf("eldarica/input"), labels.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "bmc, bmc/",
        "values, values/",
        "overflow, overflow/",
        "separate, separate/",
        "mining, /mined",
        "eldarica, eldarica/"
    })
    void whatIsSwitchedOffGetsNoTurn(String name, String part) {
        assertFalse(
                Lists.any(labels(loop("Int", 1, 0), Settings.DEFAULT.without(name)), label -> label.contains(part)));
    }

    @Test
    void theNamesInAFileChangeNothing() {
        String script = loop("Bool", 6, 200);
        assertEquals(
                labels(script, Settings.DEFAULT),
                labels(script.replace("(p ", "(state ").replace("fun p ", "fun state "), Settings.DEFAULT));
    }

    /** The turns after the first solver's, on a file for which separation comes next. */
    private static TurnQueue queue() {
        TurnQueue queue = new TurnQueue();
        queue.start(tasks(loop("(Array Int Cell)", 1, 0), Settings.DEFAULT), ROUND, 2);
        assertTrue(queue.take().nanos() >= ROUND);
        return queue;
    }

    @Test
    void aTaskWithoutProgressWaitsForAllOthers() {
        TurnQueue queue = queue();
        TurnQueue.Turn first = queue.take();
        queue.repeat(first, false);
        TurnQueue.Turn last = queue.waiting().get(queue.waiting().size() - 1);
        assertEquals(first.task(), last.task());
        assertEquals(2 * first.nanos(), last.nanos());
    }

    @Test
    void progressBringsATaskBackSoonButStarvesNoOther() {
        TurnQueue queue = queue();
        List<String> order = new ArrayList<>();
        for (int turn = 0; turn < 6; turn++) {
            TurnQueue.Turn next = queue.take();
            order.add(next.task().engine().label());
            queue.repeat(next, next.task().engine().label().equals("separate"));
        }
        assertEquals(List.of("separate", "separate", "separate", "bmc", "separate", "z3"), order);
    }
}
