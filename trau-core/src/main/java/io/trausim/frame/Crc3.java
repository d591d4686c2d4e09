package io.trausim.frame;

import io.trausim.bits.Bits;
import java.util.ArrayList;
import java.util.List;

/**
 * One three-bit CRC of a layout: x^3 + x + 1 from a zero register, sent inverted with x^2 first. The code is linear, so
 * each of its bits is the parity of the frame under a mask, and checking needs no shift register.
 */
final class Crc3 {
    private static final int POLYNOMIAL = 0b1011;

    /** The three masks within one word of the frame. */
    private record WordMasks(int word, long x2, long x1, long x0) {}

    private final Field field;

    /** The masks cover the CRC's own bits too, so a sound frame has odd parity under each. */
    private final WordMasks[] masks;

    Crc3(int[] position, int[] covered) {
        field = new Field(position);
        long[][] all = new long[3][Frame.WORDS];
        int remainder = 0b011; // x^3, the weight of the last covered bit
        for (int i = covered.length - 1; i >= 0; i--) {
            for (int bit = 0; bit < 3; bit++) {
                Bits.put(all[bit], covered[i], 1, remainder >>> (2 - bit));
            }
            remainder = (remainder << 1) ^ ((remainder >>> 2) * POLYNOMIAL);
        }
        for (int bit = 0; bit < 3; bit++) {
            Bits.put(all[bit], position[bit], 1, 1);
        }
        List<WordMasks> touchedWords = new ArrayList<>();
        for (int word = 0; word < Frame.WORDS; word++) {
            if ((all[0][word] | all[1][word] | all[2][word]) != 0) {
                touchedWords.add(new WordMasks(word, all[0][word], all[1][word], all[2][word]));
            }
        }
        masks = touchedWords.toArray(new WordMasks[0]);
    }

    /** The CRC in the frame XOR the right one: 0 if it is sound. */
    int syndrome(Frame frame) {
        long x2 = 0;
        long x1 = 0;
        long x0 = 0;
        for (WordMasks each : masks) {
            long word = frame.words[each.word];
            x2 ^= word & each.x2;
            x1 ^= word & each.x1;
            x0 ^= word & each.x0;
        }
        return ((Long.bitCount(x2) & 1) << 2 | (Long.bitCount(x1) & 1) << 1 | (Long.bitCount(x0) & 1)) ^ 0b111;
    }

    /** Writes the CRC so that it has the given syndrome. */
    void write(Frame frame, int syndrome) {
        field.set(frame, field.get(frame) ^ syndrome(frame) ^ syndrome);
    }

    int[] offsets() {
        return field.offsets();
    }
}
