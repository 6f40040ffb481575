package linearize.smtlib.read;

import java.util.List;
import linearize.smtlib.syntax.Sexp;
import linearize.support.Lists;

/** A datatype as it was declared; each constructor is its name, or a list of its name and fields. */
record Blueprint(String name, List<String> parameters, List<Sexp> constructors) {
    static List<Sexp> fields(Sexp constructor) {
        return constructor.size() > 0 ? constructor.from(1) : List.of();
    }

    /** The sorts of the fields of all constructors, as written. */
    List<Sexp> fieldSorts() {
        return Lists.map(Lists.flatMap(constructors, Blueprint::fields), field -> field.get(1));
    }
}
