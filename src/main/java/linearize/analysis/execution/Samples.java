package linearize.analysis.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/** Small values of integers, truth values and datatypes over them. */
public final class Samples {
    private Samples() {}

    public static boolean covers(Sort sort) {
        return sort.equals(Sort.INT)
                || sort.equals(Sort.BOOL)
                || (sort instanceof Datatype
                        && Lists.all(
                                Datatype.within(List.of(sort)),
                                datatype -> !datatype.isUninterpreted()
                                        && Lists.all(
                                                datatype.fieldSorts(),
                                                field -> field instanceof Datatype || covers(field))));
    }

    static Term simplest(Sort sort) {
        for (int depth = 1; ; depth++) {
            Term value = within(sort, depth);
            if (value != null) return value;
        }
    }

    private static @Nullable Term within(Sort sort, int depth) {
        if (!(sort instanceof Datatype datatype)) return Literal.zero(sort);
        for (Datatype.Constructor constructor :
                depth == 0 ? List.<Datatype.Constructor>of() : datatype.constructors()) {
            List<Term> fields = new ArrayList<>();
            for (Datatype.Selector field : constructor.selectors()) {
                Term value = within(field.sort(), depth - 1);
                if (value != null) fields.add(value);
            }
            if (fields.size() == constructor.selectors().size()) return constructor.of(fields);
        }
        return null;
    }

    /** A value with about so many levels of recursion. Integers are small and not negative. */
    public static Term random(Sort sort, int levels, Random random) {
        if (!(sort instanceof Datatype datatype))
            return new Literal(
                    sort, Rational.of(random.nextInt(sort.equals(Sort.BOOL) ? 2 : 3 + Math.max(0, levels - 2))));
        if (levels < 0) return simplest(sort);
        List<Datatype.Constructor> fitting = Lists.filter(
                datatype.constructors(),
                option -> Lists.any(option.selectors(), field -> field.sort().equals(sort)) == (levels > 0));
        if (fitting.isEmpty()) fitting = datatype.constructors();
        Datatype.Constructor constructor = fitting.get(random.nextInt(fitting.size()));
        boolean[] first = {true};
        return constructor.of(Lists.map(constructor.selectors(), field -> {
            if (!field.sort().equals(sort))
                return random(
                        field.sort(),
                        Datatype.within(List.of(field.sort())).contains(datatype) ? levels - 1 : random.nextInt(3),
                        random);
            int deeper = first[0] ? levels - 1 : random.nextInt(Math.max(1, levels));
            first[0] = false;
            return random(sort, deeper, random);
        }));
    }
}
