package linearize.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.Cli;
import linearize.bench.Shell;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.system.HornSystem;
import linearize.oracle.Evaluator;
import linearize.oracle.RandomTerms;
import linearize.solve.table.Dialect;
import linearize.support.Lists;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --for}, and the table's entries for solvers that are not bundled. */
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
        Cli.assertFails(3, "the stack for tree recursion", Cli.run(Cli.example("tree.smt2"), "--for=golem-tpa"));
    }

    @Test
    void absIsRewrittenAndKeepsItsValue() {
        for (int seed = 0; seed < 3_000; seed++) {
            RandomTerms random = new RandomTerms(seed);
            Term formula = RandomTerms.simplified(random.term(Sort.BOOL, 4));
            Dialect dialect = new Dialect(false, List.of(), Set.of("abs"), Set.of(), false, "");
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
        Cli.assertFails(3, "golem does not take " + cause, Cli.run(loop(sort, start, step), "--for=golem"));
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
