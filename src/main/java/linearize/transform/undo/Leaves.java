package linearize.transform.undo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linearize.support.Lists;
import linearize.term.Arithmetic;
import linearize.term.Column;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Sort;
import linearize.term.Term;
import linearize.term.Terms;

/**
 * How the values of some sorts fall into leaves: a record into its fields, an array of records into an array for each
 * field, and an option or enumeration into a tag and the fields of all its constructors.
 */
final class Leaves {

    private final java.util.function.Predicate<Sort> whole;
    private final Map<Sort, List<Sort>> sorts = new HashMap<>();

    /** The sorts that stay whole must include those of recursive datatypes, and arrays of anything but records. */
    Leaves(java.util.function.Predicate<Sort> whole) {
        this.whole = whole;
    }

    boolean fallsApart(Sort sort) {
        return (sort instanceof Datatype || sort instanceof Sort.Array) && !whole.test(sort);
    }

    /** The datatype of the cells of an array, however deeply it is nested; or the datatype itself. */
    static Sort cells(Sort sort) {
        return sort instanceof Sort.Array array ? cells(array.element()) : sort;
    }

    static List<Datatype.Selector> fields(Sort sort) {
        return Lists.flatMap(((Datatype) cells(sort)).constructors(), Datatype.Constructor::selectors);
    }

    private static boolean hasTag(Sort sort) {
        return sort instanceof Datatype datatype && datatype.constructors().size() > 1;
    }

    private static Term tag(Datatype.Constructor constructor) {
        List<Datatype.Constructor> all = constructor.datatype().constructors();
        return all.size() == 2 ? Literal.of(all.indexOf(constructor) == 1) : Literal.of(all.indexOf(constructor));
    }

    List<Sort> of(Sort sort) {
        if (!fallsApart(sort)) return List.of(sort);
        List<Sort> known = sorts.get(sort);
        if (known == null) {
            known = Lists.flatMap(fields(sort), field -> of(Column.sort(sort, field)));
            if (hasTag(sort))
                known.add(0, tag(((Datatype) sort).constructors().get(0)).sort());
            sorts.put(sort, known);
        }
        return known;
    }

    /** The leaves of a value as terms over it. The fields of other constructors are blank. */
    List<Term> readOff(Term value) {
        if (!fallsApart(value.sort())) return List.of(value);
        if (!hasTag(value.sort()))
            return Lists.flatMap(fields(value.sort()), field -> readOff(Column.of(value, field)));
        List<Term> leaves = List.of();
        for (Datatype.Constructor constructor : ((Datatype) value.sort()).constructors()) {
            List<Term> own = build(constructor, Lists.map(constructor.selectors(), field -> readOff(field.of(value))));
            leaves = leaves.isEmpty() ? own : choose(constructor.test(value), own, leaves);
        }
        return leaves;
    }

    static List<Term> choose(Term condition, List<Term> then, List<Term> otherwise) {
        return Lists.tabulate(then.size(), i -> Logic.ite(condition, then.get(i), otherwise.get(i)));
    }

    List<Term> build(Datatype.Constructor constructor, List<List<Term>> given) {
        List<Term> leaves = Lists.flatMap(
                fields(constructor.datatype()),
                field -> field.constructor().equals(constructor)
                        ? given.get(field.index())
                        : Lists.map(of(field.sort()), Leaves::blank));
        if (hasTag(constructor.datatype())) leaves.add(0, tag(constructor));
        return leaves;
    }

    private static Term blank(Sort sort) {
        return sort instanceof Sort.Array array
                ? Terms.apply(Op.CONST_ARRAY, List.of(blank(array.element())), sort)
                : Literal.zero(sort);
    }

    List<Term> select(Datatype.Selector field, List<Term> leaves) {
        Datatype sort = field.constructor().datatype();
        int start = hasTag(sort) ? 1 : 0;
        for (Datatype.Selector earlier : fields(sort).subList(0, fields(sort).indexOf(field)))
            start += of(earlier.sort()).size();
        return leaves.subList(start, start + of(field.sort()).size());
    }

    Term test(Datatype.Constructor constructor, List<Term> leaves) {
        return hasTag(constructor.datatype()) ? Terms.equal(leaves.get(0), tag(constructor)) : Literal.TRUE;
    }

    /** That the leaves are those of some value. So different values have different leaves, and only those. */
    Term wellFormed(Sort sort, List<Term> leaves) {
        if (!fallsApart(sort) || !(sort instanceof Datatype datatype)) return Literal.TRUE;
        List<Term> laws = new ArrayList<>();
        if (datatype.constructors().size() > 2) {
            laws.add(Arithmetic.compare(Op.GE, leaves.get(0), Literal.of(0)));
            laws.add(Arithmetic.compare(
                    Op.LT, leaves.get(0), Literal.of(datatype.constructors().size())));
        }
        for (Datatype.Selector field : fields(sort)) {
            List<Term> own = select(field, leaves);
            laws.add(
                    hasTag(sort)
                            ? Logic.ite(
                                    test(field.constructor(), leaves),
                                    wellFormed(field.sort(), own),
                                    Logic.and(Lists.map(own, leaf -> Terms.equal(leaf, blank(leaf.sort())))))
                            : wellFormed(field.sort(), own));
        }
        return Logic.and(laws);
    }

    /** The value again. No array that falls apart may be in it. */
    Term pack(Sort sort, List<Term> leaves) {
        if (!fallsApart(sort)) return leaves.get(0);
        Term value = null;
        for (Datatype.Constructor constructor : ((Datatype) sort).constructors()) {
            Term built = constructor.of(
                    Lists.map(constructor.selectors(), field -> pack(field.sort(), select(field, leaves))));
            value = value == null ? built : Logic.ite(test(constructor, leaves), built, value);
        }
        return requireNonNull(value);
    }
}
