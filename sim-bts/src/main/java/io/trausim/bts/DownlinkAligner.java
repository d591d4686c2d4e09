package io.trausim.bts;

import io.trausim.align.TimeAlignment;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;

/**
 * Measures when downlink frames arrive and in which RIF phase, and orders corrections (TS 48.060 6.6.1). It wants each
 * to start together with an uplink frame, in the opposite phase. It gives an order once and waits for the effect.
 */
final class DownlinkAligner {
    /** Errors up to 1 ms are removed in fine steps once the first order has been carried out. */
    private static final int FINE_RANGE_TICKS = 8;

    /** Without a lead, the latest downlink frame that has been heard is never older than this. */
    private static final int LONGEST_LAG_TICKS = 600;

    private static final int SPARE_ROUND_TRIP_FRAMES = 3;
    private static final int SHORTEST_WAIT_FRAMES = 25;
    private static final int LONGEST_WAIT_FRAMES = 100;
    private static final long NEVER = Long.MIN_VALUE / 2;

    private final boolean repeatsOrders;
    private long slotTick;
    private int slotRif;
    private int waitFrames = SHORTEST_WAIT_FRAMES;

    private long lastTick = NEVER;
    private int lastRif;
    private int steadyFrames;
    private int earlyTicks;
    /** Whether the RIF is wrong for the slot that a delay leads to. For the slot before, it is then right. */
    private boolean wrongForNextSlot;

    private boolean enabled = true;
    private boolean firstOrder = true;
    private boolean clipped;
    private int awaitedTicks;
    private boolean awaitsPhase;
    private boolean echoed;
    private int framesWaited;
    private int framesRepeated;
    private int roundTripFrames;

    /** The frames to let pass before the next order, as one from before a restart may still be carried out. */
    private int framesToHold;

    DownlinkAligner(boolean repeatsOrders) {
        this.repeatsOrders = repeatsOrders;
    }

    /** Says that a downlink frame with this RIF is wanted at this tick, and so on every 20 ms. */
    void setSlot(long tick, int rif) {
        slotTick = tick;
        slotRif = rif;
    }

    /** Allows for a line on which an answer has taken this long. */
    void setRoundTrip(long ticks) {
        roundTripFrames = (int) Math.min(ticks / Frame.TICKS + SPARE_ROUND_TRIP_FRAMES, LONGEST_WAIT_FRAMES);
        waitFrames = (int) Math.max(SHORTEST_WAIT_FRAMES, Math.min(ticks / Frame.TICKS + 10, LONGEST_WAIT_FRAMES));
    }

    void setEnabled(boolean on) {
        enabled = on;
    }

    /** Starts again, expecting the TRAU to be in its Initial state. */
    void restart() {
        framesToHold = isWaiting() ? Math.max(0, roundTripFrames - framesWaited) : framesToHold;
        lastTick = NEVER;
        steadyFrames = 0;
        firstOrder = true;
        clipped = false;
        awaitedTicks = 0;
        awaitsPhase = false;
    }

    void onFrame(long tick, FrameFields fields) {
        long shiftTicks = tick - lastTick - Frame.TICKS;
        boolean follows = shiftTicks < Frame.TICKS;
        int rif = fields.get(Control.RIF);
        boolean inverted = follows && rif >= 0 && rif == lastRif;
        boolean announces = TimeAlignment.ticks(fields) != 0;
        if (shiftTicks % Frame.TICKS != 0 && awaitedTicks != 0) {
            clipped |= follows
                    && awaitedTicks > TimeAlignment.FINE_STEP_TICKS
                    && shiftTicks == TimeAlignment.FINE_STEP_TICKS;
            awaitedTicks = 0;
            firstOrder = false;
        }
        awaitsPhase &= !inverted;
        echoed |= announces;
        framesToHold = Math.max(0, framesToHold - 1);
        if (isWaiting() && ++framesWaited > waitFrames) {
            awaitedTicks = 0;
            awaitsPhase = false;
        }
        steadyFrames = shiftTicks == 0 && !inverted && !announces ? Math.min(steadyFrames + 1, 2) : 0;
        lastTick = tick;
        lastRif = rif;
        measure(tick, rif);
    }

