package linearize.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import linearize.Cli;
import linearize.harness.Shell;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Predicate;
import linearize.input.Scripts;
import linearize.oracle.Evaluator;
import linearize.oracle.RandomTerms;
import linearize.smtlib.syntax.Source;
import linearize.solve.table.Dialect;
import linearize.solve.table.Solver;
import linearize.solve.table.SolverTable;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --for}, and the table's entries for solvers that are not bundled. */
@Tag("slow")
class DialectTest {
    @TempDir
    Path folder;

    private static String loop(String sort, String start, String step) {
        return "(declare-fun p (%s) Bool)(assert (p %s))".formatted(sort, start)
                + "(assert (forall ((x %s) (y %1$s)) (=> (and (p x) %s) (p y))))".formatted(sort, step)
                + "(assert (forall ((x %s)) (=> (p x) (= x %s))))".formatted(sort, start);
    }

    @Test
    void treesAreKeptForASolverThatTakesThemAndItsOptionsComeFirst() {
        String output = Cli.run(Cli.example("tree.smt2"), "--for=z3-quantified").out();
        assertTrue(output.startsWith("(set-option :fp.spacer.q3.use_qgen true)") && !output.contains("Array"), output);
        assertEquals("unsat", Cli.z3(output));
        Cli.assertFails(
                3,
                "the stack for tree recursion",
                Cli.run(Cli.example("tree.smt2"), "--for=golem-tpa", "--without=backward"));
    }

