package io.trausim.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A run of bits as the standards write it: "C6..C11", or "D41" alone. */
record BitRange(String letter, int first, int last) {
    static List<BitRange> parse(String list) {
        List<BitRange> ranges = new ArrayList<>();
        for (String item : list.split(" ", -1)) {
            if (item.isEmpty()) {
                continue;
            }
            int digits = 0;
            while (digits < item.length() && Character.isLetter(item.charAt(digits))) {
                digits++;
            }
            int dots = item.indexOf("..");
            try {
                int first = Integer.parseInt(item.substring(digits, dots < 0 ? item.length() : dots));
                int last = dots < 0 ? first : Integer.parseInt(item.substring(dots + 2 + digits));
                ranges.add(new BitRange(item.substring(0, digits), first, last));
            } catch (NumberFormatException | IndexOutOfBoundsException e) {
                throw new IllegalArgumentException("'" + item + "' is not a bit name such as C12 or D41", e);
            }
        }
        return ranges;
    }

    /** Looks up every bit of a list, in tables indexed by bit number that hold -1 where there is no such bit. */
    static int[] resolve(String list, Map<String, int[]> offsetsByLetter) {
        int[] offsets = new int[Frame.BITS_16K];
        int count = 0;
        for (BitRange range : parse(list)) {
            int[] table = offsetsByLetter.get(range.letter);
            for (int number = range.first; number <= range.last; number++) {
                if (table == null
                        || number < 0
                        || number >= table.length
                        || table[number] < 0
                        || count == offsets.length) {
                    throw new IllegalArgumentException("this frame has no bit " + range.letter + number);
                }
                offsets[count++] = table[number];
            }
        }
        return Arrays.copyOf(offsets, count);
    }
}
