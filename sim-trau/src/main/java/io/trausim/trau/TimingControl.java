package io.trausim.trau;

import io.trausim.align.TimeAlignment;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;

/**
 * Carries out time alignment orders, in the Initial and Static states and with the hold-off (TS 48.060 6.6.1,
 * recalled).
 */
final class TimingControl {
    /** A jump of the uplink by more than 1 ms is taken for a handover. */
    private static final int HANDOVER_TICKS = 8;
    /**
     * Frames that order no change lead to the Static state, but not before the BTS has had the time to give its first
     * order. They count after the first adjustment, or else after 1.2 s, which is enough for the longest line.
     */
    private static final int FRAMES_TO_AWAIT_FIRST_ORDER = 60;

    private static final int SMALL_ADJUSTMENTS_TO_STATIC = 2;

    private final int holdOffFrames;
    private int smallAdjustmentsInRow;
    private int framesToAwaitFirstOrder;
    private int holdOffFramesLeft;
    private long adjustedFrameEndTick;
    private long lastUplinkTick = -1;
    private int orderTicks;
    /** TAC 39 with TAE 10 or 11 is an advance in every state (TS 48.060 5.5.1.2.2). */
    private boolean advancesByTae;

    TimingControl(int holdOffFrames) {
        this.holdOffFrames = holdOffFrames;
    }

    void enterInitial() {
        smallAdjustmentsInRow = 0;
        framesToAwaitFirstOrder = FRAMES_TO_AWAIT_FIRST_ORDER;
        holdOffFramesLeft = 0;
        lastUplinkTick = -1;
        orderTicks = 0;
    }

    /** Takes a sound uplink frame. */
    void onUplink(long tick, FrameFields fields) {
        int jumpTicks = Math.floorMod(tick - lastUplinkTick, Frame.TICKS);
        if (lastUplinkTick >= 0 && Math.min(jumpTicks, Frame.TICKS - jumpTicks) > HANDOVER_TICKS) {
            enterInitial();
        }
        lastUplinkTick = tick;
        if (holdOffFramesLeft > 0) {
            // The hold-off counts only uplink frames that end after the adjusted downlink frame does.
            if (tick + Frame.TICKS > adjustedFrameEndTick) {
                holdOffFramesLeft--;
            }
            return;
        }
        int ticks = TimeAlignment.ticks(fields);
        if (ticks != 0) {
            orderTicks = ticks;
            advancesByTae = ticks < 0 && fields.get(Control.TAE) > 0 && !TimeAlignment.isReserved(fields);
        } else if (framesToAwaitFirstOrder > 0) {
            framesToAwaitFirstOrder--;
        } else if (orderTicks == 0) {
            countTowardsStatic(0);
        }
    }

    /** Whether an order is waiting to be carried out. */
    boolean hasOrder() {
        return orderTicks != 0;
    }

    /** Carries out the waiting order, if any, in a downlink frame. Writes the echo there, and returns the shift. */
    int adjust(long tick, FrameFields fields) {
        if (orderTicks == 0) {
            return 0;
        }
        // The text of TS 48.061 was not at hand, so the fixed steps of HR at 8 kbit/s are taken in every state.
        int ticks = TimeAlignment.hasFixedSteps(fields) ? orderTicks : permittedShiftTicks(orderTicks);
        // A speech frame has no TAE, so its echo may fall short of the shift by up to 375 us.
        TimeAlignment.write(ticks, fields);
        countTowardsStatic(ticks);
        orderTicks = 0;
        framesToAwaitFirstOrder = 0;
        holdOffFramesLeft = holdOffFrames;
        adjustedFrameEndTick = tick + Frame.TICKS;
        return ticks;
    }

    private int permittedShiftTicks(int ticks) {
        if (isStatic()) {
            return Math.min(ticks, TimeAlignment.FINE_STEP_TICKS);
        }
        // In the Initial state the TRAU answers an advance with the longest delay.
        return ticks < 0 && !advancesByTae ? TimeAlignment.LONGEST_TAC_TICKS : ticks;
    }

    private boolean isStatic() {
        return smallAdjustmentsInRow >= SMALL_ADJUSTMENTS_TO_STATIC;
    }

    private void countTowardsStatic(int ticks) {
        if (isStatic()) {
            return;
        }
        if (ticks < TimeAlignment.COARSE_STEP_TICKS) {
            smallAdjustmentsInRow++;
        } else {
            smallAdjustmentsInRow = 0;
        }
    }
}
