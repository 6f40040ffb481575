package linearize.smtlib.syntax;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** Turns the bytes of any input into text: UTF-8, or what a byte-order mark says. They may be gzipped. */
final class Decoding {
    private Decoding() {}

    static Source open(String name, InputStream raw) throws IOException {
        PushbackInputStream in = new PushbackInputStream(unzipped(raw), 2);
        // No mark starts with a character of ASCII, and loading the library takes a tenth of a short run.
        return peek(in)[0] > 0
                ? new Source(name, new InputStreamReader(in, StandardCharsets.UTF_8), StandardCharsets.UTF_8)
                : byMark(name, in);
    }

    private static Source byMark(String name, InputStream in) throws IOException {
        BOMInputStream bytes = BOMInputStream.builder()
                .setInputStream(in)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
        Charset charset = bytes.hasBOM() ? Charset.forName(bytes.getBOMCharsetName()) : StandardCharsets.UTF_8;
        // In a wider encoding a stray byte can take the end of a comment with it.
        CodingErrorAction action =
                charset.equals(StandardCharsets.UTF_8) ? CodingErrorAction.REPLACE : CodingErrorAction.REPORT;
        return new Source(
                name, new InputStreamReader(bytes, charset.newDecoder().onMalformedInput(action)), charset);
    }

    /** From a pipe, the library would drop a second member that has not arrived yet. So it gets all bytes at once. */
    private static InputStream unzipped(InputStream raw) throws IOException {
        PushbackInputStream in = new PushbackInputStream(raw, 2);
        return Arrays.equals(peek(in), new byte[] {0x1f, (byte) 0x8b})
                ? new GZIPInputStream(new ByteArrayInputStream(in.readNBytes(Source.MAX_BYTES)))
                : in;
    }

    /** The next two bytes, which stay in the stream. */
    private static byte[] peek(PushbackInputStream in) throws IOException {
        byte[] start = in.readNBytes(2);
        in.unread(start);
        return Arrays.copyOf(start, 2);
    }
}
