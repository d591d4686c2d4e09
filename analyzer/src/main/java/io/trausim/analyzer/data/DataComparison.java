package io.trausim.analyzer.data;

import io.trausim.data.DataBlock;
import io.trausim.data.DataRate;
import io.trausim.frame.Frame;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Compares, bit for bit and in order, the data that one end sent with what the other received. */
public final class DataComparison {
    /** A frame with more wrong bits than this may be another frame than the one that is due. */
    private static final int MOST_STRAY_ERRORS = 3;

    private record Sent(DataBlock block, DataRate rate, long dueTick) {}

    private final DataTally tally;
    private final int longestTransitTicks;
    private final Deque<Sent> inFlight = new ArrayDeque<>();
    private final DataBlock lastReceived = new DataBlock();
    private boolean inSlip;

    /** Creates a comparison in which a frame is lost once it has been under way for this many frame periods. */
    public DataComparison(int longestTransitFrames, DataTally tally) {
        this.tally = tally;
        longestTransitTicks = longestTransitFrames * Frame.TICKS;
    }

    /** Says that a frame of any kind has been sent that is due at a tick. */
    public void advance(long dueTick) {
        while (!inFlight.isEmpty() && dueTick - inFlight.getFirst().dueTick > longestTransitTicks) {
            slip(inFlight.removeFirst().dueTick);
        }
    }

    public void onSent(DataBlock block, long dueTick) {
        DataRate rate = DataRate.of(block);
        if (rate != null) {
            inFlight.addLast(new Sent(new DataBlock().copyFrom(block), rate, dueTick));
        }
    }

    public void onReceived(DataBlock block, long tick) {
        if (block.isIdle()) {
            return;
        }
        Sent original = originalOf(block, tick);
        boolean repeated = block.format() == lastReceived.format() && block.differences(lastReceived, false) == 0;
        lastReceived.copyFrom(block);
        if (repeated && (original == null || block.differences(original.block, false) > MOST_STRAY_ERRORS)) {
            slip(tick);
            return;
        }
        if (original == null) {
            // The line has spoiled an idle frame, which held none of the user's bits.
            return;
        }
        while (!inFlight.getFirst().equals(original)) {
            slip(inFlight.removeFirst().dueTick);
        }
        inFlight.removeFirst();
        inSlip = false;
        tally.addBits(original.rate.blockBits());
        tally.addBitErrors(tick, tick, block.differences(original.block, true));
    }

    /**
     * Finds the sent frame that a received one is. That is the one which is due, unless it is quite different and
     * another in flight is equal.
     */
    private @Nullable Sent originalOf(DataBlock block, long tick) {
        Sent due = null;
        Sent oldestEqual = null;
        for (Sent sent : inFlight) {
            if (!sent.block.format().isLike(block.format())) {
                continue;
            }
            if (Math.abs(sent.dueTick - tick) <= Frame.TICKS / 2) {
                due = sent;
            }
            if (oldestEqual == null && block.differences(sent.block, true) == 0) {
                oldestEqual = sent;
            }
        }
        if (due == null) {
            return oldestEqual;
        }
        boolean isAnotherFrame = oldestEqual != null && block.differences(due.block, true) > MOST_STRAY_ERRORS;
        return isAnotherFrame ? oldestEqual : due;
    }

    /** Frames that are lost in a row are one slip. */
    private void slip(long tick) {
        if (!inSlip) {
            tally.addSlip(tick, tick);
        }
        inSlip = true;
    }

    /** Whether all that was sent before a tick has arrived, or has been given up. */
    public boolean hasSettled(long dueTick) {
        return inFlight.isEmpty() || inFlight.getFirst().dueTick > dueTick;
    }
}
