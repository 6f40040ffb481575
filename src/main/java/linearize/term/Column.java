package linearize.term;

import java.util.List;

/** Takes one field of every record in an array, which may be nested. Only proofs use it. */
public record Column(Sort.Array rows, Datatype.Selector field) implements Symbol {

    @Override
    public String text() {
        return field.text() + "_column";
    }

    /** The sort of that field of a record, or of an array of them. */
    public static Sort sort(Sort whole, Datatype.Selector field) {
        return whole instanceof Sort.Array array
                ? new Sort.Array(array.index(), sort(array.element(), field))
                : field.sort();
    }

    /** The field of a record, or the column of an array of them. */
    public static Term of(Term whole, Datatype.Selector field) {
        if (!(whole.sort() instanceof Sort.Array rows)) return field.of(whole);
        Sort sort = sort(rows, field);
        if (whole.is(Op.STORE)) return Terms.store(of(whole.arg(0), field), whole.arg(1), of(whole.arg(2), field));
        if (whole.is(Op.CONST_ARRAY)) return new App(Op.CONST_ARRAY, List.of(of(whole.arg(0), field)), sort);
        return new App(new Column(rows, field), List.of(whole), sort);
    }
}
