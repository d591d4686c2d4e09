package io.trausim.frame;

import io.trausim.bits.Bits;

/** The fixed bits by which frames are found. Each entry reads "octets:leading bits", octets counted from 0. */
@SuppressWarnings("ImmutableEnumChecker") // The arrays are written once and never leave the package.
public enum SyncPattern {
    /** The 35 bits of TS 48.060 6.8.1. */
    STANDARD_16K(Frame.BITS_16K, 1, 5, "0-1:00000000 2-38/2:1"),
    /** Extended data has no ones along the frame, so its type code stands in for them. */
    EXTENDED_DATA(Frame.BITS_16K, 2, 0, "0-1:00000000 2:111111"),
    /** HR speech, and every 8 kbit/s frame that is not AMR. */
    STANDARD_8K(Frame.BITS_8K, 2, 4, "0:00000000 1:1 2:01 3-19:1"),
    /** No_Speech, 4.75, 5.15 and 5.90 at 8 kbit/s. */
    AMR_8K_LOW(Frame.BITS_8K, 2, 4, "0:00000000 1-2:1 3:01 4-19:1"),
    AMR_8K_6_70(Frame.BITS_8K, 2, 2, "0:00000000 1-4:1 5:0 6-18/2:1"),
    /** Six bits: enough to stay in sync, too few to find it. */
    AMR_8K_7_40(Frame.BITS_8K, 0, 0, "0:001 1:0 2:1 3:0");

    private static final SyncPattern[] ALL = values();

    final long[] mask = new long[Frame.WORDS];
    final long[] value = new long[Frame.WORDS];
    private final int frameBits;
    private final int framesToAcquire;
    private final int tolerance;

    SyncPattern(int frameBits, int framesToAcquire, int tolerance, String table) {
        this.frameBits = frameBits;
        this.framesToAcquire = framesToAcquire;
        this.tolerance = tolerance;
        for (String entry : table.split(" ", -1)) {
            String[] sides = entry.split(":", -1);
            String[] stepped = sides[0].split("/", -1);
            String[] range = stepped[0].split("-", -1);
            int step = stepped.length > 1 ? Integer.parseInt(stepped[1]) : 1;
            for (int octet = Integer.parseInt(range[0]);
                    octet <= Integer.parseInt(range[range.length - 1]);
                    octet += step) {
                Bits.put(mask, 8 * octet, sides[1].length(), -1);
                Bits.put(value, 8 * octet, sides[1].length(), Integer.parseInt(sides[1], 2));
            }
        }
    }

    /** The pattern that a frame of this length comes closest to; {@code preferred} wins a tie. */
    public static SyncPattern nearest(Frame frame, SyncPattern preferred) {
        SyncPattern best = preferred;
        int fewest = preferred.frameBits == frame.bitCount() ? preferred.errors(frame) : Integer.MAX_VALUE;
        for (int i = 0; i < ALL.length && fewest > 0; i++) {
            int errors = ALL[i].frameBits == frame.bitCount() ? ALL[i].errors(frame) : Integer.MAX_VALUE;
            // A short pattern has few bits to get wrong, so it takes over only within its own tolerance.
            if (errors < fewest && (errors <= ALL[i].tolerance || fewest == Integer.MAX_VALUE)) {
                best = ALL[i];
                fewest = errors;
            }
        }
        return best;
    }

    /** Counts the pattern's bits that are wrong in a frame. */
    public int errors(Frame frame) {
        long[] words = frame.words;
        return Long.bitCount((words[4] ^ value[4]) & mask[4])
                + Long.bitCount((words[3] ^ value[3]) & mask[3])
                + Long.bitCount((words[2] ^ value[2]) & mask[2])
                + Long.bitCount((words[1] ^ value[1]) & mask[1])
                + Long.bitCount((words[0] ^ value[0]) & mask[0]);
    }

    /** The length of its frames. */
    public int frameBits() {
        return frameBits;
    }

    /** How many flawless frames in a row rule out chance, or 0 if the pattern is never searched for. */
    public int framesToAcquire() {
        return framesToAcquire;
    }

    /** The most wrong bits with which a frame is still told from noise and from an idle line. */
    public int tolerance() {
        return tolerance;
    }
}
