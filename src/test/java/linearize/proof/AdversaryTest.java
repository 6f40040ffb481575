package linearize.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import linearize.Cli;
import linearize.horn.Interpretation;
import linearize.horn.Predicate;
import linearize.input.Scripts;
import linearize.oracle.Z3;
import linearize.proof.check.Checker;
import linearize.smtlib.read.ClauseReader;
import linearize.smtlib.script.Script;
import linearize.smtlib.syntax.SexpReader;
import linearize.smtlib.syntax.Source;
import linearize.smtlib.write.Names;
import linearize.smtlib.write.TermWriter;
import linearize.support.InputException;
import linearize.system.HornSystem;
import linearize.term.Arithmetic;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Quantified;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.junit.jupiter.api.Test;

/**
 * An adversary who knows the answer, and argues for the other one. Every lemma that it states on the way is true, so
 * only a hole between the rules and the solver could let it through.
 */
class AdversaryTest {

    private static final int SEEDS = Integer.getInteger("seeds", 60);
    private static final List<String> SORTS =
            List.of("N", "List", "Set", "Seq", "String", "RegEx", "|a b|", "S0", "Proof");
    private static final List<String> NAMES = List.of(
            "next",
            "insert",
            "head",
            "root-obj",
            "x0",
            "x1",
            "f1",
            "t0",
            "t",
            "str.len",
            "default",
            "|é|",
            "|a;b|",
            "_size",
            "union");

    /** Numbers with a flag, under names that mean something else to some solver. */
    private record Numbers(String sort, String zero, String successor, String flag, String before, String predicate) {
        static Numbers draw(Random random) {
            List<String> names = new ArrayList<>(NAMES);
            Collections.shuffle(names, random);
            return new Numbers(
                    pick(SORTS, random),
                    "zero",
                    names.get(0),
                    random.nextBoolean() ? "is-zero" : names.get(1),
                    names.get(2),
                    names.get(3));
        }

        String declaration() {
            return "(declare-datatypes ((%s 0)) (((%s) (%s (%s Bool) (%s %s)))))(declare-fun %s (%s) Bool)\n"
                    .formatted(sort, zero, successor, flag, before, sort, predicate, sort);
        }

        String plus(int count, String start) {
            return ("(" + successor + " true ").repeat(count) + start + ")".repeat(count);
        }

        String fill(String template) {
            return template.replace("$N", sort)
                    .replace("$p", predicate)
                    .replace("$flag", flag)
                    .replace("$succ", successor)
                    .replace("$before", before);
        }
    }

    private static <T> T pick(List<T> options, Random random) {
        return options.get(random.nextInt(options.size()));
    }

    /** The predicate holds of every number, and the goal forbids some. */
    private static String unsatisfiable(Numbers numbers, Random random) {
        String two = numbers.plus(2, "zero");
        String forbidden = pick(
                List.of(
                        "true",
                        "(and ((_ is $succ) n) ($flag n))",
                        "(= (depth n) 2)",
                        "(exists ((n $N)) (= n " + two + "))",
                        "(forall ((m $N)) (not (= m ($succ true m))))",
                        "(let ((|_| 7)) (= 7 (match n ((zero 0) (($succ _ _) |_|)))))",
                        "(let ((|_| true)) (match n ((($succ _ m) (and |_| (not ($flag n)))) (_ false))))",
                        "(exists ((|a\rb| Int)) (exists ((|a\nb| Int)) (distinct |a\rb| |a\nb|)))",
                        "(exists ((u U) (a (Array U Int))) (= (select a u) 1))"),
                random);
        return "(declare-sort U 0)" + numbers.declaration() + numbers.fill("""
                (define-fun-rec depth ((n $N)) Int (ite ((_ is zero) n) 0 (+ 1 (depth ($before n)))))
                (assert (forall ((n $N)) ($p n)))
                (assert (forall ((n $N)) (=> (and ($p n) %s) false)))
                """.formatted(forbidden));
    }

    /** True statements about a variable y. */
    private static String truth(Numbers numbers, Random random) {
        String larger = numbers.plus(1 + random.nextInt(12), "x");
        return numbers.fill(pick(
                List.of(
                        "(forall ((x $N)) (not (= x " + larger + ")))",
                        "(forall ((x $N)) (exists ((y $N)) (= y " + larger + ")))",
                        "(exists ((x $N)) (not (= y " + larger + ")))",
                        "(>= (size y) 0)",
                        "(> (size " + numbers.plus(3, "y") + ") (size y))",
                        "(forall ((u U)) (exists ((v U)) (= u v)))",
                        "(= (select ((as const (Array U Int)) 3) w) 3)"),
                random));
    }

