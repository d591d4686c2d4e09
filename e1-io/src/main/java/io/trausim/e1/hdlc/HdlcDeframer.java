package io.trausim.e1.hdlc;

import io.trausim.e1.Ticks;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Finds HDLC frames in a stream of bits that is fed in pieces of any size. Between frames there may be flags, which may
 * share a zero, or ones. It looks for six ones in a row a word at a time, and does nothing for the bits between.
 *
 * <pre>
 * 01111110 | octets, each LSB first, with a 0 after any five ones | FCS (2) | 01111110
 * </pre>
 */
public final class HdlcDeframer {
    /** Hears the frames. */
    public interface Listener {
        /**
         * A frame without its FCS, valid only during the call. One that was aborted, or is not made of whole octets,
         * has a bad FCS.
         *
         * @param startBit its first bit after the flag, counted from 0
         * @param afterFill whether several flags or many ones came just before it, as on a link that was at rest
         */
        void onFrame(byte[] octets, int count, boolean fcsOk, long startBit, boolean afterFill);

        /**
         * Hears of a frame that was aborted or is not made of whole octets, before its octets are put together, and
         * returns whether {@link #onFrame} is to have them. Nearly all frames in noise are such.
         */
        default boolean wantsBrokenFrame(boolean afterFill) {
            return true;
        }
    }

    private static final VarHandle LITTLE_ENDIAN =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int FLAG_BITS = 8;
    private static final int ABORT_BITS = 7;
    /** The shortest frame has an address, a control octet and the FCS. Anything shorter is a damaged flag. */
    private static final int FEWEST_BITS = 40;

    private static final int MOST_BITS = 8 * 1024;
    /** The bits that are looked at in one step. A word has room for them and for the eight bits before them. */
    private static final int STEP_BITS = 56;

    private static final int FILL_FLAGS = 4;
    private static final int FILL_ONES = 32;
    /**
     * How many bits before the end of a flag the fill may have ended, for the frame to count as coming after fill. That
     * allows for the flag itself, and for the step in which the fill ended.
     */
    private static final int FILL_REACH_BITS = STEP_BITS + 2 * FLAG_BITS;

    private final Listener listener;
    private final long[] stuffed = new long[MOST_BITS / 64 + 1];
    private final long[] plain = new long[MOST_BITS / 64 + 1];
    private final byte[] octets = new byte[MOST_BITS / 8];
    private long position;
    private long history = -1;
    /** The bits since the last flag, or -1 while a flag is being hunted for. */
    private int stuffedBits = -1;

    private long flagEndBit = Ticks.FAR_PAST;
    private long flagsInRow;
    private long onesInRow;
    private long fillEndBit = Ticks.FAR_PAST;
    private boolean afterFill;

    /** Creates a deframer that has not seen a flag yet. */
    public HdlcDeframer(Listener listener) {
        this.listener = listener;
    }

    /** Takes the next bits, the first in the top of word 0. */
    public void feed(long[] words, int bitCount) {
        for (int done = 0; done < bitCount; done += STEP_BITS) {
            int count = Math.min(STEP_BITS, bitCount - done);
            step(get(words, done, count), count);
        }
    }

    /** Passes over bits that the caller knows to repeat the latest fill, or to hold no frames. */
    public void skip(long bitCount) {
        position += bitCount;
        flagEndBit += bitCount;
        fillEndBit += bitCount;
    }

    /** The flags that have come one after another up to now. */
    public long flagsInRow() {
        return position - flagEndBit < FLAG_BITS ? flagsInRow : 0;
    }

    /** The ones that have come one after another up to now. */
    public long onesInRow() {
        return onesInRow;
    }

