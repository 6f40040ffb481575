package linearize.proof.check;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Sort;

/** Counts the values of sorts, up to {@link #MANY}. A declared sort counts as having one, which is all that we know. */
final class Cardinality {
    /** More cells than any query or any solver's reasoning can write to. */
    static final long MANY = 1L << 31;

    private final Map<Sort, Long> counts = new HashMap<>();

    /**
     * The count is exact if it is below {@link #MANY} and no declared sort or float is involved, and else a bound from
     * below.
     */
    long of(Sort sort) {
        Long count = counts.get(sort);
        if (count == null) {
            count = Math.min(MANY, count(sort));
            counts.put(sort, count);
        }
        return count;
    }

    private long count(Sort sort) {
        if (sort instanceof Sort.BitVec bits) return 1L << Math.min(bits.width(), Integer.SIZE);
        if (sort instanceof Sort.Array array)
            return product(Collections.nCopies((int) Math.min(of(array.index()), Integer.SIZE), array.element()));
        if (sort instanceof Datatype builtin && builtin.isBuiltin())
            return builtin.name().matches("Seq|String|RegLan") ? MANY : 1;
        if (!(sort instanceof Datatype datatype) || datatype.isRecursive()) return sort.equals(Sort.BOOL) ? 2 : MANY;
        long sum = 0;
        for (Datatype.Constructor constructor : datatype.constructors())
            sum += product(Lists.map(constructor.selectors(), Datatype.Selector::sort));
        return Math.max(1, sum);
    }

    private long product(List<Sort> factors) {
        long product = 1;
        for (Sort factor : factors) product = Math.min(MANY, product * of(factor));
        return product;
    }

    static boolean involvesDeclaredSort(Sort sort) {
        return Lists.any(Datatype.within(List.of(sort)), part -> part.isUninterpreted() && !part.isBuiltin());
    }

    /** Whether it is built from an array whose cells might all be written to. */
    boolean involvesSmallArray(Sort sort) {
        return Lists.any(
                Lists.reachable(List.of(sort), Sort::partsOf),
                part -> part instanceof Sort.Array array && of(array.index()) < MANY);
    }
}
