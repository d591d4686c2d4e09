package io.trausim.data;

import io.trausim.bits.Bits;
import io.trausim.frame.Direction;

/**
 * The A-TRAU frame of 320 bits: 16 zeros, 1, C1..C3 = 011, C4, C5, M1, M2, and eight groups of a Z bit and 36 bits.
 * RAA' replaces each run of eight zeros in a group with a pointer, so that the data cannot imitate the header.
 */
final class ATrau {
    static final int HEADER_BITS = 20;

    private static final int HEADER = 0b1011;
    private static final int C4 = 20;
    private static final int C5 = 21;
    private static final int M_BITS = 22;
    private static final int FIRST_GROUP = 24;
    private static final int GROUPS = 8;
    private static final int GROUP_BITS = 36;

    /** The length of a run of zeros, and of the pointer that stands for it: 1, last, its place from 1, 1. */
    private static final int RUN_BITS = 8;

    private static final int POINTER_EDGES = 0b1000_0001;
    private static final int POINTER_LAST = 0b0100_0000;
    private static final int NONE = -1;

    private ATrau() {}

    static int syncErrors(long[] frame) {
        return Long.bitCount(Bits.get(frame, 0, HEADER_BITS) ^ HEADER);
    }

    /** Towards the network C5 marks an idle frame, and towards the BTS C4 = 0 does. */
    static void write(DataBlock block, Direction direction, long[] frame) {
        boolean uplink = direction == Direction.UPLINK;
        Bits.put(frame, 0, HEADER_BITS, HEADER);
        Bits.put(frame, C4, 1, uplink || !block.markedIdle ? 1 : 0);
        Bits.put(frame, C5, 1, uplink && block.markedIdle ? 1 : 0);
        Bits.put(frame, M_BITS, 2, block.mBits());
        for (int group = 0; group < GROUPS; group++) {
            writeGroup(block.bits, group * GROUP_BITS, frame, FIRST_GROUP + group * (1 + GROUP_BITS));
        }
    }

    private static void writeGroup(long[] data, int start, long[] frame, int zBit) {
        int run = nextRun(data, start, 0);
        Bits.put(frame, zBit, 1, run == NONE ? 1 : 0);
        int done = 0;
        while (run != NONE) {
            int following = nextRun(data, start, run + RUN_BITS);
            Bits.put(
                    frame,
                    zBit + 1 + done,
                    RUN_BITS,
                    POINTER_EDGES | (following == NONE ? POINTER_LAST : 0) | (run + 1) << 1);
            Bits.copy(data, start + done, frame, zBit + 1 + done + RUN_BITS, run - done);
            done = run + RUN_BITS;
            run = following;
        }
        Bits.copy(data, start + done, frame, zBit + 1 + done, GROUP_BITS - done);
    }

    private static int nextRun(long[] data, int start, int from) {
        for (int at = from; at + RUN_BITS <= GROUP_BITS; at++) {
            if (Bits.get(data, start + at, RUN_BITS) == 0) {
                return at;
            }
        }
        return NONE;
    }

    /** Reads a frame, and returns whether its pointers make sense. If they do not, the block is idle. */
    static boolean read(long[] frame, Direction direction, DataBlock block) {
        block.reset(DataFormat.E_TRAU);
        for (int group = 0; group < GROUPS; group++) {
            if (!readGroup(frame, FIRST_GROUP + group * (1 + GROUP_BITS), block.bits, group * GROUP_BITS)) {
                block.reset(DataFormat.E_TRAU);
                return false;
            }
        }
        block.setMBits((int) Bits.get(frame, M_BITS, 2));
        block.markedIdle =
                Bits.get(frame, C4, 1) == 0 || (direction == Direction.UPLINK && Bits.get(frame, C5, 1) == 1);
        return true;
    }

    private static boolean readGroup(long[] frame, int zBit, long[] data, int start) {
        int done = 0;
        boolean last = Bits.get(frame, zBit, 1) == 1;
        while (!last) {
            int pointer = done + RUN_BITS > GROUP_BITS ? 0 : (int) Bits.get(frame, zBit + 1 + done, RUN_BITS);
            int run = (pointer >>> 1 & 0x1F) - 1;
            if ((pointer & POINTER_EDGES) != POINTER_EDGES || run < done || run + RUN_BITS > GROUP_BITS) {
                return false;
            }
            Bits.copy(frame, zBit + 1 + done + RUN_BITS, data, start + done, run - done);
            Bits.put(data, start + run, RUN_BITS, 0);
            done = run + RUN_BITS;
            last = (pointer & POINTER_LAST) != 0;
        }
        Bits.copy(frame, zBit + 1 + done, data, start + done, GROUP_BITS - done);
        return true;
    }
}
