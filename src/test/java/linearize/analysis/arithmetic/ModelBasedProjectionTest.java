package linearize.analysis.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import linearize.oracle.Evaluator;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Sum;
import linearize.term.Term;
import linearize.term.Terms;
import linearize.term.Var;
import org.junit.jupiter.api.Test;

class ModelBasedProjectionTest {
    private static final int FAR = 14;

    private static Term comparison(Random random, List<Var> variables) {
        Sum sum = Sum.of(Literal.of(random.nextInt(9) - 4));
        for (Var variable : variables) sum.add(Rational.of(random.nextInt(5) - 2), variable);
        Term side = random.nextInt(4) > 0
                ? sum.toTerm()
                : Terms.apply(
                        random.nextBoolean() ? Op.MOD : Op.DIV,
                        List.of(sum.toTerm(), Literal.of(2 + random.nextInt(20))),
                        Sort.INT);
        Term test = Terms.apply(
                List.of(Op.EQ, Op.LE, Op.LT).get(random.nextInt(3)),
                List.of(side, Literal.of(random.nextInt(2))),
                Sort.BOOL);
        return random.nextBoolean() ? test : Logic.not(test);
    }

    @Test
    void aCubeHasItsSolutionAndOnlyPointsThatExtendToOthers() {
        List<Var> all = List.of(Var.fresh("x", Sort.INT), Var.fresh("y", Sort.INT), Var.fresh("z", Sort.INT));
        int points = 0;
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed * 7919L);
            Term formula =
                    Logic.and(comparison(random, all), Logic.or(comparison(random, all), comparison(random, all)));
            Map<Var, Object> solution = new HashMap<>();
            for (Var variable : all) solution.put(variable, random.nextInt(5) - 2L);
            if (Evaluator.value(formula, solution).equals(false)) continue;
            Term cube = Logic.and(ModelBasedProjection.around(
                    term -> Literal.of((Long) Evaluator.value(term, solution)),
                    List.of(formula),
                    Set.of(all.get(0), all.get(1)),
                    new Budget(Long.MAX_VALUE)));
            assertEquals(true, Evaluator.value(cube, solution), formula + " to " + cube);
            for (long point = 0; point < 25; point++) {
                Map<Var, Object> values = new HashMap<>(Map.of(all.get(0), point % 5 - 2, all.get(1), point / 5 - 2));
                if (Evaluator.value(cube, values).equals(false)) continue;
                points++;
                assertTrue(
                        Lists.any(Lists.indices(8 * FAR), z -> {
                            values.put(all.get(2), z - 4L * FAR);
                            return Evaluator.value(formula, values).equals(true);
                        }),
                        formula + " to " + cube);
            }
        }
        assertTrue(points > 1_000, points + " points");
    }
}
