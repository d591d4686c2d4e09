package io.trausim.analyzer.data;

import io.trausim.bits.Bits;

/** The pseudo-random sequence of 2^15 - 1 bits, x^15 + x^14 + 1, that a data call carries unless it has a file. */
public final class TestPattern {
    static final int STATE_MASK = 0x7FFF;

    /** The latest 15 bits, the last in the lowest place. */
    private int state;

    /** Creates the pattern from a place that any number picks. */
    public TestPattern(long seed) {
        state = 1 + Math.floorMod(seed, STATE_MASK);
    }

    /** The bit that follows 15 others. */
    static int after(int state) {
        return (state >> 14 ^ state >> 13) & 1;
    }

    int state() {
        return state;
    }

    void continueFrom(int newState) {
        state = newState;
    }

    public void next(long[] bits, int count) {
        for (int i = 0; i < count; i++) {
            state = (state << 1 | after(state)) & STATE_MASK;
            Bits.put(bits, i, 1, state);
        }
    }
}
