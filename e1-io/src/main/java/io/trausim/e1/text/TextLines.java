package io.trausim.e1.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Reads the lines of a text file in UTF-8 or UTF-16, with or without a byte-order mark, and with any line ends. */
public final class TextLines {
    /** The longest line that is read. */
    public static final int MAX_LINE_CHARS = 65_536;

    private final Reader reader;
    private final int mostChars;
    private final StringBuilder line = new StringBuilder();
    private long number;
    private boolean afterReturn;
    private boolean ended;

    public TextLines(InputStream in) throws IOException {
        this(in, MAX_LINE_CHARS);
    }

    TextLines(InputStream in, int mostChars) throws IOException {
        this.mostChars = mostChars;
        PushbackInputStream stream = new PushbackInputStream(in, 2);
        byte[] head = stream.readNBytes(2);
        stream.unread(head);
        reader = new BufferedReader(new InputStreamReader(stream, charset(head)));
    }

    /** Whether a whole text is neither UTF-8 nor UTF-16, and so in some older code page. */
    public static boolean isInLegacyCodePage(byte[] text) {
        try {
            charset(text).newDecoder().decode(ByteBuffer.wrap(text));
            return false;
        } catch (CharacterCodingException e) {
            return charset(text).equals(StandardCharsets.UTF_8);
        }
    }

    /** Whether the start of a file looks like text rather than the octets of a line. */
    public static boolean isText(byte[] head) {
        String text = new String(head, charset(head));
        int notAscii = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' && !Character.isWhitespace(c)) {
                return false;
            }
            boolean separatesHex = isNoBreakSpace(c) && i > 0 && HexFormat.isHexDigit(text.charAt(i - 1));
            if (c > '~' && !separatesHex) {
                notAscii++;
            }
        }
        // An idle timeslot reads as a row of U, so text must also have a line end or a zero octet in hex.
        boolean hasLineEnd = text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0;
        return notAscii * 4 < text.length() && (hasLineEnd || text.contains("00"));
    }

    /** The no-break space of an older code page is not valid UTF-8, so it is read as the replacement character. */
    private static boolean isNoBreakSpace(int c) {
        return c == 0xA0 || c == 0xFFFD;
    }

    private static Charset charset(byte[] head) {
        if (head.length < 2) {
            return StandardCharsets.UTF_8;
        }
        int start = (head[0] & 0xFF) << 8 | (head[1] & 0xFF);
        boolean asciiThenZero = head[0] > 0 && head[1] == 0;
        boolean zeroThenAscii = head[0] == 0 && head[1] > 0;
        if (start == 0xFFFE || asciiThenZero) {
            return StandardCharsets.UTF_16LE;
        }
        if (start == 0xFEFF || zeroThenAscii) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    /** Returns the next line without its end, or null after the last. */
    public @Nullable String next() throws IOException {
        line.setLength(0);
        number++;
        for (int c = reader.read(); c >= 0; c = reader.read()) {
            boolean secondOfPair = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (secondOfPair || c == 0xFEFF) {
                continue;
            }
            if (c == '\r' || c == '\n') {
                return line.toString();
            }
            if (line.length() == mostChars) {
                throw new IOException("line " + number + " is longer than " + mostChars + " characters");
            }
            line.append(isNoBreakSpace(c) ? ' ' : (char) c);
        }
        ended = true;
        return line.isEmpty() ? null : line.toString();
    }

    /** The number of the line last returned, from 1. */
    public long number() {
        return number;
    }

    /** Whether the file ended within the line last returned. */
    public boolean isUnterminated() {
        return ended;
    }
}
