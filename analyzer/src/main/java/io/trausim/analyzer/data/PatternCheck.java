package io.trausim.analyzer.data;

import io.trausim.bits.Bits;
import io.trausim.data.DataBlock;
import io.trausim.data.DataFormat;
import io.trausim.data.DataRate;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;

/**
 * Checks the {@link TestPattern} as a bit error tester does, without knowing where the sender is in it. Until the
 * pattern has been found, the far end is taken for equipment with data of its own, and nothing is counted.
 */
public final class PatternCheck {
    /** So many bits in a row that follow from the 15 before them are the pattern. */
    private static final int BITS_TO_BELIEVE = 32;

    /** Wrong bits that are not known to be a slip after this long count as bit errors. */
    private static final int LONGEST_DOUBT_TICKS = Ticks.PER_SECOND;

    /** So many idle blocks in a row are a slip. At the end of a call, a TRAU stops sending sooner than this. */
    private static final int MOST_IDLE_BLOCKS = 100;

    private final DataTally tally;
    private final RateMemory rates = new RateMemory();
    private final TestPattern pattern = new TestPattern(0);
    private final DataBlock expected = new DataBlock();
    private final long[] bits = new long[Frame.BITS_16K / 64];

    /** The latest 15 bits that were received, the last in the lowest place. */
    private int lastBitsHeard;

    /** How many bits in a row have followed from the 15 before them. */
    private int consistentBits;

    private boolean locked;

    /** Whether the sync frames of 14.4 kbit/s have come, and no data since. */
    private boolean awaitsNewCall;

    /** The wrong bits that may yet turn out to come from a slip. */
    private long doubtfulErrors;

    private long doubtSinceTick;
    private long lastTick;
    private int idleBlocks;

    public PatternCheck(DataTally tally) {
        this.tally = tally;
    }

    public void onReceived(DataBlock block, long tick) {
        // The pattern need not go on from one call to the next, and a hole within a call has a rule of its own.
        DataRate rate = rates.of(block);
        if (tick - lastTick > LONGEST_DOUBT_TICKS / 2 || (awaitsNewCall && rate != null)) {
            restart();
        }
        lastTick = tick;
        if (rate != null) {
            awaitsNewCall = false;
            idleBlocks = 0;
            check(block, rate, tick);
            return;
        }
        if (block.format() == DataFormat.SYNC_14400) {
            awaitsNewCall = true;
        }
        idleBlocks++;
        if (locked && idleBlocks == MOST_IDLE_BLOCKS) {
            tally.addSlip(tick - (long) MOST_IDLE_BLOCKS * Frame.TICKS, tick);
            restart();
        }
    }

    private void check(DataBlock block, DataRate rate, long tick) {
        rate.read(block, bits);
        int foundState = searchPattern(rate.blockBits());
        if (locked) {
            compareWithPattern(block, rate, tick);
        }
        boolean endsInPattern = consistentBits == BITS_TO_BELIEVE;
        if (!locked && foundState != 0) {
            lockOn(foundState);
        } else if (locked && endsInPattern && pattern.state() != lastBitsHeard) {
            tally.addSlip(doubtSinceTick, tick);
            lockOn(foundState);
        } else if (endsInPattern || tick - doubtSinceTick > LONGEST_DOUBT_TICKS) {
            countDoubtfulErrors();
        }
    }

    /**
     * Looks for the pattern in the bits of a block, and returns its state at the block's end, or 0 if it was not found.
     * Among many errors the pattern shows only for a while, and is then continued to the end.
     */
    private int searchPattern(int bitCount) {
        int foundState = 0;
        for (int i = 0; i < bitCount; i++) {
            int bit = (int) Bits.get(bits, i, 1);
            if (lastBitsHeard != 0 && bit == TestPattern.after(lastBitsHeard)) {
                consistentBits = Math.min(consistentBits + 1, BITS_TO_BELIEVE);
            } else {
                consistentBits = 0;
            }
            lastBitsHeard = (lastBitsHeard << 1 | bit) & TestPattern.STATE_MASK;
            if (consistentBits == BITS_TO_BELIEVE) {
                foundState = lastBitsHeard;
            } else {
                foundState = (foundState << 1 | TestPattern.after(foundState)) & TestPattern.STATE_MASK;
            }
        }
        return foundState;
    }

    private void compareWithPattern(DataBlock block, DataRate rate, long tick) {
        pattern.next(bits, rate.blockBits());
        rate.write(bits, 0, expected.reset(block.format()));
        if (doubtfulErrors == 0) {
            doubtSinceTick = tick;
        }
        doubtfulErrors += block.differences(expected, false);
        tally.addBits(rate.blockBits());
    }

    private void lockOn(int state) {
        doubtfulErrors = 0;
        locked = true;
        pattern.continueFrom(state);
    }

    /** Says that the data call has ended. */
    public void restart() {
        countDoubtfulErrors();
        locked = false;
        consistentBits = 0;
    }

    private void countDoubtfulErrors() {
        tally.addBitErrors(doubtSinceTick, lastTick, doubtfulErrors);
        doubtfulErrors = 0;
    }
}
