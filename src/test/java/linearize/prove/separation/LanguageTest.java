package linearize.prove.separation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongFunction;
import linearize.analysis.arithmetic.Constraints;
import linearize.analysis.arithmetic.InterpolSession;
import linearize.analysis.arithmetic.SmtSession;
import linearize.horn.Clause;
import linearize.input.Scripts;
import linearize.oracle.Problem;
import linearize.oracle.RandomRoutines;
import linearize.oracle.Z3;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.smtlib.syntax.Source;
import linearize.solve.witness.Certification;
import linearize.stage.Ruling;
import linearize.stage.Settings;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.system.Shape;
import linearize.term.Literal;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.transform.Transformations;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What separation learns on its own, for each way in which its language and its samples grow, against execution. */
@Tag("slow")
class LanguageTest {
    private static final int SEEDS = Integer.getInteger("seeds", 4);
    private static final int TRIES = 8;
    private static final long SAMPLING = 1_000_000;
    private static final Map<String, LongFunction<Problem>> ROUTINES = Map.of(
            "a witness", RandomRoutines::maximumOccurs,
            "a product", RandomRoutines::bisectedRoot,
            "a sum of three", RandomRoutines::bumpAllocator,
            "a precondition", RandomRoutines::sortedScan,
            "reals", RandomRoutines::leases,
            "a rare choice", RandomRoutines::rareChoice);

    static Set<String> needs() {
        return new TreeSet<>(ROUTINES.keySet());
    }

    private static HornSystem read(String script) {
        return Scripts.read(new Source("routine", script)).system();
    }

    @ParameterizedTest
    @MethodSource("needs")
    void aRoutineIsSettledWithAProof(String need) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = ROUTINES.get(need).apply(seed);
            HornSystem system = read(problem.script());
            Separation separation = new Separation(system.traced(), false);
            Ruling ruling = Ruling.open();
            try (SmtSession solver = Z3.BACKEND.open(system.datatypes(), 2_000)) {
                for (int i = 0; i < TRIES && ruling.verdict() == Verdict.UNKNOWN; i++)
                    ruling = separation.attempt(solver, true, SAMPLING, Budget.ofSteps(300 * SAMPLING));
            }
            assertEquals(problem.isFalse() ? Verdict.UNSAT : Verdict.SAT, ruling.verdict(), problem.script());
            Check<Certificate> check = Certification.of(ruling, system, false, Z3.BACKEND);
            assertTrue(check instanceof Check.Passed, check + problem.script());
        }
    }

    @Test
    void aCallInALoopGetsNoStack() {
        for (int seed = 0; seed < SEEDS; seed++) {
            HornSystem system = read(RandomRoutines.calledInLoop(seed).script());
            assertEquals(Shape.TREE, system.graph().shape());
            assertEquals(
                    Shape.INLINABLE,
                    Transformations.alone("procedures", system, Settings.DEFAULT)
                            .graph()
                            .shape());
        }
    }

    /** A try is cut off ever earlier, so that some end between the first inductive lemma and the proof. */
    @Test
    void whatAFailedTryKeepsHoldsInEveryState() {
        int kept = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            int step = 2 + seed;
            HornSystem system = read("""
                    (declare-rel p (Int Int Int))(declare-var x Int)(declare-var y Int)(declare-var z Int)
                    (rule (p 0 0 0))(rule (=> (p x y z) (p (+ x %1$d) (+ y x) (+ z y))))
                    (declare-rel q (Int Int Int))(rule (q 0 0 0))(rule (=> (q x y z) (q (+ x %1$d) (+ y x) (+ z y))))
                    (query (and (p x y z) (< z 0)))(query (and (q x y z) (< x 0)))
                    """.formatted(step));
            Budget whole = Budget.ofSteps(10 * SAMPLING);
            assertEquals(Verdict.SAT, firstTry(system, whole).verdict());
            long needed = 10 * SAMPLING - whole.left();
            for (long steps = needed; steps > needed - 20_000; steps -= 200) {
                if (!(firstTry(system, Budget.ofSteps(steps)) instanceof Ruling.Undecided open)
                        || open.strengthened() == null) continue;
                kept++;
                assertTheLoopGoesOn(open.strengthened(), step);
            }
        }
        assertTrue(kept > 0);
    }

    private static void assertTheLoopGoesOn(HornSystem system, int step) {
        for (Clause loop : Lists.filter(
                system.clauses(), clause -> !clause.isGoal() && !clause.body().isEmpty())) {
            for (long x = 0, y = 0, z = 0; x < 100; z += y, y += x, x += step) {
                List<Term> state = Terms.equalities(
                        loop.body().get(0).args(), List.of(Literal.of(x), Literal.of(y), Literal.of(z)));
                assertTrue(
                        Constraints.mayHold(Lists.concat(loop.constraints(), state), new Budget(SAMPLING)),
                        loop + " at " + state);
            }
        }
    }

    private static Ruling firstTry(HornSystem system, Budget budget) {
        return new Separation(system.traced(), false)
                .attempt(new InterpolSession(budget), false, SAMPLING / 50, budget);
    }
}
