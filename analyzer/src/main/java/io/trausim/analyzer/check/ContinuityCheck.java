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

    /** After damage that is longer still, no move is taken for a slip. */
    private static final int SMALL_SLIP_DAMAGE_TICKS = 2 * Ticks.PER_SECOND;

    /** While the receiver searches for frames, it takes them for noise for up to this long. */
    private static final int SEARCH_TICKS = 8 * Frame.TICKS;

    private final FrameStream frameStream;
    private final Circuit circuit;
    private final CallPlan plan;

    /** The frames that have been missed in a row while sync held, and how many of them had the idle pattern instead. */
    private int missedFrames;

    private int idleMissedFrames;
    private long firstMissTick;
    private boolean isLossReported;

    /** Since when the channel has had noise or zeros, or the far future if it has neither. */
    private long noiseSinceTick = Ticks.FAR_FUTURE;

    /** The end of the latest noise that lasted longer than a search for frames. */
    private long noiseUntilTick = Ticks.FAR_PAST;

    private long lastSoundTick = Ticks.FAR_PAST;

    /** The first frame since the last sound one that was damaged or missing, or the far future if none was. */
    private long firstBadTick = Ticks.FAR_FUTURE;

    /** The move that the last sound frame announced. */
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
        boolean isIdleGap = frameStream.times().isInSync() && missedFrames > 0 && idleMissedFrames >= missedFrames;
        if (isIdleGap && mayOpenCall(fields)) {
            stop(firstMissTick, Background.IDLE);
        }
        boolean startsAfresh;
        if (!frameStream.times().isInSync()) {
            startsAfresh = restartsAfterStop(tick, fields);
        } else if (timed) {
            startsAfresh = restartsAfterBreak(tick, dueTick, fields);
        } else {
            startsAfresh = restartsAfterUnseenTime(tick, dueTick);
        }
        idleMissedFrames = 0;
        missedFrames = 0;
        changeBackground(tick, false);
        if (startsAfresh) {
            lastSoundTick = Ticks.FAR_PAST;
            firstBadTick = Ticks.FAR_FUTURE;
            frameStream.startAfresh();
        }
        return startsAfresh;
    }

    /** Describes the start of a span whose first frame has these fields. */
    FrameStreamSpan.Start startOfSpan(FrameFields fields) {
        return new FrameStreamSpan.Start(!fields.isDamaged() && !mayOpenCall(fields), noiseUntilTick);
    }

    /**
     * Takes a frame that is not where it was due although sync has held, and returns whether the stream starts afresh
     * with it. If it does not, the frames between are reported as missing.
     */
    private boolean restartsAfterBreak(long tick, long dueTick, FrameFields fields) {
        int missing = (int) Math.max(missedFrames, (tick - dueTick) / Frame.TICKS);
        long fromTick = missedFrames > 0 ? firstMissTick : dueTick;
        boolean restarts;
        if (frameStream.isUplink()) {
            restarts = missing > 0 && plan.ordered(frameStream.channel(), fromTick);
        } else {
            restarts = mayOpenCall(fields)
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
    private boolean restartsAfterUnseenTime(long tick, long dueTick) {
        if (tick - dueTick > LONGEST_HOLE_TICKS) {
            return true;
        }
        if (tick - dueTick > 2 * Frame.TICKS) {
            frameStream.noteFlaw(Flaw.NO_FRAMES, new Interval(dueTick, tick));
        }
        return false;
    }

    /**
     * Takes the first frame after sync was lost, and returns whether the stream starts afresh with it. If it does not,
     * the stop was a loss of sync in the middle of a call.
     */
    private boolean restartsAfterStop(long tick, FrameFields fields) {
        Stop stop = frameStream.span().stop();
        if (stop == null || !goesOnWithCall(stop, tick, fields)) {
            return true;
        }
        if (!isLossReported) {
            frameStream.reportSyncLoss(stop);
        }
        frameStream.noteFlaw(Flaw.NO_FRAMES, new Interval(stop.tick(), Math.max(stop.tick() + 1, tick)));
        frameStream.note(tick, "sync regained");
        return false;
    }

    /** Whether the frame at a tick goes on with the call whose frames stopped. */
    private boolean goesOnWithCall(Stop stop, long tick, FrameFields fields) {
        if (tick - stop.tick() > LONGEST_HOLE_TICKS) {
            return false;
        }
        if (!frameStream.isUplink() && circuit.uplink() != null) {
            return !stop.isOrderly() || !circuit.explainsDownlinkPause(stop.tick(), tick);
        }
        if (frameStream.isUplink() && plan.ordered(frameStream.channel(), stop.tick())) {
            return false;
        }
        boolean mayBeRelease = stop.background() == Background.IDLE
                && stop.cause() == null
                && !plan.rulesOut(frameStream.channel(), stop.tick());
        return !mayBeRelease || !mayOpenCall(fields);
    }

    /** A call opens with frames that have no speech yet: empty or bad ones, fill, or a buffer of zeros. */
    private static boolean mayOpenCall(FrameFields fields) {
        if (fields.isDamaged()) {
            return false;
        }
        SpeechFrame speech = fields.speech();
        if (fields.type().codec() == null || speech.frameClass() == FrameClass.NO_DATA) {
            return true;
        }
        if (fields.type().isAdaptive()) {
            return false;
        }
        // FR, EFR and HR have no No_Data frame, so their ends send one of these in its place.
        boolean isDownlinkSid =
                fields.direction() == Direction.DOWNLINK && speech.frameClass().isSid();
        return speech.frameClass().isBad() || isDownlinkSid || FillFrames.isFill(speech) || isAllZeros(speech);
    }

    private static boolean isAllZeros(SpeechFrame speech) {
        return LongStream.of(speech.bits()).allMatch(word -> word == 0);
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
        // Whole frames may be missing, so the move is measured from the nearest place at which a frame was due.
        int shiftTicks = Math.floorMod(sinceTicks - announcedTicks + Frame.TICKS / 2, Frame.TICKS) - Frame.TICKS / 2;
        boolean wasDamageShort = sinceTicks <= SLIP_DAMAGE_TICKS;
        boolean isSmallMove = Math.abs(shiftTicks) <= SMALL_SLIP_TICKS && sinceTicks <= SMALL_SLIP_DAMAGE_TICKS;
        boolean isLikeSlip = wasDamageShort || isSmallMove;
        if (shiftTicks == 0 || !isLikeSlip || circuit.explainsShift(frameStream, tick, sinceTicks)) {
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

    /**
     * Says what the channel has from a tick on. While sync holds, this comes just before the miss of the frame that was
     * due at that tick.
     */
    void onBackground(long tick, Background background) {
        if (background == Background.IDLE && frameStream.times().isInSync()) {
            idleMissedFrames++;
        }
        changeBackground(tick, isNoiseOrZeros(background));
    }

    private static boolean isNoiseOrZeros(Background background) {
        return background == Background.NOISE || background == Background.ZEROS;
    }

    private void changeBackground(long tick, boolean toNoise) {
        if (tick - noiseSinceTick > SEARCH_TICKS) {
            noiseUntilTick = tick;
        }
        if (toNoise) {
            noiseSinceTick = Math.min(noiseSinceTick, tick);
        } else {
            noiseSinceTick = Ticks.FAR_FUTURE;
        }
    }

    void onMiss(long tick) {
        if (missedFrames == 0) {
            firstMissTick = tick;
        }
        missedFrames++;
        frameStream.miss(tick);
    }

    void onLoss(long tick, Background background) {
        changeBackground(tick, isNoiseOrZeros(background));
        stop(missedFrames > 0 ? firstMissTick : tick, background);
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
        boolean hasUnreadableLastFrame = background == Background.IDLE && idleMissedFrames < missedFrames;
        missedFrames = 0;
        frameStream.stop(tick, background, hasDamagedLastFrame || hasUnreadableLastFrame);
        Stop stop = requireNonNull(frameStream.span().stop());
        // A stop that cannot be the end of a call is reported at once. Any other is reported if the call goes on.
        isLossReported = !stop.isOrderly() && !circuit.hasOtherSideHungUp(frameStream);
        if (isLossReported) {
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
