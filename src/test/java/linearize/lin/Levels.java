package linearize.lin;

import java.util.List;
import java.util.Random;
import linearize.horn.Clause;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.system.HornSystem;
import linearize.term.Rational;
import linearize.transform.rules.Cone;
import linearize.transform.tidy.Pruning;

/** {@link LevelProduct} as a stage for the property tests. */
public final class Levels {
    private Levels() {}

    /** Each goal of two runs as a product by levels, under a measure drawn at random. */
    public static HornSystem apply(HornSystem system, Random random, Budget budget) {
        HornSystem current = system;
        for (Clause goal : Lists.filter(system.goals(), goal -> goal.body().size() == 2)) {
            Cone cone = Cone.of(current, List.of(goal));
            LevelProduct.Scaling measure = new LevelProduct.Scaling(
                    List.of(Rational.of(1 + random.nextInt(2)), Rational.of(1 + random.nextInt(2))),
                    random.nextBoolean());
            current = cone.with(LevelProduct.of(cone.part(), measure, budget).system());
        }
        return Pruning.apply(current);
    }
}
