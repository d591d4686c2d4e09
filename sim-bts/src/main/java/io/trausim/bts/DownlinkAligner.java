package io.trausim.bts;

import io.trausim.align.TimeAlignment;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;

/**
 * Measures when downlink frames arrive and in which RIF phase, and orders corrections (TS 48.060 6.6.1). Each downlink
 * frame should start in its slot, which is usually together with an uplink frame and in the opposite phase. The aligner
 * gives an order once and waits for the effect.
 */
final class DownlinkAligner {
    /** Errors up to 1 ms are removed in fine steps once the first order has been carried out. */
    private static final int FINE_RANGE_TICKS = 8;

    /** If the latest downlink frame is older than this, the uplink is being sent ahead by a line's lead. */
    private static final int LONGEST_LAG_TICKS = 600;

    private static final int SPARE_ROUND_TRIP_FRAMES = 3;
    private static final int SPARE_WAIT_FRAMES = 10;
    private static final int STEADY_FRAMES_TO_ORDER = 2;
    private static final int SHORTEST_WAIT_FRAMES = 25;
    private static final int LONGEST_WAIT_FRAMES = 100;
    private static final long FAR_PAST = Long.MIN_VALUE / 2;

    private final boolean repeatsOrders;
    private long slotTick;
    private int slotRif;
    private int longestWaitFrames = SHORTEST_WAIT_FRAMES;

    private long lastArrivalTick = FAR_PAST;
    private int lastRif;

    /** How many frames in a row have come 20 ms apart, with alternating RIF and no shift announced. */
    private int steadyFrames;

    /** How long before the next slot the latest frame began, from 0 to 159 ticks. */
    private int earlyTicks;

    /**
     * Whether the RIF would be wrong if the frames were delayed to the next slot. An advance would then make it right.
     */
    private boolean rifWrongAfterDelay;

    private boolean enabled = true;

    /** Whether the TRAU has carried out no order yet, and so should still take a long one. */
    private boolean inInitialState = true;

    /** Whether the TRAU has answered a long order with one fine step, as it does in the Static state. */
    private boolean trauClipsOrders;

    /** The shift that has been ordered and not yet seen, or 0. */
    private int awaitedTicks;

    private boolean awaitsPhase;
    private boolean echoed;
    private int framesWaited;
    private int framesRepeated;
    private int roundTripFrames;

    /** The frames to let pass before the next order, as an order from before a restart may still be carried out. */
    private int framesToHold;

    DownlinkAligner(boolean repeatsOrders) {
        this.repeatsOrders = repeatsOrders;
    }

    /** Says that a downlink frame with this RIF is wanted at this tick, and so on every 20 ms. */
    void setSlot(long tick, int rif) {
        slotTick = tick;
        slotRif = rif;
    }

    /** Waits longer for the effect of an order on a line whose round trip is this long. */
    void setRoundTrip(long ticks) {
        roundTripFrames = (int) Math.min(ticks / Frame.TICKS + SPARE_ROUND_TRIP_FRAMES, LONGEST_WAIT_FRAMES);
        longestWaitFrames = (int)
                Math.max(SHORTEST_WAIT_FRAMES, Math.min(ticks / Frame.TICKS + SPARE_WAIT_FRAMES, LONGEST_WAIT_FRAMES));
    }

    void setEnabled(boolean on) {
        enabled = on;
    }

    /** Starts again, expecting the TRAU to be in its Initial state. */
    void restart() {
        if (isWaiting()) {
            framesToHold = Math.max(0, roundTripFrames - framesWaited);
        }
        lastArrivalTick = FAR_PAST;
        steadyFrames = 0;
        inInitialState = true;
        trauClipsOrders = false;
        awaitedTicks = 0;
        awaitsPhase = false;
    }

    void onFrame(long tick, FrameFields fields) {
        long shiftTicks = tick - lastArrivalTick - Frame.TICKS;
        boolean followsLastFrame = shiftTicks < Frame.TICKS;
        int rif = fields.get(Control.RIF);
        boolean phaseInverted = followsLastFrame && rif >= 0 && rif == lastRif;
        boolean announcesShift = TimeAlignment.ticks(fields) != 0;
        if (shiftTicks % Frame.TICKS != 0 && awaitedTicks != 0) {
            if (shiftTicks == TimeAlignment.FINE_STEP_TICKS && awaitedTicks > TimeAlignment.FINE_STEP_TICKS) {
                trauClipsOrders = true;
            }
            awaitedTicks = 0;
            inInitialState = false;
        }
        if (phaseInverted) {
            awaitsPhase = false;
        }
        if (announcesShift) {
            echoed = true;
        }
        countWaitingFrame();
        if (shiftTicks == 0 && !phaseInverted && !announcesShift) {
            steadyFrames = Math.min(steadyFrames + 1, STEADY_FRAMES_TO_ORDER);
        } else {
            steadyFrames = 0;
        }
        lastArrivalTick = tick;
        lastRif = rif;
        measure(tick, rif);
    }

