package linearize.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Sort;

/** The values that the oracle tries for a variable that nothing determines. */
public final class Domains {
    /** Generated clauses keep their integers within 0 to this. The oracle looks further on both sides. */
    public static final int TOP = 3;

    private Domains() {}

    static Object anyValue(Sort sort) {
        return values(sort).get(0);
    }

    /**
     * Generated clauses write truth values to cells 0 and 1. Other arrays are stacks, which may start with anything.
     */
    private static List<Object> tables(Sort element) {
        if (!element.equals(Sort.BOOL)) return List.of(new Evaluator.Table(anyValue(element), Map.of()));
        return Lists.map(
                Lists.indices(8),
                bits -> new Evaluator.Table(bits >= 4, Map.of())
                        .with(0L, bits % 2 == 1)
                        .with(1L, bits / 2 % 2 == 1));
    }

    public static List<Object> values(Sort sort) {
        if (sort.equals(Sort.BOOL)) return List.of(false, true);
        if (sort.equals(Sort.REAL)) return List.of(0.0, 0.5, 1.0, 1.5, -0.5, 2.0);
        if (sort instanceof Sort.BitVec bits) return Lists.map(Lists.indices(1 << bits.width()), Long::valueOf);
        if (sort instanceof Sort.Array array) return tables(array.element());
        if (!(sort instanceof Datatype datatype)) return List.of(0L, 1L, 2L, 3L, -1L, 4L, -2L, 5L);
        List<Object> values = new ArrayList<>();
        for (Datatype.Constructor constructor : datatype.constructors()) {
            List<List<Object>> built = List.of(List.of(constructor));
            for (Datatype.Selector field : constructor.selectors()) {
                List<Object> options = field.sort().equals(sort) ? List.of() : values(field.sort());
                built = Lists.flatMap(
                        built, prefix -> Lists.map(options, option -> Lists.concat(prefix, List.of(option))));
            }
            values.addAll(built);
        }
        return values;
    }
}
