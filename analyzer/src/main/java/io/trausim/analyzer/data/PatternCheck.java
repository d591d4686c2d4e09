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

    /** A TRAU has released its call sooner than this. */
    private static final int MOST_IDLE_BLOCKS = 100;

    private final DataTally tally;
    private final RateMemory rates = new RateMemory();
    private final TestPattern pattern = new TestPattern(0);
    private final DataBlock expected = new DataBlock();
    private final long[] bits = new long[Frame.BITS_16K / 64];
    private int heard;
    private int consistentBits;
    private boolean locked;
    private boolean startsAfresh;
    private long doubtfulErrors;
    private long doubtTick;
    private long lastTick;
    private int emptyBlocks;

    public PatternCheck(DataTally tally) {
        this.tally = tally;
    }

    public void onReceived(DataBlock block, long tick) {
        // The pattern need not go on from one call to the next, and a hole within a call has a rule of its own.
        DataRate rate = rates.of(block);
        if (tick - lastTick > LONGEST_DOUBT_TICKS / 2 || (startsAfresh && rate != null)) {
            restart();
        }
        startsAfresh = rate == null && (startsAfresh || block.format() == DataFormat.SYNC_14400);
        lastTick = tick;
        emptyBlocks = rate == null ? emptyBlocks + 1 : 0;
        if (rate != null) {
            check(block, rate, tick);
        } else if (locked && emptyBlocks == MOST_IDLE_BLOCKS) {
            tally.addSlip(tick - (long) MOST_IDLE_BLOCKS * Frame.TICKS, tick);
            restart();
        }
    }

    private void check(DataBlock block, DataRate rate, long tick) {
        rate.read(block, bits);
        // Among many errors, the pattern shows only for a while and is then followed to the block's end.
        int found = 0;
        for (int i = 0; i < rate.blockBits(); i++) {
            int bit = (int) Bits.get(bits, i, 1);
            consistentBits =
                    heard != 0 && bit == TestPattern.after(heard) ? Math.min(consistentBits + 1, BITS_TO_BELIEVE) : 0;
            heard = (heard << 1 | bit) & TestPattern.STATE_MASK;
            found = consistentBits == BITS_TO_BELIEVE
                    ? heard
                    : (found << 1 | TestPattern.after(found)) & TestPattern.STATE_MASK;
        }
        if (locked) {
            pattern.next(bits, rate.blockBits());
            rate.write(bits, 0, expected.reset(block.format()));
            doubtTick = doubtfulErrors == 0 ? tick : doubtTick;
            doubtfulErrors += block.differences(expected, false);
            tally.addBits(rate.blockBits());
        }
        if (locked ? consistentBits == BITS_TO_BELIEVE && pattern.state() != heard : found != 0) {
            if (locked) {
                tally.addSlip(doubtTick, tick);
            }
            doubtfulErrors = 0;
            locked = true;
            pattern.continueFrom(found);
        } else if (consistentBits == BITS_TO_BELIEVE || tick - doubtTick > LONGEST_DOUBT_TICKS) {
            settle();
        }
    }

    /** Says that the data call has ended. */
    public void restart() {
        settle();
        locked = false;
        consistentBits = 0;
    }

    private void settle() {
        tally.addBitErrors(doubtTick, lastTick, doubtfulErrors);
        doubtfulErrors = 0;
    }
}
