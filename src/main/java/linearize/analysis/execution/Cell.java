package linearize.analysis.execution;

import linearize.support.Lists;
import linearize.term.App;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/** A logic variable. Its value is null, another cell, a {@code Long} (truth values are 0 and 1), or a {@link Built}. */
final class Cell {
    /** A constructor with values for its fields. */
    static final class Built {
        final Datatype.Constructor constructor;
        final Object[] fields;

        Built(Datatype.Constructor constructor, Object[] fields) {
            this.constructor = constructor;
            this.fields = fields;
        }

        /** With unknown fields. */
        Built(Datatype.Constructor constructor) {
            this(constructor, new Object[constructor.selectors().size()]);
            for (int i = 0; i < fields.length; i++)
                fields[i] = unknown(constructor.selectors().get(i).sort());
        }
    }

    final Sort sort;

    @Nullable
    Object value;

    private Cell(Sort sort) {
        this.sort = sort;
    }

    /** A record has its one shape from the start. */
    static Object unknown(Sort sort) {
        return sort instanceof Datatype datatype && datatype.isRecord()
                ? new Built(datatype.constructors().get(0))
                : new Cell(sort);
    }

    static Object follow(Object start) {
        Object current = start;
        while (current instanceof Cell cell && cell.value != null) current = cell.value;
        return current;
    }

    static Object of(Term value) {
        if (value instanceof Literal literal) return literal.value().numerator().longValue();
        return new Built(
                (Datatype.Constructor) ((App) value).symbol(),
                Lists.map(value.args(), Cell::of).toArray());
    }

    /** The value as a term, with the simplest values for what is unknown. */
    static Term toTerm(Object value, Sort sort) {
        Object known = follow(value);
        if (known instanceof Long number) return new Literal(sort, Rational.of(number));
        if (known instanceof Built built)
            return built.constructor.of(Lists.map(
                    built.constructor.selectors(), field -> toTerm(built.fields[field.index()], field.sort())));
        return Samples.simplest(sort);
    }
}
