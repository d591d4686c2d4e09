package io.trausim.e1.i460;

import io.trausim.e1.Timeslots;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Moves bits between a timeslot's octets and its sub-channels, 64 at a time. A sub-channel's bits are packed into
 * words, the first in the top of word 0. Work goes in groups of 32 octets, so arrays must be long enough for whole
 * groups, and what lies beyond the count asked for means nothing.
 */
public final class I460 {
    private static final VarHandle BIG_ENDIAN =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final long LOW_32 = 0x0000_0000_FFFF_FFFFL;
    private static final long LOW_16 = 0x0000_FFFF_0000_FFFFL;
    private static final long LOW_8 = 0x00FF_00FF_00FF_00FFL;
    private static final long LOW_4 = 0x0F0F_0F0F_0F0F_0F0FL;
    private static final long LOW_2 = 0x3333_3333_3333_3333L;
    private static final long LOW_1 = 0x5555_5555_5555_5555L;

    private I460() {}

    /** Returns arrays for the four sub-channels of a block of {@link Timeslots}. */
    public static long[][] newLanes() {
        return new long[4][Timeslots.MAX_TICKS / 32];
    }

    /**
     * Splits octets into four 16 kbit/s sub-channels. This transposes a matrix of 32 by 4 bit pairs: each step swaps
     * one bit of a pair's index within its word with one bit of the word's index.
     */
    public static void demultiplex(byte[] octets, int count, long[][] lanes) {
        for (int group = 0; 32 * group < count; group++) {
            long w0 = (long) BIG_ENDIAN.get(octets, 32 * group);
            long w1 = (long) BIG_ENDIAN.get(octets, 32 * group + 8);
            long w2 = (long) BIG_ENDIAN.get(octets, 32 * group + 16);
            long w3 = (long) BIG_ENDIAN.get(octets, 32 * group + 24);
            long a0 = highs(w0, w2, 32, LOW_32);
            long a2 = lows(w0, w2, 32, LOW_32);
            long a1 = highs(w1, w3, 32, LOW_32);
            long a3 = lows(w1, w3, 32, LOW_32);
            long b0 = highs(a0, a1, 16, LOW_16);
            long b1 = lows(a0, a1, 16, LOW_16);
            long b2 = highs(a2, a3, 16, LOW_16);
            long b3 = lows(a2, a3, 16, LOW_16);
            long c0 = highs(b0, b2, 8, LOW_8);
            long c2 = lows(b0, b2, 8, LOW_8);
            long c1 = highs(b1, b3, 8, LOW_8);
            long c3 = lows(b1, b3, 8, LOW_8);
            long d0 = highs(c0, c1, 4, LOW_4);
            long d1 = lows(c0, c1, 4, LOW_4);
            long d2 = highs(c2, c3, 4, LOW_4);
            long d3 = lows(c2, c3, 4, LOW_4);
            lanes[0][group] = highs(d0, d2, 2, LOW_2);
            lanes[1][group] = lows(d0, d2, 2, LOW_2);
            lanes[2][group] = highs(d1, d3, 2, LOW_2);
            lanes[3][group] = lows(d1, d3, 2, LOW_2);
        }
    }

    /** The reverse of {@link #demultiplex}: the same swaps, last first. */
    public static void multiplex(long[][] lanes, int count, byte[] octets) {
        for (int group = 0; 32 * group < count; group++) {
            long d0 = highs(lanes[0][group], lanes[1][group], 2, LOW_2);
            long d2 = lows(lanes[0][group], lanes[1][group], 2, LOW_2);
            long d1 = highs(lanes[2][group], lanes[3][group], 2, LOW_2);
            long d3 = lows(lanes[2][group], lanes[3][group], 2, LOW_2);
            long c0 = highs(d0, d1, 4, LOW_4);
            long c1 = lows(d0, d1, 4, LOW_4);
            long c2 = highs(d2, d3, 4, LOW_4);
            long c3 = lows(d2, d3, 4, LOW_4);
            long b0 = highs(c0, c2, 8, LOW_8);
            long b2 = lows(c0, c2, 8, LOW_8);
            long b1 = highs(c1, c3, 8, LOW_8);
            long b3 = lows(c1, c3, 8, LOW_8);
            long a0 = highs(b0, b1, 16, LOW_16);
            long a1 = lows(b0, b1, 16, LOW_16);
            long a2 = highs(b2, b3, 16, LOW_16);
            long a3 = lows(b2, b3, 16, LOW_16);
            BIG_ENDIAN.set(octets, 32 * group, highs(a0, a2, 32, LOW_32));
            BIG_ENDIAN.set(octets, 32 * group + 8, highs(a1, a3, 32, LOW_32));
            BIG_ENDIAN.set(octets, 32 * group + 16, lows(a0, a2, 32, LOW_32));
            BIG_ENDIAN.set(octets, 32 * group + 24, lows(a1, a3, 32, LOW_32));
        }
    }

    /** Takes one 8 kbit/s half (0 or 1) out of a 16 kbit/s sub-channel. */
    public static void extractHalf(long[] lane, int half, int ticks, long[] bits) {
        for (int i = 0; 32 * i < ticks; i++) {
            long packed = (lane[i] >>> (1 - half)) & LOW_1;
            packed = (packed | packed >>> 1) & LOW_2;
            packed = (packed | packed >>> 2) & LOW_4;
            packed = (packed | packed >>> 4) & LOW_8;
            packed = (packed | packed >>> 8) & LOW_16;
            packed = (packed | packed >>> 16) & LOW_32;
            bits[i >>> 1] = (i & 1) == 0 ? packed << 32 : bits[i >>> 1] | packed;
        }
    }

    /** Puts one 8 kbit/s half into a 16 kbit/s sub-channel, leaving the other half as it is. */
    public static void insertHalf(long[] bits, int half, int ticks, long[] lane) {
        for (int i = 0; 32 * i < ticks; i++) {
            long spread = (bits[i >>> 1] >>> ((i & 1) == 0 ? 32 : 0)) & LOW_32;
            spread = (spread | spread << 16) & LOW_16;
            spread = (spread | spread << 8) & LOW_8;
            spread = (spread | spread << 4) & LOW_4;
            spread = (spread | spread << 2) & LOW_2;
            spread = (spread | spread << 1) & LOW_1;
            lane[i] = (lane[i] & (LOW_1 << half)) | (spread << (1 - half));
        }
    }

    /** Interleaves the upper blocks of two words. */
    private static long highs(long first, long second, int blockBits, long lowMask) {
        return (first & ~lowMask) | ((second >>> blockBits) & lowMask);
    }

    /** Interleaves the lower blocks of two words. */
    private static long lows(long first, long second, int blockBits, long lowMask) {
        return ((first & lowMask) << blockBits) | (second & lowMask);
    }
}
