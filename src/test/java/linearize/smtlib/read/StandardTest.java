package linearize.smtlib.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import linearize.Cli;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.input.Scripts;
import linearize.oracle.Z3;
import linearize.proof.Certificate;
import linearize.proof.Verdict;
import linearize.smtlib.proof.CertificateWriter;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reader means what SMT-LIB means, where a careless one would not. */
class StandardTest {

    private static final String LIST = "(declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L)))))";

    private static String text(String row) {
        return row.replace("<CR>", "\r").replace("<LF>", "\n").replace("<LIST>", LIST);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            unsat ¦ (assert (forall ((|a<CR>b| Int)) (forall ((|a<LF>b| Int)) (= |a<CR>b| |a<LF>b|))))
            unsat ¦ (assert (forall ((|a<CR><LF>b| Int)) (forall ((|a<LF>b| Int)) (= |a<CR><LF>b| |a<LF>b|))))
            unsat ¦ ; a comment ends here<CR>(assert false)<LF>
            sat   ¦ (declare-fun |p<CR><LF>q| () Bool)<CR><LF>(assert |p<CR><LF>q|)<CR><LF>
            sat   ¦ <LIST>(assert (let ((|_| 7)) (= 7 (match (cons 1 nil) ((nil 0) ((cons _ _) |_|))))))
            sat   ¦ <LIST>(assert (let ((|_| 7)) (= 7 (match nil ((_ |_|))))))
            sat   ¦ (declare-datatype T ((|_|) (b)))(assert (match b ((_ true))))
            sat   ¦ (assert false)(reset)(assert true)
            sat   ¦ (assert false)(reset-assertions)(assert true)
            unsat ¦ (define-fun k () Int 0)(reset)(define-fun k () Int 1)(assert (= k 0))
            unsat ¦ (assert false)(check-sat)(reset)
            sat   ¦ (define-sort A (X) X)(declare-datatype E (par (T) ((abs (a (A T))))))(assert ((_ is abs) (abs 1)))
            sat   ¦ (declare-datatype D ((-1) (-01)))(assert (distinct -1 -01))
            sat   ¦ (set-logic LRA)(assert (= (/ 1 2) 0.5))(assert (forall ((x Real)) (< x (+ x 1))))
            sat   ¦ <LIST>(declare-fun |match| () Bool)(assert (= 1 (match nil ((x 1)))))
            sat   ¦ (declare-fun match (Int) Bool)(assert (match 1))
            sat   ¦ (assert (= (as (_ bv1 8) (_ BitVec 8)) ((as (_ zero_extend 4) (_ BitVec 8)) #x1)))
            unsat ¦ (assert (let ((x 1)) (and (forall ((x Int) (x Bool)) (or x (not x))) (= x 2))))
            unsat ¦ (declare-datatype T ((leaf) (node (kids (Array Int T)))))(assert (forall ((t T)) (= t leaf)))
            unsat ¦ (set-info :source |ends in \\|)(assert false)(set-info :notes |x|)
            """)
    void aScriptHasItsAnswer(String answer, String script) {
        assertEquals(answer, Cli.z3(Cli.filter(text(script))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '´', textBlock = """
            (define-fun k () Int 0)(reset)(assert (= k 0))                          ¦ 1:42: unknown symbol 'k'
            (declare-sort U 0)(reset-assertions)(assert (forall ((u U)) false))     ¦ 1:57: unknown or unsupported sort
            (set-option :global-declarations true)(reset-assertions)                ¦ 1:39: reset-assertions with global
            (declare-datatype T ((node (kids (Array Int T))))) ¦ 1:19: the datatype 'T' has no finite value
            (declare-datatype T ((leaf) (node (set (Array T Bool))))) ¦ 1:19: the datatype 'T' has no finite value
            (declare-datatype T ((mk (f Later) (g T))))(define-sort Later () Int) ¦ the datatype 'T' has no finite value
            (declare-datatype D (par (T) ((no) (mk (f (Array (D Bool) Int)))))) ¦ the datatype 'D' has no finite value
            (declare-datatype E ((abs (b Bool))))(assert (= (abs 1) 1))             ¦ expected a term of sort Bool
            (declare-datatype E ((e (mod Int))))(assert (= (mod 3 2) 1))            ¦ 'mod' does not apply
            (define-fun rem ((a Int) (b Int)) Int 7)(reset-assertions)(assert (= (rem 1 2) 7)) ¦ unknown symbol 'rem'
            (set-option :global-declarations true)(set-info :global-declarations false)(reset-assertions) ¦ with global
            (define-fun head ((l (List Int))) Bool true)(assert (= (head (insert 1 nil)) 1)) ¦ 'head' is ambiguous
            (declare-var x Int)(define-fun big () Bool (> x 0))(assert big)         ¦ 1:52: only rule and query bind
            (define-fun const ((x Int)) Int 7)(assert (= ((as const (Array Int Int)) 1) 1)) ¦ has sort Int
            (set-logic LRA)(set-logic LIA)                                          ¦ the logic is already set
            (declare-sort U 0)(assert (forall ((u U)) (match u ())))                ¦ expected a list of cases
            (declare-datatype P (par (X X) ((pair (one X)))))                       ¦ bound twice
            <LIST>(assert (= 1 (match (cons 1 nil) ((nil 0) ((cons _ t) _)))))      ¦ unknown symbol '_'
            (declare-const b Bool)(define-fun-rec f () Bool (and b (not f))) ¦ 1:39: a recursive function cannot call
            (define-fun-rec f ((s Text)) Bool (not (f s)))                          ¦ 1:23: unknown or unsupported sort
            (declare-var x Int)(define-fun-rec f ((n Int)) Int x)                   ¦ cannot use a variable of the rules
            (define-fun-rec f ((n Int)) Bool (forall ((k Int)) (or (>= k n) (f k)))) ¦ is called under a quantifier
            (declare-datatype R ((r (p Bool))))(declare-fun p (R) Bool)(assert (p (r false))) ¦ 'p' is declared twice
            (declare-fun p (Int) Bool)(assert (forall ((p (Array Int Bool))) (p 1))) ¦ 'p' is a variable here
            (declare-rel p ())(declare-rel q ())(rule (|=>| (not p) q))             ¦ the negation of a relation
            (assert true)<CR>(assert true)<CR><LF>(assert true)<LF>  (assert 1)     ¦ 4:11: expected a term of sort Bool
            """)
    void aScriptWithoutAMeaningIsRefusedWithItsPlace(String script, String message) {
        Cli.assertFails(1, message, assertTimeoutPreemptively(Duration.ofMinutes(1), () -> Cli.run(text(script))));
    }

    /** Z3 has a built-in of each name. */
    @ParameterizedTest
    @CsvSource({"List,first", "Set,first", "Seq,first", "String,root-obj", "T,is-leaf"})
    void theUsersNamesMeanTheSameToTheSolver(String sort, String field) {
        String script = """
                (declare-datatypes ((%1$s 0)) (((leaf) (node (%2$s Bool)))))(declare-fun p (%1$s) Bool)
                (assert (p (node true)))
                (assert (forall ((t %1$s)) (=> (and (p t) (= t (node (%2$s t))) (%2$s t)) false)))
                """.formatted(sort, field);
        assertNotEquals("sat", Cli.z3(Cli.filter(script, "--stop-after=pc")));
        assertFalse(Cli.z3(Cli.filter(script, "--stop-after=pc")).contains("error"));
        String witness = Cli.run(script, "--solve", "--checked", "--witness", "--timeout", "60")
                .out();
        assertTrue(witness.startsWith("unsat\n") && witness.contains("(p (node true))"), witness);
    }

    @ParameterizedTest
    @ValueSource(strings = {"let", "_", "match", "as", "forall", "!", "par"})
    void aCertificateAboutAReservedWordIsReadBack(String word) {
        Script input = Scripts.read(new Source(
                "script", "(declare-fun |#| (Int) Bool)(assert (|#| 0))(assert (not (|#| 0)))".replace("#", word)));
        List<Clause> clauses = input.system().clauses();
        Certificate proof = new Certificate.Derivation(List.of(
                new Certificate.Step(clauses.get(0).head(), clauses.get(0), Map.of(), List.of()),
                new Certificate.Step(Atom.FALSE, clauses.get(1), Map.of(), List.of(0))));
        assertEquals(
                Verdict.UNSAT,
                Z3.checked(CertificateWriter.write(input, proof), input).verdict());
    }
}
