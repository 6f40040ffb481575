package linearize.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.Cli;
import linearize.HornAnswer;
import linearize.HornScript;
import linearize.HornSolver;
import linearize.LinearizeException;
import linearize.Options;
import linearize.harness.Shell;
import linearize.oracle.RandomMachine;
import linearize.support.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The answer for each goal, its certificate and its trace, against running the clauses; and hints that may be wrong.
 */
@Tag("slow")
class EachGoalTest {
    private static final int SEEDS = Integer.getInteger("seeds", 8);
    private static final String TANK = Cli.example("tank.smt2");

    @TempDir
    Path folder;

    private static List<JsonObject> goals(Shell.Run run) {
        assertEquals(0, run.status(), run.err());
        return Lists.map(
                JsonParser.parseString(run.out())
                        .getAsJsonObject()
                        .getAsJsonArray("goals")
                        .asList(),
                JsonElement::getAsJsonObject);
    }

    /** On odd seeds the goals are joined under one predicate. */
    private static String withGoals(
            List<RandomMachine.Command> commands, List<RandomMachine.Bound> claims, boolean joined) {
        String goal = joined ? "(=> (and (at x y) (not %s)) error)" : "(=> (at x y) %s)";
        return RandomMachine.script(commands)
                + (joined ? "(declare-fun error () Bool)\n(assert (not error))\n" : "")
                + String.join(
                        "",
                        Lists.map(
                                Lists.indices(claims.size()),
                                i -> "(assert (! (forall ((x Int) (y Int)) "
                                        + goal.formatted(claims.get(i).text()) + ") :named claim" + i + "))\n"));
    }

