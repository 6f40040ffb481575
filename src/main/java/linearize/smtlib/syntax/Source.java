package linearize.smtlib.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import linearize.support.InputException;
import linearize.support.Interruption;
import linearize.support.LimitException;
import linearize.support.Messages;
import org.jspecify.annotations.Nullable;

/** The text of an input with its name. That of a stream grows as one thread reads on; any thread may look back. */
public final class Source {
    /** The most bytes an input may have, and the most characters. */
    public static final int MAX_BYTES = 256 << 20;

    private static final int CHUNK = 1 << 16;

    private final String name;
    private final Charset charset;
    final StringBuilder text = new StringBuilder();
    private @Nullable Reader rest;
    private char[] chunk = {};
    private @Nullable RuntimeException failure;
    private int countedOffset;
    private int countedLine = 1;

    public Source(String name, String text) {
        this(name, null, StandardCharsets.UTF_8);
        this.text.append(text.startsWith("\uFEFF") ? text.substring(1) : text);
    }

    /** The text that a reader decodes from that encoding. */
    public Source(String name, @Nullable Reader rest, Charset charset) {
        this.name = name;
        this.rest = rest;
        this.charset = charset;
    }

    public static Source read(Path file) {
        return read(file, Path.of(""));
    }

    /** A relative name counts from the folder. */
    public static Source read(Path file, Path folder) {
        try (InputStream in = Files.newInputStream(folder.resolve(file))) {
            if (Files.size(folder.resolve(file)) > MAX_BYTES) throw tooLarge(file.toString());
            return read(file.toString(), in);
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    public static Source read(String name, InputStream in) {
        return open(name, in).complete();
    }

    /** Waits only for the first bytes. */
    public static Source open(String name, InputStream in) {
        try {
            return Decoding.open(name, in);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    private static InputException unreadable(String name, IOException cause) {
        return new InputException(name, "cannot read: " + Messages.reason(cause));
    }

    private static LimitException tooLarge(String name) {
        return new LimitException(name + ": larger than the limit of " + (MAX_BYTES >> 20) + " MB");
    }

    /** Returns whether more text has come. A failure stays, so that no reader takes it for the end. */
    boolean grow(boolean waiting) {
        if (failure != null) throw failure;
        try {
            if (rest == null || !(waiting || rest.ready())) return false;
            if (chunk.length == 0) chunk = new char[CHUNK];
            int length = rest.read(chunk);
            if (length < 0) rest = null;
            else if (text.length() + length > MAX_BYTES) failure = tooLarge(name);
            else append(new String(chunk, 0, length));
        } catch (CharacterCodingException e) {
            failure = new InputException(name, "not valid " + charset);
        } catch (IOException e) {
            failure = unreadable(name, e);
        }
        if (failure != null) throw failure;
        return rest != null;
    }

    private synchronized void append(String more) {
        text.append(more);
    }

    /** Waits for the end of the text. */
    public Source complete() {
        while (grow(true)) Interruption.check();
        return this;
    }

    public String name() {
        return name;
    }

    public Charset charset() {
        return charset;
    }

    /** All of the text. */
    public String text() {
        return complete().text.toString();
    }

    public synchronized String text(int start, int end) {
        return text.substring(start, end);
    }

    /** For formats in which no name can hold a line end. */
    public Source withLineFeeds() {
        return new Source(name, text().replace("\r\n", "\n").replace('\r', '\n'));
    }

    /** Demands that a part of the text, which is no comment, has come from valid bytes. */
    public void requireDecoded(int start, int end) {
        for (int at = start; at < end; at++) {
            if (text.charAt(at) == '\uFFFD' || text.charAt(at) == 0)
                throw error(at, "not valid " + charset + " text; save the file as UTF-8");
        }
    }

    private boolean endsLine(int offset) {
        boolean beforeFeed = offset + 1 < text.length() && text.charAt(offset + 1) == '\n';
        return text.charAt(offset) == '\n' || (text.charAt(offset) == '\r' && !beforeFeed);
    }

    String lineEndAt(int end) {
        return text.substring(end, endsLine(end) ? end + 1 : end + 2);
    }

    /** The line of an offset. Asking in ascending order takes one pass over the text in all. */
    public synchronized int line(int offset) {
        if (offset < countedOffset) {
            countedOffset = 0;
            countedLine = 1;
        }
        for (; countedOffset < offset; countedOffset++) {
            if (endsLine(countedOffset)) countedLine++;
        }
        return countedLine;
    }

    /** The offset as {@code name:line:column}. */
    public synchronized String place(int offset) {
        int lineStart = offset;
        while (lineStart > 0 && !endsLine(lineStart - 1)) lineStart--;
        return name + ":" + line(offset) + ":" + (text.codePointCount(lineStart, offset) + 1);
    }

    public InputException error(int offset, String cause) {
        return new InputException(place(offset), cause);
    }
}