    private static String lemmas(Numbers numbers, Random random) {
        StringBuilder proof = new StringBuilder(numbers.fill("(declare-size size $N)\n"));
        StringBuilder uses = new StringBuilder();
        for (int i = 0; i < 4; i++) {
            String claim = i == 0 ? "(>= (size y) 0)" : truth(numbers, random);
            proof.append(numbers.fill("(group (lemma l%d ((y $N) (w U)) :shows %s))\n".formatted(i, claim)));
            uses.append("(use l%d () ((y %s)))".formatted(i, numbers.plus(random.nextInt(10), "z")));
        }
        return proof
                + numbers.fill("(group (lemma goals ((z $N)) :premises (false) :shows false :by (%s%s)))"
                        .formatted(random.nextBoolean() ? "(unfold a1)" : "", uses));
    }

    /** Why the proof is not accepted. An error of the solver is no reason, and fails the test. */
    private static String refusal(String script, String proof) {
        Script input = Scripts.read(new Source("script", script));
        return String.valueOf(assertThrows(InputException.class, () -> Z3.checked(proof, input), script + proof)
                .getMessage());
    }

    @Test
    void trueLemmasProveNoUnsatisfiableScript() {
        int atTheGoal = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 7919L);
            Numbers numbers = Numbers.draw(random);
            // The certificate knows the sort U only if the clauses do.
            String script = unsatisfiable(numbers, random) + "(declare-fun idle (U) Bool)";
            String why = refusal(script, "(certificate :format 1 :verdict sat)" + lemmas(numbers, random));
            if (why.contains("lemma goals")) atTheGoal++;
        }
        assertTrue(atTheGoal >= SEEDS / 2, atTheGoal + " proofs got as far as their last lemma");
    }

    /** The column of one array says nothing of another, and nothing of a bound one. */
    @Test
    void columnsProveNoUnsatisfiableScript() {
        String script = """
            (declare-datatypes ((Row 0)) (((row (x Int) (y Int)))))(declare-fun p ((Array Int Row)) Bool)
            (assert (forall ((a (Array Int Row))) (p a)))
            (assert (forall ((a (Array Int Row))) (=> (and (p a) (= (select a 0) (row 1 2))) false)))
            """;
        for (String truth : List.of(
                "(= (select (xs a) 0) (x (select a 0)))",
                "(= (xs (store a 0 (row 5 6))) (store (xs a) 0 5))",
                "(forall ((a (Array Int Row))) (= (xs a) (xs a)))")) {
            String why = refusal(script, """
                (certificate :format 2 :verdict sat)(declare-column xs (Array Int Row) x)
                (group (lemma truth ((a (Array Int Row))) :shows %s))
                (group (lemma goals ((b (Array Int Row))) :premises (false) :shows false
                  :by ((unfold a1) (use truth () ((a b))))))
                """.formatted(truth));
            assertTrue(why.contains("lemma goals"), why);
        }
    }

    @Test
    void noModelFitsAnUnsatisfiableScript() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 7919L);
            Numbers numbers = Numbers.draw(random);
            String model = numbers.fill("(define-fun $p ((y $N)) Bool true)"
                    + "(define-fun depth_graph ((y $N) (d Int)) Bool (and (>= d 0) (= (= d 0) (= y zero))))");
            String why = refusal(unsatisfiable(numbers, random), "(certificate :format 1 :verdict sat)" + model);
            assertTrue(why.contains("under the model"), why);
        }
    }

    /** Each condition is false for some size of U, or some choice of the unspecified values. */
    @Test
    void noDerivationRefutesASatisfiableScript() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 7919L);
            Numbers numbers = Numbers.draw(random);
            int k = 1 + random.nextInt(5);
            String condition = pick(
                    List.of(
                            "(distinct u v)",
                            "(distinct (store ((as const (Array U Int)) 0) u " + k + ") ((as const (Array U Int)) " + k
                                    + "))",
                            "(= (store ((as const (Array U Int)) 0) u " + k + ") ((as const (Array U Int)) " + k + "))",
                            "(distinct (store (store ((as const (Array Bool Int)) 0) true 1) false 1)"
                                    + " ((as const (Array Bool Int)) 1))",
                            "(exists ((w U)) (distinct w u))",
                            "(forall ((w U)) (= w u))",
                            "($flag zero)",
                            "(= ($before zero) n)",
                            "(= (div " + k + " 0) (mod " + k + " 0))",
                            "(= (mod " + k + " 0) " + k + ")",
                            "(and ((_ is zero) n) ($flag ($before ($succ false n))))"),
                    random);
            String script = "(declare-sort U 0)" + numbers.declaration()
                    + numbers.fill(
                            "(assert ($p zero))" + "(assert (forall ((n $N) (u U) (v U)) (=> (and ($p n) (= u u) "
                                    + condition + ") false)))");
            List<String> values = new ArrayList<>(List.of("(n zero)"));
            if (condition.contains(" u")) values.add("(u one)");
            if (condition.contains(" v)")) values.add(random.nextBoolean() ? "(v one)" : "(v other)");
            String why = refusal(
                    script + "(declare-fun idle (U) Bool)",
                    numbers.fill("(certificate :format 1 :verdict unsat)"
                            + "(declare-const one U)(declare-const other U)(step 1 ($p zero) :clause 1)"
                            + "(step 2 false :from (1) :clause 2 :values (" + String.join(" ", values) + "))"));
            assertTrue(why.contains("step 2"), why);
        }
    }

    /** The counter takes the values 0, 2, … and stops at a hole. Each forgery claims that it gets past that. */
    @Test
    void noRepetitionRefutesASatisfiableScript() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed * 7919L);
            int hole = 2 + random.nextInt(1_000_000);
            String script = """
                    (declare-fun p (Int) Bool)(assert (p 0))
                    (assert (forall ((x Int)) (=> (and (p x) (distinct x %d)) (p (+ x 2)))))
                    (assert (forall ((x Int)) (=> (and (p x) (not (<= 0 x %1$d))) false)))
                    """.formatted(2 * hole);
            String start = "(certificate :format 2 :verdict unsat)(declare-const r Int)(declare-const s Int)"
                    + "(step 1 (p 0) :clause 1)";
            String turn = "(step 3 (p (+ (* 2 r) 2)) :from (2) :clause 2 :values ((x (* 2 r))))";
            String loop = "(repeat 2 %s :from (1) :round r :times %s :steps (%s))";
            String end = "(step %d false :from (%d) :clause 3 :values ((x %s)))";
            String beyond = "" + (2 * hole + 2);
            Map<String, String> forgeries = Map.of(
                    loop.formatted("(p (* 2 r))", 2 * hole, turn) + end.formatted(4, 2, 4 * hole),
                    "step 3 does not hold",
                    loop.formatted("(p (* 2 r))", hole + 1, turn) + end.formatted(4, 2, beyond),
                    "step 3 does not hold",
                    loop.formatted("(p (* 2 r))", "(- 1)", turn) + end.formatted(4, 2, "(- 2)"),
                    "no number of rounds",
                    loop.formatted("(p (* 2 r))", hole, turn) + end.formatted(4, 3, beyond),
                    "no earlier step",
                    loop.formatted("(p (* 2 r))", hole + 1, "") + end.formatted(3, 2, beyond),
                    "no earlier step",
                    loop.formatted("(p (* 4 r))", hole, turn.replace("(* 2 r)", "(* 4 r)"))
                            + end.formatted(4, 2, 4 * hole),
                    "does not hold",
                    loop.formatted("(p (- (* 2 r) 4))", 1, turn.replace("(* 2 r)", "(- (* 2 r) 4)"))
                            + end.formatted(4, 2, "(- 2)"),
                    "step 2 does not hold",
                    loop.formatted("(p s)", 0, end.formatted(3, 2, "s")),
                    "step 2",
                    loop.formatted("(p (* 2 r))", hole, "(repeat 3 (p r) :from (1) :round r :times 1 :steps ())"),
                    "no new variable");
            forgeries.forEach((forgery, why) ->
                    assertTrue(refusal(script, start + forgery).contains(why), forgery));
            String honest = start + loop.formatted("(p (* 2 r))", hole, turn) + end.formatted(4, 2, 2 * hole);
            Script reached = Scripts.read(new Source("script", script.replace("(<= 0 x", "(< x")));
            assertEquals(Verdict.UNSAT, Z3.checked(honest, reached).verdict());
        }
    }

    @Test
    void aVariableThatIsFreeAndBoundIsKeptApart() {
        Var x = Var.fresh("x", Sort.INT);
        Term large = Arithmetic.compare(Op.GT, x, Literal.of(0));
        for (int i = 1; i < 5; i++) large = Logic.and(large, Arithmetic.compare(Op.GT, x, Literal.of(-i)));
        Term formula = Logic.and(
                Logic.or(large, Terms.equal(x, Literal.of(7))),
                large,
                Quantified.of(false, List.of(x), Logic.not(large)));
        assertEquals(Set.of(x), Terms.variables(List.of(formula)));
        assertEquals(List.of(Verdict.SAT), Z3.BACKEND.decide(List.of(new Query("both", formula))));
        StringBuilder text = new StringBuilder("(declare-const x Int)(assert ");
        new TermWriter(new Names(new HornSystem(List.of())), text).term(formula);
        assertEquals("sat", Cli.z3(text + ")(check-sat)"), text::toString);
    }

    @Test
    void aWrongMeasureIsNoArgumentForTermination() {
        Source text = new Source("liar", "(define-fun-rec f ((n Int)) Int (+ 1 (f (- n 1))))");
        ClauseReader.Reading liar = ClauseReader.read(text, new SexpReader(text)::next);
        Predicate graph = liar.clauses().get(0).predicate();
        Certificate model = new Certificate.Model(Map.of(graph, Interpretation.of(graph, atom -> Literal.TRUE)));
        Var n = Var.fresh("n", Sort.INT);
        for (Map<Predicate, Measure> measures :
                List.of(Map.<Predicate, Measure>of(), Map.of(graph, new Measure(List.of(n), List.of(n))))) {
            Check<Certificate> check = Checker.check(liar.clauses(), measures, model, Z3.BACKEND);
            assertTrue(check instanceof Check.Refuted && check.why().contains("termination"), check.toString());
        }
    }
}
