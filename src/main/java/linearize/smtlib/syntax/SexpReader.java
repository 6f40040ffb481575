package linearize.smtlib.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import linearize.support.Interruption;
import linearize.support.LimitException;
import linearize.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Reads one S-expression after another, without recursion. Comments, strings and quoted symbols are cut out here,
 * because jSMTLIB's patterns for them know only ASCII and overflow the stack on long runs.
 */
public final class SexpReader {
    /** The deepest nesting of parentheses. */
    public static final int MAX_DEPTH = 100_000;

    private static final int MAX_WORD_LENGTH = 1_000_000;

    private record OpenList(int start, int firstItem) {}

    private final Source source;
    private final String text;
    private final Words words = new Words();
    private int offset;

    public SexpReader(Source source) {
        this.source = source;
        this.text = source.text();
    }

    /** The next expression, or null at the end. */
    public @Nullable Sexp next() {
        Deque<OpenList> open = new ArrayDeque<>();
        List<Sexp> items = new ArrayList<>();
        while (skipBlanks()) {
            Interruption.check();
            char next = text.charAt(offset);
            if (next == '(') {
                if (open.size() == MAX_DEPTH) {
                    throw new LimitException(source.place(offset) + ": nested deeper than the limit of " + MAX_DEPTH);
                }
                open.push(new OpenList(offset++, items.size()));
                continue;
            }
            Sexp item;
            if (next == ')') {
                if (open.isEmpty()) throw source.error(offset, "this ')' closes nothing");
                OpenList list = open.pop();
                List<Sexp> members = items.subList(list.firstItem(), items.size());
                item = new Sexp(Sexp.Kind.LIST, "", List.copyOf(members), list.start(), ++offset);
                members.clear();
            } else {
                item = token(next);
            }
            if (open.isEmpty()) return item;
            items.add(item);
        }
        if (!open.isEmpty()) throw source.error(open.getLast().start(), "this '(' is never closed");
        return null;
    }

    private boolean skipBlanks() {
        while (offset < text.length()) {
            char next = text.charAt(offset);
            if (next == ';') {
                while (offset < text.length() && text.charAt(offset) != '\n' && text.charAt(offset) != '\r') offset++;
            } else if (isBlank(next)) {
                offset++;
            } else {
                return true;
            }
        }
        return false;
    }

    private static boolean isBlank(char c) {
        // A byte-order mark turns up inside files that were joined with cat.
        return c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == '\f' || c == '\uFEFF';
    }

    private Sexp token(char first) {
        int start = offset;
        if (first == '|') {
            offset = closing('|', start, "quoted symbol");
            return new Sexp(Sexp.Kind.QUOTED_SYMBOL, text.substring(start + 1, offset - 1), List.of(), start, offset);
        }
        if (first == '"') {
            do {
                offset = closing('"', start, "string");
            } while (text.startsWith("\"", offset));
            return new Sexp(Sexp.Kind.STRING, text.substring(start, offset), List.of(), start, offset);
        }
        while (offset < text.length() && !endsWord(text.charAt(offset))) offset++;
        if (offset - start > MAX_WORD_LENGTH) {
            throw new LimitException(source.place(start) + ": a token is longer than the limit of " + MAX_WORD_LENGTH);
        }
        String spelling = text.substring(start, offset);
        Words.Word word = words.lookUp(spelling);
        if (word == null) throw source.error(start, "invalid token " + Messages.excerpt(spelling));
        return new Sexp(word.kind(), word.text(), List.of(), start, offset);
    }

    private static boolean endsWord(char c) {
        return isBlank(c) || c == '(' || c == ')' || c == ';' || c == '|' || c == '"';
    }

    private int closing(char delimiter, int start, String what) {
        int end = text.indexOf(delimiter, offset + 1);
        if (end < 0) throw source.error(start, "this " + what + " is never closed");
        return end + 1;
    }
}
