package linearize.cli;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The frames between the resident server and a client. One thread may receive while another sends. */
record Wire(SocketChannel channel) {
    /** Both ends are of one installation, so a kind goes by its position. */
    enum Kind {
        /** From the client: the call; some of standard input, or nothing at its end; and how a write has gone. */
        CALL,
        INPUT,
        WRITTEN,
        /** From the server: the result, a reply of a dialogue with its position, and text for standard error. */
        OUT,
        REPLY,
        ERR,
        /** A wish for standard input, a file to write, the start of a question, a sign of life, and the exit status. */
        READ,
        WRITE,
        QUESTION,
        ALIVE,
        EXIT
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Frame(Kind kind, byte[] data) {
        /** Neither an argument nor the environment can hold a zero, and a text comes last. */
        static Frame of(Kind kind, List<String> fields) {
            return new Frame(kind, String.join("\0", fields).getBytes(StandardCharsets.UTF_8));
        }

        List<String> fields(int most) {
            return List.of(new String(data, StandardCharsets.UTF_8).split("\0", most));
        }
    }

    @SuppressWarnings("EnumOrdinal")
    void send(Frame frame) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(1 + Integer.BYTES + frame.data().length)
                .put((byte) frame.kind().ordinal())
                .putInt(frame.data().length)
                .put(frame.data())
                .flip();
        synchronized (this) {
            while (bytes.hasRemaining()) channel.write(bytes);
        }
    }

    @SuppressWarnings("EnumOrdinal")
    Frame receive() throws IOException {
        ByteBuffer header = take(1 + Integer.BYTES);
        int kind = header.get();
        int length = header.getInt();
        if (kind < 0 || kind >= Kind.values().length || length < 0) throw new IOException("no frame");
        return new Frame(Kind.values()[kind], take(length).array());
    }

    private ByteBuffer take(int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes) < 0) throw new EOFException();
        }
        return bytes.flip();
    }
}
