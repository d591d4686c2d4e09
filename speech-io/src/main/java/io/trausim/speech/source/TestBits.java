package io.trausim.speech.source;

import io.trausim.bits.Bits;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Direction;

/**
 * The bits of test speech. A frame starts with its own number, and the rest follows from that number and a key, so a
 * receiver that knows only the key can check every bit.
 */
public final class TestBits {
    private static final int NUMBER_BITS = 32;

    private TestBits() {}

    /** The key of one direction of a channel, which is the same in every process that has the seed. */
    public static long key(long seed, int timeslot, int firstBit, Direction direction) {
        return mix(mix(seed) + 2L * (8 * timeslot + firstBit) + direction.ordinal());
    }

    /** Fills a frame whose mode and class are set. */
    public static void fill(long key, int number, SpeechFrame frame) {
        long[] bits = frame.bits();
        int bitCount = frame.bitCount();
        for (int i = 0; 64 * i < bitCount; i++) {
            bits[i] = mix(key + 8L * number + i);
        }
        Bits.put(bits, 0, NUMBER_BITS, number * 0x9E37_79B1L ^ key);
        Bits.truncate(bits, bitCount);
    }

    /** The number that a frame claims to have. */
    public static int number(long key, SpeechFrame frame) {
        return (int) (Bits.get(frame.bits(), 0, NUMBER_BITS) ^ key) * 0x0E8B_2F51; // the inverse, modulo 2^32
    }

    /** Spreads the bits of a number over a whole word, to derive keys and bits from seeds. */
    public static long mix(long value) {
        long mixed = (value + 1) * 0x9E37_79B9_7F4A_7C15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xBF58_476D_1CE4_E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D0_49BB_1331_11EBL;
        return mixed ^ (mixed >>> 31);
    }
}
