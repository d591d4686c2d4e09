package io.trausim.analyzer.check;

import static java.util.Objects.requireNonNull;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.call.CallPlan;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.SpeechFrame;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.sync.Background;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Tells the ends and starts of calls from holes in them: missing frames, a loss of sync, and slips. */
final class ContinuityCheck {
    /** Frames that return later than this are those of a new call. */
    private static final int CALL_GAP_TICKS = Ticks.PER_SECOND;
    /** After this long in the idle pattern, even frames in the middle of speech may be a new call's. */
    private static final int DOUBTFUL_GAP_TICKS = 400 * Ticks.PER_MILLISECOND;
    /**
     * A slip harms a frame or two. A small one is also known after longer, as 7.40 at 8 kbit/s is slow to find again.
     */
    private static final int SLIP_DAMAGE_TICKS = 6 * Frame.TICKS;

    private static final int SMALL_SLIP_TICKS = 8;

    /** What a stop of the frames turns out to have been. */
    private enum Stop {
        END_OF_CALL,
        /** Perhaps the end of a call, and perhaps a fault. */
        DOUBTFUL_END,
        HOLE_IN_CALL
    }

    private final FrameStream frameStream;
    private final Circuit circuit;
    private final CallPlan plan;
    private int misses;
    private int idleSlots;
    private long missTick;
    private long stopTick = FrameStream.NEVER;
    /** What followed the frames, while it is open whether that was a loss of sync or the end of the call. */
    private @Nullable Background undecided;

