package io.trausim.analyzer.check;

import static java.util.Objects.requireNonNull;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.Stop;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import org.jspecify.annotations.Nullable;

/** The two directions of a sub-channel, of which one may be unseen, and the rules that relate them. */
public final class Circuit {

    private final Limits limits;
    private final CallPlan plan;
    private final Tfo tfo = new Tfo();
    private final TimingCheck timing = new TimingCheck(this);
    private final PhaseCheck phase = new PhaseCheck(this);
    private final RequestCheck requests = new RequestCheck(this);
    private final TypeCheck types = new TypeCheck(this);
    private final EchoCheck echo = new EchoCheck();
    private final UfeCheck ufe = new UfeCheck(this);
    private final DataCheck data = new DataCheck(this);
    private @Nullable FrameStream uplink;
    private @Nullable FrameStream downlink;
    private FrameType uplinkType = FrameType.UNKNOWN;

    /** The longest that the round trip can be, as far as answers have shown it. */
    private long roundTripTicks;

    private long callStartTick = Ticks.FAR_PAST;
    private long downlinkStartTick = Ticks.FAR_PAST;
    private long latestOrderTick = Ticks.FAR_PAST;

    /** The last adjustment of the alignment that opens a call, or the first downlink frame if there was none. */
    private long initialAlignmentTick = Ticks.FAR_PAST;

    /** The initial alignment is over once two response limits have passed with neither an order nor an adjustment. */
    private boolean isInitialAlignmentOver;

    private long adjustedOrDisturbedTick = Ticks.FAR_PAST;
    private long adjustmentsSinceDisturbance;
    private boolean wasDisturbed;
    private boolean isMisaligned;

    public Circuit(Limits limits, CallPlan plan) {
        this.limits = limits;
        this.plan = plan;
        roundTripTicks = limits.unknownDelayTicks();
    }

    /** Says that a stream starts afresh with the frame that it has just taken. */
    void onStart(FrameStream frameStream, long tick) {
        if (!frameStream.isUplink()) {
            downlinkStartTick = tick;
            return;
        }
        if (callStartTick != Ticks.FAR_PAST) {
            noteDisturbance(tick);
        }
        callStartTick = tick;
        tfo.startCall();
        requests.startCall();
    }

    /** Says that a stream's frames have given way to the idle pattern or to ones, which is no damage to report. */
    void onStop(FrameStream frameStream, long tick) {
        if (frameStream.isUplink()) {
            ufe.onUplinkStop(tick);
        }
    }

