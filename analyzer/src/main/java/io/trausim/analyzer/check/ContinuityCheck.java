package io.trausim.analyzer.check;

import static java.util.Objects.requireNonNull;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.Flaw;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.Stop;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.SpeechFrame;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.sync.Background;
import java.util.stream.LongStream;

/**
 * Follows a stream through missing frames, losses of sync and slips. Where the frames stop for long, or in the way that
 * a call ends, it starts the stream afresh. Whether that was lawful is decided later, when the calls are known.
 */
final class ContinuityCheck {
    /** Frames that return later than this start afresh. */
    private static final int LONGEST_HOLE_TICKS = Ticks.PER_SECOND;

    /** A slip harms a frame or two. After longer damage, only a move of a few ticks is taken for one. */
    private static final int SLIP_DAMAGE_TICKS = 6 * Frame.TICKS;

    private static final int SMALL_SLIP_TICKS = 8;

    /** Frames look like noise for up to this long while they are being searched for. */
    private static final int SEARCH_TICKS = 8 * Frame.TICKS;

    private final FrameStream frameStream;
    private final Circuit circuit;
    private final CallPlan plan;
    private int misses;
    private int idleSlots;
    private long missTick;
    private boolean lossReported;

    /** Since when the channel has had noise or zeros, or the far future if it has neither. */
    private long noiseSinceTick = Ticks.FAR_FUTURE;

    private long noiseUntilTick = Ticks.FAR_PAST;
    private long lastSoundTick = Ticks.FAR_PAST;

    /** The first frame since the last sound one that was damaged or missing, or the far future if none was. */
    private long firstBadTick = Ticks.FAR_FUTURE;

    private int announcedTicks;

    ContinuityCheck(FrameStream frameStream, Circuit circuit, CallPlan plan) {
        this.frameStream = frameStream;
        this.circuit = circuit;
        this.plan = plan;
    }

    /**
     * Runs before the stream takes a frame, and returns whether the stream starts afresh with it.
     *
     * @param timed whether the capture shows where its frames were on the line
     */
    boolean beforeFrame(long tick, FrameFields fields, boolean timed) {
        long dueTick = frameStream.times().lastTick() + Frame.TICKS;
        if (frameStream.times().isInSync() && tick == dueTick) {
            return false;
        }
        // The gap between two calls can be too short for sync to be lost.
        if (frameStream.times().isInSync() && misses > 0 && idleSlots >= misses && isOpening(fields)) {
            stop(missTick, Background.IDLE);
        }
        boolean afresh =
                frameStream.times().isInSync() ? afterPause(tick, dueTick, fields, timed) : afterStop(tick, fields);
        idleSlots = 0;
        misses = 0;
        changeBackground(tick, false);
        if (afresh) {
            lastSoundTick = Ticks.FAR_PAST;
            firstBadTick = Ticks.FAR_FUTURE;
            frameStream.startAfresh();
        }
        return afresh;
    }

    /** How a span begins that has a frame as its first. */
    FrameStreamSpan.Start startOfSpan(FrameFields fields) {
        return new FrameStreamSpan.Start(!fields.isDamaged() && !isOpening(fields), noiseUntilTick);
    }

    /** The frame is not where it was due, but sync has held. */
    private boolean afterPause(long tick, long dueTick, FrameFields fields, boolean timed) {
        if (!timed) {
            return afterUnseenTime(tick, dueTick);
        }
        int missing = (int) Math.max(misses, (tick - dueTick) / Frame.TICKS);
        long fromTick = misses > 0 ? missTick : dueTick;
        boolean restarts;
        if (frameStream.isUplink()) {
            restarts = missing > 0 && plan.ordered(frameStream.channel(), fromTick);
        } else {
            restarts = isOpening(fields)
                    && circuit.mayRestartDownlink(frameStream, fromTick, tick - dueTick - announcedTicks);
        }
        if (restarts) {
            stop(fromTick, Background.IDLE);
            return true;
        }
        for (int i = 0; i < missing; i++) {
            frameStream.report(
                    Rule.FRAME_MISSING, fromTick + (long) i * Frame.TICKS, () -> "no frame where one was due");
        }
        if (missing > 0) {
            firstBadTick = Math.min(firstBadTick, fromTick);
            frameStream.miss(fromTick);
            frameStream.countMissing(fromTick, missing);
        }
        return false;
    }

    /** A capture of single frames does not say what was on the line between them, and its times have jitter. */
    private boolean afterUnseenTime(long tick, long dueTick) {
        if (tick - dueTick > LONGEST_HOLE_TICKS) {
            return true;
        }
        if (tick - dueTick > 2 * Frame.TICKS) {
            frameStream.noteFlaw(Flaw.NO_FRAMES, new Interval(dueTick, tick));
        }
        return false;
    }

    private boolean afterStop(long tick, FrameFields fields) {
        Stop stop = frameStream.span().stop();
        if (stop == null || !isHole(stop, tick, fields)) {
            return true;
        }
        if (!lossReported) {
            frameStream.reportSyncLoss(stop);
        }
        frameStream.noteFlaw(Flaw.NO_FRAMES, new Interval(stop.tick(), Math.max(stop.tick() + 1, tick)));
        frameStream.note(tick, "sync regained");
        return false;
    }

