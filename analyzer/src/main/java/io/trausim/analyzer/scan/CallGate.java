package io.trausim.analyzer.scan;

import io.trausim.bits.Bits;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFormat;
import io.trausim.frame.FrameType;
import io.trausim.frame.SyncPattern;
import io.trausim.sync.Background;
import io.trausim.sync.SyncListener;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Stands between the frame search of one sub-channel and its decoder, and lets frames through only once they have
 * proved to be TRAU frames. Those that it took to be sure are then delivered too. It closes again when sync is lost.
 */
final class CallGate implements SyncListener {
    private static final int WORTHLESS_FRAMES_TO_REFUSE = 3;
    /** So many frames in a row of no defined type are no longer damage to the call, but something else in its place. */
    private static final int UNDEFINED_FRAMES_TO_CLOSE = 25;

    private static final int TYPE_CODE_OFFSET = FrameFormat.FULL_RATE.offsetOf("C1");
    private static final int TYPE_CODE_BITS = 5;
    private static final int PRELUDE_TICKS = Frame.TICKS;
    /** The first frames of a call may be too damaged to be found. */
    private static final int MOST_UNFOUND_FRAMES = 2;

    private static final int RETURN_TICKS = Ticks.PER_SECOND;
    private static final long NEVER = Long.MIN_VALUE / 2;

    private final SubChannel channel;
    private final SyncListener target;
    private final TimeslotView timeslot;
    private final FrameEvidence evidence;
    private final int bitsPerTick;
    private final Deque<HeldEvents.Event> inDoubt = new ArrayDeque<>();
    private boolean open;
    private boolean hasLostSync;
    private boolean fullPattern;
    private int worthlessFrames;
    private int undefinedFrames;
    private long dueTick;
    private long admittedUntilTick = NEVER;
    private long takenUntilTick = NEVER;

    CallGate(SubChannel channel, TimeslotView timeslot, SyncListener target) {
        this.channel = channel;
        this.timeslot = timeslot;
        this.target = target;
        evidence = new FrameEvidence(FrameScanner.directionOf(timeslot.track()));
        bitsPerTick = channel.rateKbps() / 8;
    }

    boolean isOpen() {
        return open;
    }

    /** Whether it holds frames that look like the start of a call. */
    boolean isPromising() {
        return isInDoubt() && evidence.isPromising();
    }

    private boolean isInDoubt() {
        return !inDoubt.isEmpty();
    }

    /** Whether it has frames with all 35 sync bits of 16 kbit/s, which no two calls at 8 kbit/s can make together. */
    boolean hasFullPattern() {
        return open || (fullPattern && !hasLostSync);
    }

    /** Whether it has let a frame through since a tick. */
    boolean hasAdmittedSince(long tick) {
        return open || admittedUntilTick > tick;
    }

    /** Says that a link, TFO or a call at the other rate has had these bits up to a tick. */
    void yieldUntil(long tick) {
        takenUntilTick = Math.max(takenUntilTick, tick);
        if (isInDoubt() && inDoubt.getFirst().startBit / bitsPerTick < tick) {
            settle(HeldEvents.State.REFUSED);
        }
    }

    @Override
    public void onFrame(Frame frame, long startBit, long knownAtBit) {
        dueTick = startBit / bitsPerTick + Frame.TICKS;
        if (open && isUndefinedForLong(frame)) {
            onLoss(Background.NOISE, startBit, knownAtBit);
        } else if (open && timeslot.held().isEmpty()) {
            target.onFrame(frame, startBit, knownAtBit);
        } else if (open) {
            hold(HeldEvents.Kind.FRAME, startBit).frame.copyFrom(frame);
        } else if (startBit / bitsPerTick >= takenUntilTick) {
            weigh(frame, startBit);
        }
    }

    private boolean isUndefinedForLong(Frame frame) {
        boolean undefined = bitsPerTick == 2
                && FrameType.ofCode((int) Bits.get(frame.words(), TYPE_CODE_OFFSET, TYPE_CODE_BITS))
                        == FrameType.UNKNOWN;
        undefinedFrames = undefined ? undefinedFrames + 1 : 0;
        return undefinedFrames > UNDEFINED_FRAMES_TO_CLOSE;
    }

    private void weigh(Frame frame, long startBit) {
        long tick = startBit / bitsPerTick;
        if (hasLostSync && !evidence.isDue(tick)) {
            settle(HeldEvents.State.REFUSED);
        }
        if (!isInDoubt()) {
            evidence.restart(prelude(tick), tick);
        }
        worthlessFrames = evidence.add(frame, tick) ? 0 : hasLostSync ? 1 : worthlessFrames + 1;
        hasLostSync = false;
        fullPattern = bitsPerTick == 2 && SyncPattern.STANDARD_16K.errors(frame) == 0;
        hold(HeldEvents.Kind.FRAME, startBit).frame.copyFrom(frame);
        if (worthlessFrames >= WORTHLESS_FRAMES_TO_REFUSE) {
            worthlessFrames = WORTHLESS_FRAMES_TO_REFUSE;
            settle(HeldEvents.State.REFUSED);
        } else {
            open = admitIfConvinced(FrameEvidence.Sequel.OTHER);
        }
    }

