package linearize.prove.values;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linearize.backtranslation.Lifting;
import linearize.input.Checks;
import linearize.input.Scripts;
import linearize.oracle.LeastModel;
import linearize.oracle.RandomMachine;
import linearize.oracle.RandomSystems;
import linearize.oracle.Z3;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.smtlib.syntax.Source;
import linearize.solve.engine.ValueSearch;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The value analysis against brute force. */
class ValueAnalysisTest {
    private static final int SEEDS = Integer.getInteger("seeds", 40);

    private static @Nullable Verdict decide(HornSystem system) {
        return Z3.proof(ValueSearch.engine(Z3.BACKEND), system, () -> false)
                .map(Certificate::verdict)
                .orElse(null);
    }

    /** The invariant is held against brute force directly, as the checker would hide a wrong one. */
    @ParameterizedTest
    @EnumSource(
            value = Shape.class,
            names = {"LINEAR", "PRODUCT", "TREE"})
    void itProvesOnlyWhatHolds(Shape shape) {
        int proved = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            HornSystem system = RandomSystems.of(
                    seed, shape, seed % 4 < 2 ? RandomSystems.Theory.INTEGERS : RandomSystems.Theory.MIXED);
            ValueAnalysis analysis = new ValueAnalysis(system.traced(), seed % 3 == 0, Budget.ofSteps(Long.MAX_VALUE));
            while (!analysis.isOver()) analysis.advance();
            HornSystem proof = analysis.proof().orElse(null);
            if (proof == null) continue;
            proved++;
            assertFalse(LeastModel.of(system, 5_000_000).isUnsat(), system::toString);
            assertTrue(
                    Checks.check(system, Lifting.of(proof, Map.of(), false).orElseThrow(), Z3.BACKEND)
                            instanceof Check.Passed,
                    system::toString);
        }
        assertTrue(proved >= SEEDS / 10, proved + " proved");
    }

    @Test
    void itDecidesFiniteMachines() {
        Set<Verdict> seen = new HashSet<>();
        for (int seed = 0; seed < SEEDS / 4; seed++) {
            RandomMachine random = new RandomMachine(seed);
            List<RandomMachine.Command> commands = Lists.map(Lists.indices(4), i -> random.command());
            RandomMachine.Bound claim = random.bound();
            String script = RandomMachine.script(commands) + "(assert (forall ((x Int) (y Int)) (=> (at x y) "
                    + claim.text() + ")))";
            Verdict verdict =
                    Lists.all(RandomMachine.distances(commands).keySet(), claim::holds) ? Verdict.SAT : Verdict.UNSAT;
            assertEquals(
                    verdict, decide(Scripts.read(new Source("machine", script)).system()), script);
            seen.add(verdict);
        }
        assertEquals(2, seen.size());
    }

    /** The goal lies behind a loop of fifty rounds, and refinement keeps only a dozen values of a counter. */
    @Test
    void executionFollowsALoopOfFixedLength() {
        HornSystem system = Scripts.read(new Source("loop", """
        (declare-rel at (Int Int))(declare-var i Int)(rule (at 0 0))
        (rule (=> (and (at 0 i) (< i 50)) (at 0 (+ i 1))))(rule (=> (and (at 0 i) (>= i 50)) (at 1 i)))
        (query (at 1 i))
        """)).system();
        ValueAnalysis analysis = new ValueAnalysis(system.traced(), true, Budget.ofSteps(Long.MAX_VALUE));
        Optional<List<ValueAnalysis.Step>> path = Optional.empty();
        while (path.isEmpty() && !analysis.isOver()) path = analysis.advance();
        assertEquals(53, path.orElseThrow().size());
    }

    /** A sender and a receiver count without end, and pass a value that is never a constant. */
    @Test
    void aStateWithCountlessSuccessorsIsGivenUpWithinItsSteps() {
        List<String> names = Lists.map(Lists.indices(300), i -> "x" + i);
        String atom = "(p " + String.join(" ", names) + ")";
        String choices = String.join(
                "",
                Lists.map(
                        names, name -> "(or (= %s 0) (= %1$s 1))(or (< local%1$s 0) (> local%1$s 5))".formatted(name)));
        HornSystem system = Scripts.read(new Source(
                        "choices",
                        "(declare-rel p (" + "Int ".repeat(names.size()) + "))"
                                + String.join(
                                        "",
                                        Lists.map(
                                                names,
                                                name -> "(declare-var %s Int)(declare-var local%1$s Int)"
                                                        .formatted(name)))
                                + "(rule (=> (and " + choices + ") " + atom + "))(query (and " + atom + " (> x0 1)))"))
                .system();
        ValueAnalysis analysis = new ValueAnalysis(system.traced(), true, Budget.ofSteps(Long.MAX_VALUE));
        analysis.advance();
        assertTrue(
                analysis.spent() > Transfer.MOST_STEPS && analysis.spent() < 2 * Transfer.MOST_STEPS,
                "" + analysis.spent());
        assertTrue(analysis.isOver() && analysis.proof().isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"Int,+,1", "Real,+,1.0", "(_ BitVec 8),bvadd,#x01"})
    void itKeepsTheDifferencesOfCountersAndOfUnknowns(String sort, String plus, String one) {
        String script = """
                (define-sort N () %s)
                (define-fun next ((n N)) N (%s n %s))
                (declare-fun s (Bool N N N N) Bool)
                (assert (forall ((d N) (e N)) (s false %3$s %3$s d e)))
                (assert (forall ((full Bool) (sent N) (got N) (d N) (e N) (f Bool) (u N) (v N) (x N) (y N))
                  (=> (and (s full sent got d e) (or (and (not full) f (= u (next sent)) (= v got) (= y (next x)))
                    (and full (not f) (= u sent) (= v (next got)) (= x d) (= y e)))) (s f u v x y))))
                (assert (forall ((sent N) (got N) (d N) (e N)) (=> (s true sent got d e) CLAIM)))
                """.formatted(sort, plus, one);
        for (String claim : List.of("(and (= sent (next got)) (= e (next d)))", "(= e (next (next d)))"))
            assertEquals(
                    claim.startsWith("(and") ? Verdict.SAT : Verdict.UNSAT,
                    decide(Scripts.read(new Source("fifo", script.replace("CLAIM", claim)))
                            .system()),
                    claim);
    }
}
