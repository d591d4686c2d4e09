package io.trausim.analyzer.check;

import io.trausim.analyzer.leg.Leg;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import org.jspecify.annotations.Nullable;

/** The two directions of a sub-channel, of which one may be unseen, and the rules that relate them. */
public final class Circuit {
    private final Limits limits;
    private final TimingCheck timing = new TimingCheck(this);
    private final PhaseCheck phase = new PhaseCheck(this);
    private final RequestCheck requests = new RequestCheck(this);
    private final UfeCheck ufe = new UfeCheck(this);
    private @Nullable Leg uplink;
    private @Nullable Leg downlink;

    private long settledTick = Leg.NEVER;
    private long orderTick = Leg.NEVER;
    private boolean settled;
    private boolean misaligned;

    public Circuit(Limits limits) {
        this.limits = limits;
    }

    /** Takes a sound frame. */
    @SuppressWarnings("ReferenceEquality")
    void onFrame(Leg leg, long tick, FrameFields fields) {
        if (leg.isUplink()) {
            uplink = leg;
            downlink = downlink == leg ? null : downlink;
            timing.onUplink(leg, tick, fields);
            phase.onUplink(leg, tick, fields);
            requests.onUplink(leg, tick, fields);
            return;
        }
        downlink = leg;
        settledTick = settledTick == Leg.NEVER ? tick : settledTick;
        timing.onDownlink(leg, tick, fields);
        phase.onDownlink(leg, tick);
        requests.onDownlink(leg, tick, fields);
        ufe.onDownlink(leg, tick, fields);
        settled |= tick - Math.max(settledTick, orderTick) > 2 * limits.responseTicks();
    }

    void onDamage(Leg leg, long tick) {
        if (leg.isUplink()) {
            ufe.onUplinkDamage(tick);
        }
    }

    void noteOrder(long tick) {
        orderTick = tick;
    }

    void noteAdjustment(long tick) {
        settledTick = settled ? settledTick : tick;
    }

    Limits limits() {
        return limits;
    }

    /** Whether both directions have been seen, in sync and undamaged, since a time. */
    boolean isCleanSince(long tick) {
        return uplink != null
                && downlink != null
                && uplink.isCleanSince(tick)
                && downlink.isCleanSince(Math.max(tick, downlink.firstTick()));
    }

    public @Nullable Leg uplink() {
        return uplink;
    }

    public @Nullable Leg downlink() {
        return downlink;
    }

    /** When the adjustments at the start of the call came to an end, or -1 if orders never ceased or were not seen. */
    public long alignedTick() {
        boolean open = !settled && orderTick > settledTick + (long) limits.holdOffFrames() * Frame.TICKS;
        return uplink == null || downlink == null || open || misaligned ? -1 : settledTick;
    }

    /** From the first uplink frame to the first downlink frame, which includes the round trip; -1 if one is unseen. */
    public long answerTicks() {
        return uplink == null || downlink == null ? -1 : Math.max(0, downlink.firstTick() - uplink.firstTick());
    }

    /** Records that the downlink is known to be out of place, although the BTS may have stopped asking. */
    public void markMisaligned() {
        misaligned = true;
    }

    /** How often the downlink has moved. */
    public long adjustments() {
        return timing.adjustments();
    }

    public long phaseInversions() {
        return phase.inversions();
    }

    /** The shift that every sound uplink frame asked for, or 0 if they did not all ask for the same. */
    public int constantOrderTicks() {
        return timing.constantOrderTicks();
    }

    /** The longest that the downlink took to follow a new CMR, or -1 if it never had to. */
    public long slowestCmrTicks() {
        return requests.slowestTicks();
    }
}
