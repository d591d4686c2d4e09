package io.trausim.e1;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Transposes eight rows of eight octets, which turns the frames of an E1 into the octets of its timeslots. That is
 * several times as fast as moving single octets. An instance serves one thread.
 */
final class OctetMatrix {
    static final int SIZE = 8;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_32 = 0x0000_0000_FFFF_FFFFL;
    private static final long LOW_16 = 0x0000_FFFF_0000_FFFFL;
    private static final long LOW_8 = 0x00FF_00FF_00FF_00FFL;

    private final long[] rows = new long[SIZE];

    /** Reads eight octets of eight frames, and writes them at an index of eight timeslots. */
    void toTimeslots(byte[] frames, int offset, int frameOctets, byte[][] timeslots, int first, int index) {
        for (int i = 0; i < SIZE; i++) {
            rows[i] = (long) WORDS.get(frames, offset + i * frameOctets);
        }
        transpose();
        for (int i = 0; i < SIZE; i++) {
            WORDS.set(timeslots[first + i], index, rows[i]);
        }
    }

    /** Each step swaps one bit of an octet's place in its row with one bit of the row's number. */
    private void transpose() {
        swap(0, 4, LOW_32);
        swap(1, 4, LOW_32);
        swap(2, 4, LOW_32);
        swap(3, 4, LOW_32);
        swap(0, 2, LOW_16);
        swap(1, 2, LOW_16);
        swap(4, 2, LOW_16);
        swap(5, 2, LOW_16);
        swap(0, 1, LOW_8);
        swap(2, 1, LOW_8);
        swap(4, 1, LOW_8);
        swap(6, 1, LOW_8);
    }

    private void swap(int row, int distance, long lowMask) {
        long changes = ((rows[row] >>> (8 * distance)) ^ rows[row + distance]) & lowMask;
        rows[row] ^= changes << (8 * distance);
        rows[row + distance] ^= changes;
    }
}
