package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.text.TextLines;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads one frame a line, as people paste them: in either case, with spaces, colons, commas or 0x between octets, after
 * a "label:", and among comments and lines of other text.
 */
final class HexFrameReader implements CaptureReader {
    /** A line with this many hex digits, and mostly those, was meant as a frame; any other is a label. */
    private static final int FEWEST_DIGITS = 20;

    /**
     * Matches the digits of a frame of 16 kbit/s, of one of 32 kbit/s with the mark of its channel b, and of one of 8
     * kbit/s with or without its leading zeros.
     */
    private static final Pattern FRAME_START =
            Pattern.compile("(?i)0000[89a-f].{75}|0000[89a-f].{75}0000aa[89].{73}|(00[89a-f].|[23].[0-7].).{36}");

    private final TextLines lines;
    private final Track track = Track.unnamed();
    private final List<String> warnings = new ArrayList<>();
    private long frameCount;

    HexFrameReader(InputStream in) throws IOException {
        lines = new TextLines(in);
    }

    /** Whether three in four of the lines that are mostly hex digits are frames, and begin as frames do. */
    static boolean hasOneFrameALine(byte[] head) throws IOException {
        TextLines text = new TextLines(new ByteArrayInputStream(head));
        int meant = 0;
        int sound = 0;
        for (String line = text.next(); line != null; line = text.next()) {
            String digits = frameDigits(line);
            if (isMeantAsFrame(digits)) {
                meant++;
            }
            if (isFrame(digits) && FRAME_START.matcher(digits).matches()) {
                sound++;
            }
        }
        return sound > 0 && 4 * sound >= 3 * meant;
    }

    private static String frameDigits(String line) {
        String digits = digits(line);
        int colon = line.indexOf(": ");
        boolean labelled = !isFrame(digits) && colon >= 0 && isFrame(digits(line.substring(colon + 1)));
        return labelled ? digits(line.substring(colon + 1)) : digits;
    }

    private static boolean isMeantAsFrame(String text) {
        int hexDigits = countHexDigits(text);
        return hexDigits >= FEWEST_DIGITS && hexDigits * 10 >= text.length() * 9;
    }

    @Override
    public boolean pump(CaptureSink sink) throws IOException {
        String line = lines.next();
        if (line == null) {
            return false;
        }
        String digits = frameDigits(line);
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
        if (!isMeantAsFrame(text)) {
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
            // After the first digit, a semicolon separates octets.
            boolean startsComment = c == '#' || line.startsWith("//", i);
            if (startsComment || (c == ';' && digits.isEmpty())) {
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
        boolean hasFrameLength = length == 40 || length == 80 || length == 160;
        return hasFrameLength && countHexDigits(digits) == length;
    }

    private static int countHexDigits(String text) {
        int count = 0;
        for (int i = 0; i < text.length(); i++) {
            if (HexFormat.isHexDigit(text.charAt(i))) {
                count++;
            }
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
