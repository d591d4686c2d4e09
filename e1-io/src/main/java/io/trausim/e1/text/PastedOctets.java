package io.trausim.e1.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The octets in a text, however a program has printed them. The start of the text shows whether it is a dump with
 * offsets, and whether its digits are bits.
 */
public final class PastedOctets extends InputStream {
    private static final int HEAD_OCTETS = 16_384;
    /** A whole timeslot file may be one line. */
    private static final int MOST_LINE_CHARS = 4 << 20;
    /** The most that the asterisks of one dump may stand for: over two hours of a timeslot. */
    private static final long MOST_REPEATED_OCTETS = 64 << 20;

    private static final int FEWEST_OCTETS = 14;
    private static final List<Integer> RADIXES = List.of(16, 8, 10);
    private static final Pattern BIT_DUMP =
            Pattern.compile("\\p{XDigit}{4,16}+: ([01]{8}(?: [01]{8}){0,63}+)(?:  .*)?\\s*");

    private final TextLines lines;
    /** The radix of a dump's offsets, or 0 if it is no dump. */
    private final int radix;

    private final boolean bits;
    private byte[] octets = new byte[0];
    private int position;
    private boolean continues;
    /** The bits so far of an octet that is not complete yet. A one stands before them, to show how many they are. */
    private int partialOctet = 1;

    private @Nullable DumpRow lastRow;
    private @Nullable DumpRow heldRow;
    private boolean afterAsterisk;
    private long repeatsLeft;
    private long repeatedOctets;

    public PastedOctets(InputStream text) throws IOException {
        byte[] head = text.readNBytes(HEAD_OCTETS);
        List<String> first = new ArrayList<>();
        TextLines headLines = new TextLines(new ByteArrayInputStream(head));
        for (String line = headLines.next(); line != null; line = headLines.next()) {
            first.add(line);
        }
        radix = radixOfOffsets(first);
        bits = radix == 0 && areBits(first);
        lines = new TextLines(
                new SequenceInputStream(new ByteArrayInputStream(head), new KeptOpen(text)), MOST_LINE_CHARS);
    }

    /** Whether the start of a text has as many octets as the shortest payload of speech. */
    public static boolean hasOctets(byte[] head) {
        try {
            return new PastedOctets(new ByteArrayInputStream(head)).readNBytes(FEWEST_OCTETS).length == FEWEST_OCTETS;
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * The radix in which each row's offset is the offset of the row before plus that row's length, or 0 if there is no
     * such radix.
     */
    private static int radixOfOffsets(List<String> lines) {
        int[] votes = new int[RADIXES.size()];
        int rows = 0;
        DumpRow before = null;
        for (String line : lines) {
            DumpRow row = DumpRow.parse(line);
            if (row != null && before != null) {
                rows++;
                for (int i = 0; i < votes.length; i++) {
                    if (follows(before, row, RADIXES.get(i))) {
                        votes[i]++;
                    }
                }
            }
            before = row;
        }
        int best = IntStream.range(0, votes.length)
                .reduce((a, b) -> votes[b] > votes[a] ? b : a)
                .orElseThrow();
        return votes[best] > 0 && 3 * votes[best] >= rows ? RADIXES.get(best) : 0;
    }

    private static boolean follows(DumpRow before, DumpRow row, int radix) {
        long from = before.offsetIn(radix);
        int length = before.octets().length;
        return length > 1 && from >= 0 && row.offsetIn(radix) - from == length;
    }

    /**
     * Whether the digits of a text are bits. The hex of octets that are each 0 or 1 has only those two digits too, but
     * there the first digit of each pair is always 0.
     */
    private static boolean areBits(List<String> lines) {
        String digits = lines.stream().map(line -> digitsOf(line, false)).collect(Collectors.joining());
        long others = digits.chars().filter(digit -> digit > '1').count();
        return 50 * others < digits.length()
                && IntStream.range(0, digits.length() / 2).anyMatch(i -> digits.charAt(2 * i) == '1');
    }

    private static String digitsOf(String line, boolean continues) {
        Matcher row = BIT_DUMP.matcher(line);
        return row.matches() ? row.group(1).replace(" ", "") : PastedLine.digits(line, continues);
    }

    @Override
    public int read() throws IOException {
        return fill() ? octets[position++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int count) throws IOException {
        if (!fill()) {
            return -1;
        }
        int step = Math.min(count, octets.length - position);
        System.arraycopy(octets, position, into, offset, step);
        position += step;
        return step;
    }

    private boolean fill() throws IOException {
        while (position == octets.length) {
            position = 0;
            if (repeatsLeft > 0) {
                repeatsLeft--;
            } else if (heldRow != null) {
                octets = heldRow.octets();
                heldRow = null;
            } else if (!readLine()) {
                return false;
            }
        }
        return true;
    }

    private boolean readLine() throws IOException {
        String line = lines.next();
        if (line == null) {
            // The last octet is filled up with ones, as the gap after a frame is.
            int missing = partialOctet == 1 ? 0 : Integer.numberOfLeadingZeros(partialOctet) - 23;
            octets = missing == 0 ? new byte[0] : new byte[] {(byte) (((partialOctet + 1) << missing) - 1)};
            partialOctet = 1;
            return missing > 0;
        }
        octets = radix == 0 ? pack(digitsOf(line, continues)) : row(line);
        return true;
    }

    private byte[] pack(String digits) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        continues = !digits.isEmpty() && (!bits || digits.chars().allMatch(digit -> digit <= '1'));
        for (int i = 0; continues && i < digits.length(); i++) {
            partialOctet = partialOctet << (bits ? 1 : 4) | HexFormat.fromHexDigit(digits.charAt(i));
            if (partialOctet > 0xFF) {
                packed.write(partialOctet);
                partialOctet = 1;
            }
        }
        return packed.toByteArray();
    }

    /** An asterisk stands for the row before it, again and again up to the next offset. */
    private byte[] row(String line) throws IOException {
        DumpRow row = DumpRow.parse(line);
        DumpRow before = lastRow;
        if (row == null || row.offsetIn(radix) < 0) {
            if (line.strip().equals("*")) {
                afterAsterisk = true;
            }
            return new byte[0];
        }
        lastRow = row;
        long missing = before != null && before.octets().length > 0
                ? row.offsetIn(radix) - before.offsetIn(radix) - before.octets().length
                : 0;
        if (missing > 0 && !afterAsterisk && row.octets().length > 0) {
            throw new IOException("the dump lacks " + missing + " octets before line " + lines.number()
                    + ", so a frame there would be pieced together wrongly; split it at that line");
        }
        boolean repeatsRowBefore = afterAsterisk && missing > 0;
        afterAsterisk = false;
        if (before == null || !repeatsRowBefore) {
            return row.octets();
        }
        repeatedOctets += missing;
        if (repeatedOctets > MOST_REPEATED_OCTETS) {
            throw new IOException("its asterisks stand for more than " + (MOST_REPEATED_OCTETS >> 20) + " MiB");
        }
        repeatsLeft = missing / before.octets().length - 1;
        heldRow = row;
        return before.octets();
    }

    /** The text stays its caller's to close. */
    private static final class KeptOpen extends FilterInputStream {
        KeptOpen(InputStream in) {
            super(in);
        }

        @Override
        public void close() {}
    }
}
