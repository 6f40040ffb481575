package linearize.smtlib.syntax;

import java.math.BigInteger;
import linearize.term.Literal;
import linearize.term.Rational;
import linearize.term.Sort;
import org.jspecify.annotations.Nullable;

/** Reads numerals, decimals and bit-vector constants. */
public final class Literals {
    private Literals() {}

    /** The value of a token, or null if it is no literal. As in z3, {@code -5} counts as a number. */
    public static @Nullable Literal read(Sexp token) {
        String text = token.text();
        return switch (token.kind()) {
            case NUMERAL, DECIMAL -> number(text);
            case BINARY -> Literal.bits(text.length() - 2, new BigInteger(text.substring(2), 2));
            case HEXADECIMAL -> Literal.bits(4 * (text.length() - 2), new BigInteger(text.substring(2), 16));
            case SYMBOL -> {
                if (!text.startsWith("-") || !text.matches("-[0-9]++(\\.[0-9]++)?")) yield null;
                Literal magnitude = number(text.substring(1));
                yield new Literal(magnitude.sort(), magnitude.value().negate());
            }
            default -> null;
        };
    }

    private static Literal number(String text) {
        int point = text.indexOf('.');
        if (point < 0) return Literal.of(Rational.of(digits(text)));
        BigInteger scale = BigInteger.TEN.pow(text.length() - point - 1);
        return new Literal(Sort.REAL, Rational.of(digits(text.replace(".", "")), scale));
    }

    /** The value of decimal digits. Halving keeps long numerals from the library's quadratic conversion. */
    public static BigInteger digits(String text) {
        if (text.length() < 1000) return new BigInteger(text);
        int half = text.length() / 2;
        return digits(text.substring(0, half))
                .multiply(BigInteger.TEN.pow(text.length() - half))
                .add(digits(text.substring(half)));
    }
}