    /** Whether the frame at a tick goes on with the call whose frames stopped. */
    private boolean isHole(Stop stop, long tick, FrameFields fields) {
        if (tick - stop.tick() > LONGEST_HOLE_TICKS) {
            return false;
        }
        if (!frameStream.isUplink() && circuit.uplink() != null) {
            return !stop.isOrderly() || !circuit.explainsDownlinkPause(stop.tick(), tick);
        }
        if (frameStream.isUplink() && plan.ordered(frameStream.channel(), stop.tick())) {
            return false;
        }
        return stop.background() != Background.IDLE
                || stop.cause() != null
                || plan.rulesOut(frameStream.channel(), stop.tick())
                || !isOpening(fields);
    }

    /** A call opens with frames that have no speech yet: empty or bad ones, fill, or a buffer of zeros. */
    private static boolean isOpening(FrameFields fields) {
        SpeechFrame speech = fields.speech();
        if (fields.isDamaged() || fields.type().codec() == null) {
            return !fields.isDamaged();
        }
        return speech.frameClass() == FrameClass.NO_DATA
                || (!fields.type().isAdaptive()
                        && (speech.frameClass().isBad()
                                || (fields.direction() == Direction.DOWNLINK
                                        && speech.frameClass().isSid())
                                || FillFrames.isFill(speech)
                                || LongStream.of(speech.bits()).allMatch(word -> word == 0)));
    }

    void onDamagedFrame(long tick) {
        firstBadTick = Math.min(firstBadTick, tick);
    }

    /**
     * Runs after the stream has taken a sound frame. If damage came before it and it has moved, the line has slipped.
     */
    void onSoundFrame(long tick, FrameFields fields, boolean timed) {
        if (timed && firstBadTick < tick) {
            checkForSlip(tick);
        }
        firstBadTick = Ticks.FAR_FUTURE;
        lastSoundTick = tick;
        announcedTicks = frameStream.isUplink() ? 0 : TimeAlignment.ticks(fields);
    }

    private void checkForSlip(long tick) {
        long sinceTicks = tick - lastSoundTick;
        int shiftTicks = Math.floorMod(sinceTicks - announcedTicks + Frame.TICKS / 2, Frame.TICKS) - Frame.TICKS / 2;
        boolean likeSlip = sinceTicks <= SLIP_DAMAGE_TICKS
                || (Math.abs(shiftTicks) <= SMALL_SLIP_TICKS && sinceTicks <= 2 * LONGEST_HOLE_TICKS);
        if (shiftTicks == 0 || !likeSlip || circuit.explainsShift(frameStream, tick, sinceTicks)) {
            return;
        }
        frameStream.note(tick, "frames slip by " + Ticks.span(shiftTicks));
        frameStream.report(
                Rule.LINE_SLIP,
                firstBadTick,
                () -> "a slip: the line " + (shiftTicks < 0 ? "dropped " : "repeated ")
                        + Ticks.span(Math.abs(shiftTicks)) + " in the middle of a frame; check the clocks");
        circuit.noteDisturbance(tick);
    }

    /** Says what the channel has from a tick on. In sync, that is where the frame which is missed next was due. */
    void onBackground(long tick, Background background) {
        if (background == Background.IDLE && frameStream.times().isInSync()) {
            idleSlots++;
        }
        changeBackground(tick, background == Background.NOISE || background == Background.ZEROS);
    }

    private void changeBackground(long tick, boolean toNoise) {
        if (tick - noiseSinceTick > SEARCH_TICKS) {
            noiseUntilTick = tick;
        }
        noiseSinceTick = toNoise ? Math.min(noiseSinceTick, tick) : Ticks.FAR_FUTURE;
    }

    void onMiss(long tick) {
        if (misses == 0) {
            missTick = tick;
        }
        misses++;
        frameStream.miss(tick);
    }

    void onLoss(long tick, Background background) {
        changeBackground(tick, background == Background.NOISE || background == Background.ZEROS);
        stop(misses > 0 ? missTick : tick, background);
    }

    private static String describeEnd(Background background) {
        return switch (background) {
            case IDLE -> "frames end; the channel is idle";
            case ONES -> "frames end in all ones";
            case ZEROS, NOISE -> "frames end";
        };
    }

    private void stop(long tick, Background background) {
        boolean hasDamagedLastFrame = firstBadTick == frameStream.times().lastTick();
        boolean hasUnreadableLastFrame = background == Background.IDLE && idleSlots < misses;
        misses = 0;
        frameStream.stop(tick, background, hasDamagedLastFrame || hasUnreadableLastFrame);
        Stop stop = requireNonNull(frameStream.span().stop());
        // Nobody should have to wait for the frames to return before hearing of a stop that no call can end in.
        lossReported = !stop.isOrderly() && !circuit.hasOtherSideHungUp(frameStream);
        if (lossReported) {
            frameStream.reportSyncLoss(stop);
        } else {
            if (hasDamagedLastFrame && stop.cause() == null) {
                frameStream.excuseLastFrame();
            }
            frameStream.note(tick, describeEnd(background));
            circuit.onStop(frameStream, tick);
        }
        firstBadTick = Math.min(firstBadTick, tick);
        frameStream.settle();
    }
}