    /** Takes a sound frame. */
    void onFrame(FrameStream frameStream, long tick, FrameFields fields) {
        if (frameStream.dataFormat() != null) {
            // Data has no alignment, modes or DTX, so the orders and requests of earlier speech frames no longer hold.
            timing.dropWaitingOrder();
            phase.dropWaitingOrder();
            requests.startCall();
        }
        if (frameStream.isUplink()) {
            onUplinkFrame(frameStream, tick, fields);
        } else {
            onDownlinkFrame(frameStream, tick, fields);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void onUplinkFrame(FrameStream frameStream, long tick, FrameFields fields) {
        if (uplink != null && uplinkType != frameStream.type()) {
            // Another codec may have a phase and finer steps to align.
            noteDisturbance(tick);
        }
        uplinkType = frameStream.type();
        uplink = frameStream;
        if (downlink == frameStream) {
            // The capture does not name this stream's direction, and its first frames looked like a downlink's.
            downlink = null;
        }
        timing.onUplink(frameStream, tick, fields);
        phase.onUplink(frameStream, tick, fields);
        requests.onUplink(frameStream, tick, fields);
    }

    private void onDownlinkFrame(FrameStream frameStream, long tick, FrameFields fields) {
        downlink = frameStream;
        if (initialAlignmentTick == Ticks.FAR_PAST) {
            initialAlignmentTick = tick;
        }
        timing.onDownlink(frameStream, tick, fields);
        phase.onDownlink(frameStream, tick);
        requests.onDownlink(frameStream, tick, fields);
        ufe.onDownlink(frameStream, tick, fields);
        data.onDownlink(frameStream, tick);
        types.onDownlink(frameStream, tick);
        long quietTicks = tick - Math.max(initialAlignmentTick, latestOrderTick);
        if (quietTicks > 2 * responseTicks()) {
            isInitialAlignmentOver = true;
        }
    }

    void onDamage(FrameStream frameStream, long tick) {
        if (frameStream.isUplink()) {
            ufe.onUplinkDamage(tick);
        }
    }

    /** Whether the direction opposite to a stream has stopped as it does at the end of a call. */
    boolean hasOtherSideHungUp(FrameStream frameStream) {
        FrameStream other = frameStream.isUplink() ? downlink : uplink;
        Stop stop = other == null ? null : other.span().stop();
        if (other == null || stop == null || !stop.isOrderly()) {
            return false;
        }
        return !other.isUplink() || !plan.rulesOut(other.channel(), stop.tick());
    }

    /** Whether the downlink stopped for the end of one call and has returned in time for the next. */
    boolean explainsDownlinkPause(long stopTick, long resumeTick) {
        FrameStream up = requireNonNull(uplink);
        boolean forEarlierCall = stopTick <= callStartTick + responseTicks();
        Stop uplinkStop = up.span().stop();
        if (uplinkStop == null) {
            boolean stoppedBeforeCall = stopTick < callStartTick;
            boolean isBackInTime = resumeTick <= callStartTick + 2 * responseTicks();
            return forEarlierCall && (stoppedBeforeCall || isBackInTime);
        }
        long uplinkStopTick = uplinkStop.tick();
        boolean mayBeRelease =
                !plan.rulesOut(up.channel(), uplinkStopTick) || resumeTick - uplinkStopTick > Ticks.PER_SECOND;
        boolean stoppedWithUplink = stopTick >= uplinkStopTick - responseTicks();
        return forEarlierCall || (mayBeRelease && stoppedWithUplink);
    }

    /**
     * Whether a short break in the downlink may be a restart. A TRAU may go idle at the end of one call just as the
     * uplink of the next call wakes it.
     *
     * @param lateTicks how much later than announced the frames go on
     */
    boolean mayRestartDownlink(FrameStream frameStream, long stopTick, long lateTicks) {
        boolean ranBeforeCall = downlinkStartTick < callStartTick || frameStream.ranBeforeCapture();
        boolean isLongerThanOneStep = lateTicks > TimeAlignment.COARSE_STEP_TICKS;
        boolean isAtCallStart = stopTick <= callStartTick + responseTicks();
        return ranBeforeCall && isLongerThanOneStep && isAtCallStart && !timing.isAwaited(lateTicks, stopTick);
    }

    /** Whether an order explains that the frame at a tick has come so many ticks after the last sound one. */
    boolean explainsShift(FrameStream frameStream, long tick, long sinceTicks) {
        return !frameStream.isUplink() && timing.isAwaited(sinceTicks, tick - sinceTicks);
    }

    void noteOrder(long tick) {
        latestOrderTick = tick;
    }

    void noteAdjustment(long tick) {
        if (!isInitialAlignmentOver) {
            initialAlignmentTick = tick;
        }
        adjustedOrDisturbedTick = tick;
        adjustmentsSinceDisturbance++;
    }

    /** Says that something has put the downlink out of place again: a new call, a handover or a slip. */
    void noteDisturbance(long tick) {
        adjustedOrDisturbedTick = tick;
        adjustmentsSinceDisturbance = 0;
        wasDisturbed = true;
    }

    /** Says that an order has been carried out this long after it was given, so that the round trip is no longer. */
    void noteAnswer(long ticks) {
        // A move that comes sooner than the call's first answer did belongs to an earlier order of the same size.
        roundTripTicks = Math.min(roundTripTicks, Math.max(ticks, answerTicks()));
    }

    Limits limits() {
        return limits;
    }

    EchoCheck echo() {
        return echo;
    }

    Tfo tfo() {
        return tfo;
    }

    /** How long an end may take to answer on this line. */
    public long responseTicks() {
        return limits.responseTicks() + roundTripTicks;
    }

    /** Whether an answer that has been due since a time is missing at a tick, with no damage to excuse that. */
    boolean isOverdue(long tick, long sinceTick) {
        long fromTick = tick - responseTicks();
        return sinceTick < fromTick && isCleanSince(fromTick);
    }

    /**
     * Whether the downlink has had a fair chance to answer an order that was given at a tick: it had begun by then, and
     * nothing has been damaged since the frame before.
     */
    boolean couldAnswerOrderOf(long orderTick) {
        return isCleanSince(orderTick - Frame.TICKS)
                && orderTick >= requireNonNull(downlink).times().firstTick();
    }

    /** Whether both directions have been seen, in sync and undamaged, since a time. */
    boolean isCleanSince(long tick) {
        return uplink != null
                && downlink != null
                && uplink.times().isCleanSince(tick)
                && downlink.times().isCleanSince(Math.max(tick, downlink.times().firstTick()));
    }

    public @Nullable FrameStream uplink() {
        return uplink;
    }

    public @Nullable FrameStream downlink() {
        return downlink;
    }

    /** When the adjustments at the start of the call came to an end, or -1 if orders never ceased or were not seen. */
    public long alignedTick() {
        if (uplink == null || downlink == null || downlink.dataFormat() != null) {
            return -1;
        }
        long holdOffEndTick = initialAlignmentTick + (long) limits.holdOffFrames() * Frame.TICKS;
        boolean isStillOrdering = !isInitialAlignmentOver && latestOrderTick > holdOffEndTick;
        return isStillOrdering || isMisaligned ? -1 : initialAlignmentTick;
    }

    /** The latest start, adjustment or disturbance, from which on the ends need time to align. */
    public long lastAlignmentChangeTick() {
        return Math.max(adjustedOrDisturbedTick, Math.max(callStartTick, downlinkStartTick));
    }

    /** The adjustments since the downlink was last put out of place. */
    public long adjustmentsSinceDisturbance() {
        return adjustmentsSinceDisturbance;
    }

    /** Whether anything has put the downlink out of place since the first call began. */
    public boolean wasDisturbed() {
        return wasDisturbed;
    }

    /**
     * The time from the first uplink frame to the first downlink frame, which includes the round trip. It is -1 if a
     * direction is unseen.
     */
    public long answerTicks() {
        return uplink == null || downlink == null
                ? -1
                : Math.max(0, downlink.times().firstTick() - uplink.times().firstTick());
    }

    /** Records that the downlink is known to be out of place, although the BTS may have stopped asking. */
    public void markMisaligned() {
        isMisaligned = true;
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
        return requests.slowestAnswerTicks();
    }
}
