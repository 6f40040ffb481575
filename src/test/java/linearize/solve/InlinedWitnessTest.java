package linearize.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import linearize.Cli;
import linearize.input.Scripts;
import linearize.oracle.LeastModel;
import linearize.oracle.RandomSystems;
import linearize.oracle.Z3;
import linearize.proof.Certificate;
import linearize.proof.Check;
import linearize.proof.Verdict;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.solve.process.Processes;
import linearize.solve.smt.Claim;
import linearize.solve.table.Dialect;
import linearize.solve.witness.SolverInput;
import linearize.system.HornSystem;
import linearize.system.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A solver inlines predicates, and so leaves quantifiers in its models and gaps in its derivations. */
class InlinedWitnessTest {
    private static final int SEEDS = Integer.getInteger("seeds", 6);

    static SolverInput asGiven(Script input) {
        return SolverInput.of(input.system().traced(), true, Dialect.ANY);
    }

    private static Script read(String script) {
        return Scripts.read(new Source("input", script));
    }

    private static Claim claimOfZ3(SolverInput form) {
        String verdict = Cli.z3(form.text());
        String reply = verdict.equals("sat") ? Cli.z3(form.text() + "(get-model)") : verdict;
        return Claim.of(new Processes.Transcript(reply, "", Processes.Ending.EXITED, 0));
    }

    /** The certificate as it is written, once that text has passed a check of its own. */
    private static String proof(Script input, Check<Certificate> check) {
        assertInstanceOf(Check.Passed.class, check, check.why());
        String text = CertificateWriter.write(input, ((Check.Passed<Certificate>) check).witness());
        Z3.checked(text, input);
        return text;
    }

    private static void assertOnlyTheModelHasQuantifiers(Script input) {
        SolverInput form = asGiven(input);
        Claim claim = claimOfZ3(form);
        assertTrue(claim.witness().contains("(exists "), claim.witness());
        String proof = proof(input, form.check(claim, true, false, Z3.BACKEND));
        assertFalse(proof.contains("(exists "), proof);
    }

    /** With a second goal, the predicate that joins the goals is among the inlined ones. */
    @ParameterizedTest
    @ValueSource(
            strings = {"", "(assert (forall ((s state) (u state)) (=> (and (idle s) (summary s u)) (>= (total u) 0))))"
            })
    void theProofNeedsNoneOfTheQuantifiersInTheModel(String goal) {
        Script input = read(Cli.example("vault.smt2").replace("(check-sat)", goal));
        assertOnlyTheModelHasQuantifiers(input);
    }

    /** Z3 resolves the atom of step away, and adds the old body of that clause to the invariant of up. */
    @Test
    void anInvariantIsCheckedWithoutTheBodiesOfRewrittenClauses() {
        Script input = read("""
                (declare-fun step (Int Int) Bool)(declare-fun up (Int) Bool)
                (assert (forall ((x Int)) (step 0 x)))
                (assert (forall ((x Int) (y Int)) (=> (and (step 0 y) (> x 0)) (step 1 x))))
                (assert (up 0))
                (assert (forall ((x Int) (y Int)) (=> (and (up x) (step 1 y)) (up (+ x y)))))
                (assert (forall ((x Int)) (=> (and (up x) (< x 0)) false)))
                """);
        assertOnlyTheModelHasQuantifiers(input);
    }

    @Test
    void aQuantifiedDisjunctStaysWhereTheModelNeedsIt() {
        Script input = read("""
                (declare-fun up (Int) Bool)
                (assert (up 0))
                (assert (forall ((x Int)) (=> (up x) (up (+ x 1)))))
                (assert (forall ((x Int)) (=> (and (up x) (< x 0)) false)))
                """);
        SolverInput form = asGiven(input);
        String name = form.names().of(input.system().clauses().get(0).predicate());
        String model = "((define-fun " + name + " ((x Int)) Bool (or (= x 0) (exists ((y Int)) (< 0 y (+ x 1))))))";
        String proof = proof(input, form.check(new Claim(Verdict.SAT, model, ""), true, false, Z3.BACKEND));
        assertTrue(proof.contains("(exists "), proof);
    }

    @Test
    void aModelOfOtherClausesDoesNotPassByUnfolding() {
        String vault = Cli.example("vault.smt2");
        Claim claim = claimOfZ3(asGiven(read(vault)));
        SolverInput overdrawn = asGiven(read(vault.replace("(<= 0 fee (amount t))", "(<= 0 fee)")));
        assertInstanceOf(Check.Refuted.class, overdrawn.check(claim, true, false, Z3.BACKEND));
    }

    @Test
    void whatPassesAgreesWithBruteForce() {
        Set<Verdict> passed = new HashSet<>();
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            HornSystem system = RandomSystems.of(seed, Shape.INLINABLE, RandomSystems.Theory.MIXED);
            SolverInput form = asGiven(Script.of(system));
            Claim claim = claimOfZ3(form);
            if (claim.verdict() == Verdict.UNKNOWN
                    || !(form.check(claim, false, false, Z3.BACKEND) instanceof Check.Passed)) continue;
            assertEquals(LeastModel.of(system, 300_000).isUnsat() ? Verdict.UNSAT : Verdict.SAT, claim.verdict());
            passed.add(claim.verdict());
        }
        assertEquals(Set.of(Verdict.SAT, Verdict.UNSAT), passed);
    }

    /** The chain is longer than any bridge, and the second atom of the goal rules out unrolling. */
    @Test
    void aChainOfBlocksThatTheProofNeverMentionsIsBridged() {
        StringBuilder script = new StringBuilder("(declare-var x Int)(declare-rel b0 (Int))(rule (b0 0))");
        for (int block = 1; block <= 40; block++)
            script.append(
                    "(declare-rel b%d (Int))(rule (=> (b%d x) (b%d (+ x 1))))".formatted(block, block - 1, block));
        Script input = read(script + "(query (and (b40 x) (b0 (- x 40))))");
        String proof = proof(input, asGiven(input).check(new Claim(Verdict.UNSAT, "", ""), false, false, Z3.BACKEND));
        assertTrue(proof.contains("(b40 40)"), proof);
    }

    @Test
    void recordsAndTheirCopiesGetTheirValues() {
        Script input = read("""
                (declare-datatypes ((inner 0) (outer 0))
                  (((inner (cells (Array Int Int)) (size Int))) ((outer (body inner) (open Bool)))))
                (declare-rel made (outer))(declare-rel kept (outer inner))(declare-var o outer)(declare-var i inner)
                (rule (=> (and (open o) (= (cells (body o)) ((as const (Array Int Int)) 7)) (< 2 (size (body o)) 4))
                          (made o)))
                (rule (=> (and (made o) (= i (body o))) (kept o i)))
                (query (and (kept o i) (= (select (cells i) 5) 7)))
                """);
        String proof = proof(input, asGiven(input).check(new Claim(Verdict.UNSAT, "", ""), false, false, Z3.BACKEND));
        String inner = "(inner ((as const (Array Int Int)) 7) 3)";
        assertTrue(proof.contains("(kept (outer " + inner + " true) " + inner + ")"), proof);
    }
}
