package linearize.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.input.Checks;
import linearize.input.Scripts;
import linearize.oracle.Z3;
import linearize.smtlib.syntax.Source;
import linearize.support.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Proofs about the theories that no single solver is trusted with, and about declarations that were passed over. */
class TwoMakersTest {
    private static final String SAT = "(certificate :format 1 :verdict sat)";
    private static final String UNSAT = "(certificate :format 1 :verdict unsat)(step 1 false :clause 1 :values ())";
    private static final String TRUE_OF_STRINGS = "(assert (forall ((s String)) (>= (str.len (str.++ s \"a\")) 1)))";

    @TempDir
    Path folder;

    private Shell.Run check(String script, String proof, String... options) {
        List<String> words = Lists.concat(
                List.of("--check", Shell.write(folder.resolve("proof"), proof).toString()), List.of(options));
        return Cli.run(script, words.toArray(new String[0]));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(assert (forall ((x Float32)) (=> (fp.eq x ((_ to_fp 8 24) RNE "
                        + "0.25)) (distinct (fp.to_real x) 0.25))))",
                "(assert (forall ((x Float64)) (=> (fp.eq x ((_ to_fp 11 53) RNE 0.125)) (> (fp.to_real x) 0.2))))",
                "(define-fun both ((s (Set Bool))) (Set Bool) (store (store s true true) false true))"
                        + "(assert (forall ((s (Set Bool))) (distinct (both s) (both (complement s)))))",
                "(declare-datatype D ((a) (b)))(define-fun both ((s (Set D))) (Set D) (store (store s a true) b true))"
                        + "(assert (forall ((s (Set D))) (not (subset (complement s) (both s)))))"
            })
    void aFalseClaimIsNotConfirmed(String script) {
        Cli.assertFails(1, "proof: ", check(script, SAT));
        assertNotEquals("sat\n", Cli.run(script, "--solve", "--timeout=5").out());
    }

    @Test
    void aSetMayHaveJustOneCell() {
        String script = "(declare-sort U 0)(assert (forall ((s (Set U)) (t (Set U)) (u U))"
                + " (= (setminus t s) (store t u (and (select t u) (not (select s u)))))))";
        Cli.assertFails(1, "proof: ", check(script, UNSAT));
    }

    @Test
    void aTrueClaimNeedsTwoMakers() {
        assertEquals("sat\n", check(TRUE_OF_STRINGS, SAT).out());
        assertEquals("sat\n", check(TRUE_OF_STRINGS, SAT, "--referee=cvc5,z3").out());
        Cli.assertFails(1, "and no two solvers of different makers", check(TRUE_OF_STRINGS, SAT, "--referee=z3"));
        Cli.assertFails(1, "no two solvers", check(TRUE_OF_STRINGS, SAT, "--referee=z3,z3-quantified"));
        assertTrue(check(TRUE_OF_STRINGS, SAT, "--queries=-").out().contains("have two of different makers"));
    }

    /** A set of two-bit words is a mask of four bits. */
    @Test
    void theLawForSetsAgreesWithMasks() {
        Random random = new Random(3);
        Set<Boolean> seen = new HashSet<>();
        for (int run = 0; run < 60; run++) {
            Mask left = mask(random, 2);
            Mask right = mask(random, 2);
            boolean inclusion = random.nextBoolean();
            boolean holds = Lists.all(Lists.indices(256), both -> {
                int first = left.bits().applyAsInt(both);
                int second = right.bits().applyAsInt(both);
                return inclusion ? (first & ~second) == 0 : first == second;
            });
            String script = "(assert (forall ((s (Set (_ BitVec 2))) (t (Set (_ BitVec 2)))) (%s %s %s)))"
                    .formatted(inclusion ? "subset" : "=", left.text(), right.text());
            Check<Certificate> check = Checks.check(
                    Scripts.read(new Source("sets", script)).system(), new Certificate.Model(Map.of()), Z3.BACKEND);
            assertEquals(holds, check instanceof Check.Passed, script);
            seen.add(holds);
        }
        assertEquals(2, seen.size());
    }

    /** The low four bits of the argument are s, and the high ones t. */
    private record Mask(String text, IntUnaryOperator bits) {}

    private static Mask mask(Random random, int depth) {
        if (depth == 0)
            return random.nextInt(3) > 0 ? new Mask("s", both -> both & 15) : new Mask("t", both -> both >> 4);
        Mask a = mask(random, depth - 1);
        Mask b = mask(random, random.nextInt(depth));
        String operands = " " + a.text() + " " + b.text() + ")";
        return switch (random.nextInt(5)) {
            case 0 ->
                new Mask(
                        "(union" + operands,
                        x -> a.bits().applyAsInt(x) | b.bits().applyAsInt(x));
            case 1 ->
                new Mask(
                        "(intersection" + operands,
                        x -> a.bits().applyAsInt(x) & b.bits().applyAsInt(x));
            case 2 ->
                new Mask(
                        "(setminus" + operands,
                        x -> a.bits().applyAsInt(x) & ~b.bits().applyAsInt(x));
            case 3 ->
                new Mask("(complement " + a.text() + ")", x -> 15 - a.bits().applyAsInt(x));
            default ->
                new Mask("(store " + a.text() + " #b01 true)", x -> a.bits().applyAsInt(x) | 2);
        };
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '´', textBlock = """
            (declare-datatype T ((a) (b (f (Seq T)))))(declare-fun n (T) Int)(assert (= a a)) ¦ a sequence of
            (declare-datatype T ((a) (b (f (Seq T)))))(declare-var v T)(assert (= a a)) ¦ a sequence of its own
            (declare-datatypes () ((T a (b (f U))) (U (d (g (Seq T))))))(declare-const k U)(assert (= a a)) ¦ a sequence
            (declare-const u Int)(define-fun f () Int (+ u (! 7 :named -2)))(assert (= -2 7)) ¦ 'u' is not a predicate
            (declare-const u Int)(define-fun f () Int (+ (! 7 :named seven) u))(assert (= seven 7)) ¦ 'u' is not
            (assert (forall ((x Int)) (= x (! x :named -3))))(assert (= -3 0)) ¦ unknown symbol '-3'
            (assert (= (str.len "ñ") 1)) ¦ only ASCII; write \\u{f1}
            (declare-heap H A O z ((O 0)) (((z))))(assert (forall ((r ARange)) (>= (ARangeSize r) 0))) ¦ address ranges
            """)
    void whatWasNotReadWholeIsRefusedWhereItIsUsed(String script, String message) {
        Cli.assertFails(1, message, check(script, SAT));
        Cli.assertFails(1, message, Cli.run(script));
    }

    @Test
    void aProofThatLeavesAGoalOpenDoesNotSettleTheFile() {
        String script = "(declare-fun p (Int) Bool)(assert (p 1))\n(assert (! (not (p 0)) "
                + ":named zero))\n(assert (! (not (p 1)) :named one))";
        String proof = "(certificate :format 3 :verdict sat :goals (2))(define-fun p ((x Int)) Bool (> x 0))";
        Shell.Run run = check(script, proof);
        assertEquals(List.of(1, "unknown\nzero: holds, checked\none: unknown\n"), List.of(run.status(), run.out()));
        assertTrue(run.err().contains("does not settle the file: it leaves 1 of 2 goals open"), run.err());
        Shell.Run queries = check(script, proof, "--queries=-");
        assertEquals(1, queries.status());
        assertTrue(
                queries.out()
                        .contains("; It shows that the goal 'zero' at line 2 holds.\n; It "
                                + "does not cover the goal 'one' at line 3."),
                queries.out());
    }
}
