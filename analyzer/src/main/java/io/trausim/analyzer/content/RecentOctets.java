package io.trausim.analyzer.content;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The latest quarter of a second of one timeslot. Ticks count from its first octet. */
public final class RecentOctets {
    private static final int SIZE = 2048;
    private static final int MASK = SIZE - 1;
    private static final VarHandle LITTLE_ENDIAN =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_OCTET = 0x0101_0101_0101_0101L;
    /** For each octet, a word with one of its bits in each byte, so that adding words counts all eight at once. */
    private static final long[] SPREAD = new long[256];

    private static final int MOST_PER_SUM = 255;
    /** A bit that changes in fewer samples than one in this many is constant, with bit errors. */
    private static final int RAREST_CHANGE = 30;

    static {
        for (int octet = 0; octet < SPREAD.length; octet++) {
            for (int bit = 0; bit < 8; bit++) {
                SPREAD[octet] |= (long) (octet >>> bit & 1) << (8 * bit);
            }
        }
    }

    /** Its first octets are repeated behind its end, so that a word can be read from anywhere. */
    private final byte[] ring = new byte[SIZE + Long.BYTES];

    private final int[] ones = new int[8];
    private long endTick;

    public void add(byte[] octets, int count) {
        int start = (int) endTick & MASK;
        int first = Math.min(count, SIZE - start);
        System.arraycopy(octets, 0, ring, start, first);
        System.arraycopy(octets, first, ring, 0, count - first);
        if (start < Long.BYTES || first < count) {
            System.arraycopy(ring, 0, ring, SIZE, Long.BYTES);
        }
        endTick += count;
    }

    /** The tick after the latest octet. */
    public long endTick() {
        return endTick;
    }

    public int at(long tick) {
        return ring[(int) tick & MASK] & 0xFF;
    }

    /** The lowest bit of each of 64 octets from a tick on, the first in bit 0. */
    long lowestBits(long fromTick) {
        return lane(1, fromTick);
    }

    /** The same for any one bit, given as a mask. */
    long lane(int mask, long fromTick) {
        int shift = Integer.numberOfTrailingZeros(mask);
        long bits = 0;
        for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
            long octets = (long) LITTLE_ENDIAN.get(ring, (int) (fromTick + i) & MASK) >>> shift;
            // The product has the eight bits side by side in its top octet.
            bits |= (((octets & EACH_OCTET) * 0x0102_0408_1020_4080L) >>> 56) << i;
        }
        return bits;
    }

    /** The bits of an octet that are not constant between two ticks. */
    public int busyBits(long fromTick, long toTick) {
        Arrays.fill(ones, 0);
        for (long start = fromTick; start < toTick; start += MOST_PER_SUM) {
            long sum = 0;
            for (long tick = start; tick < Math.min(toTick, start + MOST_PER_SUM); tick++) {
                sum += SPREAD[at(tick)];
            }
            for (int bit = 0; bit < 8; bit++) {
                ones[bit] += (int) (sum >>> (8 * bit)) & 0xFF;
            }
        }
        int count = (int) (toTick - fromTick);
        int busy = 0;
        for (int bit = 0; bit < 8; bit++) {
            int rarerValues = Math.min(ones[bit], count - ones[bit]);
            if (rarerValues * RAREST_CHANGE > count) {
                busy |= 1 << bit;
            }
        }
        return busy;
    }

    /** How many octets between two ticks have a value under a mask. */
    public int count(long fromTick, long toTick, int mask, int value) {
        int count = 0;
        for (long tick = fromTick; tick < toTick; tick++) {
            if ((at(tick) & mask) == (value & mask)) {
                count++;
            }
        }
        return count;
    }
}
