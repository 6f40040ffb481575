package linearize.smtlib.syntax;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import linearize.horn.Predicate;
import linearize.support.Components;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Symbol;

/** Writes sorts, operators, literals and declarations. A function spells the names of datatypes and symbols. */
public record Spelling(Function<Object, String> names, StringBuilder out) {

    public void sort(Sort sort) {
        if (sort instanceof Sort.Array array) {
            list("(Array ", Sort.partsOf(array), this::sort);
        } else if (sort instanceof Datatype sequence
                && sequence.isBuiltin()
                && !sequence.fieldSorts().isEmpty()) {
            list("(" + sequence.name() + " ", sequence.fieldSorts(), this::sort);
        } else {
            out.append(sort instanceof Datatype own && !own.isBuiltin() ? names.apply(sort) : sort);
        }
    }

    /** Writes the items after an opening, with blanks between them, and closes its parenthesis. */
    public <T> void list(String opening, Collection<T> items, Consumer<T> item) {
        out.append(opening);
        String separator = "";
        for (T next : items) {
            out.append(separator);
            item.accept(next);
            separator = " ";
        }
        out.append(')');
    }

    /** Writes {@code (NAME SORT)}. */
    public void sorted(String name, Sort sort) {
        list("(" + name + " ", List.of(sort), this::sort);
    }

    public void declare(String function, List<Sort> parameters, Sort result) {
        list("(declare-fun " + function + " (", parameters, this::sort);
        list(" ", List.of(result), this::sort);
        out.append('\n');
    }

    /** Declares the datatypes, each with those that it is mutually recursive with, and after those that it needs. */
    public void declare(Collection<Datatype> datatypes) {
        for (List<Datatype> group : Components.of(datatypes, datatype -> Datatype.within(datatype.fieldSorts()))) {
            if (group.get(0).isBuiltin()) continue;
            if (group.get(0).isUninterpreted()) {
                out.append("(declare-sort ").append(names.apply(group.get(0))).append(" 0)\n");
                continue;
            }
            list(
                    "(declare-datatypes (",
                    group,
                    datatype -> out.append('(').append(names.apply(datatype)).append(" 0)"));
            out.append(" (");
            for (Datatype datatype : group)
                list(
                        "\n  (",
                        datatype.constructors(),
                        constructor -> list(
                                "(" + names.apply(constructor)
                                        + (constructor.selectors().isEmpty() ? "" : " "),
                                constructor.selectors(),
                                field -> sorted(names.apply(field), field.sort())));
            out.append("))\n");
        }
    }

    public void operator(App app) {
        Symbol symbol = app.symbol();
        if (symbol == Op.CONST_ARRAY) {
            sorted("as const", app.sort());
        } else if (symbol instanceof Symbol.Builtin builtin) {
            if (builtin.qualified()) sorted("as " + builtin.text(), app.sort());
            else out.append(builtin.text());
        } else if (symbol instanceof Symbol.Indexed indexed) {
            list("(_ " + indexed.text() + " ", indexed.indices(), out::append);
        } else if (symbol instanceof Datatype.Tester tester) {
            out.append("(_ is ").append(names.apply(tester.constructor())).append(')');
        } else {
            out.append(symbol instanceof Op || symbol.equals(Predicate.FALSE) ? symbol.text() : names.apply(symbol));
        }
    }

    public void literal(Literal literal) {
        Rational magnitude = literal.value().abs();
        if (literal.sort() instanceof Sort.BitVec bits) {
            boolean hexadecimal = bits.width() % 4 == 0;
            String digits = magnitude.numerator().toString(hexadecimal ? 16 : 2);
            out.append(hexadecimal ? "#x" : "#b")
                    .append("0".repeat(bits.width() / (hexadecimal ? 4 : 1) - digits.length()))
                    .append(digits);
        } else if (literal.value().signum() < 0) {
            out.append("(- ");
            literal(new Literal(literal.sort(), magnitude));
            out.append(')');
        } else if (!literal.isReal()) {
            out.append(literal);
        } else if (magnitude.isInteger()) {
            out.append(magnitude).append(".0");
        } else {
            out.append("(/ ")
                    .append(magnitude.numerator())
                    .append(".0 ")
                    .append(magnitude.denominator())
                    .append(".0)");
        }
    }
}