    private void measure(long tick, int rif) {
        earlyTicks = Math.floorMod(slotTick - tick, Frame.TICKS);
        wrongForNextSlot = rif != (((tick + earlyTicks - slotTick) / Frame.TICKS + slotRif) & 1);
    }

    /** Whether the phase will be wrong once the time is as right as frames with this finest step can make it. */
    private boolean isPhaseWrong(int finestTicks) {
        boolean staysBehind = errorTicks() < finestTicks ? earlyTicks > Frame.TICKS / 2 : correction() < 0;
        return lastRif >= 0 && wrongForNextSlot != staysBehind;
    }

    /** The shift that is missing: a delay, unless an advance is the shorter way for a TRAU that takes fine steps. */
    private int correction() {
        int lateTicks = Frame.TICKS - earlyTicks;
        boolean advance = clipped ? lateTicks < earlyTicks : !firstOrder && lateTicks <= FINE_RANGE_TICKS;
        return advance ? -lateTicks : earlyTicks;
    }

    private boolean isWaiting() {
        return awaitedTicks != 0 || awaitsPhase;
    }

    /** Whether time and phase are as right as frames with this finest step can make them. */
    boolean isAligned(int finestTicks) {
        return steadyFrames > 0
                && (!enabled || (!isWaiting() && !isPhaseWrong(finestTicks) && errorTicks() < finestTicks));
    }

    private int errorTicks() {
        return Math.min(earlyTicks, Frame.TICKS - earlyTicks);
    }

    /** Whether an order is waiting for a frame that can carry it. */
    boolean hasOrder(int finestTicks) {
        return enabled && steadyFrames > 1 && framesToHold == 0 && !isWaiting() && !isAligned(finestTicks);
    }

    /** Writes the order that is due, if any, into an uplink frame whose speech has been set. */
    void order(FrameFields fields) {
        if (TimeAlignment.lacksRoom(fields)) {
            return;
        }
        if (repeatsOrders && awaitedTicks != 0 && !echoed && !mayHaveBeenAnswered()) {
            framesRepeated++;
            TimeAlignment.write(awaitedTicks, fields);
            return;
        }
        boolean extended = TimeAlignment.hasExtension(fields);
        int finestTicks = extended ? 1 : TimeAlignment.FINE_STEP_TICKS;
        if (!hasOrder(finestTicks)) {
            return;
        }
        int wanted = errorTicks() < finestTicks ? 0 : correction();
        if (clipped || (!firstOrder && wanted <= FINE_RANGE_TICKS && !TimeAlignment.hasFixedSteps(fields))) {
            wanted = Math.min(wanted, TimeAlignment.FINE_STEP_TICKS);
        }
        awaitedTicks = TimeAlignment.write(wanted, fields);
        boolean phaseWrong = fields.type().isAdaptive() && isPhaseWrong(finestTicks);
        if (phaseWrong && firstOrder && extended && (awaitedTicks != 0 || framesWaited == 0)) {
            fields.set(Control.PAB, 1);
            awaitsPhase = true;
        } else if (phaseWrong && awaitedTicks == 0) {
            fields.set(Control.TAC, TimeAlignment.PAC);
            awaitsPhase = true;
        }
        echoed = false;
        framesWaited = 0;
        framesRepeated = 0;
    }

    /**
     * On a real line the uplink is sent a lead ahead, so the answer to an order is heard that much after it came. To
     * repeat the order until then would have it carried out twice, so it is repeated only until the answer is due.
     */
    private boolean mayHaveBeenAnswered() {
        return slotTick - lastTick > LONGEST_LAG_TICKS && framesRepeated + SPARE_ROUND_TRIP_FRAMES >= roundTripFrames;
    }
}
