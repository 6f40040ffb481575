package linearize.analysis.invariant;

import java.util.List;
import linearize.analysis.arithmetic.Abstraction;
import linearize.term.App;
import linearize.term.Arithmetic;
import linearize.term.Datatype;
import linearize.term.Literal;
import linearize.term.Logic;
import linearize.term.Op;
import linearize.term.Rational;
import linearize.term.Sort;
import linearize.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that {@link Abstraction} gives to values, as terms. An invariant may rest only on what a formula can say.
 */
final class Numbering {
    private Numbering() {}

    static boolean covers(Sort sort) {
        return sort.equals(Sort.INT)
                || sort.equals(Sort.BOOL)
                || sort instanceof Sort.BitVec
                || (sort instanceof Datatype datatype && datatype.isEnumeration());
    }

    /** The number of a value whose sort is covered. */
    static Term of(Term value) {
        if (value.isInt()) return value;
        if (value.isBool()) return Logic.ite(value, Literal.of(1), Literal.of(0));
        if (!(value.sort() instanceof Datatype datatype)) return Arithmetic.integer(Op.BV2NAT, value);
        Term number = Literal.of(0);
        for (int i = 1; i < datatype.constructors().size(); i++)
            number = Logic.ite(datatype.constructors().get(i).test(value), Literal.of(i), number);
        return number;
    }

    /** The value that has this number, if it is known. */
    static @Nullable Term constant(Sort sort, Rational number) {
        if (!number.isInteger()) return null;
        if (sort.equals(Sort.INT) || (sort.equals(Sort.BOOL) && (number.isZero() || number.isOne())))
            return new Literal(sort, number);
        if (sort instanceof Sort.BitVec bits
                && number.signum() >= 0
                && number.numerator().bitLength() <= bits.width()) return new Literal(sort, number);
        if (sort instanceof Datatype datatype
                && number.signum() >= 0
                && number.compareTo(Rational.of(datatype.constructors().size())) < 0) {
            Datatype.Constructor constructor =
                    datatype.constructors().get(number.numerator().intValue());
            if (constructor.selectors().isEmpty()) return new App(constructor, List.of(), sort);
        }
        return null;
    }
}
