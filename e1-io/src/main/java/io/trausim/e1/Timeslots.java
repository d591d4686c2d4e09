package io.trausim.e1;

import java.util.Arrays;
import java.util.Objects;
import java.util.StringJoiner;

/** Up to 20 ms of one direction of an E1, as a run of octets for each timeslot. Instances are reused. */
public final class Timeslots {
    public static final int COUNT = 32;
    public static final int MAX_TICKS = 160;
    /** Timeslots 1 to 31, as a mask in which bit n stands for timeslot n. */
    public static final int ALL = 0xFFFF_FFFE;
    /** What a timeslot without calls carries: the idle pattern 01 in each sub-channel. */
    public static final byte IDLE = 0x55;

    private final byte[][] octets = new byte[COUNT][MAX_TICKS];
    private int mask;
    private int ticks;

    /** Creates an empty block of the timeslots in a mask, which hold the idle pattern until written. */
    public Timeslots(int mask) {
        this.mask = mask;
        for (byte[] timeslot : octets) {
            Arrays.fill(timeslot, IDLE);
        }
    }

    /** The lowest timeslot in a mask. With {@code mask &= mask - 1} it walks through them all. */
    public static int first(int mask) {
        return Integer.numberOfTrailingZeros(mask);
    }

    /** Names the timeslots of a mask, such as "1-3,16". */
    public static String describe(int mask) {
        StringJoiner list = new StringJoiner(",");
        for (long rest = Integer.toUnsignedLong(mask); rest != 0; ) {
            int from = Long.numberOfTrailingZeros(rest);
            int count = Long.numberOfTrailingZeros(~(rest >>> from));
            list.add(count == 1 ? "" + from : from + "-" + (from + count - 1));
            rest &= -1L << (from + count);
        }
        return list.toString();
    }

    public int mask() {
        return mask;
    }

    public void setMask(int newMask) {
        mask = newMask;
    }

    /** How many octets of each timeslot are valid. */
    public int ticks() {
        return ticks;
    }

    public void setTicks(int count) {
        ticks = Objects.checkIndex(count, MAX_TICKS + 1);
    }

    /** The block's own array for a timeslot, the bit sent first in 0x80. */
    public byte[] octets(int timeslot) {
        return octets[timeslot];
    }

    /** Takes frame number {@code tick} of the block from the octets of the timeslots in a mask, lowest first. */
    public void putFrame(int tick, int frameMask, byte[] frame, int offset) {
        int index = offset;
        for (int rest = frameMask; rest != 0; rest &= rest - 1) {
            octets[first(rest)][tick] = frame[index++];
        }
    }

    /** The reverse of {@link #putFrame}. */
    public void getFrame(int tick, int frameMask, byte[] frame, int offset) {
        int index = offset;
        for (int rest = frameMask; rest != 0; rest &= rest - 1) {
            frame[index++] = octets[first(rest)][tick];
        }
    }

    /** Reverses the order of the bits within each of some octets. */
    public static void reverseBits(byte[] data, int offset, int count) {
        for (int i = offset; i < offset + count; i++) {
            data[i] = (byte) (Integer.reverse(data[i]) >>> 24);
        }
    }

    /** Reverses the order of the bits within every octet of the block. */
    public void reverseBits() {
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            reverseBits(octets[first(rest)], 0, ticks);
        }
    }

    /** Parses "all", or a list of timeslots and ranges such as "1,2,5-8". */
    public static int parse(String list) {
        int parsed = 0;
        String ranges = list.trim().equalsIgnoreCase("all") ? "1-31" : list;
        for (String item : ranges.split(",", -1)) {
            String range = item.trim();
            int from = 0;
            int to = 0;
            if (range.matches("\\d{1,2}(-\\d{1,2})?")) {
                from = Integer.parseInt(range.replaceAll("-.*", ""));
                to = Integer.parseInt(range.replaceAll(".*-", ""));
            }
            if (from < 1 || to < from || to >= COUNT) {
                throw new IllegalArgumentException("'" + item + "' is not a timeslot from 1 to 31, or a range of them");
            }
            parsed |= (int) ((2L << to) - (1L << from));
        }
        return parsed;
    }
}
