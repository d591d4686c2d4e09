package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.Stop;
import io.trausim.analyzer.stream.Usage;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import io.trausim.sync.Background;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Decides how a call ended where only its frames can say. */
final class FrameEndings {
    /** Sync is lost with the third bad frame, so a call that broke off is known to have lacked that many. */
    private static final int LOSS_TICKS = 3 * Frame.TICKS;

    /** After less than this in the idle pattern, the frames that follow may still be the same call's. */
    private static final int DOUBTFUL_GAP_TICKS = 400 * Ticks.PER_MILLISECOND;

    /** A mobile leaves its channel up to this long before the BTS is told to stop sending. */
    private static final int LONGEST_CLEARING_TICKS = 3 * Ticks.PER_SECOND;

    private final long responseTicks;
    private final long endTick;

    /**
     * When the leading directions of calls stopped in anything but the idle pattern, for each direction of each line.
     */
    private final Map<Place, NavigableMap<Long, Integer>> suspectStops = new HashMap<>();

    /** Creates the judge of the endings among some calls, in a watch that ends at a tick. */
    FrameEndings(List<FrameCall> calls, long responseTicks, long endTick) {
        this.responseTicks = responseTicks;
        this.endTick = endTick;
        for (FrameCall call : calls) {
            Stop stop = call.lastLeadingSpan().stop();
            if (stop != null && stop.background() != Background.IDLE) {
                suspectStops
                        .computeIfAbsent(directionOf(call), any -> new TreeMap<>())
                        .merge(stop.tick(), 1, Integer::sum);
            }
        }
    }

    private static Place directionOf(FrameCall call) {
        return new Place(call.line(), null, call.leading());
    }

    /** Sets the closing of a draft whose last frames are those of a call. */
    void close(Draft draft, FrameCall frames) {
        Stop stop = frames.lastLeadingSpan().stop();
        long leadingEndTick = frames.leadingEndTick();
        if (!frames.haveFramesEnded()) {
            draft.closing = new Closing(Math.min(endTick, leadingEndTick), leadTicks(frames), Call.Ending.OPEN);
        } else if (stop != null && stop.tick() == leadingEndTick && brokeOff(frames, stop)) {
            draft.lastUntil(Math.min(endTick, stop.tick() + LOSS_TICKS));
        } else if (!goesOnAlone(frames)) {
            draft.closing = new Closing(leadingEndTick, leadTicks(frames), Call.Ending.RELEASED);
            if (stop != null && stop.tick() == leadingEndTick) {
                remarkOnDoubt(draft, frames, stop);
            }
        }
    }

    /** How long before the uplink the downlink may stop. Once the mobile has left, there is nobody to hear it. */
    private long leadTicks(FrameCall frames) {
        Usage uplink = frames.lastLeadingSpan().usage();
        long heardTick = Math.max(uplink.latestUse(Usage.Sign.CONTENT), uplink.latestUse(Usage.Sign.SID));
        long silentTicks = frames.leadingEndTick() - heardTick;
        return responseTicks + Math.min(LONGEST_CLEARING_TICKS, Math.max(0, silentTicks - Frame.TICKS));
    }

    private boolean brokeOff(FrameCall frames, Stop stop) {
        if (hasOtherSideHungUp(frames, stop)) {
            return false;
        }
        if (stop.background() == Background.IDLE) {
            // At 8 kbit/s an alarm looks like the idle pattern.
            return frames.channel().isOneBit() && (stop.cause() != null || suspectStopsWith(frames, stop) > 0);
        }
        // Ones are the idle pattern of some equipment, but calls do not end at one instant.
        return !stop.isOrderly() || stop.cause() != null || suspectStopsWith(frames, stop) > 1;
    }

    private int suspectStopsWith(FrameCall frames, Stop stop) {
        return suspectStops
                .getOrDefault(directionOf(frames), Collections.emptyNavigableMap())
                .subMap(stop.tick() - 2 * Frame.TICKS, stop.tick() + 2 * Frame.TICKS)
                .values()
                .stream()
                .mapToInt(Integer::intValue)
                .sum();
    }

    private boolean hasOtherSideHungUp(FrameCall frames, Stop stop) {
        FrameStreamSpan answer = frames.lastAnsweringSpan();
        Stop other = answer == null ? null : answer.stop();
        if (other == null || other.cause() != null) {
            return false;
        }
        // Ones in both directions at once are an alarm of the line.
        return other.isOrderly() && stop.tick() - other.tick() > LOSS_TICKS;
    }

    /** Whether the downlink went on for longer than a TRAU does after a release. */
    private boolean goesOnAlone(FrameCall frames) {
        FrameStreamSpan answer = frames.lastAnsweringSpan();
        if (answer == null) {
            return false;
        }
        long answerEndTick = Math.min(frames.time().toTick(), answer.lastTrafficTick() + Frame.TICKS);
        return answerEndTick - frames.leadingEndTick() > FrameCalls.TRAU_RELEASE_TICKS + 2 * responseTicks;
    }

    private void remarkOnDoubt(Draft draft, FrameCall frames, Stop stop) {
        long gapTicks = frames.nextStartTick() - stop.tick();
        FrameStreamSpan answer = frames.lastAnsweringSpan();
        Stop other = answer == null ? null : answer.stop();
        boolean otherWentIdle =
                other != null && other.background() == Background.IDLE && other.tick() - stop.tick() < responseTicks;
        String doubt = null;
        if (gapTicks < DOUBTFUL_GAP_TICKS) {
            doubt = "the idle pattern came for only " + Ticks.span(gapTicks)
                    + "; it is taken for the gap between two calls";
        } else if (stop.background() == Background.ONES && !otherWentIdle && !hasOtherSideHungUp(frames, stop)) {
            doubt = Stop.describeLoss(Background.ONES);
        }
        if (doubt != null) {
            Breach breach = Breach.at(Rule.SYNC_LOSS, Severity.WARNING, stop.tick(), doubt);
            draft.remarks.add(new Call.Remark(frames.leading(), breach.causedBy(stop.cause())));
        }
    }
}
