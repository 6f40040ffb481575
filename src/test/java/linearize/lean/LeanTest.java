package linearize.lean;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import linearize.Cli;
import linearize.HornAnswer;
import linearize.HornScript;
import linearize.HornSolver;
import linearize.LinearizeException;
import linearize.harness.Shell;
import linearize.horn.Atom;
import linearize.horn.Clause;
import linearize.horn.Goal;
import linearize.input.Scripts;
import linearize.proof.Certificate;
import linearize.proof.check.Evaluation;
import linearize.smtlib.read.TermReader;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.Vocabulary;
import linearize.solve.witness.ForeignProofs;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Literal;
import linearize.term.Substitution;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of {@code --lean}, against the real Lean where it is installed. */
@Tag("slow")
class LeanTest {
    private static final String COUNTER = """
            (declare-fun p (%1$s %1$s) Bool)(assert (p %2$s %2$s))
            (assert (forall ((i %1$s) (s %1$s)) (=> (p i s) (p (%3$s i %4$s) (%3$s s %4$s %4$s)))))
            (assert (forall ((i %1$s) (s %1$s)) (=> (and (p i s) (= i %5$s)) (distinct s (%3$s i i)))))
            """;
    private static final Map<String, String> SCRIPTS = Map.of(
            "many rounds",
            COUNTER.formatted("Int", "0", "+", "1", "123456789"),
            "many rounds of words",
            COUNTER.formatted("(_ BitVec 32)", "#x00000000", "bvadd", "#x00000001", "#x01234567"),
            "a model of words",
            COUNTER.formatted("(_ BitVec 8)", "#x00", "bvadd", "#x01", "#x07").replace("distinct", "="),
            "arrays as indices",
            """
                (declare-fun p ((Array (Array Int Int) Int)) Bool)
                (assert (p (store ((as const (Array (Array Int Int) Int)) 0) ((as const (Array Int Int)) 1) 7)))
                (assert (forall ((a (Array (Array Int Int) Int)))
                  (=> (p a) (= (select a ((as const (Array Int Int)) 2)) 7))))
                """,
            "what is unspecified",
            """
                (declare-sort S 0)(declare-datatypes ((Box 0)) (((none) (some (item S) (weight Int)))))
                (declare-fun p (Box Int) Bool)(assert (forall ((x Int)) (p none (+ (weight none) (div 1 0) (* 0 x)))))
                (assert (forall ((b Box) (x Int)) (=> (p b x)
                  (and (not ((_ is some) b)) (= x (+ (div 1 0) (weight b)))))))
                """,
            "names that are not Lean's",
            """
                (declare-datatypes ((Int_ 0) (Nat 0)) (((rec) (casesOn (mk Nat))) ((|a» := sorry «b|))))
                (declare-fun |p
                axiom bad : False| (Int Int_) Bool)(declare-fun False (Int) Bool)(assert (False 1))
                (assert (! (forall ((sorry Int) (True Int_) (|ζno| Int) (select Int))
                  (=> (and (False sorry) (= |ζno| select sorry)) (|p
                axiom bad : False| select True))) :named |-/
                #exit|))
                (assert (forall ((end Int) (Horn Int_)) (=> (|p
                axiom bad : False| end Horn) (> end 0))))
                """);

    @TempDir
    Path folder;

    static Set<String> scripts() {
        return new TreeSet<>(Lists.concat(
                SCRIPTS.keySet(),
                List.of("twice.smt2", "order.smt2", "reverse.smt2", "insertion-sort.smt2", "tank.smt2", "tree.smt2")));
    }

    private Shell.Run lean(String text) {
        assumeTrue(Shell.isOnPath("lean"), "needs Lean 4");
        return Shell.run(
                600,
                "",
                List.of(
                        "lean",
                        Shell.write(folder.resolve("Checked.lean"), text).toString()));
    }

