package io.trausim.analyzer.scan;

import io.trausim.analyzer.scan.AdmissionQueue.Admission;
import io.trausim.analyzer.scan.AdmissionQueue.Decision;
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

    private final SubChannel channel;
    private final SyncListener target;
    private final SyncListener refusedEvents = new RefusedEvents();
    private final TimeslotView timeslot;
    private final FrameEvidence evidence;
    private final int bitsPerTick;
    private final Deque<Admission> inDoubt = new ArrayDeque<>();
    private boolean open;
    private boolean hasLostSync;
    private boolean fullPattern;
    private int worthlessFrames;
    private int undefinedFrames;
    private long dueTick;
    private long admittedUntilTick = Ticks.FAR_PAST;
    private long takenUntilTick = Ticks.FAR_PAST;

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
        if (isInDoubt() && inDoubt.getFirst().startTick < tick) {
            settle(Decision.REFUSED);
        }
    }

    @Override
    public void onFrame(Frame frame, long startBit, long knownAtBit) {
        long tick = startBit / bitsPerTick;
        dueTick = tick + Frame.TICKS;
        if (!open) {
            if (tick >= takenUntilTick) {
                weigh(frame, startBit, knownAtBit);
            }
            return;
        }
        countUndefinedType(frame);
        if (undefinedFrames > UNDEFINED_FRAMES_TO_CLOSE) {
            onLoss(Background.NOISE, startBit, knownAtBit);
        } else if (timeslot.admissions().isEmpty()) {
            target.onFrame(frame, startBit, knownAtBit);
        } else {
            enqueue(startBit).onFrame(frame, startBit, knownAtBit);
        }
    }

    private void countUndefinedType(Frame frame) {
        int typeCode = (int) Bits.get(frame.words(), TYPE_CODE_OFFSET, TYPE_CODE_BITS);
        if (!channel.isOneBit() && FrameType.ofCode(typeCode) == FrameType.UNKNOWN) {
            undefinedFrames++;
        } else {
            undefinedFrames = 0;
        }
    }

    private void weigh(Frame frame, long startBit, long knownAtBit) {
        long tick = startBit / bitsPerTick;
        if (hasLostSync && !evidence.isDue(tick)) {
            settle(Decision.REFUSED);
        }
        if (!isInDoubt()) {
            evidence.restart(prelude(tick), tick);
        }
        if (hasLostSync) {
            worthlessFrames = 0;
        }
        boolean earnedPoints = evidence.add(frame, tick);
        if (earnedPoints) {
            worthlessFrames = 0;
        } else {
            worthlessFrames++;
        }
        hasLostSync = false;
        fullPattern = !channel.isOneBit() && SyncPattern.STANDARD_16K.errors(frame) == 0;
        enqueue(startBit).onFrame(frame, startBit, knownAtBit);
        if (worthlessFrames >= WORTHLESS_FRAMES_TO_REFUSE) {
            worthlessFrames = WORTHLESS_FRAMES_TO_REFUSE;
            settle(Decision.REFUSED);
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

    /** Admits the events that are in doubt if the evidence is enough, and returns whether it was. */
    private boolean admitIfConvinced(FrameEvidence.Sequel sequel) {
        if (!isInDoubt() || !evidence.convinces(sequel) || mayBeToneOrTable()) {
            return false;
        }
        if (!evidence.isOftenSound() && mayBeHalfOfWiderFrames()) {
            return false;
        }
        admittedUntilTick = inDoubt.getLast().startTick;
        undefinedFrames = 0;
        settle(Decision.ADMITTED);
        return true;
    }

    /** A steady tone or a table of like records can imitate frames, but then fills the rest of the timeslot too. */
    private boolean mayBeToneOrTable() {
        boolean looksLikeOne = evidence.isWeakAndPeriodic()
                || (evidence.isExtendedData() && timeslot.audio().isSound());
        return looksLikeOne
                && timeslot.isClutteredBeside(channel, timeslot.recent().endTick());
    }

    /**
     * Every other bit of a 16 kbit/s frame can have the pattern of an 8 kbit/s one. Then the other half is busy too.
     */
    private boolean mayBeHalfOfWiderFrames() {
        if (!channel.isOneBit()) {
            return false;
        }
        int otherHalf = 0x80 >>> (channel.firstBit() ^ 1);
        long fromTick = Math.max(inDoubt.getFirst().startTick, timeslot.recent().endTick() - 4 * Frame.TICKS);
        return (timeslot.recent().busyBits(fromTick, fromTick + Frame.TICKS) & otherHalf) != 0;
    }

    private void settle(Decision decision) {
        while (isInDoubt()) {
            inDoubt.removeFirst().decision = decision;
        }
    }

    /** Returns where the next event is to be put. It is in doubt unless the gate is open. */
    private SyncListener enqueue(long startBit) {
        if (open) {
            timeslot.admissions().add(this, startBit / bitsPerTick, Decision.ADMITTED);
        } else {
            inDoubt.addLast(timeslot.admissions().add(this, startBit / bitsPerTick, Decision.IN_DOUBT));
        }
        return timeslot.admissions().events();
    }

    @Override
    public void onMiss(long startBit, long knownAtBit) {
        dueTick += Frame.TICKS;
        if ((open || isInDoubt()) && isIdleBefore(dueTick)) {
            // The gap between two calls can be too short for sync to be lost.
            onBackground(Background.IDLE, startBit, knownAtBit);
        }
        if (open || isInDoubt()) {
            enqueue(startBit).onMiss(startBit, knownAtBit);
        }
    }

    @Override
    public void onLoss(Background background, long startBit, long knownAtBit) {
        if (open || isInDoubt()) {
            enqueue(startBit).onLoss(background, startBit, knownAtBit);
        } else {
            onBackground(background, startBit, knownAtBit);
        }
        if (open) {
            admittedUntilTick = startBit / bitsPerTick;
        }
        open = false;
        hasLostSync = true;
        admitIfConvinced(background == Background.IDLE ? FrameEvidence.Sequel.IDLE : FrameEvidence.Sequel.OTHER);
    }

    @Override
    public void onBackground(Background background, long startBit, long knownAtBit) {
        // What lies between frames needs no proof.
        timeslot.admissions().add(this, startBit / bitsPerTick, Decision.ADMITTED);
        timeslot.admissions().events().onBackground(background, startBit, knownAtBit);
    }

    /** Ends the input, and with it all doubt. */
    void finish() {
        admitIfConvinced(hasLostSync ? FrameEvidence.Sequel.OTHER : FrameEvidence.Sequel.CAPTURE_END);
        settle(Decision.REFUSED);
    }

    /**
     * Returns who gets an event whose turn has come. One that is still in doubt has waited too long, and is refused.
     */
    SyncListener takeTurn(Admission admission) {
        if (admission.decision == Decision.IN_DOUBT) {
            inDoubt.removeFirst();
        }
        return admission.decision == Decision.ADMITTED ? target : refusedEvents;
    }

    /** Of frames that were no call, the decoder learns only what the sub-channel carried after them. */
    private final class RefusedEvents implements SyncListener {
        @Override
        public void onFrame(Frame frame, long startBit, long knownAtBit) {}

        @Override
        public void onLoss(Background background, long startBit, long knownAtBit) {
            target.onBackground(background, startBit, knownAtBit);
        }
    }
}
