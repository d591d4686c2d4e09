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

    private static final long ALTERNATING = 0x5555_5555_5555_5555L;

    static Background of(long word, int frameBits) {
        if (word == 0 || word == -1) {
            if (frameBits == Frame.BITS_8K) {
                return IDLE;
            }
            return word == 0 ? ZEROS : ONES;
        }
        return word == ALTERNATING || word == ~ALTERNATING ? IDLE : NOISE;
    }

    /** The word that a sender repeats to produce this background. */
    public long word(int frameBits) {
        if (this == IDLE && frameBits == Frame.BITS_16K) {
            return ALTERNATING;
        }
        return this == ZEROS ? 0 : -1;
    }
}
