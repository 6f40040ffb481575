package linearize.smtlib.syntax;

import java.util.List;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Messages;

/** Checks the outline of expressions, and reports faults at their place. */
public record Syntax(Source source) {
    public InputException error(Sexp at, String cause) {
        return source.error(at.start(), cause);
    }

    public Unsupported unsupported(Sexp at, String cause) {
        return new Unsupported(source.place(at.start()), cause);
    }

    public String line(Sexp at) {
        return "line " + source.line(at.start());
    }

    public LimitException limit(Sexp at, String cause) {
        return new LimitException(source.place(at.start()) + ": " + cause);
    }

    public String text(Sexp expression) {
        return source.text(expression.start(), expression.end());
    }

    public String quote(Sexp expression) {
        return Messages.excerpt(text(expression));
    }

    /** Demands a list of exactly so many items; {@code form} shows the user what was expected. */
    public void expectSize(Sexp expression, int size, String form) {
        if (!expression.isList() || expression.size() != size) throw error(expression, "expected " + form);
    }

    public void expectAtLeast(Sexp expression, int size, String form) {
        if (!expression.isList() || expression.size() < size) throw error(expression, "expected " + form);
    }

    public List<Sexp> list(Sexp expression) {
        if (!expression.isList()) throw error(expression, "expected a list, found " + quote(expression));
        return expression.items();
    }

    public String symbol(Sexp expression) {
        if (!expression.isSymbol()) throw error(expression, "expected a name, found " + quote(expression));
        return expression.text();
    }

    /** A numeral that counts bits or parameters. */
    public int index(Sexp expression) {
        if (expression.kind() != Sexp.Kind.NUMERAL)
            throw error(expression, "expected a numeral, found " + quote(expression));
        if (expression.text().length() > 6) {
            throw limit(expression, "an index is above the limit of 999999");
        }
        return Integer.parseInt(expression.text());
    }
}
