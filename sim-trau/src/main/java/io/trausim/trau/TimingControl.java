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
     * "No change" counts towards Static from the first adjustment, or after 1.2 s, by when the longest line has brought
     * an order.
     */
    private static final int GRACE_FRAMES = 60;

    private static final int SMALL_ADJUSTMENTS_TO_STATIC = 2;

    private final int holdOffFrames;
    private int smallAdjustments;
    private int graceFrames;
    private int framesToIgnore;
    private long adjustedUntilTick;
    private long lastUplinkTick = -1;
    private int orderTicks;
    /** TAC 39 with TAE 10 or 11 is an advance in every state (TS 48.060 5.5.1.2.2). */
    private boolean advancesByTae;

    TimingControl(int holdOffFrames) {
        this.holdOffFrames = holdOffFrames;
    }

    void enterInitial() {
        smallAdjustments = 0;
        graceFrames = GRACE_FRAMES;
        framesToIgnore = 0;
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
        if (framesToIgnore > 0) {
            framesToIgnore -= tick + Frame.TICKS > adjustedUntilTick ? 1 : 0;
            return;
        }
        int ticks = TimeAlignment.ticks(fields);
        if (ticks != 0) {
            orderTicks = ticks;
            advancesByTae = ticks < 0 && fields.get(Control.TAE) > 0 && !TimeAlignment.isReserved(fields);
        } else if (graceFrames > 0) {
            graceFrames--;
        } else if (orderTicks == 0) {
            count(0);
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
        // The states of TS 48.061 are not known here, so the fixed steps of HR at 8 kbit/s are always taken as they
        // come.
        int ticks = TimeAlignment.hasFixedSteps(fields) ? orderTicks : permitted(orderTicks);
        // A speech frame has no TAE, so its echo may fall short of the shift by up to 375 us.
        TimeAlignment.write(ticks, fields);
        count(ticks);
        orderTicks = 0;
        graceFrames = 0;
        framesToIgnore = holdOffFrames;
        adjustedUntilTick = tick + Frame.TICKS;
        return ticks;
    }

    private int permitted(int ticks) {
        if (smallAdjustments >= SMALL_ADJUSTMENTS_TO_STATIC) {
            return Math.min(ticks, TimeAlignment.FINE_STEP_TICKS);
        }
        return ticks < 0 && !advancesByTae ? TimeAlignment.LONGEST_TAC_TICKS : ticks;
    }

    private void count(int ticks) {
        if (smallAdjustments < SMALL_ADJUSTMENTS_TO_STATIC) {
            smallAdjustments = ticks < TimeAlignment.COARSE_STEP_TICKS ? smallAdjustments + 1 : 0;
        }
    }
}