    /** In {@code window} the latest bit is bit 0, so a shift to the right looks back in time. */
    private void step(long bits, int count) {
        long window = history << count | bits;
        long threeOnes = window & window >>> 1 & window >>> 2;
        long afterSixOnes = (threeOnes & threeOnes >>> 3) >>> 1 & ~(window >>> 7) & lowBits(count);
        int left = count;
        // While a flag is being hunted for, a seventh one aborts nothing.
        for (long ends = stuffedBits < 0 ? afterSixOnes & ~window : afterSixOnes; ends != 0; ) {
            int index = 63 - Long.numberOfLeadingZeros(ends);
            keep(window >>> index, left - index);
            left = index;
            if ((window >>> index & 1) == 0) {
                onFlag(position + count - index);
                ends = afterSixOnes & lowBits(index);
            } else {
                endFrame(stuffedBits - ABORT_BITS, false);
                stuffedBits = -1;
                ends = afterSixOnes & lowBits(index) & ~window;
            }
        }
        keep(window, left);
        position += count;
        history = window;
        onesInRow = bits == lowBits(count) ? onesInRow + count : Long.numberOfTrailingZeros(~bits);
        if (onesInRow >= FILL_ONES) {
            fillEndBit = position;
        }
    }

    private void keep(long bits, int count) {
        if (stuffedBits < 0 || stuffedBits + count > MOST_BITS) {
            stuffedBits = -1;
        } else if (count > 0) {
            append(stuffed, stuffedBits, bits, count);
            stuffedBits += count;
        }
    }

    private void onFlag(long endBit) {
        endFrame(stuffedBits - FLAG_BITS, true);
        flagsInRow = endBit - flagEndBit <= FLAG_BITS ? flagsInRow + 1 : 1;
        flagEndBit = endBit;
        if (flagsInRow >= FILL_FLAGS) {
            fillEndBit = endBit;
        }
        afterFill = endBit - fillEndBit <= FILL_REACH_BITS;
        stuffedBits = 0;
    }

    private void endFrame(int bitCount, boolean closedByFlag) {
        if (bitCount < FEWEST_BITS) {
            return;
        }
        boolean whole = closedByFlag && (bitCount - countStuffing(bitCount)) % 8 == 0;
        if (!whole && !listener.wantsBrokenFrame(afterFill)) {
            return;
        }
        int plainBits = removeStuffing(bitCount);
        int count = plainBits / 8;
        for (int i = 0; 8 * i < count; i++) {
            LITTLE_ENDIAN.set(octets, 8 * i, Long.reverse(plain[i]));
        }
        listener.onFrame(octets, count - Fcs.OCTETS, whole && Fcs.isGood(octets, count), flagEndBit, afterFill);
    }

    private int countStuffing(int bitCount) {
        int count = 0;
        long window = 0;
        for (int done = 0; done < bitCount; done += STEP_BITS) {
            int left = Math.min(STEP_BITS, bitCount - done);
            window = window << left | get(stuffed, done, left);
            count += Long.bitCount(afterFiveOnes(window) & lowBits(left));
        }
        return count;
    }

    private static long afterFiveOnes(long window) {
        long threeOnes = window & window >>> 1 & window >>> 2;
        return (threeOnes & threeOnes >>> 2) >>> 1;
    }

    private int removeStuffing(int bitCount) {
        int plainBits = 0;
        long window = 0;
        for (int done = 0; done < bitCount; done += STEP_BITS) {
            int left = Math.min(STEP_BITS, bitCount - done);
            window = window << left | get(stuffed, done, left);
            long stuffing = afterFiveOnes(window) & lowBits(left);
            while (left > 0) {
                int index = 63 - Long.numberOfLeadingZeros(stuffing);
                int kept = left - index - 1;
                if (kept > 0) {
                    append(plain, plainBits, window >>> (index + 1), kept);
                    plainBits += kept;
                }
                stuffing &= ~(1L << index);
                left = index;
            }
        }
        return plainBits;
    }

    private static long lowBits(int count) {
        return (1L << count) - 1;
    }

    private static long get(long[] words, int offset, int count) {
        int shift = offset & 63;
        long aligned = words[offset >>> 6] << shift;
        if (shift + count > 64) {
            aligned |= words[(offset >>> 6) + 1] >>> (64 - shift);
        }
        return aligned >>> (64 - count);
    }

    /**
     * Writes the low {@code count} bits of a value at an offset. What lay behind them is lost, also in the next word.
     */
    private static void append(long[] words, int offset, long value, int count) {
        int shift = offset & 63;
        long aligned = value << -count;
        words[offset >>> 6] = (words[offset >>> 6] & ~(-1L >>> shift)) | aligned >>> shift;
        words[(offset >>> 6) + 1] = aligned << 1 << ~shift;
    }
}
