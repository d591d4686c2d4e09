package io.trausim.e1.g704;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The CRC-4 of a sub-multiframe: x^4 + x + 1. As x^15 = 1 in that code, words are first folded to 15 bits. */
final class Crc4 {
    private static final VarHandle BIG_ENDIAN =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final int POLYNOMIAL = 0b10011;
    private static final int LOW_15 = 0x7FFF;

    private long folded;

    /** Adds a frame of 32 octets. In a frame with the FAS, the first bit is a C-bit and counts as zero. */
    void add(byte[] frame, int offset, boolean hasFas) {
        for (int i = 0; i < 32; i += 8) {
            long word = (long) BIG_ENDIAN.get(frame, offset + i) & (hasFas && i == 0 ? Long.MAX_VALUE : -1);
            word = (word ^ (word >>> 60) ^ (folded << 4)) & (-1L >>> 4);
            word = (word ^ (word >>> 30)) & (-1L >>> 34);
            folded = (word ^ (word >>> 15)) & LOW_15;
        }
    }

    /** Returns the CRC of what has been added, and starts again. */
    int finish() {
        int remainder = (int) folded << 4;
        for (int bit = 18; bit >= 4; bit--) {
            remainder ^= ((remainder >>> bit) & 1) * (POLYNOMIAL << (bit - 4));
        }
        folded = 0;
        return remainder;
    }
}