    @Test
    void absIsRewrittenAndKeepsItsValue() {
        for (int seed = 0; seed < 3_000; seed++) {
            RandomTerms random = new RandomTerms(seed);
            Term formula = RandomTerms.simplified(random.term(Sort.BOOL, 4));
            Dialect dialect = new Dialect(false, List.of(), Set.of("abs"), Set.of(), false, false, "");
            Clause goal = Clause.input(Atom.FALSE, List.of(), List.of(formula), "goal");
            List<Term> rewritten = dialect.rewrite(new HornSystem(List.of(goal)))
                    .goals()
                    .get(0)
                    .constraints();
            Map<Var, Object> values = random.valuation();
            assertFalse(Lists.any(Terms.subterms(rewritten), term -> term.is(Op.ABS)));
            assertEquals(Evaluator.value(formula, values), Evaluator.value(Logic.and(rewritten), values));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
        Int ¦ 2 ¦ (= y (* x x)) ¦ products of variables
        Real ¦ 0.5 ¦ (exists ((n Int)) (and (> n 1) (= y (+ x (to_real n))))) ¦ the theories int and real together
        """)
    void theFeatureThatASolverLacksIsNamed(String sort, String start, String step, String cause) {
        Cli.assertFails(
                3,
                "golem does not take " + cause,
                Cli.run(loop(sort, start, step), "--for=golem", "--without=invariants,unroll,evaluate"));
    }

    /** The stages would settle these, and leave nothing to rewrite. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
        --for=golem ¦ Int ¦ 7 ¦ (= y (+ x (rem x (- 3)))) ¦ (rem
        --for=eldarica ¦ Int ¦ 5 ¦ (= y (+ x (rem x 3))) ¦ (rem
        --for=loat ¦ Int ¦ 7 ¦ (= y (rem (abs x) 4)) ¦ (rem
        --for=eldarica ¦ (_ BitVec 4) ¦ #x9 ¦ (= y (bvsrem_i x #x5)) ¦ _i
        --for=eldarica ¦ (_ BitVec 4) ¦ #xa ¦ (= y ((_ rotate_left 6) x)) ¦ rotate
        --for=eldarica ¦ (_ BitVec 4) ¦ #x9 ¦ (= y (bvand #xc ((_ rotate_right 1) x))) ¦ rotate
        --for=golem ¦ (_ BitVec 4) ¦ #x1 ¦ (= y (bvadd x x)) ¦ BitVec
        --for=golem ¦ Real ¦ 0.5 ¦ (= y (+ x (ite (> x 0.0) 0 4))) ¦ to_real
        --for=golem ¦ Real ¦ 0.5 ¦ (= (ite (> x 0.0) 1 0) (ite (> y 1.0) 1 2)) ¦ 1 0)
        """)
    void whatHasAnEquivalentIsRewritten(String target, String sort, String start, String step, String lacking) {
        String input = loop(sort, start, step);
        String output = Cli.filter(input, target, "--without=invariants,unroll,evaluate");
        assertFalse(output.contains(lacking) || output.contains("proved every goal"), output);
        assertEquals(Cli.z3("(set-logic HORN)" + input + "(check-sat)"), Cli.z3(output), output);
    }

    private static Term rewritten(Term term, String lacking) {
        Clause fact = Clause.input(
                new Atom(new Predicate("p", List.of(term.sort())), List.of(term)), List.of(), List.of(), "fact");
        Dialect dialect = new Dialect(false, Dialect.ANY.theories(), Set.of(lacking), Set.of(), false, false, "");
        HornSystem system = dialect.rewrite(new HornSystem(List.of(fact)));
        assertEquals(Optional.empty(), dialect.obstacle(system));
        return system.clauses().get(0).head().args().get(0);
    }

    @Test
    void rotationsAndRemKeepTheirValues() {
        Var word = Var.fresh("word", new Sort.BitVec(5));
        Var x = Var.fresh("x", Sort.INT);
        for (long value = 0; value < 32; value++) {
            Map<Var, Object> values = Map.of(word, value, x, value - 16);
            for (int by = -7; by <= 7; by++) {
                Term rotation = Terms.apply(
                        new Symbol.Indexed(by < 0 ? "rotate_left" : "rotate_right", List.of(Math.abs(by))),
                        List.of(word),
                        word.sort());
                assertEquals(
                        Evaluator.value(rotation, values), Evaluator.value(rewritten(rotation, "rotations"), values));
                if (by == 0) continue;
                Term rem = Terms.apply(Op.REM, List.of(x, Literal.of(by)), Sort.INT);
                assertEquals(
                        Integer.signum(by) * Math.floorMod(value - 16, (long) Math.abs(by)),
                        Evaluator.value(rewritten(rem, "rem"), values));
            }
        }
    }

    @Test
    void anInvariantBringsNoIntegersToTruthValuesAndReals() {
        String script = """
                (declare-rel lamp (Bool Bool Real))(declare-var on Bool)(declare-var off Bool)(declare-var heat Real)
                (rule (lamp false true 1.0))(rule (=> (lamp on off heat) (lamp off on (* 3.0 heat))))
                (query (and (lamp on off heat) off (> heat 900.0)))
                """;
        assertFalse(Cli.filter(script).contains(" 1 0)"));
        assertEquals("unsat", Cli.z3(Cli.filter(script, "--for=golem")));
    }

    @Test
    void theStackHasNoArraysOfTruthValues() {
        String script = """
                (declare-rel tree (Bool Int))
                (declare-var a Bool)(declare-var b Bool)(declare-var m Int)(declare-var n Int)
                (rule (tree true 2))(rule (=> (and (tree a m) (tree b n)) (tree (xor a b) (ite a (+ m n) (- m n)))))
                (query (and (tree a n) a (= n 6)))
                """;
        String output = Cli.filter(script, "--for=loat", "--without=invariants,evaluate");
        assertTrue(output.contains("(Array Int Int)") && !output.contains("(Array Int Bool)"), output);
        assertEquals("unsat", Cli.z3(output));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
        --for=loat ¦ Row ¦ ((as const Row) 4) ¦ (= y (store x 1 (select x 2))) ¦ loat does not take constant-arrays
        --for=golem-kind-arrays ¦ Row ¦ ((as const Row) 4) ¦ (= y (store x 1 2)) ¦ does not take constant-arrays
        --format=vmt ¦ Chain ¦ last ¦ (= y (link x)) ¦ VMT does not take the theory datatypes
        """)
    void whatHasNoEquivalentIsRefusedWithItsCause(String target, String sort, String start, String step, String cause) {
        String script = "(declare-datatype Chain ((last) (link (rest Chain))))(define-sort Row () (Array Int Int))"
                + loop(sort, start, step);
        Cli.assertFails(3, cause, Cli.run(script, target, "--stop-after=pc"));
    }

    @Test
    void vmtHasNoRem() {
        String output = Cli.run(loop("Int", "7", "(= y (rem x 4))"), "--format=vmt", "--stop-after=pc")
                .out();
        assertTrue(output.contains("(mod ") && !output.contains("(rem "), output);
    }

    @Test
    void golemIsToldOfArraysThatAreOnlyInsideClauses() throws IOException {
        Path golem = Shell.write(folder.resolve("golem"), "#!/bin/sh\necho \"$@\" >\"$0.arguments\"; echo unknown\n");
        assertTrue(golem.toFile().setExecutable(true));
        String script =
                loop("Int", "1", "(exists ((a (Array Int Int))) (and (> (select a x) 3) (= y (select a (+ x 1)))))");
        Cli.run(
                script.getBytes(StandardCharsets.UTF_8),
                Map.of("PATH", folder.toString()),
                "--solve=golem-kind-arrays");
        assertTrue(Files.readString(folder.resolve("golem.arguments")).matches("-e kind -l QF_ALIA /.*\\.smt2\n"));
        Solver entry = Lists.filter(
                        SolverTable.shipped(Cli.HOME, Map.of()),
                        solver -> solver.name().equals("golem-kind-arrays"))
                .get(0);
        assertTrue(entry.dialect()
                .isWorthATurn(Scripts.read(new Source("local", script)).system()));
    }

    @Test
    void aLongDerivationAsGolemPrintsItIsRead() {
        StringBuilder reply = new StringBuilder("unsat\n0:\ttrue\n");
        for (int i = 0; i <= 50; i++) reply.append("%d:\t(up %d %d) ->  %2$d\n".formatted(i + 1, i, i * i));
        Path input = Shell.write(
                folder.resolve("x.smt2"),
                "(declare-fun up (Int Int) Bool)(assert (up 0 0))"
                        + "(assert (forall ((i Int) (s Int)) (=> (up i s) (up (+ i 1) (+ s i i 1)))))"
                        + "(assert (forall ((s Int)) (not (up 50 s))))");
        Shell.Run run =
                Cli.run(reply + "52:\tfalse ->  51\n", "--lift", "--checked", "--stop-after=pc", input.toString());
        assertTrue(run.out().startsWith("unsat\n") && run.out().contains("(up 50 2500)"), run.toString());
    }

    @Test
    void aSolverThatCannotStartIsNotCalledFound() {
        Path table = Shell.write(folder.resolve("table"), "mine.command = /bin/sh -c 'exit 127'\nmine.version = -v\n");
        String list =
                Cli.run("", "--list-solvers", "--solvers", table.toString()).out();
        assertTrue(list.contains("cannot start") && !list.contains("found"), list);
    }

    @ParameterizedTest
    @CsvSource({"--memory=10000,-m3000", "--timeout=60,none"})
    void aSolverGetsItsShareOfTheMemory(String option, String word) {
        Path table =
                Shell.write(folder.resolve("table"), "mine.command = /bin/sh -c 'echo ${1:-none}' sh -m{memory}\n");
        Cli.assertFails(
                4,
                "it printed '" + word + "'",
                Cli.run(Cli.example("tree.smt2"), "--solve=mine", "--solvers", table.toString(), "--jobs=2", option));
    }

    @Test
    void withModelOnlyAModelCounts() {
        assertTrue(Cli.run(Cli.example("counter.smt2"), "--solve", "--model", "--memory=4000")
                .out()
                .startsWith("sat\n(\n  (define-fun count "));
        Shell.Run run = Cli.run(Cli.example("doubling.smt2"), "--solve=z3", "--model");
        assertEquals("unknown\n", run.out());
        assertTrue(run.err().contains("proved by lemmas"), run.err());
    }
}