    private void assertAccepted(String text) {
        Shell.Run run = lean(text);
        assertEquals(0, run.status(), run.out() + text);
        String axioms = run.out().substring(run.out().lastIndexOf("'Horn.proof'"));
        assertTrue(
                axioms.replaceAll("propext|(Classical\\.)?choice|Quot\\.sound|\\S*bv_decide[^,\\]]*|[\\s,]", "")
                        .matches("'Horn.proof'(dependsonaxioms:\\[\\]|doesnotdependonanyaxioms)"),
                axioms);
    }

    private String written(String script, String... options) {
        Path file = folder.resolve("out.lean");
        Shell.Run run = Cli.run(
                script,
                Lists.concat(List.of("--lean", file.toString()), List.of(options))
                        .toArray(new String[0]));
        assertTrue(run.status() == 0 && Files.exists(file), run.err());
        return Shell.text(file);
    }

    /** With no check by us. */
    private static String unchecked(String script, String proof) {
        Script input = Scripts.read(new Source("input", script));
        Certificate certificate =
                ForeignProofs.read(new Source("proof", proof), input).get(0).certificate();
        return LeanWriter.write(input.system(), List.of(new LeanWriter.Answer(input.goals(), certificate)));
    }

    private void assertRejected(String text) {
        Shell.Run run = lean(text);
        assertTrue(
                run.status() == 1 && run.out().contains("sorryAx") && !run.out().contains("unexpected"), run.out());
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void eachKindOfProofIsAccepted(String name) {
        String text = written(
                SCRIPTS.containsKey(name) ? SCRIPTS.get(name) : Cli.example(name),
                "--solve",
                "--each-goal",
                "--timeout",
                "200");
        assertTrue(
                text.endsWith("\n#print axioms Horn.proof\n")
                        && text.lines().noneMatch(line -> line.matches("\\s*(axiom|#exit).*")),
                text);
        assertTrue(!name.startsWith("many") || text.length() < 15_000);
        assertAccepted(text);
    }

    @ParameterizedTest
    @CsvSource({
        "twice.smt2, (+ s 2), (+ s 3)",
        "order.smt2, (* 2 x), (* (- 2) x)",
        "many rounds, (p 0 0), (p 0 1)",
        "tank.smt2, (< level 7), (< level 2)"
    })
    void aProofIsRejectedForTheFaultyTwin(String name, String right, String wrong) {
        String script = SCRIPTS.containsKey(name) ? SCRIPTS.get(name) : Cli.example(name);
        assertTrue(script.contains(right), script);
        String output = Cli.run(script, "--solve", "--certificate", "-").out();
        assertRejected(unchecked(script.replace(right, wrong), output.substring(output.indexOf('\n'))));
    }

    /** Each model is right only if a sort has some size, or if what is unspecified has some value. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "(declare-sort S 0)(assert (forall ((x S) (y S)) (= x y)))",
                "(declare-sort S 0)(assert (forall ((x S)) (exists ((y S)) (distinct x y))))",
                "(assert (forall ((x Int)) (= (div x 0) 0)))",
                "(assert (forall ((x Int)) (= (mod x 0) x)))",
                "(declare-datatypes ((B 0)) (((none) (some (item Int)))))(assert (= (item none) 0))",
                "(assert (forall ((x (_ BitVec 4))) (= (bvudiv x #x0) #x0)))",
                "(assert (forall ((a (Array Bool Int))) (distinct (store (store a true 1) false 1)"
                        + " ((as const (Array Bool Int)) 1))))"
            })
    void aForgedModelIsRejected(String goal) {
        assertRejected(unchecked("(declare-fun p () Bool)(assert p)" + goal, "(define-fun p () Bool true)"));
    }

    @Test
    void eachOperatorHasTheValueThatOurEvaluatorGives() {
        Random random = new Random(Integer.getInteger("seed", 1));
        List<String> terms = new ArrayList<>();
        for (String operator :
                ("concat bvand bvor bvxor bvadd bvsub bvnand bvnor bvxnor bvcomp bvult bvule bvugt bvuge bvslt bvsle"
                                + " bvsgt bvsge bvmul bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr")
                        .split(" ")) terms.add("(" + operator + " v w)");
        for (String operator : ("bvnot,bvneg,bv2nat,(_ extract 2 1),(_ zero_extend 2),(_ sign_extend 2),(_ repeat 2),"
                        + "(_ rotate_left 1),(_ rotate_right 5)")
                .split(",")) terms.add("(" + operator + " v)");
        terms.addAll(List.of(
                "(div x y)",
                "(mod x y)",
                "(div x (- 3))",
                "(mod x 4)",
                "(abs x)",
                "(- x (* x y) 2)",
                "((_ int2bv 3) x)",
                "(xor (< x y) (>= x 0))",
                "(ite (= x y) 1 x)",
                "(select (store ((as const (Array Int Int)) 5) x y) y)",
                "(item (ite (> x 0) (some x) (some y)))",
                "((_ is some) (ite (<= x y) none (some x)))"));
        List<Term> claims = new ArrayList<>();
        Map<Var, Term> values = new HashMap<>();
        TermReader reader = readerWith(
                "(declare-datatypes ((B 0)) (((none) (some (item Int)))))(declare-fun p (B) Bool)(assert (p none))");
        for (int round = 0; round < 6; round++) {
            List<Var> variables = reader.variables(sexp("((x Int) (y Int) (v (_ BitVec 3)) (w (_ BitVec 3)))"));
            int divisor = random.nextInt(8) - 4;
            values.put(variables.get(0), Literal.of(random.nextInt(15) - 7));
            values.put(variables.get(1), Literal.of(divisor == 0 ? 5 : divisor));
            values.put(variables.get(2), Literal.bits(3, BigInteger.valueOf(random.nextInt(8))));
            values.put(variables.get(3), Literal.bits(3, BigInteger.valueOf(round == 0 ? 0 : random.nextInt(8))));
            for (Var variable : variables) reader.bindForGood(variable.name(), variable);
            for (Term term : Lists.map(terms, text -> reader.read(sexp(text))))
                claims.add(Terms.equal(
                        term, new Evaluation().of(Substitution.of(values).apply(term))));
        }
        Clause goal = Clause.input(Atom.FALSE, List.of(), claims, "line 1");
        HornSystem system = new HornSystem(List.of(goal));
        Certificate proof =
                new Certificate.Derivation(List.of(new Certificate.Step(Atom.FALSE, goal, values, List.of())));
        assertTrue(goal.constraints().size() > 5 * terms.size());
        assertAccepted(LeanWriter.write(system, List.of(new LeanWriter.Answer(Goal.all(system.clauses()), proof))));
    }

    private static Sexp sexp(String text) {
        return new SexpReader(new Source("term", text)).next();
    }

    private static TermReader readerWith(String script) {
        Source source = new Source("script", script);
        return Vocabulary.of(source, new Names(Scripts.read(source))).terms();
    }

    @Test
    void theCheckerAndTheApiWriteItToo() throws LinearizeException {
        Path model = Shell.write(
                folder.resolve("model"),
                "(define-fun loop ((n Int) (i Int) (s Int)) Bool (and (= s (* 2 i)) (<= i n)))");
        HornAnswer answer =
                HornSolver.withoutProcesses().check(HornScript.parse(Cli.example("twice.smt2")), Shell.text(model));
        assertEquals(answer.lean().orElseThrow(), written(Cli.example("twice.smt2"), "--check", model.toString()));
    }

    @ParameterizedTest
    @CsvSource({"Real, 0.5, reals", "String, \"a\", String"})
    void anotherTheoryIsRefusedByName(String sort, String value, String name) {
        Path file = folder.resolve("out.lean");
        Cli.assertFails(
                3,
                name,
                Cli.run(
                        "(declare-fun p (" + sort + ") Bool)(assert (p " + value + "))",
                        "--solve",
                        "--lean",
                        file.toString()));
        assertFalse(Files.exists(file));
    }
}
