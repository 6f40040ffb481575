package linearize.standin;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import linearize.smtlib.syntax.Sexp;
import linearize.smtlib.syntax.Source;
import linearize.support.InputException;
import org.apache.commons.io.input.TeeInputStream;
import org.jspecify.annotations.Nullable;

/** A client's input with all its bytes so far, as the real solver must get them unchanged. */
final class Recording {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final InputStream in;
    private @Nullable Source source;

    Recording(InputStream in) {
        this.in = new TeeInputStream(in, bytes);
    }

    Source source() {
        if (source == null) source = Source.open("input", in);
        return source;
    }

    /** Whether it is text that a real solver can read: neither gzipped nor in a wider encoding. */
    boolean isPlain() {
        try {
            return source().charset().equals(StandardCharsets.UTF_8)
                    && (bytes.size() == 0 || bytes.toByteArray()[0] != 0x1f);
        } catch (InputException e) {
            return false;
        }
    }

    /** The text up to an offset, with blanks for some commands, so that the others keep their places. */
    String text(int end, List<Sexp> blanked) {
        StringBuilder text = new StringBuilder(source().text(0, end));
        for (Sexp command : blanked) {
            for (int at = command.start(); at < command.end(); at++) {
                if (text.charAt(at) != '\n') text.setCharAt(at, ' ');
            }
        }
        return text.toString();
    }

    /** All bytes, with blanks for some commands in their order. Each ASCII character of the text is one ASCII byte. */
    byte[] bytes(List<Sexp> blanked) {
        byte[] all = bytes.toByteArray();
        int offset = 0;
        int at = 0;
        for (Sexp command : blanked) {
            int start = after(all, at, source().text(offset, command.start() + 1)) - 1;
            at = after(all, start, source().text(command.start(), command.end()));
            offset = command.end();
            for (int i = start; i < at; i++) {
                if (all[i] != '\n') all[i] = ' ';
            }
        }
        return all;
    }

    /** The index after the bytes of a text that ends in ASCII. */
    private static int after(byte[] all, int start, String text) {
        int at = start;
        for (long left = text.chars().filter(c -> c < 0x80).count(); left > 0; at++) {
            if (all[at] >= 0) left--;
        }
        return at;
    }
}
