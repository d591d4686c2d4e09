package io.trausim.e1.bert;

/** A pseudo-random bit sequence. Its state is the last bits, the latest lowest; a step gives up to eight more. */
public enum Prbs {
    /** O.151: b[n] = b[n-14] xor b[n-15], sent inverted. */
    PRBS_15(15, 14, true),
    /** O.152: b[n] = b[n-9] xor b[n-11]. */
    PRBS_11(11, 9, false);

    private final int length;
    private final int tap;
    private final boolean sentInverted;

    Prbs(int length, int tap, boolean sentInverted) {
        this.length = length;
        this.tap = tap;
        this.sentInverted = sentInverted;
    }

    /** The period in bits, which is also the mask of a state. */
    public int period() {
        return (1 << length) - 1;
    }

    boolean isSentInverted() {
        return sentInverted;
    }

    /** The state from which the first bits that come out are all ones, as the standard starts the sequence. */
    int start() {
        int state = period();
        for (int i = 0; i < length; i++) {
            state = (state >>> 1) | ((state ^ (state >>> tap)) & 1) << (length - 1);
        }
        return state;
    }

    /** Returns the state after {@code count} more bits, which are its lowest. */
    int step(int state, int count) {
        int bits = ((state >>> (length - count)) ^ (state >>> (tap - count))) & ((1 << count) - 1);
        return (state << count | bits) & period();
    }

    @Override
    public String toString() {
        return "prbs" + length;
    }
}
