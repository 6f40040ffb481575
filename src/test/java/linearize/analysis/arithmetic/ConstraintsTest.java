package linearize.analysis.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linearize.analysis.invariant.Invariant;
import linearize.input.Scripts;
import linearize.oracle.Evaluator;
import linearize.oracle.RandomTerms;
import linearize.smtlib.syntax.Source;
import linearize.support.Budget;
import linearize.term.Logic;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConstraintsTest {
    private static Budget plenty() {
        return new Budget(1_000_000_000);
    }

    @Test
    void constraintsWithASolutionAreNeverRefuted() {
        for (int seed = 0; seed < 6_000; seed++) {
            RandomTerms random = new RandomTerms(seed);
            Map<Var, Object> solution = random.valuation();
            List<Term> constraints = new ArrayList<>();
            for (int i = 0; i < 6; i++) {
                Term formula = RandomTerms.simplified(random.term(Sort.BOOL, 3));
                constraints.add(Evaluator.value(formula, solution).equals(true) ? formula : Logic.not(formula));
            }
            assertTrue(
                    seed % 20 == 0
                            ? !Constraints.refute(constraints, plenty())
                            : Constraints.mayHold(constraints, plenty()),
                    constraints::toString);
            List<Term> variables = List.copyOf(Terms.variables(constraints));
            for (Term equality :
                    Invariant.equalitiesOf(constraints, variables, plenty()).equalities(variables)) {
                assertEquals(true, Evaluator.value(equality, solution), () -> equality + " from " + constraints);
            }
        }
    }

    private static List<Term> read(String formula) {
        String script =
                "(assert (forall ((x Int) (y Int) (z Int) (r Real) (a (Array Int Int))) (not " + formula + ")))";
        return Scripts.read(new Source("test", script))
                .system()
                .clauses()
                .get(0)
                .constraints();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(and (< x y) (< y (+ x 1)))",
                "(and (= x (* 2 y)) (= (mod x 2) 1))",
                "(and (or (< x 0) (> x 5)) (<= 0 x 5))",
                "(and (= x y) (distinct (select a x) (select a y)))",
                "(and (<= (* 10 y) x (+ (* 10 y) 9)) (distinct y (div x 10)))"
            })
    void contradictionsAreFound(String formula) {
        assertFalse(Constraints.mayHold(read(formula), plenty()));
    }

    @Test
    void smtInterpolTakesOverForReals() {
        List<Term> constraints = read("(and (< r 1.0) (> r 2.0))");
        assertTrue(Constraints.mayHold(constraints, plenty()));
        assertTrue(Constraints.refute(constraints, plenty()));
    }
}
