package io.trausim.sync;

import io.trausim.frame.Frame;

/** What a sub-channel carries while it has no frames. */
public enum Background {
    /** The idle pattern of TS 48.054: 01 repeated, or at 8 kbit/s a constant. */
    IDLE,
    /** All ones: AIS, a lost packet, or a multiplexer's fill. */
    ONES,
    /** All zeros: the urgent alarm. */
    ZEROS,
    /** Anything else. */
    NOISE;

    /**
     * A line with bit errors has them in its idle pattern too. A constant is allowed fewer, as frames come closer to
     * it.
     */
    private static final int IDLE_ERRORS_16K = 6;

    private static final int IDLE_ERRORS_8K = 2;
    private static final long ALTERNATING = 0x5555_5555_5555_5555L;

    static Background of(long word, int frameBits) {
        if (frameBits == Frame.BITS_8K) {
            return isNear(word, 0, IDLE_ERRORS_8K) ? IDLE : NOISE;
        }
        if (word == 0 || word == -1) {
            return word == 0 ? ZEROS : ONES;
        }
        return isNear(word, ALTERNATING, IDLE_ERRORS_16K) ? IDLE : NOISE;
    }

    /** Whether a word is a pattern or its inverse, but for some bits. */
    private static boolean isNear(long word, long pattern, int mostErrors) {
        int errors = Long.bitCount(word ^ pattern);
        return Math.min(errors, Long.SIZE - errors) <= mostErrors;
    }

    /** The word that a sender repeats to produce this background. */
    public long word(int frameBits) {
        if (this == IDLE && frameBits == Frame.BITS_16K) {
            return ALTERNATING;
        }
        return this == ZEROS ? 0 : -1;
    }
}