    private FrameEvidence.Prelude prelude(long tick) {
        if (tick - admittedUntilTick < RETURN_TICKS) {
            return FrameEvidence.Prelude.CALL;
        }
        if (tick < PRELUDE_TICKS) {
            return FrameEvidence.Prelude.CAPTURE_START;
        }
        if (timeslot.isClutteredBeside(channel, tick)) {
            return FrameEvidence.Prelude.CLUTTER;
        }
        for (int unfound = 0; unfound <= MOST_UNFOUND_FRAMES; unfound++) {
            if (isIdleBefore(tick - (long) unfound * Frame.TICKS)) {
                return FrameEvidence.Prelude.IDLE;
            }
        }
        return FrameEvidence.Prelude.OTHER;
    }

    /** The idle pattern is two bits that differ, or at 8 kbit/s either constant. */
    private boolean isIdleBefore(long tick) {
        if (tick < PRELUDE_TICKS) {
            return false;
        }
        int asUsual = timeslot.recent().count(tick - PRELUDE_TICKS, tick, channel.octetMask(), Timeslots.IDLE);
        int inverted = timeslot.recent().count(tick - PRELUDE_TICKS, tick, channel.octetMask(), ~Timeslots.IDLE);
        return Math.max(asUsual, inverted) >= PRELUDE_TICKS * 7 / 8;
    }

    private boolean admitIfConvinced(FrameEvidence.Sequel sequel) {
        boolean convinced = isInDoubt()
                && evidence.convinces(sequel)
                && !mayBeToneOrTable()
                && (evidence.isOftenSound() || !mayBeHalfOfWiderFrames());
        if (convinced) {
            admittedUntilTick = inDoubt.getLast().startBit / bitsPerTick;
            undefinedFrames = 0;
            settle(HeldEvents.State.ADMITTED);
        }
        return convinced;
    }

    private boolean mayBeToneOrTable() {
        return (evidence.isWeakAndPeriodic()
                        || (evidence.isExtendedData() && timeslot.audio().isSound()))
                && timeslot.isClutteredBeside(channel, timeslot.recent().endTick());
    }

    /**
     * Every other bit of a 16 kbit/s frame can have the pattern of an 8 kbit/s one. Then the other half is busy too.
     */
    private boolean mayBeHalfOfWiderFrames() {
        long tick = inDoubt.getFirst().startBit;
        int otherHalf = 0x80 >>> (channel.firstBit() ^ 1);
        long latestTick = Math.max(tick, timeslot.recent().endTick() - 4 * Frame.TICKS);
        return bitsPerTick == 1 && (timeslot.recent().busyBits(latestTick, latestTick + Frame.TICKS) & otherHalf) != 0;
    }

    private void settle(HeldEvents.State state) {
        while (isInDoubt()) {
            inDoubt.removeFirst().state = state;
        }
    }

    private HeldEvents.Event hold(HeldEvents.Kind kind, long startBit) {
        boolean certain = open || kind == HeldEvents.Kind.BACKGROUND;
        HeldEvents.Event event = timeslot.held()
                .add(this, kind, startBit, certain ? HeldEvents.State.ADMITTED : HeldEvents.State.IN_DOUBT);
        if (!certain) {
            inDoubt.addLast(event);
        }
        return event;
    }

    @Override
    public void onMiss(long startBit, long knownAtBit) {
        dueTick += Frame.TICKS;
        if ((open || isInDoubt()) && isIdleBefore(dueTick)) {
            // The gap between two calls can be too short for sync to be lost.
            onBackground(Background.IDLE, startBit, knownAtBit);
        }
        if (open || isInDoubt()) {
            hold(HeldEvents.Kind.MISS, startBit);
        }
    }

    @Override
    public void onLoss(Background background, long startBit, long knownAtBit) {
        hold(open || isInDoubt() ? HeldEvents.Kind.LOSS : HeldEvents.Kind.BACKGROUND, startBit).background = background;
        admittedUntilTick = open ? startBit / bitsPerTick : admittedUntilTick;
        open = false;
        hasLostSync = true;
        admitIfConvinced(background == Background.IDLE ? FrameEvidence.Sequel.IDLE : FrameEvidence.Sequel.OTHER);
    }

    @Override
    public void onBackground(Background background, long startBit, long knownAtBit) {
        hold(HeldEvents.Kind.BACKGROUND, startBit).background = background;
    }

    /** Ends the input, and with it all doubt. */
    void finish() {
        admitIfConvinced(hasLostSync ? FrameEvidence.Sequel.OTHER : FrameEvidence.Sequel.CAPTURE_END);
        settle(HeldEvents.State.REFUSED);
    }

    /** Delivers an event whose turn has come. One that is still in doubt has waited too long, and is refused. */
    void release(HeldEvents.Event event) {
        if (event.state == HeldEvents.State.IN_DOUBT) {
            inDoubt.removeFirst();
        }
        long bit = event.startBit;
        if (event.state == HeldEvents.State.ADMITTED) {
            switch (event.kind) {
                case FRAME -> target.onFrame(event.frame, bit, bit);
                case MISS -> target.onMiss(bit, bit);
                case LOSS -> target.onLoss(event.background, bit, bit);
                case BACKGROUND -> target.onBackground(event.background, bit, bit);
            }
        } else if (event.kind == HeldEvents.Kind.LOSS) {
            target.onBackground(event.background, bit, bit);
        }
    }
}
