package linearize.proof;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import linearize.Cli;
import linearize.horn.Clause;
import linearize.input.Checks;
import linearize.input.Scripts;
import linearize.oracle.LeastModel;
import linearize.oracle.Z3;
import linearize.smtlib.proof.CertificateReader;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Op;
import linearize.term.Term;
import linearize.transform.Transformations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No damage to a certificate, and no trick, gets an unsatisfiable system accepted. */
class CheckerTest {
    private static final Pattern PIECE =
            Pattern.compile("\\(case [^\n]*\\)\\)\n|a[0-9.]+|[\\w&!]+|\\s+|.", Pattern.DOTALL);

    /** Unsatisfiable: two runs from 0 reach 1 and 2. */
    private static final String COUNT = "(declare-fun p (Int) Bool)(assert (p 0))"
            + "(assert (forall ((x Int)) (=> (p x) (p (+ x 1)))))(assert (not (and (p 1) (p 2))))";

    private static final String GOALS = "(group (lemma goals () :premises (false) :shows false "
            + ":by ((unfold a1 (case 3 () (use bad (a1.1 a1.2) ()))))))";

    private static Check<Certificate> check(HornSystem input, String text) {
        try {
            return CertificateReader.read(new Source("proof", text), Script.of(input))
                    .map(proof -> Checks.check(input, proof, Z3.BACKEND))
                    .orElse(new Check.Refuted<>("no certificate"));
        } catch (InputException | LimitException e) {
            assertTrue(String.valueOf(e.getMessage()).matches("proof:\\d+:\\d+: .+"), e.getMessage());
            return new Check.Refuted<>(e.getMessage());
        }
    }

    private static String damage(String text, Random random) {
        List<String> pieces = new ArrayList<>(
                PIECE.matcher(text).results().map(match -> match.group()).toList());
        for (int edits = 1 + random.nextInt(2); edits > 0; ) {
            int at = random.nextInt(pieces.size());
            String piece = pieces.get(at);
            if (piece.isBlank() || (piece.length() == 1 && !piece.matches("[0-9<>=]") && random.nextInt(20) > 0))
                continue;
            List<String> alike = Lists.filter(
                    pieces,
                    other -> !other.isEmpty()
                            && Character.getType(other.charAt(0)) == Character.getType(piece.charAt(0))
                            && other.matches("a[0-9.]+") == piece.matches("a[0-9.]+"));
            pieces.set(at, piece.startsWith("(case") ? "" : alike.get(random.nextInt(alike.size())));
            edits--;
        }
        return String.join("", pieces);
    }

    /** The system with one constraint dropped, which can only add derivations. */
    private static HornSystem weakened(HornSystem system, Random random) {
        int index = random.nextInt(system.clauses().size());
        Clause clause = system.clauses().get(index);
        List<Term> kept = Lists.filter(
                clause.constraints(),
                constraint -> constraint.is(Op.LE) || constraint.is(Op.OR) || random.nextBoolean());
        return new HornSystem(Lists.splice(
                system.clauses(), index, List.of(Clause.input(clause.head(), clause.body(), kept, clause.place()))));
    }

    @Test
    void damagedCertificatesAgreeWithBruteForce() {
        Random random = new Random(1);
        int unsatisfiable = 0;
        int refused = 0;
        for (HornSystem input : BackTranslationTest.systems(true, Integer.getInteger("seeds", 2))) {
            Certificate proof = BackTranslationTest.lift(
                            Transformations.all().get("alignment").apply(input.traced()), false)
                    .orElse(null);
            if (proof == null) continue;
            String text = CertificateWriter.write(Script.of(input), proof);
            for (int run = 0; run < 25; run++) {
                if (!(check(input, damage(text, random)) instanceof Check.Passed)) refused++;
                HornSystem twin = weakened(input, random);
                if (!LeastModel.of(twin, 200_000).isUnsat()) continue;
                unsatisfiable++;
                for (String attempt : List.of(text, damage(text, random), damage(text, random)))
                    assertFalse(check(twin, attempt) instanceof Check.Passed, () -> twin + "\n" + attempt);
            }
        }
        assertTrue(unsatisfiable > 30 && refused > 200, unsatisfiable + " twins, " + refused + " refused");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            :by ((use bad (a1 a2) ()))                                                 ¦ not smaller
            :by ((unfold a1 (case 2 () (use bad (a1.1 a1.1) ()))))                     ¦ not smaller
            :by ((unfold a1 (case 2 () (use bad (a1.1 a1) ()))))                       ¦ not smaller
            :by ((use bad () ((x x) (y y))))                                           ¦ not smaller
            :by ((suppose a3 (p x) (unfold a3 (case 2 () (use bad (a3.1 a2) ())))))    ¦ not smaller
            :by ((suppose a1 (p (+ x 1)) (unfold a1 (case 2 () (use bad (a1.1 a2) ()))))) ¦ number of a premise
            :by ((use bad (a1.1 a2) ()))                                               ¦ no atom 1.1
            :by ((unfold a1 (case 2 () (use bad (a1.1 a2) ()))))                       ¦ does not hold
            :by ((apply 3 ()))                                                         ¦ applies a goal
            :decreases ((- x)) :by ((apply 2 ((x x))) (use bad () ((x (+ x 1)) (y y)))) ¦ does not hold
            :decreases (x) :by ((use bad (a1 a2) ()))                                  ¦ does not hold
            :by ((use goals (a1) ()))                                                  ¦ no lemma
            """)
    void aCircularProofIsRejected(String proof, String cause) {
        HornSystem input = Scripts.read(new Source("count", COUNT)).system();
        Check<Certificate> check = check(
                input,
                "(certificate :format 1 :verdict sat)(group (lemma bad ((x Int) (y Int)) "
                        + ":premises ((p x) (p y)) :shows false " + proof + "))" + GOALS);
        assertTrue(
                check instanceof Check.Refuted<Certificate> refuted
                        && refuted.why().contains(cause),
                check.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            sat)(rule 4 () (p 7) :where true)                                     ¦ only auxiliary predicates
            sat)(group (lemma idle () :shows true))                               ¦ none says
            sat)                                                                  ¦ does not define p
            sat)(define-fun p ((x Int)) Bool (p x))                               ¦ no formula over the arguments
            unsat)(step 1 (p 0) :clause 1)                                        ¦ does not derive false
            unsat)(step 1 (p 1) :clause 1)(step 2 false :from (1 1) :clause 3)    ¦ step 1 does not hold
            unsat)(step 1 false :from (1 1) :clause 3)                            ¦ no earlier step
            """)
    void aProofOfSomethingElseIsRejected(String rest, String cause) {
        Check<Certificate> check =
                check(Scripts.read(new Source("count", COUNT)).system(), "(certificate :format 1 :verdict " + rest);
        assertTrue(
                check instanceof Check.Refuted<Certificate> refuted
                        && refuted.why().contains(cause),
                check.toString());
    }

    @Test
    void aSolverThatCannotTellConfirmsNothing() {
        HornSystem input =
                Scripts.read(new Source("counter", Cli.example("counter.smt2"))).system();
        Certificate model = BackTranslationTest.reread(
                input, "(certificate :format 1 :verdict sat)(define-fun count ((n Int)) Bool (= (mod n 2) 0))");
        assertTrue(Checks.check(input, model, Z3.BACKEND) instanceof Check.Passed);
        assertTrue(Checks.check(input, model, queries -> List.of()) instanceof Check.Open);
        assertTrue(
                Checks.check(input, model, queries -> Lists.map(queries, query -> Verdict.UNKNOWN))
                        instanceof Check.Open);
    }
}
