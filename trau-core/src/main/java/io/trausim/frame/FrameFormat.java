package io.trausim.frame;

import io.trausim.bits.Bits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The standard's name for every bit of a frame. The named bits fill, in order, the places that sync leaves free. */
@SuppressWarnings("ImmutableEnumChecker") // The tables are written once and never leave the package.
public enum FrameFormat {
    /** FR, EFR and idle speech. */
    FULL_RATE(SyncPattern.STANDARD_16K, "C1..C15 D1..D260 C16..C21 T1..T4"),
    /** AMR and AMR-WB at 16 and 32 kbit/s (TS 48.060 5.1.2). */
    AMR(SyncPattern.STANDARD_16K, "C1..C25 D1..D256 T1..T4"),
    /** HR at 16 kbit/s. The X-bits are spare. */
    HR_16K(SyncPattern.STANDARD_16K, "C1..C15 UFI1 D1..D44 CRC1..CRC3 D45..D112 X1..X144 C16..C21 T1..T4"),
    /** Data. Every octet from the fifth starts with a one; those that are not sync bits are X-bits. */
    DATA(SyncPattern.STANDARD_16K, dataOrder()),
    EXTENDED_DATA(SyncPattern.EXTENDED_DATA, "C6..C13 M1..M2 D1..D288"),
    OAM(SyncPattern.STANDARD_16K, "C1..C15 D1..D264 S1..S6"),
    CONFIG(SyncPattern.STANDARD_16K, "C1..C5 D1..D276 T1..T4"),
    HR_8K(SyncPattern.STANDARD_8K, "C1..C5 XC1..XC6 D1..D44 CRC1..CRC3 D45..D112 C6..C9 T1..T2"),
    /** Data, O&amp;M and configuration at 8 kbit/s. */
    DATA_8K(SyncPattern.STANDARD_8K, "C1..C5 D1..D127"),
    AMR_8K_LOW(SyncPattern.AMR_8K_LOW, "D1..D7 C1..C5 D8..D126 T1"),
    AMR_8K_6_70(SyncPattern.AMR_8K_6_70, "D1..D7 C1..C3 D8..D137"),
    AMR_8K_7_40(SyncPattern.AMR_8K_7_40, "D1..D12 C1..C3 D13..D151");

    private static final String SYNC = "sync";

    private final SyncPattern pattern;
    private final Map<String, int[]> offsetsByLetter = new HashMap<>();
    private final String[] letters;
    private final int[] numbers;

    FrameFormat(SyncPattern pattern, String order) {
        this.pattern = pattern;
        letters = new String[pattern.frameBits()];
        numbers = new int[pattern.frameBits()];
        int offset = 0;
        for (BitRange range : BitRange.parse(order)) {
            for (int number = range.first(); number <= range.last(); number++) {
                while (Bits.get(pattern.mask, offset, 1) == 1) {
                    offset++;
                }
                name(offset++, range.letter(), number);
            }
        }
        for (offset = 0; offset < letters.length; offset++) {
            if (Bits.get(pattern.mask, offset, 1) == 1) {
                name(offset, SYNC, offset);
            }
        }
    }

    private static String dataOrder() {
        StringBuilder order = new StringBuilder("C1..C15");
        for (int pair = 0; pair < 18; pair++) {
            int first = 14 * pair + 1;
            order.append(
                    " D" + first + "..D" + (first + 6) + " X" + (pair + 1) + " D" + (first + 7) + "..D" + (first + 13));
        }
        return order.toString();
    }

    private void name(int offset, String letter, int number) {
        letters[offset] = letter;
        numbers[offset] = number;
        int[] offsets = offsetsByLetter.get(letter);
        if (offsets == null) {
            offsets = new int[letters.length];
            Arrays.fill(offsets, -1);
            offsetsByLetter.put(letter, offsets);
        }
        offsets[number] = offset;
    }

    /** Its sync pattern. */
    public SyncPattern pattern() {
        return pattern;
    }

    /** The name of the bit at an offset, such as C12, D256 or T1. A sync bit is "sync" and its offset. */
    public String nameOf(int offset) {
        return letters[offset] + numbers[offset];
    }

    /** The offset of a bit named as by {@link #nameOf}. */
    public int offsetOf(String name) {
        int[] offsets = offsets(name);
        if (offsets.length != 1) {
            throw new IllegalArgumentException("'" + name + "' is not the name of one bit");
        }
        return offsets[0];
    }

    /** The offsets of a list of names and ranges, such as "C1..C25 D92". */
    public int[] offsets(String names) {
        return BitRange.resolve(names, offsetsByLetter);
    }

    /** As {@link #offsets(String)}, where s1, s2 and so on name the given places. */
    int[] offsets(String names, int[] speechOffsets) {
        int[] fromOne = new int[speechOffsets.length + 1];
        System.arraycopy(speechOffsets, 0, fromOne, 1, speechOffsets.length);
        Map<String, int[]> known = new HashMap<>(offsetsByLetter);
        known.put("s", fromOne);
        return BitRange.resolve(names, known);
    }

    /** The offsets of all bits with one letter, in order. */
    int[] all(String letter) {
        int[] offsets = new int[letters.length];
        int count = 0;
        for (int offset = 0; offset < letters.length; offset++) {
            if (letter.equals(letters[offset])) {
                offsets[count++] = offset;
            }
        }
        return Arrays.copyOf(offsets, count);
    }

    Field field(String names) {
        return new Field(offsets(names));
    }

    /** Makes a frame of this format with every free bit set to one. */
    void blank(Frame frame) {
        frame.setBitCount(pattern.frameBits());
        for (int i = 0; i < Frame.WORDS; i++) {
            frame.words[i] = ~pattern.mask[i] | pattern.value[i];
        }
    }
}
