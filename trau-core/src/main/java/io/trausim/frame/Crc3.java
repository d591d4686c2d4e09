package io.trausim.frame;

import static java.util.Objects.requireNonNull;

import io.trausim.bits.Bits;
import org.jspecify.annotations.Nullable;

/**
 * One three-bit CRC of a layout: x^3 + x + 1 from a zero register, sent inverted with x^2 first. The code is linear, so
 * each of its bits is the parity of the frame under a mask, and checking needs no shift register.
 */
final class Crc3 {
    private static final int POLYNOMIAL = 0b1011;

    /** The three masks within one word of the frame. */
    private record WordMasks(
            int word, long x2, long x1, long x0, @Nullable WordMasks next) {}

    private static final WordMasks NONE = new WordMasks(0, 0, 0, 0, null);

    private final Field field;

    /**
     * They cover the CRC's own bits too: a sound frame has odd parity under each. Most CRCs touch only two words, which
     * are therefore at hand without a loop. Any further ones follow the second.
     */
    private final WordMasks first;

    private final WordMasks second;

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
        WordMasks chain = null;
        for (int word = 0; word < Frame.WORDS; word++) {
            if ((all[0][word] | all[1][word] | all[2][word]) != 0) {
                chain = new WordMasks(word, all[0][word], all[1][word], all[2][word], chain);
            }
        }
        first = requireNonNull(chain);
        second = first.next == null ? NONE : first.next;
    }

    /** The CRC in the frame XOR the right one: 0 if it is sound. */
    int syndrome(Frame frame) {
        long one = frame.words[first.word];
        long other = frame.words[second.word];
        long x2 = (one & first.x2) ^ (other & second.x2);
        long x1 = (one & first.x1) ^ (other & second.x1);
        long x0 = (one & first.x0) ^ (other & second.x0);
        for (WordMasks each = second.next; each != null; each = each.next) {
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
