package io.trausim.report.out;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Lines of UTF-8 on a stream. */
public record TextOut(OutputStream stream) {
    public void println(String line) throws IOException {
        stream.write(line.getBytes(StandardCharsets.UTF_8));
        stream.write('\n');
    }

    /** Keeps a user's text from breaking the line or steering the terminal. */
    public static String printable(String text) {
        StringBuilder clean = new StringBuilder();
        text.codePoints().forEach(c -> clean.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
        return clean.toString();
    }
}
