package io.trausim.frame;

import io.trausim.bits.Bits;

/**
 * One three-bit CRC of a layout: x^3 + x + 1 from a zero register, sent inverted with x^2 first. The code is linear, so
 * each of its bits is the parity of the frame under a mask, and checking needs no shift register.
 */
final class Crc3 {
    private static final int POLYNOMIAL = 0b1011;

    private final Field field;
    /** Five words for each CRC bit, covering that bit too: a sound frame has odd parity under each. */
    private final long[] masks = new long[3 * Frame.WORDS];

    Crc3(int[] position, int[] covered) {
        field = new Field(position);
        int remainder = 0b011; // x^3, the weight of the last covered bit
        for (int i = covered.length - 1; i >= 0; i--) {
            for (int bit = 0; bit < 3; bit++) {
                Bits.put(masks, bit * Frame.BITS_16K + covered[i], 1, remainder >>> (2 - bit));
            }
            remainder = (remainder << 1) ^ ((remainder >>> 2) * POLYNOMIAL);
        }
        for (int bit = 0; bit < 3; bit++) {
            Bits.put(masks, bit * Frame.BITS_16K + position[bit], 1, 1);
        }
    }

    /** The CRC in the frame XOR the right one: 0 if it is sound. */
    int syndrome(Frame frame) {
        long[] w = frame.words;
        int parities = 0;
        for (int m = 0; m < 3 * Frame.WORDS; m += Frame.WORDS) {
            long sum = (w[0] & masks[m])
                    ^ (w[1] & masks[m + 1])
                    ^ (w[2] & masks[m + 2])
                    ^ (w[3] & masks[m + 3])
                    ^ (w[4] & masks[m + 4]);
            parities = (parities << 1) | (Long.bitCount(sum) & 1);
        }
        return parities ^ 0b111;
    }

    /** Writes the CRC so that it has the given syndrome. */
    void write(Frame frame, int syndrome) {
        field.set(frame, field.get(frame) ^ syndrome(frame) ^ syndrome);
    }

    int[] offsets() {
        return field.offsets();
    }
}