    private long lastSoundTick = FrameStream.NEVER;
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
        long dueTick = frameStream.lastTick() + Frame.TICKS;
        if (frameStream.isInSync() && tick == dueTick) {
            return false;
        }
        if (frameStream.isInSync()
                && misses > 0
                && idleSlots >= misses
                && isOpening(fields)
                && frameStream.lineEventBetween(missTick, missTick) == null) {
            onLoss(missTick, Background.IDLE);
        }
        idleSlots = 0;
        boolean afresh = frameStream.isInSync() ? afterPause(tick, dueTick, fields, timed) : afterStop(tick, fields);
        misses = 0;
        if (afresh) {
            lastSoundTick = FrameStream.NEVER;
            frameStream.startAfresh();
        }
        return afresh;
    }

    /** The frame is not where it was due, but sync has held. */
    private boolean afterPause(long tick, long dueTick, FrameFields fields, boolean timed) {
        if (!timed) {
            return tick - dueTick > CALL_GAP_TICKS;
        }
        int missing = (int) Math.max(misses, (tick - dueTick) / Frame.TICKS);
        long fromTick = misses > 0 ? missTick : dueTick;
        boolean restarts = frameStream.isUplink()
                ? missing > 0 && plan.ordered(frameStream.channel(), fromTick)
                : isOpening(fields)
                        && circuit.mayRestartDownlink(frameStream, fromTick, tick - dueTick - announcedTicks);
        if (restarts) {
            frameStream.stop(fromTick, Background.IDLE);
            frameStream.excuseLastFrame();
            circuit.onStop(frameStream, fromTick);
            return true;
        }
        for (int i = 0; i < missing; i++) {
            frameStream.report(
                    Rule.FRAME_MISSING, fromTick + (long) i * Frame.TICKS, () -> "no frame where one was due");
        }
        if (missing > 0) {
            frameStream.miss(fromTick);
            frameStream.countMissing(fromTick, missing);
        }
        return false;
    }

    private boolean afterStop(long tick, FrameFields fields) {
        boolean hiddenByLine =
                stopTick != FrameStream.NEVER && frameStream.lineEventBetween(stopTick, stopTick) != null;
        // Only an uplink can start a call, so a downlink that returns without one is what is left of the last.
        FrameStream uplink = circuit.uplink();
        boolean leftOver =
                stopTick != FrameStream.NEVER && !frameStream.isUplink() && uplink != null && !uplink.isInSync();
        Stop stop =
                tick - stopTick > CALL_GAP_TICKS && !hiddenByLine && !leftOver ? Stop.END_OF_CALL : Stop.HOLE_IN_CALL;
        if (undecided != null) {
            stop = hiddenByLine && undecided == Background.ONES ? Stop.HOLE_IN_CALL : classify(undecided, tick, fields);
            decide(stop, tick - stopTick);
        }
        frameStream.incidents().extendTo(tick);
        if (stop == Stop.HOLE_IN_CALL) {
            frameStream.note(tick, "sync regained");
        }
        return stop != Stop.HOLE_IN_CALL;
    }

    private Stop classify(Background background, long tick, FrameFields fields) {
        long gapTicks = tick - stopTick;
        if (!frameStream.isUplink() && circuit.uplink() != null) {
            boolean lawful = circuit.explainsDownlinkPause(stopTick, tick);
            return lawful ? Stop.END_OF_CALL : Stop.HOLE_IN_CALL;
        }
        if (background == Background.ONES) {
            return gapTicks <= CALL_GAP_TICKS ? Stop.HOLE_IN_CALL : endInOnes();
        }
        if (frameStream.isUplink() && plan.ordered(frameStream.channel(), stopTick)) {
            return Stop.END_OF_CALL;
        }
        if (gapTicks > CALL_GAP_TICKS) {
            FrameStream downlink = circuit.downlink();
            boolean downlinkWentOn = frameStream.isUplink() && downlink != null && downlink.isCleanSince(stopTick);
            return downlinkWentOn && !isOpening(fields) ? Stop.DOUBTFUL_END : Stop.END_OF_CALL;
        }
        if (plan.rulesOut(frameStream.channel(), stopTick)) {
            return Stop.HOLE_IN_CALL;
        }
        if (isOpening(fields)) {
            return gapTicks < DOUBTFUL_GAP_TICKS ? Stop.DOUBTFUL_END : Stop.END_OF_CALL;
        }
        return gapTicks < DOUBTFUL_GAP_TICKS ? Stop.HOLE_IN_CALL : Stop.DOUBTFUL_END;
    }

    /** Ones are an alarm to some equipment and the idle pattern to other, unless the other end has hung up before. */
    private Stop endInOnes() {
        return circuit.hasOtherSideHungUp(frameStream, stopTick, Background.ONES)
                ? Stop.END_OF_CALL
                : Stop.DOUBTFUL_END;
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

    /**
     * Runs after the stream has taken a sound frame. If damage came before it and it has moved, the line has slipped.
     */
    void onSoundFrame(long tick, FrameFields fields) {
        long sinceTicks = tick - lastSoundTick;
        if (!frameStream.follows() && sinceTicks < CALL_GAP_TICKS + 2 * circuit.responseTicks()) {
            int shiftTicks =
                    Math.floorMod(sinceTicks - announcedTicks + Frame.TICKS / 2, Frame.TICKS) - Frame.TICKS / 2;
            boolean likeSlip = sinceTicks <= SLIP_DAMAGE_TICKS || Math.abs(shiftTicks) <= SMALL_SLIP_TICKS;
            boolean damaged = frameStream.incidents().consequencesBetween(tick, tick) != null;
            if (shiftTicks != 0 && likeSlip && damaged && !circuit.explainsShift(frameStream, tick, sinceTicks)) {
                frameStream.note(tick, "frames slip by " + Ticks.span(shiftTicks));
                frameStream.report(
                        Rule.LINE_SLIP,
                        Math.max(
                                lastSoundTick + Frame.TICKS,
                                frameStream.incidents().openSinceTick()),
                        () -> "a slip: the line "
                                + (shiftTicks < 0 ? "dropped " : "repeated ") + Ticks.span(Math.abs(shiftTicks))
                                + " in the middle of a frame; check the clocks");
                circuit.noteDisturbance(tick);
            }
        }
        lastSoundTick = tick;
        announcedTicks = frameStream.isUplink() ? 0 : TimeAlignment.ticks(fields);
    }

    /** Says that the idle pattern is where the frame that is missed next was due. */
    void onIdleSlot() {
        idleSlots++;
    }

    void onMiss(long tick) {
        missTick = misses++ == 0 ? tick : missTick;
        frameStream.miss(tick);
    }

    void onLoss(long tick, Background background) {
        stopTick = misses > 0 ? missTick : tick;
        misses = 0;
        undecided = background;
        frameStream.stop(stopTick, background);
        if (background == Background.NOISE || background == Background.ZEROS) {
            boolean hungUp = circuit.hasOtherSideHungUp(frameStream, stopTick, background);
            decide(hungUp ? Stop.END_OF_CALL : Stop.HOLE_IN_CALL, 0);
        } else {
            circuit.onStop(frameStream, stopTick);
        }
    }

    /** Ends the watch at a tick. */
    void finish(long endTick) {
        if (undecided == Background.ONES) {
            decide(frameStream.lineEventBetween(stopTick, stopTick) == null ? endInOnes() : Stop.HOLE_IN_CALL, 0);
        } else if (undecided != null) {
            decide(Stop.END_OF_CALL, 0);
        }
        if (!frameStream.isInSync()) {
            frameStream.incidents().extendTo(endTick);
        }
    }

    private void decide(Stop stop, long gapTicks) {
        Background background = requireNonNull(undecided);
        undecided = null;
        if (stop == Stop.END_OF_CALL) {
            frameStream.excuseLastFrame();
            frameStream.note(stopTick, "frames end; the channel is idle");
            return;
        }
        String text =
                switch (background) {
                    case IDLE ->
                        stop == Stop.DOUBTFUL_END
                                ? "the idle pattern came for only " + Ticks.span(gapTicks)
                                        + "; it is taken for the gap between two calls"
                                : "sync lost to the idle pattern for " + Ticks.span(gapTicks)
                                        + " in the middle of a call";
                    case ONES -> "sync lost to all ones (AIS, lost packets, or a multiplexer's fill)";
                    case ZEROS -> "sync lost to all zeros (an outage, or the urgent alarm)";
                    case NOISE ->
                        "sync lost after three bad frames in a row"
                                + (frameStream.isInUnfindableMode()
                                        ? "; in mode 7.40 at 8 kbit/s it cannot be regained, so this may be a slip"
                                        : "");
                };
        frameStream.countSyncLoss(stopTick);
        frameStream.note(stopTick, text);
        frameStream.report(
                Rule.SYNC_LOSS, stop == Stop.DOUBTFUL_END ? Severity.WARNING : Severity.ERROR, stopTick, () -> text);
    }
}
