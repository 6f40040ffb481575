package linearize.program.parse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.smtlib.syntax.Source;
import linearize.support.InputException;
import linearize.support.LimitException;
import linearize.support.Messages;

/** The tokens of a .hoare file, with one of lookahead. */
final class Tokens {
    private static final int MAX_NUMERAL_LENGTH = 1_000_000;
    /** Longest first. */
    private static final List<String> SIGNS = List.of(
            "=\\=", "=:=", ":-", "==", "!=", "\\=", "<=", "=<", ">=", "&&", "||", "(", ")", "{", "}", ",", ";", ".",
            ":", "=", "<", ">", "+", "-", "*", "/", "%", "!", "?");

    /** What the language lacks, by the sign that starts it. */
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "[",
            "arrays",
            "&",
            "operations on bits",
            "|",
            "operations on bits",
            "^",
            "operations on bits",
            "~",
            "operations on bits",
            "<<",
            "shifts",
            ">>",
            "shifts",
            "\"",
            "strings",
            "#",
            "preprocessor lines");

    /** What a token is. */
    enum Category {
        NAME,
        NUMERAL,
        SIGN,
        END
    }

    /** A token and its offset. */
    record Token(Category kind, String text, int offset) {}

    private final Source source;
    private final String text;
    private int offset;

    /**
     * Whether the last token scanned can end an operand. Only there is a percent sign an operator, and else a comment.
     */
    private boolean afterOperand;

    private Token current;
    private Token following;

    Tokens(Source source) {
        this.source = source;
        this.text = source.text();
        this.current = scan();
        this.following = scan();
    }

    Token peek() {
        return current;
    }

    boolean at(String word) {
        return current.text().equals(word);
    }

    /** Whether a name comes next, and after it this sign. */
    boolean atNameThen(String sign) {
        return current.kind() == Category.NAME && following.text().equals(sign);
    }

    boolean atPair(String first, String second) {
        return at(first) && following.text().equals(second);
    }

    /** The colon of {@code c ? a : b}, which a minus sign may have joined. */
    void expectColon() {
        if (at(":-")) {
            current = new Token(Category.SIGN, "-", current.offset() + 1);
        } else {
            expect(":");
        }
    }

    Token next() {
        Token token = current;
        current = following;
        following = scan();
        return token;
    }

    boolean skip(String word) {
        if (!at(word)) return false;
        next();
        return true;
    }

    Token expect(String word) {
        if (!at(word)) throw expected("'" + word + "'");
        return next();
    }

    Token name(String what) {
        if (current.kind() != Category.NAME) throw expected(what);
        return next();
    }

    InputException expected(String what) {
        return error(
                current,
                "expected " + what + ", found "
                        + (current.kind() == Category.END ? "the end of the file" : Messages.excerpt(current.text())));
    }

    InputException error(Token at, String cause) {
        return source.error(at.offset(), cause);
    }

    LimitException limit(String what, int limit) {
        return new LimitException(
                source.place(Math.min(offset, current.offset())) + ": " + what + " than the limit of " + limit);
    }

    private Token scan() {
        Token token = read();
        afterOperand = token.kind() != Category.SIGN || token.text().equals(")");
        return token;
    }

    private Token read() {
        skipBlanks();
        int start = offset;
        if (start == text.length()) return new Token(Category.END, "", start);
        int first = text.codePointAt(start);
        if (isDigit(first)) {
            while (offset < text.length() && isDigit(text.charAt(offset))) offset++;
            if (offset - start > MAX_NUMERAL_LENGTH)
                throw new LimitException(
                        source.place(start) + ": a numeral is longer than the limit of " + MAX_NUMERAL_LENGTH);
            return new Token(Category.NUMERAL, text.substring(start, offset), start);
        }
        while (offset < text.length() && isNamePart(text.codePointAt(offset)))
            offset += Character.charCount(text.codePointAt(offset));
        if (offset > start) return new Token(Category.NAME, text.substring(start, offset), start);
        for (String sign : text.startsWith("&&", start) || text.startsWith("||", start)
                ? Set.<String>of()
                : UNSUPPORTED.keySet()) {
            if (text.startsWith(sign, start)) throw source.error(start, UNSUPPORTED.get(sign) + " are not supported");
        }
        for (String sign : SIGNS) {
            if (text.startsWith(sign, start)) {
                offset += sign.length();
                return new Token(Category.SIGN, sign, start);
            }
        }
        source.requireDecoded(start, start + 1);
        throw source.error(start, "unexpected character " + Messages.excerpt(Character.toString(first)));
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isNamePart(int c) {
        return c == '_' || Character.isLetter(c) || isDigit(c);
    }

    private void skipBlanks() {
        while (offset < text.length()) {
            if (Character.isWhitespace(text.charAt(offset))) {
                offset++;
            } else if (text.startsWith("//", offset) || (text.startsWith("%", offset) && !afterOperand)) {
                int end = text.indexOf('\n', offset);
                offset = end < 0 ? text.length() : end;
            } else if (text.startsWith("/*", offset)) {
                int end = text.indexOf("*/", offset + 2);
                if (end < 0) throw source.error(offset, "this comment is never closed");
                offset = end + 2;
            } else {
                return;
            }
        }
    }
}
