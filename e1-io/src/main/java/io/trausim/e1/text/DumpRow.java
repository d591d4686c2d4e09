package io.trausim.e1.text;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A row of a dump such as xxd, hexdump, od and Wireshark print: an offset, some groups of digits, and perhaps the same
 * octets as characters.
 *
 * @param offset its digits, in a radix that the row alone does not show
 */
record DumpRow(String offset, byte[] octets) {
    private static final Pattern START = Pattern.compile("[ \\t]*+(?:0x)?(\\p{XDigit}{4,16}+)(h?:)?(?:[ \\t]++|$)");
    private static final int USUAL_OCTETS = 16;

    /** Reads a line, or returns null if it does not start with an offset. */
    static @Nullable DumpRow parse(String line) {
        Matcher start = START.matcher(line);
        if (!start.lookingAt()) {
            return null;
        }
        // od and plain hexdump print words in the machine's order, which is little-endian on any that is likely.
        boolean words = start.group(2) == null
                && (start.group(1).length() == 6 || start.group(1).length() == 7);
        ByteArrayOutputStream octets = new ByteArrayOutputStream();
        int width = 0;
        for (int at = start.end(), gap = 0; at < line.length() && !endsDigits(gap, width, octets.size()); ) {
            int end = at;
            while (end < line.length() && HexFormat.isHexDigit(line.charAt(end))) {
                end++;
            }
            if (width == 0) {
                width = end - at;
            }
            boolean alone = end == line.length() || " \t-".indexOf(line.charAt(end)) >= 0;
            boolean isGroup = alone && end > at && end - at <= width;
            if (!isGroup || !add(line.substring(at, end), words, octets)) {
                break;
            }
            at = end;
            while (at < line.length() && " \t-".indexOf(line.charAt(at)) >= 0) {
                at++;
            }
            gap = at - end;
        }
        return new DumpRow(start.group(1), octets.toByteArray());
    }

    /**
     * Whether a gap ends the digits of a row. The same octets as characters follow a wider gap than that between
     * groups, but some dumps have a gap of two in the middle of a row too.
     */
    private static boolean endsDigits(int gap, int width, int octets) {
        boolean inMiddleOfRow = width <= 2 && octets == USUAL_OCTETS / 2;
        return gap > 2 || (gap == 2 && !inMiddleOfRow);
    }

    private static boolean add(String group, boolean words, ByteArrayOutputStream octets) {
        boolean octal = group.chars().allMatch(digit -> digit <= '7');
        boolean hasOctalWidth = group.length() == 3 || (words && group.length() == 6);
        if (octal && hasOctalWidth) {
            int value = Integer.parseInt(group, 8);
            octets.writeBytes(Arrays.copyOf(new byte[] {(byte) value, (byte) (value >> 8)}, group.length() / 3));
        } else if (group.length() % 2 == 0) {
            byte[] parsed = HexFormat.of().parseHex(group);
            for (int i = 0; i < parsed.length; i++) {
                octets.write(parsed[words ? parsed.length - 1 - i : i]);
            }
        } else {
            return false;
        }
        return true;
    }

    /** The offset of the row as a number in a radix, or -1 if its digits do not fit that radix. */
    long offsetIn(int radix) {
        boolean fits = offset.length() < 16 && offset.chars().allMatch(digit -> Character.digit(digit, radix) >= 0);
        return fits ? Long.parseLong(offset, radix) : -1;
    }
}
