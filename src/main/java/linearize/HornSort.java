package linearize;

import java.util.List;
import java.util.function.Function;
import linearize.smtlib.write.Operators;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Sort;
import linearize.term.Symbol;
import linearize.term.Term;
import linearize.term.Var;
import org.jspecify.annotations.Nullable;

/** The sort of a term. Methods throw {@link IllegalArgumentException} on arguments that do not fit. */
public final class HornSort {
    public static final HornSort BOOL = new HornSort(Sort.BOOL);
    public static final HornSort INT = new HornSort(Sort.INT);
    public static final HornSort REAL = new HornSort(Sort.REAL);

    /** A constructor of a datatype. Each field is a variable, which gives the selector its name and sort. */
    public record Constructor(String name, List<HornTerm> fields) {
        public Constructor {
            fields = List.copyOf(fields);
        }
    }

    final Sort sort;

    HornSort(Sort sort) {
        this.sort = sort;
    }

    /** Bit-vectors of a positive width. */
    public static HornSort bitVector(int width) {
        if (width <= 0) throw new IllegalArgumentException("the width must be positive");
        return new HornSort(new Sort.BitVec(width));
    }

    /** Total maps from one sort to another. */
    public static HornSort array(HornSort index, HornSort element) {
        return new HornSort(new Sort.Array(index.sort, element.sort));
    }

    /** A new datatype. The function gets the sort itself for recursive fields, and may make others that refer to it. */
    public static HornSort datatype(String name, Function<HornSort, List<Constructor>> constructors) {
        Datatype datatype = new Datatype(HornTerm.checkedName(name));
        for (Constructor constructor : constructors.apply(new HornSort(datatype))) {
            datatype.addConstructor(
                    HornTerm.checkedName(constructor.name()),
                    Lists.map(constructor.fields(), HornTerm::name),
                    Lists.map(constructor.fields(), field -> field.term.sort()));
        }
        if (datatype.isUninterpreted() || !Operators.hasFiniteValue(datatype))
            throw new IllegalArgumentException("the datatype " + name + " has no finite value");
        return new HornSort(datatype);
    }

    /** The constructors of a datatype; none for any other sort. */
    public List<Constructor> constructors() {
        return Lists.map(
                declared(),
                constructor -> new Constructor(
                        constructor.text(),
                        Lists.map(
                                constructor.selectors(),
                                field -> new HornTerm(Var.fresh(field.text(), field.sort())))));
    }

    /** The index sort and the element sort of an array; none for any other sort. */
    public List<HornSort> parameters() {
        return sort instanceof Sort.Array array
                ? List.of(new HornSort(array.index()), new HornSort(array.element()))
                : List.of();
    }

    /** The width of a bit-vector; zero for any other sort. */
    public int width() {
        return sort instanceof Sort.BitVec bits ? bits.width() : 0;
    }

    /** A value of this datatype. */
    public HornTerm construct(String constructor, HornTerm... fields) {
        Datatype.Constructor found = named(declared(), constructor);
        return new HornTerm(
                found.of(HornTerm.unwrap(List.of(fields), Lists.map(found.selectors(), Datatype.Selector::sort))));
    }

    /** A field of a value of this datatype. */
    public HornTerm select(String selector, HornTerm value) {
        return new HornTerm(named(Lists.flatMap(declared(), Datatype.Constructor::selectors), selector)
                .of(own(value)));
    }

    /** Whether a value of this datatype was built by the constructor. */
    public HornTerm test(String constructor, HornTerm value) {
        return new HornTerm(named(declared(), constructor).test(own(value)));
    }

    private Term own(HornTerm value) {
        return HornTerm.unwrap(List.of(value), List.of(sort)).get(0);
    }

    private List<Datatype.Constructor> declared() {
        return sort instanceof Datatype datatype ? datatype.constructors() : List.of();
    }

    private <T extends Symbol> T named(List<T> symbols, String name) {
        for (T symbol : symbols) {
            if (symbol.text().equals(name)) return symbol;
        }
        throw new IllegalArgumentException("the sort " + sort + " has no " + name);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HornSort that && sort.equals(that.sort);
    }

    @Override
    public int hashCode() {
        return sort.hashCode();
    }

    /** The name, as SMT-LIB has it. */
    @Override
    public String toString() {
        return sort.toString();
    }
}
