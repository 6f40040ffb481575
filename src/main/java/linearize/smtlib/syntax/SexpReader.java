package linearize.smtlib.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linearize.support.InputException;
import linearize.support.Interruption;
import linearize.support.LimitException;
import linearize.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Reads one S-expression after another, without recursion, and never waits for text beyond the one at hand. Comments,
 * strings and quoted symbols are cut out here, because jSMTLIB's patterns for them know only ASCII and overflow the
 * stack on long runs.
 */
public final class SexpReader {
    /** The deepest nesting of parentheses. */
    public static final int MAX_DEPTH = 100_000;

    private static final int MAX_WORD_LENGTH = 1_000_000;

    private record OpenList(int start, int firstItem) {}

    private final Source source;
    private final StringBuilder text;
    private final @Nullable Words words;
    private final Map<String, String> meanings = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    /** The offset of the first line end between tokens, which tells how the file was saved. */
    private int firstLineEnd = -1;

    private boolean waiting = true;
    private int offset;

    public SexpReader(Source source) {
        this(source, new Words());
    }

    private SexpReader(Source source, @Nullable Words words) {
        this.source = source;
        this.text = source.text;
        this.words = words;
    }

    /** Takes any token for a symbol, for text that a solver is to judge. */
    public static SexpReader lenient(Source source) {
        return new SexpReader(source, null);
    }

    /** How far it has read. */
    public int offset() {
        return offset;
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
                if (open.isEmpty()) throw source.error(offset++, "this ')' closes nothing");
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

    /**
     * The next expression if it is a whole, sound list that takes no waiting. Whatever else is left to {@link #next}.
     */
    public @Nullable Sexp nextArrived() {
        int start = offset;
        Sexp next = null;
        waiting = false;
        try {
            next = next();
        } catch (InputException | LimitException e) {
            // It may be incomplete, and else comes again.
        }
        waiting = true;
        if (next != null && next.isList()) return next;
        offset = start;
        return null;
    }

    /** Whether anything but blanks and comments has arrived beyond the last expression. */
    public boolean hasArrived() {
        int start = offset;
        waiting = false;
        boolean more = skipBlanks();
        waiting = true;
        offset = start;
        return more;
    }

    private boolean hasMore() {
        return offset < text.length() || source.grow(waiting);
    }

    private boolean skipBlanks() {
        while (hasMore()) {
            char next = text.charAt(offset);
            if (next == ';') {
                while (hasMore() && text.charAt(offset) != '\n' && text.charAt(offset) != '\r') offset++;
            } else if (isBlank(next)) {
                if (firstLineEnd < 0 && (next == '\n' || next == '\r')) firstLineEnd = offset;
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
            close('|', start, "quoted symbol");
            return new Sexp(Sexp.Kind.QUOTED_SYMBOL, quoted(start + 1, offset - 1), List.of(), start, offset);
        }
        if (first == '"') {
            do {
                close('"', start, "string");
            } while (hasMore() && text.charAt(offset) == '"');
            return new Sexp(Sexp.Kind.STRING, quoted(start, offset), List.of(), start, offset);
        }
        while (hasMore() && !endsWord(text.charAt(offset))) offset++;
        if (offset - start > MAX_WORD_LENGTH) {
            throw new LimitException(source.place(start) + ": a token is longer than the limit of " + MAX_WORD_LENGTH);
        }
        String spelling = text.substring(start, offset);
        if (words == null) return new Sexp(Sexp.Kind.SYMBOL, spelling, List.of(), start, offset);
        Words.Word word = words.lookUp(spelling);
        if (word != null) return new Sexp(word.kind(), word.text(), List.of(), start, offset);
        source.requireDecoded(start, offset);
        throw source.error(start, "invalid token " + Messages.excerpt(spelling));
    }

    private static boolean endsWord(char c) {
        return isBlank(c) || c == '(' || c == ')' || c == ';' || c == '|' || c == '"';
    }

    private void close(char delimiter, int start, String what) {
        do {
            offset++;
            if (!hasMore()) throw source.error(start, "this " + what + " is never closed");
        } while (text.charAt(offset) != delimiter);
        offset++;
    }

    /** What stands between quotes is the same whether the file was saved with LF, CRLF or CR. */
    private String quoted(int start, int end) {
        String spelling = text.substring(start, end);
        if (words != null) source.requireDecoded(start, end);
        if (words == null || (spelling.indexOf('\n') < 0 && spelling.indexOf('\r') < 0)) return spelling;
        if (meanings.containsKey(spelling)) return meanings.get(spelling);
        boolean known = firstLineEnd >= 0 && firstLineEnd < start;
        String meant = known ? spelling.replace(source.lineEndAt(firstLineEnd), "\n") : spelling;
        if (!taken.add(meant))
            throw source.error(start, "this differs from an earlier name or string only in its line ends");
        meanings.put(spelling, meant);
        return meant;
    }
}
