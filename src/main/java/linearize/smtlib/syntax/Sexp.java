package linearize.smtlib.syntax;

import java.util.List;

/**
 * An S-expression with its place in the source.
 *
 * @param text a token as written, but a symbol without its bars; empty for a list
 */
public record Sexp(Kind kind, String text, List<Sexp> items, int start, int end) {
    /** The kinds of token, and the list. */
    public enum Kind {
        LIST,
        SYMBOL,
        QUOTED_SYMBOL,
        KEYWORD,
        NUMERAL,
        DECIMAL,
        BINARY,
        HEXADECIMAL,
        STRING
    }

    public boolean isList() {
        return kind == Kind.LIST;
    }

    public boolean isSymbol() {
        return kind == Kind.SYMBOL || kind == Kind.QUOTED_SYMBOL;
    }

    /** Whether this is the word, unquoted. Bars make a reserved word an ordinary name. */
    public boolean is(String word) {
        return kind == Kind.SYMBOL && text.equals(word);
    }

    public boolean startsWith(String word) {
        return !items.isEmpty() && items.get(0).is(word);
    }

    /** The name of this command; empty if it is none. */
    public String word() {
        return !items.isEmpty() && items.get(0).isSymbol() ? items.get(0).text : "";
    }

    public int size() {
        return items.size();
    }

    public Sexp get(int index) {
        return items.get(index);
    }

    /** The items from an index on. */
    public List<Sexp> from(int index) {
        return items.subList(index, items.size());
    }
}
