package linearize.term;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.Lists;
import org.jspecify.annotations.Nullable;

/** An algebraic datatype without parameters. Constructors are added after creation, as they may refer to it. */
public final class Datatype implements Sort {
    private final String name;
    private final List<Constructor> constructors = new ArrayList<>();

    private @Nullable Boolean recursive;

    /** For a sort of a theory, the sorts that it is applied to; else null. */
    private final @Nullable List<Sort> parameters;

    public Datatype(String name) {
        this(name, null);
    }

    private Datatype(String name, @Nullable List<Sort> parameters) {
        this.name = name;
        this.parameters = parameters;
    }

    /** A sort that only solvers interpret, such as {@code String}. Everything else takes it for a declared sort. */
    public static Datatype builtin(String name, List<Sort> parameters) {
        return new Datatype(name, List.copyOf(parameters));
    }

    public boolean isBuiltin() {
        return parameters != null;
    }

    /** A datatype of the script equals no other. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return this == other
                || (parameters != null
                        && other instanceof Datatype that
                        && name.equals(that.name)
                        && parameters.equals(that.parameters));
    }

    @Override
    public int hashCode() {
        return parameters == null ? System.identityHashCode(this) : name.hashCode();
    }

    /** The datatypes that these sorts are built from, directly or not. */
    public static Set<Datatype> within(Collection<Sort> sorts) {
        Set<Datatype> found = new LinkedHashSet<>();
        for (Sort sort : Lists.reachable(sorts, Sort::partsOf)) {
            if (sort instanceof Datatype datatype) found.add(datatype);
        }
        return found;
    }

    /** The datatypes of these terms and of the variables that they bind, with those that their fields need. */
    public static Set<Datatype> of(Collection<Term> terms) {
        Set<Sort> sorts = new LinkedHashSet<>();
        for (Term term : terms) {
            sorts.add(term.sort());
            if (term instanceof Quantified quantified) sorts.addAll(Terms.sorts(quantified.bound()));
        }
        return within(sorts);
    }

    /** The sorts of the fields of all constructors, or of the elements of a sequence. */
    public List<Sort> fieldSorts() {
        if (parameters != null) return parameters;
        List<Sort> sorts = new ArrayList<>();
        for (Constructor constructor : constructors) sorts.addAll(Lists.map(constructor.selectors, Selector::sort));
        return sorts;
    }

    /** Whether this is a sort of {@code declare-sort}: it has no constructors, and nothing is known of its values. */
    public boolean isUninterpreted() {
        return constructors.isEmpty();
    }

    public Size size() {
        return new Size(this, false);
    }

    /** Whether the values are zero and its successors, so that each has a size of its own. */
    public boolean isPeano() {
        return constructors.size() == 2 && isRecursive() && fieldSorts().equals(List.of(this));
    }

    /** Whether it has one constructor and no recursion. */
    public boolean isRecord() {
        return constructors.size() == 1 && !isRecursive();
    }

    /** The variable, or for a record its constructor on new variables, and so on inside. */
    public static Term withShape(Var variable) {
        if (!(variable.sort() instanceof Datatype sort) || !sort.isRecord()) return variable;
        Constructor only = sort.constructors.get(0);
        return only.of(Lists.map(only.selectors(), field -> withShape(Var.fresh(field.text(), field.sort()))));
    }

    /** Whether no constructor has a field. */
    public boolean isEnumeration() {
        return !isUninterpreted() && fieldSorts().isEmpty();
    }

    /** To be asked only once the datatypes are complete. */
    public boolean isRecursive() {
        if (recursive == null) recursive = within(fieldSorts()).contains(this);
        return recursive;
    }

    public String name() {
        return name;
    }

    public List<Constructor> constructors() {
        return Collections.unmodifiableList(constructors);
    }

    public Constructor addConstructor(String constructorName, List<String> fieldNames, List<Sort> fieldSorts) {
        Constructor constructor = new Constructor(this, constructorName, fieldNames, fieldSorts);
        constructors.add(constructor);
        return constructor;
    }

    @Override
    public String toString() {
        return parameters == null || parameters.isEmpty() ? name : "(" + name + " " + parameters.get(0) + ")";
    }

    /** One way to build a value. */
    public static final class Constructor implements Symbol {
        private final Datatype datatype;
        private final String name;
        private final List<Selector> selectors = new ArrayList<>();
        private final Tester tester = new Tester(this);

        private Constructor(Datatype datatype, String name, List<String> fieldNames, List<Sort> fieldSorts) {
            this.datatype = datatype;
            this.name = name;
            for (int i = 0; i < fieldNames.size(); i++) {
                selectors.add(new Selector(this, i, fieldNames.get(i), fieldSorts.get(i)));
            }
        }

        public Datatype datatype() {
            return datatype;
        }

        @Override
        public String text() {
            return name;
        }

        public List<Selector> selectors() {
            return Collections.unmodifiableList(selectors);
        }

        public Term of(List<Term> fields) {
            return new App(this, fields, datatype);
        }

        /** The value that this constructor makes of a new variable for each field. */
        public Term ofFreshFields() {
            return of(Lists.map(selectors(), field -> Var.fresh(field.text(), field.sort())));
        }

        public Term test(Term subject) {
            return Terms.apply(tester, List.of(subject), Sort.BOOL);
        }

        public Tester tester() {
            return tester;
        }
    }

    /**
     * Counts constructors in a value. Only proofs use it.
     *
     * @param deep whether all count, or only those that have a field of their own sort, along those fields
     */
    public record Size(Datatype datatype, boolean deep) implements Symbol {
        @Override
        public String text() {
            return "size_" + datatype.name;
        }

        public Term of(Term value) {
            return Terms.isConstructed(value) ? of(value, new HashMap<>()) : new App(this, List.of(value), Sort.INT);
        }

        private Term of(Term value, Map<Term, Term> done) {
            Term size = Terms.isConstructed(value) ? done.get(value) : of(value);
            if (size != null) return size;
            Sum sum = new Sum(Sort.INT);
            List<Term> parts = counted(value.args());
            for (Term part : parts) sum.add(Rational.ONE, new Size((Datatype) part.sort(), deep).of(part, done));
            size = Arithmetic.plus(sum.toTerm(), parts.isEmpty() && !deep ? 0 : 1);
            done.put(value, size);
            return size;
        }

        public List<Term> counted(List<Term> fields) {
            return Lists.filter(
                    fields,
                    field -> deep
                            ? field.sort() instanceof Datatype
                            : field.sort().equals(datatype));
        }
    }

    /** Reads one field. Its value on another constructor is unspecified. */
    public record Selector(Constructor constructor, int index, String text, Sort sort) implements Symbol {
        public Term of(Term subject) {
            return Terms.apply(this, List.of(subject), sort);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Selector that && constructor.equals(that.constructor) && index == that.index;
        }

        @Override
        public int hashCode() {
            return constructor.hashCode() + index + 1;
        }
    }

    /** Tells whether a value was built by one constructor. */
    public record Tester(Constructor constructor) implements Symbol {
        @Override
        public String text() {
            return "is-" + constructor.text();
        }
    }
}
