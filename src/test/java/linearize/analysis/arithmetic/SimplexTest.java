package linearize.analysis.arithmetic;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import linearize.support.Budget;
import linearize.support.Lists;
import linearize.term.Rational;
import org.junit.jupiter.api.Test;

/** The simplex and the search for integers, against trying every point of a box. */
class SimplexTest {
    private static final int DIMENSIONS = 3;
    private static final int RADIUS = 3;

    private static Linear form(Random random) {
        Linear form = Linear.of(Rational.of(random.nextInt(9) - 3));
        for (int i = 0; i < DIMENSIONS; i++) form = form.plus(Rational.of(random.nextInt(7) - 3), Linear.dimension(i));
        return form.tightened();
    }

    private static List<Linear> box() {
        return Lists.flatMap(
                Lists.indices(DIMENSIONS),
                i -> List.of(
                        Linear.dimension(i).plus(Rational.of(RADIUS)),
                        Linear.dimension(i).negate().plus(Rational.of(RADIUS))));
    }

    private static boolean meets(Rational[] point, List<Linear> bounds) {
        return Lists.all(bounds, bound -> bound.valueAt(point).signum() >= 0);
    }

    private static boolean hasIntegerPoint(List<Linear> bounds) {
        int side = 2 * RADIUS + 1;
        return Lists.any(
                Lists.indices(side * side * side),
                n -> meets(
                        new Rational[] {
                            Rational.of(n % side - RADIUS),
                            Rational.of(n / side % side - RADIUS),
                            Rational.of(n / side / side - RADIUS)
                        },
                        bounds));
    }

    @Test
    void itFindsAPointOrThereIsNoneAndItTakesBoundsBack() {
        int refuted = 0;
        for (int seed = 0; seed < 1_000; seed++) {
            Random random = new Random(seed);
            Simplex simplex = new Simplex(DIMENSIONS, new Budget(Long.MAX_VALUE));
            assertTrue(Lists.all(box(), simplex::require));
            for (int round = 0; round < 3; round++) {
                int mark = simplex.mark();
                List<Linear> more = Lists.map(Lists.indices(1 + random.nextInt(6)), i -> form(random));
                boolean feasible = Lists.all(more, simplex::require) && simplex.solve();
                assertTrue(
                        feasible ? meets(simplex.point(), Lists.concat(box(), more)) : !hasIntegerPoint(more),
                        "seed " + seed);
                if (!feasible) refuted++;
                simplex.undoTo(mark);
            }
        }
        assertTrue(refuted > 100, refuted + " were refuted");
    }
}
