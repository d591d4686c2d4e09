package io.trausim.bits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes some bits of one word, in their order, and closes the gaps between them. A bit that has n unwanted ones before
 * it moves by 1, 2, 4 and 8 as the binary digits of n say, so any choice of bits takes the same four steps and no loop.
 *
 * @param word the word of the scattered string
 * @param lead the unwanted bits before the first
 * @param offset where the first goes in the gathered string
 */
record Squeeze(int word, long mask, int lead, long by1, long by2, long by4, long by8, int offset, int count) {
    private static final int STEPS = 4;

    /** The squeezes of a {@link BitMapping}'s offsets, or none if those are out of order or too far apart. */
    static Squeeze[] allOf(int[] offsets) {
        List<Squeeze> squeezes = new ArrayList<>();
        for (int first = 0, end; first < offsets.length; first = end) {
            end = first + 1;
            if (offsets[first] < 0) {
                continue;
            }
            while (end < offsets.length && offsets[end] >= 0 && offsets[end] >>> 6 == offsets[first] >>> 6) {
                int unwantedBits = offsets[end] - offsets[first] - (end - first);
                if (offsets[end] <= offsets[end - 1] || unwantedBits >= 1 << STEPS) {
                    return new Squeeze[0];
                }
                end++;
            }
            squeezes.add(of(Arrays.copyOfRange(offsets, first, end), first));
        }
        return squeezes.toArray(new Squeeze[0]);
    }

    private static Squeeze of(int[] offsets, int gatheredOffset) {
        long mask = 0;
        long[] moving = new long[STEPS];
        for (int i = 0; i < offsets.length; i++) {
            mask |= Long.MIN_VALUE >>> offsets[i];
            int place = offsets[i] - offsets[0];
            for (int step = 0; step < STEPS; step++) {
                if (((place - i) & (1 << step)) != 0) {
                    moving[step] |= Long.MIN_VALUE >>> place;
                    place -= 1 << step;
                }
            }
        }
        return new Squeeze(
                offsets[0] >>> 6,
                mask,
                offsets[0] & 63,
                moving[0],
                moving[1],
                moving[2],
                moving[3],
                gatheredOffset,
                offsets.length);
    }

    /** Returns its bits in the top of a word. */
    long gather(long[] scattered) {
        long bits = (scattered[word] & mask) << lead;
        bits = (bits & ~by1) | (bits & by1) << 1;
        bits = (bits & ~by2) | (bits & by2) << 2;
        bits = (bits & ~by4) | (bits & by4) << 4;
        return (bits & ~by8) | (bits & by8) << 8;
    }

    /** The reverse of {@link #gather}. What the steps leave behind is outside the mask. */
    void scatter(long gathered, long[] scattered) {
        long bits = (gathered & ~by8) | ((gathered >>> 8) & by8);
        bits = (bits & ~by4) | ((bits >>> 4) & by4);
        bits = (bits & ~by2) | ((bits >>> 2) & by2);
        bits = (bits & ~by1) | ((bits >>> 1) & by1);
        scattered[word] = (scattered[word] & ~mask) | ((bits >>> lead) & mask);
    }
}
