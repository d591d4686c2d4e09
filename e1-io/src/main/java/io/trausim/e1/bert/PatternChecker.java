package io.trausim.e1.bert;

import java.util.Arrays;

/**
 * Counts the wrong bits in a PRBS of either polarity. Once locked it compares with a generator of its own, so one error
 * counts once. If the pattern is lost and comes back in the same phase, that was a burst and its errors count; in
 * another phase it was a slip, and they do not.
 */
public final class PatternChecker {
    private static final int BITS_TO_LOCK = 64;
    /** The pattern is lost when this many of the last 64 bits are wrong. */
    private static final int ERRORS_TO_LOSE = 16;
    /** An error counts once this many bits have followed it without a loss of the pattern. */
    private static final int BITS_TO_CONFIRM = 256;

    private final Prbs prbs;
    private int expected;
    /** This is 0, or all ones if the bits arrive as the complement of the sequence. */
    private int polarity;

    private int history;
    private final int[] matchingBits = new int[2];
    private long recentErrors;
    private boolean locked;
    private boolean everLocked;
    private long bits;
    private long errors;
    private long olderErrors;
    private long newerErrors;
    private int bitsSinceConfirmation;
    private long slips;
    private long losses;

    public PatternChecker(Prbs prbs) {
        this.prbs = prbs;
    }

    /** Takes 1 to 8 bits, the first highest. */
    void accept(int value, int count) {
        int mask = (1 << count) - 1;
        if (everLocked) {
            expected = prbs.step(expected, count);
            int wrong = (value ^ expected ^ polarity) & mask;
            recentErrors = recentErrors << count | wrong;
            newerErrors += Integer.bitCount(wrong);
            bits += count;
        }
        if (!locked) {
            hunt(value, count);
        } else if (Long.bitCount(recentErrors) >= ERRORS_TO_LOSE) {
            locked = false;
            losses++;
            Arrays.fill(matchingBits, 0);
        } else {
            confirmErrors(count);
        }
    }

    private void confirmErrors(int count) {
        bitsSinceConfirmation += count;
        if (bitsSinceConfirmation >= BITS_TO_CONFIRM) {
            bitsSinceConfirmation = 0;
            errors += olderErrors;
            olderErrors = newerErrors;
            newerErrors = 0;
        }
    }

    /** Looks for the pattern as it is (side 0) and inverted (side 1). */
    private void hunt(int value, int count) {
        int before = history;
        history = (history << count | value) & prbs.period();
        for (int side = 0; side < 2 && !locked; side++) {
            int state = (history ^ -side) & prbs.period();
            // A register of zeros follows the rule too, which would make a dead line look perfect.
            boolean follows = state != 0 && prbs.step((before ^ -side) & prbs.period(), count) == state;
            matchingBits[side] = follows ? matchingBits[side] + count : 0;
            if (matchingBits[side] >= BITS_TO_LOCK) {
                lock(state, -side);
            }
        }
    }

    private void lock(int state, int newPolarity) {
        if (everLocked && (state != expected || newPolarity != polarity)) {
            slips++;
            losses--;
            olderErrors = 0;
            newerErrors = 0;
        }
        expected = state;
        polarity = newPolarity;
        recentErrors = 0;
        locked = true;
        everLocked = true;
    }

    public boolean isLocked() {
        return locked;
    }

    public boolean hasEverLocked() {
        return everLocked;
    }

    /** Whether the pattern arrives in the polarity opposite to its standard's. */
    public boolean isInverted() {
        return (polarity != 0) != prbs.isSentInverted();
    }

    /** The bits since the pattern was first found. */
    public long bits() {
        return bits;
    }

    public long errors() {
        return errors + (locked ? olderErrors + newerErrors : 0);
    }

    public long slips() {
        return slips;
    }

    /** How often the pattern was lost other than by a slip. */
    public long losses() {
        return losses;
    }

    int state() {
        return expected;
    }
}
