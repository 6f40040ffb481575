package linearize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import linearize.oracle.RandomBitVectors;
import linearize.support.Lists;
import org.junit.jupiter.api.Test;

class HornSolverTest {
    private final HornSort list = HornSort.datatype(
            "Numbers",
            self -> List.of(
                    new HornSort.Constructor("none", List.of()),
                    new HornSort.Constructor(
                            "more",
                            List.of(HornTerm.variable("first", HornSort.INT), HornTerm.variable("rest", self)))));
    private final HornPredicate length = HornPredicate.of("length", list, HornSort.INT);
    private final HornTerm n = HornTerm.variable("n", HornSort.INT);
    private final HornTerm rest = HornTerm.variable("rest", list);

    private HornScript neverBelow(int bound) {
        return HornScript.of(List.of(
                HornClause.rule(length.apply(list.construct("none"), HornTerm.of(0))),
                HornClause.rule(
                        length.apply(list.construct("more", n, rest), HornTerm.apply("+", n, HornTerm.of(1))),
                        length.apply(rest, n)),
                HornClause.goal(length.apply(rest, n), HornTerm.apply("<", n, HornTerm.of(bound)))));
    }

    @Test
    void builtClausesAreSolvedAndTheAnswerCanBeWalked() throws LinearizeException {
        HornAnswer safe = HornSolver.onClassPath().solve(neverBelow(0), Options.defaults());
        assertEquals(2, safe.definition(length).orElseThrow().parameters().size());
        assertEquals(
                HornAnswer.Status.SAT,
                HornSolver.withoutProcesses()
                        .check(neverBelow(0), safe.certificate().orElseThrow())
                        .status());
        assertThrows(
                LinearizeException.class,
                () -> HornSolver.withoutProcesses()
                        .check(neverBelow(1), safe.certificate().orElseThrow()));
        List<HornAnswer.Step> steps = HornSolver.onClassPath()
                .solve(neverBelow(1), Options.defaults())
                .derivation();
        assertEquals(List.of(0, 2), Lists.map(steps, HornAnswer.Step::clause));
        assertEquals("(length none 0)", steps.get(0).atom().orElseThrow().toString());
    }

    @Test
    void aReplyIsLiftedWithoutAnyProcess() throws LinearizeException {
        HornScript input = HornScript.parse(Cli.example("fibonacci.smt2"));
        HornScript linear = input.linearize();
        assertTrue(Lists.all(linear.clauses(), clause -> clause.atoms().size() <= 1));
        assertTrue(HornSolver.withoutProcesses()
                .lift(input, Options.defaults(), Cli.z3(linear.toSmtLib().replace("(exit)", "(get-model)")))
                .isChecked());
    }

    @Test
    void theTargetStagesLeftOutAndVmtAreAsOnTheCommandLine() throws LinearizeException {
        HornSolver solver = HornSolver.fromTable(Cli.HOME.resolve("solvers.properties"));
        String words = RandomBitVectors.proportional(0).script();
        Options plain = Options.defaults().without("invariants", "unroll");
        assertEquals(
                Cli.filter(words, "--for=golem", "--without=invariants,unroll"),
                solver.withTarget("golem")
                        .linearize(HornScript.parse(words), plain)
                        .toSmtLib());
        assertEquals(
                Cli.filter(words, "--words=int"),
                HornScript.parse(words)
                        .linearize(Options.defaults().wordsAsIntegers().smtLibFormat())
                        .toSmtLib());
        HornScript counter = HornScript.read(Cli.EXAMPLES.resolve("counter.smt2"));
        assertEquals(
                Cli.run(Cli.example("counter.smt2"), "--format=vmt", "--without=invariants,unroll")
                        .out(),
                solver.toVmt(counter, plain));
        assertTrue(solver.liftVmt(counter, plain, "(and (not at0) (=> at1 (= (mod s0 2) 0)))")
                .isChecked());
        assertTrue(solver.withTarget("z3").solve(counter, Options.defaults()).isChecked());
        assertThrows(IllegalArgumentException.class, () -> plain.without("stack"));
        assertThrows(IllegalArgumentException.class, () -> solver.withTarget("cvc5"));
    }

    @Test
    void aProgramIsVerifiedAndItsCertificateChecked() throws LinearizeException {
        HornSolver solver = HornSolver.fromTable(Cli.HOME.resolve("solvers.properties"));
        HornProgram program = HornProgram.read(Cli.EXAMPLES.resolve("division.hoare"));
        HornProgram.Verdict verdict = solver.verify(program, Options.defaults());
        assertEquals(HornProgram.Status.VALID, verdict.status());
        assertEquals(
                HornProgram.Status.VALID,
                solver.check(program, verdict.certificate().orElseThrow()).status());
        assertEquals(
                Cli.filter(Cli.example("division.hoare"), "--program"),
                program.script().linearize().toSmtLib());
        assertThrows(LinearizeException.class, () -> HornProgram.parse("while"));
    }

    @Test
    void illSortedTermsAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> HornTerm.apply("+", n, rest));
        assertThrows(IllegalArgumentException.class, () -> HornTerm.apply("+ 1", n));
        assertThrows(IllegalArgumentException.class, () -> HornTerm.apply("not", length.apply(rest, n)));
        assertThrows(IllegalArgumentException.class, () -> length.apply(n, n));
    }

    @Test
    void theRoundsOfALongCounterexampleAreWrittenOut() throws LinearizeException {
        HornAnswer answer = HornSolver.onClassPath()
                .solve(HornScript.parse(Cli.example("odometer.smt2").replace("300000000", "6000")), Options.defaults());
        List<HornAnswer.Step> steps = answer.derivation();
        assertTrue(answer.certificate().orElseThrow().contains("(repeat "));
        assertEquals(2002, steps.size());
        for (int i = 1; i < steps.size(); i++)
            assertEquals(List.of(i - 1), steps.get(i).premises());
        assertEquals("(trip 2000 6000)", steps.get(2000).atom().orElseThrow().toString());
    }
}