    @Test
    void eachAnswerIsThatOfBruteForceWhateverTheHints() {
        Set<String> seen = new HashSet<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomMachine random = new RandomMachine(seed);
            List<RandomMachine.Command> commands = Lists.map(Lists.indices(4), i -> random.command());
            List<RandomMachine.Bound> claims = Lists.map(Lists.indices(5), i -> random.bound());
            Map<List<Integer>, Integer> reached = RandomMachine.distances(commands);
            String script = withGoals(commands, claims, seed % 2 == 1);
            // The claims themselves are the hints that would do most harm.
            Path hints = Shell.write(
                    folder.resolve("hints"),
                    String.join(
                            "\n",
                            Lists.map(
                                    Lists.concat(claims, List.of(random.bound())),
                                    hint -> "(define-fun at ((x Int) (y Int)) Bool " + hint.text() + ")")));
            Path proof = folder.resolve("proof");
            Shell.Run run = Cli.run(
                    script,
                    "--solve",
                    "--each-goal",
                    "--json",
                    "--trace",
                    "--witness",
                    "--timeout=120",
                    "--hints=" + hints,
                    "--certificate=" + proof);
            List<String> checked = Cli.run(script, "--check", proof.toString(), "--each-goal")
                    .out()
                    .lines()
                    .skip(1)
                    .toList();
            assertEquals(claims.size(), goals(run).size());
            for (int i = 0; i < claims.size(); i++) {
                RandomMachine.Bound claim = claims.get(i);
                List<Integer> violations =
                        Lists.map(Lists.filter(reached.keySet(), state -> !claim.holds(state)), reached::get);
                String answer = violations.isEmpty() ? "holds" : "fails";
                JsonObject goal = goals(run).get(i);
                assertEquals(
                        List.of("claim" + i, answer, "true"),
                        Lists.map(
                                List.of("name", "answer", "checked"),
                                key -> goal.get(key).getAsString()),
                        script);
                assertEquals("claim" + i + ": " + answer + ", checked", checked.get(i));
                seen.add(answer);
                if (violations.isEmpty()) continue;
                assertTrue(run.err().contains("hints:" + (i + 1) + ":1: dropped the hint"), run.err());
                assertEquals(
                        Collections.min(violations) + 2 + seed % 2,
                        goal.get("trace").getAsString().lines().count(),
                        script);
            }
            String filtered = Cli.filter(script, "--hints=" + hints);
            assertEquals(
                    Lists.all(claims, claim -> Lists.all(reached.keySet(), claim::holds)) ? "sat" : "unsat",
                    Cli.z3(filtered));
        }
        assertEquals(Set.of("holds", "fails"), seen);
    }

    @Test
    void aProofOfSomeGoalsIsNeverSat() {
        String model = "(define-fun tank ((l Int) (d Int)) Bool (>= l 0))";
        Path proof = Shell.write(folder.resolve("proof"), "(certificate :format 3 :verdict sat :goals (4))" + model);
        assertEquals(
                "unknown\nnever-dry: holds, checked\nno-spill: unknown\n",
                Cli.run(TANK, "--check", proof.toString()).out());
        for (String header : List.of(":goals (5)", ":goals (4 5)", "")) {
            Shell.write(proof, "(certificate :format 3 :verdict sat " + header + ")" + model);
            Cli.assertFails(
                    1,
                    "the clause 'no-spill' at line 10 under the model does not hold",
                    Cli.run(TANK, "--check", proof.toString()));
        }
        Shell.write(proof, "(certificate :format 3 :verdict sat :goals (2))" + model);
        Cli.assertFails(1, "the first clause of a goal", Cli.run(TANK, "--check", proof.toString()));
    }

    @Test
    void aPredicateThatOthersCallIsNoJoint() {
        String script = """
                (declare-fun a () Bool) (declare-fun b () Bool)
                (assert (! (=> a b) :named second)) (assert (! a :named first)) (assert (! (=> b a) :named back))
                (assert (! (not b) :named never))
                """;
        assertEquals(
                "unsat\nnever: fails, checked\n",
                Cli.run(script, "--solve", "--each-goal").out());
    }

    @Test
    void aQueryGoesByItsRelationAndAnAssertionWithSeveralClausesIsOneGoal() {
        String rules =
                "(declare-rel p (Int)) (declare-rel low ()) (declare-rel high ()) (declare-var x Int) (rule (p 3))"
                        + "(rule (=> (and (p x) (< x 0)) low)) (rule (=> (and (p x) (> x 2)) high))"
                        + " (query low) (query high)";
        assertEquals(
                "unsat\nsat\nlow: holds, checked\nhigh: fails, checked\n",
                Cli.run(rules, "--solve", "--each-goal").out());
        String two = "(declare-fun p (Int) Bool) (declare-fun q (Int) Bool) (assert (p 1)) (assert (q 2))\n"
                + "(assert (forall ((x Int)) (=> (or (p x) (q x)) (> x 0))))\n(assert (not (p 1)))";
        assertEquals(
                "unsat\nline 2: holds, checked\nline 3: fails, checked\n",
                Cli.run(two, "--solve", "--each-goal").out());
    }

    @Test
    void aHardGoalStarvesNoOtherAndWhatIsKnownServesAsHints() {
        String script = Cli.example("hailstone.smt2").replace("(check-sat)", """
                (assert (! (forall ((s Int) (x Int)) (=> (orbit s x) (> x 0))) :named positive))
                (assert (! (forall ((s Int) (x Int)) (=> (orbit s x) (> x 1))) :named above-one))
                """);
        Shell.Run run = Cli.run(script, "--solve", "--each-goal", "--explain", "--witness", "--timeout=15");
        assertEquals(
                List.of("unsat", "no-cycle: unknown", "positive: holds, checked", "above-one: fails, checked"),
                run.out().lines().limit(4).toList());
        assertTrue(
                Lists.all(
                        List.of(
                                "; the goal 'no-cycle' at line 7 is open",
                                "; tried ",
                                "; known: (orbit start x) implies",
                                "--timeout"),
                        run.err()::contains),
                run.err());
        Path hints = Shell.write(
                folder.resolve("hints"), run.out().substring(run.out().indexOf("; what is known")));
        assertEquals("", Cli.run(script, "--hints", hints.toString()).err());
    }

    @Test
    void aQuantifiedHintProvesWhatTheFilterAloneDoesNot() {
        String script = """
                (declare-fun fill ((Array Int Int) Int) Bool)
                (assert (forall ((a (Array Int Int))) (fill a 0)))
                (assert (forall ((a (Array Int Int)) (i Int)) (=> (fill a i) (fill (store a i (* 3 i)) (+ i 1)))))
                (assert (forall ((a (Array Int Int)) (i Int) (k Int))
                  (=> (and (fill a i) (<= 0 k) (< k i)) (>= (select a k) k))))
                """;
        Path hints = Shell.write(folder.resolve("hints"), """
                (define-fun triple ((k Int)) Int (* 3 k))
                (define-fun fill ((a (Array Int Int)) (i Int)) Bool
                  (forall ((k Int)) (=> (and (<= 0 k) (< k i)) (and (= (select a k) (triple k)) (< (select a k) 9)))))
                """);
        assertFalse(Cli.filter(script, "--without=invariants").contains("has proved every goal"));
        Shell.Run run = Cli.run(script, "--without=invariants", "--hints", hints.toString());
        assertTrue(run.out().contains("has proved every goal"), run.out());
        assertTrue(
                run.err().matches("[^\n]*hints:2:1: dropped the hint [^\n]* 9[^\n]*the clause at line 3 [^\n]*\n"),
                run.err());
        assertEquals(
                "sat\n",
                Cli.run(script, "--solve", "--checked", "--without=invariants", "--hints", hints.toString())
                        .out());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(define-fun tnak ((l Int) (d Int)) Bool true)|1:13: the input has no predicate 'tnak'",
                "(define-fun tank ((l Int)) Bool true)|parameters of the sorts (Int Int)",
                "(define-fun tank ((l Int) (d Int)) Bool (tank d l))|only after a hint for it",
                "(assert true)|expected (define-fun"
            })
    void aBadHintIsAnErrorWithItsPlace(String text, String message) {
        Cli.assertFails(
                1,
                message,
                Cli.run(
                        TANK,
                        "--hints",
                        Shell.write(folder.resolve("hints"), text).toString()));
    }

    @Test
    void aTraceFollowsCellsAndLeavesOutWhatTheFailureDoesNotNeed() {
        String script = """
                (declare-fun s ((Array Int Int) Int Int) Bool)
                (assert (! (s ((as const (Array Int Int)) 0) 0 0) :named init))
                (assert (! (forall ((a (Array Int Int)) (i Int) (noise Int))
                  (=> (s a i noise) (s (store a i (- i 5)) (+ i 1) (+ noise 7)))) :named |put "one"|))
                (assert (! (forall ((a (Array Int Int)) (i Int) (noise Int))
                  (=> (s a i noise) (>= (select a 1) 0))) :named ok))
                """;
        assertEquals("""
                unsat
                1  init       s: i = 0
                2  put "one"  i = 1
                3  put "one"  a[1] = -4
                4  ok         fails
                """, Cli.run(script, "--solve", "--trace").out());
        String picture = Cli.run(script, "--solve", "--trace", "--dot").out();
        assertTrue(
                picture.startsWith("digraph")
                        && picture.contains("put \\\"one\\\"")
                        && picture.contains("t0s3 -> t0s4"),
                picture);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(and (not (<= a (- 1))) (>= b 0) (or (>= a 0) (= b 3)) (<= a 9))",
                "(exists ((k Int)) (and (>= k 0) (<= k a)))"
            })
    void aModelLosesWhatNoGoalNeeds(String formula) {
        String model = "sat\n(define-fun tank ((a Int) (b Int)) Bool " + formula + ")";
        Path input = Shell.write(folder.resolve("tank.smt2"), TANK.replace("(<= level 8)", "true"));
        assertEquals(
                "sat\n(\n  (define-fun tank ((level Int) (drained Int)) Bool (>= level 0))\n)\n",
                Cli.run(model, "--lift", "--stop-after=pc", input.toString()).out());
    }

    @Test
    void batchesAndTheApiHaveTheSameAsData() throws LinearizeException {
        Path input = Shell.write(folder.resolve("tank.smt2"), TANK);
        assertEquals(
                List.of("holds", "fails"),
                Lists.map(
                        goals(Cli.run(
                                "",
                                "--solve",
                                "--each-goal",
                                "--batch",
                                input.toString(),
                                "--out-dir",
                                folder + "/out")),
                        goal -> goal.get("answer").getAsString()));
        HornSolver solver = HornSolver.fromTable(Cli.HOME.resolve("solvers.properties"))
                .withHints("(define-fun tank ((l Int) (d Int)) Bool (>= l 0))");
        HornScript script = HornScript.parse(TANK);
        HornAnswer answer = solver.solveEachGoal(script, Options.defaults());
        assertEquals(
                List.of("never-dry SAT", "no-spill UNSAT"),
                Lists.map(
                        answer.goals(),
                        goal -> goal.name() + " " + goal.answer().status()));
        assertTrue(answer.isChecked() && answer.trace().orElseThrow().contains("no-spill"));
        HornAnswer partial = solver.check(
                script, answer.goals().get(0).answer().certificate().orElseThrow());
        assertEquals(List.of(HornAnswer.Status.UNKNOWN, false), List.of(partial.status(), partial.isChecked()));
    }
}
