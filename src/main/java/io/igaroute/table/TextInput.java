package io.igaroute.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.ToIntFunction;

/**
 * A user's file as text: gzipped or not, in UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark.
 */
public final class TextInput implements Closeable {
    private static final int PREVIEW_BYTES = 1 << 16;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private final SpooledInput spool;
    private final Charset charset;
    private final String preview;
    private BufferedReader reader;

    /** Reads the stream to its end, and leaves it open. */
    public TextInput(InputStream input, long maxBytes) throws IOException {
        this(input, maxBytes, start -> 1);
    }

    /** The allowance gives, from the start of the text, a factor by which this input may exceed {@code maxBytes}. */
    public TextInput(InputStream input, long maxBytes, ToIntFunction<String> allowance) throws IOException {
        spool = new SpooledInput(input, head -> maxBytes * allowance.applyAsInt(preview(head, charset(head))));
        charset = charset(spool.head());
        preview = preview(spool.head(), charset);
        reader = open(spool, charset);
        if (preview.startsWith("PK\3\4")) {
            close();
            throw new InputException("this is a workbook or a zip archive; save the sheet as CSV");
        }
    }

    private static BufferedReader open(SpooledInput spool, Charset charset) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(spool.open(), charset), PREVIEW_BYTES);
        reader.mark(1);
        if (reader.read() != BYTE_ORDER_MARK) reader.reset();
        return reader;
    }

    private static String preview(byte[] head, Charset charset) {
        String start = new String(head, 0, Math.min(head.length, PREVIEW_BYTES), charset);
        return !start.isEmpty() && start.charAt(0) == BYTE_ORDER_MARK ? start.substring(1) : start;
    }

    /** Guesses the encoding. Only ASCII carries values, so a wrong guess can garble a name but never a number. */
    private static Charset charset(byte[] head) {
        if (Arrays.equals(head, new byte[] {-1, -2})) return StandardCharsets.UTF_16LE;
        if (head.length >= 4) {
            if (head[2] == 0 && head[3] == 0) return Charset.forName("UTF-32LE");
            if (head[0] == 0 && head[1] == 0) return Charset.forName("UTF-32BE");
            if (head[1] == 0 || (head[0] == -1 && head[1] == -2)) return StandardCharsets.UTF_16LE;
            if (head[0] == 0 || (head[0] == -2 && head[1] == -1)) return StandardCharsets.UTF_16BE;
        }
        CoderResult decoded = UTF_8.newDecoder().decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false);
        return decoded.isError() ? Charset.forName("windows-1252") : UTF_8;
    }

    /** Whether the whole input is nothing but white space. */
    public boolean isBlank() {
        return spool.head().length < PREVIEW_BYTES && Row.clean(preview).isEmpty();
    }

    /** The text of the first 64 KB, by which the format is detected. */
    public String preview() {
        return preview;
    }

    public long unpackedBytes() {
        return spool.unpackedBytes();
    }

    public BufferedReader reader() {
        return reader;
    }

    /** Starts {@link #reader} anew at the beginning of the text. */
    public void rewind() throws IOException {
        reader.close();
        reader = open(spool, charset);
    }

    /** Another reader of the whole text, which the caller closes. */
    public BufferedReader openAgain() throws IOException {
        return open(spool, charset);
    }

    @Override
    public void close() throws IOException {
        try (spool) {
            reader.close();
        }
    }
}
