package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.text.TextLines;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * One frame a line, as people paste them: in either case, with spaces, colons, commas or 0x between octets, after a
 * "label:", and among comments and lines of other text.
 */
final class HexFrameReader implements CaptureReader {
    /** A line with this many hex digits, and mostly those, was meant as a frame; any other is a label. */
    private static final int FEWEST_DIGITS = 20;

    private final TextLines lines;
    private final Track track = Track.unnamed();
    private final List<String> warnings = new ArrayList<>();
    private long frameCount;

    HexFrameReader(InputStream in) throws IOException {
        lines = new TextLines(in);
    }

    @Override
    public boolean pump(CaptureSink sink) throws IOException {
        String line = lines.next();
        if (line == null) {
            return false;
        }
        String digits = digits(line);
        int colon = line.indexOf(": ");
        if (!isFrame(digits) && colon >= 0 && isFrame(digits(line.substring(colon + 1)))) {
            digits = digits(line.substring(colon + 1));
        }
        if (isFrame(digits)) {
            byte[] octets = HexFormat.of().parseHex(digits);
            sink.onFrame(
                    track,
                    new SubChannel(1, 0, octets.length * 8 / 20),
                    frameCount++ * Timeslots.MAX_TICKS,
                    octets,
                    octets.length);
        } else {
            refuseIfMeantAsFrame(digits);
        }
        return true;
    }

    private void refuseIfMeantAsFrame(String text) throws IOException {
        int hexDigits = countHexDigits(text);
        if (hexDigits < FEWEST_DIGITS || hexDigits * 10 < text.length() * 9) {
            return;
        }
        if (hexDigits < text.length()) {
            throw new IOException("line " + lines.number()
                    + " has a character that is not a hex digit; correct it, or start the line with #");
        }
        if (!lines.isUnterminated() || frameCount == 0) {
            throw new IOException("line " + lines.number() + " has " + hexDigits
                    + " hex digits, but a TRAU frame has 80, or 40 at 8 kbit/s, or 160 at 32 kbit/s");
        }
        warnings.add("the file is cut short in line " + lines.number());
    }

    /** The line without its comment and separators. */
    private static String digits(String line) {
        StringBuilder digits = new StringBuilder();
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '#' || line.startsWith("//", i) || (c == ';' && digits.isEmpty())) {
                break;
            }
            if (line.regionMatches(true, i, "0x", 0, 2)) {
                i++;
            } else if (!Character.isWhitespace(c) && ":,;-\"'".indexOf(c) < 0) {
                digits.append(c);
            }
        }
        return digits.toString();
    }

    private static boolean isFrame(String digits) {
        int length = digits.length();
        return (length == 40 || length == 80 || length == 160) && countHexDigits(digits) == length;
    }

    private static int countHexDigits(String text) {
        int count = 0;
        for (int i = 0; i < text.length(); i++) {
            count += HexFormat.isHexDigit(text.charAt(i)) ? 1 : 0;
        }
        return count;
    }

    @Override
    public String description() {
        return "hex frames";
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}
