package linearize.lean;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import linearize.support.Components;
import linearize.support.Lists;
import linearize.term.Datatype;
import linearize.term.Op;
import linearize.term.Symbol;

/** What the statement rests on: the theories of SMT-LIB that it uses, and the datatypes of the input. */
final class Preamble {
    private static final String ARRAYS = """
            /-- An array is a total function. -/
            structure Arr (ι α : Type) where cell : ι → α
            def select {ι α} (a : Arr ι α) (i : ι) : α := a.cell i
            def store {ι α} (a : Arr ι α) (i : ι) (v : α) : Arr ι α := ⟨fun j => if i = j then v else a.cell j⟩
            def const {ι α} (v : α) : Arr ι α := ⟨fun _ => v⟩

            """;
    private static final Map<Op, String> OPERATORS = new EnumMap<>(Map.of(
            Op.ABS, "def abs (x : Int) : Int := if x < 0 then -x else x\n",
            Op.DIV, "def div (x y : Int) : Int := if y = 0 then Unspecified.div x else x / y\n",
            Op.MOD, "def mod (x y : Int) : Int := if y = 0 then Unspecified.mod x else x % y\n",
            Op.REM,
                    "def rem (x y : Int) : Int :=\n  if y = 0 then Unspecified.rem x"
                            + " else if y < 0 then -(x % y) else x % y\n"));

    private final Signature signature;
    private final StringBuilder out = new StringBuilder();
    private String parameters = "";

    Preamble(Signature signature) {
        this.signature = signature;
        if (signature.hasArrays) out.append(ARRAYS);
        List<Datatype> declared = Lists.filter(signature.datatypes, Datatype::isUninterpreted);
        addParameter(
                "Sorts",
                "The declared sorts may be any types that are not empty.",
                Lists.flatMap(
                        declared,
                        sort -> List.of(
                                signature.names.of(sort, sort.name()) + " : Type",
                                signature.names.of(List.of(sort), sort.name() + " has a value") + " : "
                                        + signature.names.of(sort, sort.name()))));
        groupsOf(signature).forEach(this::addDatatypes);
        List<Datatype.Selector> selectors = selectorsOf(signature);
        addParameter(
                "Unspecified",
                "What SMT-LIB leaves open may be anything: a division by zero, and a field of another constructor.",
                Lists.concat(
                        Lists.map(
                                Lists.filter(List.of(Op.DIV, Op.MOD, Op.REM), signature.functions::contains),
                                op -> op.text() + " : Int → Int"),
                        Lists.map(
                                Lists.filter(selectors, Preamble::isPartial),
                                field -> signature.bare(field) + " : " + owner(field) + " → "
                                        + signature.sort(field.sort()))));
        OPERATORS.forEach((op, definition) -> out.append(signature.functions.contains(op) ? definition : ""));
        selectors.forEach(this::addSelector);
        for (Symbol symbol : List.copyOf(signature.functions)) {
            if (symbol instanceof Datatype.Tester tester) addTester(tester.constructor());
        }
    }

    String text() {
        return out.toString();
    }

    /** The binders of what is unspecified, as in {@code [Sorts] [Unspecified]}. */
    String parameters() {
        return parameters;
    }

    /** The datatypes in groups that refer to each other, each after those it needs. */
    static List<List<Datatype>> groupsOf(Signature signature) {
        Function<Datatype, List<Datatype>> needed =
                sort -> Lists.filter(Datatype.within(sort.fieldSorts()), own -> !own.isUninterpreted());
        return Components.of(Lists.filter(signature.datatypes, sort -> !sort.isUninterpreted()), needed);
    }

    /** A datatype has all its selectors if a term takes it apart in any way. */
    static List<Datatype.Selector> selectorsOf(Signature signature) {
        return Lists.flatMap(
                Lists.flatMap(
                        Lists.filter(signature.datatypes, sort -> isTakenApart(signature, sort)),
                        Datatype::constructors),
                Datatype.Constructor::selectors);
    }

    static boolean isTakenApart(Signature signature, Datatype sort) {
        return signature.functions.contains(sort.size())
                || signature.functions.contains(new Datatype.Size(sort, true))
                || Lists.any(
                        sort.constructors(),
                        own -> signature.functions.contains(own.tester())
                                || Lists.any(own.selectors(), signature.functions::contains));
    }

    private static boolean isPartial(Datatype.Selector field) {
        return field.constructor().datatype().constructors().size() > 1;
    }

    private String owner(Datatype.Selector field) {
        return signature.sort(field.constructor().datatype());
    }

    private void addParameter(String name, String comment, List<String> fields) {
        if (fields.isEmpty()) return;
        out.append("/-- " + comment + " -/\nclass " + name + " where\n"
                + Lists.join("", fields, field -> "  " + field + "\n"));
        out.append("variable [" + name + "]\n\n");
        parameters += " [" + name + "]";
    }

    private void addDatatypes(List<Datatype> group) {
        out.append(group.size() > 1 ? "mutual\n" : "");
        for (Datatype datatype : group) {
            out.append("inductive " + signature.sort(datatype) + " : Type where\n");
            for (Datatype.Constructor constructor : datatype.constructors())
                out.append("  | " + signature.bare(constructor) + " : "
                        + Lists.join("", constructor.selectors(), field -> signature.sort(field.sort()) + " → ")
                        + signature.sort(datatype) + "\n");
        }
        out.append(group.size() > 1 ? "end\n\n" : "\n");
    }

    /** The constructor on the variables {@code ζ0}, {@code ζ1} and so on. */
    static String pattern(Signature signature, Datatype.Constructor constructor) {
        return "(" + signature.member(constructor, constructor.datatype()) + fields(constructor) + ")";
    }

    static String fields(Datatype.Constructor constructor) {
        return Lists.join("", constructor.selectors(), field -> " ζ" + field.index());
    }

    private void addSelector(Datatype.Selector field) {
        out.append("def " + signature.member(field, field.constructor().datatype()) + " : " + owner(field) + " → "
                + signature.sort(field.sort())
                + "\n  | " + pattern(signature, field.constructor()) + " => ζ" + field.index()
                + (isPartial(field) ? "\n  | ζ => Unspecified." + signature.bare(field) + " ζ\n" : "\n"));
    }

    private void addTester(Datatype.Constructor constructor) {
        out.append("def " + signature.member(constructor.tester(), constructor.datatype()) + " : "
                + signature.sort(constructor.datatype()) + " → Prop\n  | " + pattern(signature, constructor)
                + " => True\n  | _ => False\n");
    }
}