    /** An order that has had no effect for too long is given up, so that it can be given again. */
    private void countWaitingFrame() {
        framesToHold = Math.max(0, framesToHold - 1);
        if (!isWaiting()) {
            return;
        }
        framesWaited++;
        if (framesWaited > longestWaitFrames) {
            awaitedTicks = 0;
            awaitsPhase = false;
        }
    }

    private void measure(long tick, int rif) {
        earlyTicks = Math.floorMod(slotTick - tick, Frame.TICKS);
        long framesFromSlot = (tick + earlyTicks - slotTick) / Frame.TICKS;
        rifWrongAfterDelay = rif != ((framesFromSlot + slotRif) & 1);
    }

    /** Whether the phase will still be wrong when the time has been aligned to within a step of this size. */
    private boolean isPhaseWrong(int finestStepTicks) {
        if (lastRif < 0) {
            return false;
        }
        boolean isInTime = errorTicks() < finestStepTicks;
        boolean endsInEarlierSlot = isInTime ? earlyTicks > Frame.TICKS / 2 : missingShiftTicks() < 0;
        return rifWrongAfterDelay != endsInEarlierSlot;
    }

    /** The shift to order: a delay, or a negative advance if the TRAU can get there sooner in fine steps. */
    private int missingShiftTicks() {
        int lateTicks = Frame.TICKS - earlyTicks;
        boolean advances = trauClipsOrders ? lateTicks < earlyTicks : !inInitialState && lateTicks <= FINE_RANGE_TICKS;
        return advances ? -lateTicks : earlyTicks;
    }

    private boolean isWaiting() {
        return awaitedTicks != 0 || awaitsPhase;
    }

    /** Whether the phase is right and the time is right to within a step. Without orders, steady frames will do. */
    boolean isAligned(int finestStepTicks) {
        if (steadyFrames == 0) {
            return false;
        }
        if (!enabled) {
            return true;
        }
        return !isWaiting() && !isPhaseWrong(finestStepTicks) && errorTicks() < finestStepTicks;
    }

    private int errorTicks() {
        return Math.min(earlyTicks, Frame.TICKS - earlyTicks);
    }

    /** Whether an order is waiting for a frame that can carry it. */
    boolean hasOrder(int finestStepTicks) {
        boolean lastOrderIsOver = framesToHold == 0 && !isWaiting();
        boolean mayOrder = enabled && steadyFrames >= STEADY_FRAMES_TO_ORDER && lastOrderIsOver;
        return mayOrder && !isAligned(finestStepTicks);
    }

    /** Writes the order that is due, if any, into an uplink frame whose speech has been set. */
    void order(FrameFields fields) {
        if (TimeAlignment.lacksRoom(fields)) {
            return;
        }
        boolean awaitsEcho = awaitedTicks != 0 && !echoed;
        if (repeatsOrders && awaitsEcho && !mayHaveBeenAnswered()) {
            framesRepeated++;
            TimeAlignment.write(awaitedTicks, fields);
            return;
        }
        int finestStepTicks = TimeAlignment.hasExtension(fields) ? 1 : TimeAlignment.FINE_STEP_TICKS;
        if (!hasOrder(finestStepTicks)) {
            return;
        }
        orderShift(finestStepTicks, fields);
        if (fields.type().isAdaptive() && isPhaseWrong(finestStepTicks)) {
            orderPhaseInversion(fields);
        }
        echoed = false;
        framesWaited = 0;
        framesRepeated = 0;
    }

    private void orderShift(int finestStepTicks, FrameFields fields) {
        int wantedTicks = errorTicks() < finestStepTicks ? 0 : missingShiftTicks();
        boolean isFineCorrection =
                !inInitialState && wantedTicks <= FINE_RANGE_TICKS && !TimeAlignment.hasFixedSteps(fields);
        if (trauClipsOrders || isFineCorrection) {
            wantedTicks = Math.min(wantedTicks, TimeAlignment.FINE_STEP_TICKS);
        }
        awaitedTicks = TimeAlignment.write(wantedTicks, fields);
    }

    /**
     * PAB can go with a shift, but only in a No_Speech frame to a TRAU in its Initial state. PAC takes the place of a
     * shift, so it waits until none is needed. It also serves when an earlier order has been waited for in vain.
     */
    private void orderPhaseInversion(FrameFields fields) {
        boolean ordersShift = awaitedTicks != 0;
        boolean mayUsePab = inInitialState && TimeAlignment.hasExtension(fields);
        if (mayUsePab && (ordersShift || framesWaited == 0)) {
            fields.set(Control.PAB, 1);
            awaitsPhase = true;
        } else if (!ordersShift) {
            fields.set(Control.TAC, TimeAlignment.PAC);
            awaitsPhase = true;
        }
    }

    /**
     * On a real line the uplink is sent a lead ahead, so the BTS hears the answer to an order only a lead after it
     * came. If the BTS repeated the order until then, the TRAU would carry it out twice. So it stops when the answer is
     * due.
     */
    private boolean mayHaveBeenAnswered() {
        boolean isSendingAhead = slotTick - lastArrivalTick > LONGEST_LAG_TICKS;
        return isSendingAhead && framesRepeated + SPARE_ROUND_TRIP_FRAMES >= roundTripFrames;
    }
}
