package io.trausim.e1.g704;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The CRC-4 of a sub-multiframe, with the polynomial x^4 + x + 1. As x^15 = 1 modulo that polynomial, bits that are 15
 * or 30 apart can be added up first, so whole words are folded to 30 bits and then to 15.
 */
final class Crc4 {
    private static final VarHandle BIG_ENDIAN =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final int POLYNOMIAL = 0b10011;
    private static final int LOW_15 = 0x7FFF;

    private static final long LOW_30 = (1L << 30) - 1;

    private long folded;

    /** Adds a frame of 32 octets. In a frame with the FAS, the first bit is a C-bit and counts as zero. */
    void add(byte[] frame, int offset, boolean hasFas) {
        // A word further from the end weighs x^64 more, which is x^4. No word has to wait for the one before.
        long first = (long) BIG_ENDIAN.get(frame, offset) & (hasFas ? Long.MAX_VALUE : -1);
        folded = fold(folded << 16
                ^ fold(first) << 12
                ^ fold((long) BIG_ENDIAN.get(frame, offset + 8)) << 8
                ^ fold((long) BIG_ENDIAN.get(frame, offset + 16)) << 4
                ^ fold((long) BIG_ENDIAN.get(frame, offset + 24)));
    }

    private static long fold(long word) {
        return (word ^ (word >>> 30) ^ (word >>> 60)) & LOW_30;
    }

    /** Returns the CRC of what has been added, and starts again. */
    int finish() {
        int remainder = ((int) (folded ^ (folded >>> 15)) & LOW_15) << 4;
        for (int bit = 18; bit >= 4; bit--) {
            remainder ^= ((remainder >>> bit) & 1) * (POLYNOMIAL << (bit - 4));
        }
        folded = 0;
        return remainder;
    }
}
