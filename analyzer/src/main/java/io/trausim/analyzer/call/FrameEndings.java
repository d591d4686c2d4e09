package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.Stop;
import io.trausim.analyzer.stream.UseTimes;
import io.trausim.e1.Ticks;
import io.trausim.frame.Frame;
import io.trausim.sync.Background;
import java.util.List;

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

    private final SharedStops sharedStops;

    /** Takes all the calls that the frames show, and the tick at which the input ends. */
    FrameEndings(List<ApparentCall> calls, long responseTicks, long endTick) {
        this.responseTicks = responseTicks;
        this.endTick = endTick;
        sharedStops = new SharedStops(calls);
    }

    /** Sets the closing of a draft whose last frames are those of a call. */
    void close(CallDraft draft, ApparentCall frames) {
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
    private long leadTicks(ApparentCall frames) {
        UseTimes uplink = frames.lastLeadingSpan().useTimes();
        long heardTick = Math.max(uplink.latestUse(UseTimes.Sign.CONTENT), uplink.latestUse(UseTimes.Sign.SID));
        long silentTicks = frames.leadingEndTick() - heardTick;
        return responseTicks + Math.min(LONGEST_CLEARING_TICKS, Math.max(0, silentTicks - Frame.TICKS));
    }

    private boolean brokeOff(ApparentCall frames, Stop stop) {
        if (hasOtherSideHungUp(frames, stop)) {
            return false;
        }
        // At 8 kbit/s an alarm looks like the idle pattern.
        boolean mayBeAlarm =
                stop.background() != Background.IDLE || frames.channel().isOneBit();
        boolean isReportedAlarm = mayBeAlarm && stop.cause() != null;
        return !stop.isOrderly() || isReportedAlarm || sharedStops.isOfLine(frames);
    }

    private boolean hasOtherSideHungUp(ApparentCall frames, Stop stop) {
        FrameStreamSpan answer = frames.lastAnsweringSpan();
        Stop other = answer == null ? null : answer.stop();
        if (other == null || other.cause() != null) {
            return false;
        }
        // The other side must have stopped first, because ones in both directions at once are an alarm of the line.
        return other.isOrderly() && stop.tick() - other.tick() > LOSS_TICKS;
    }

    /** Whether the downlink went on for longer than a TRAU does after a release. */
    private boolean goesOnAlone(ApparentCall frames) {
        FrameStreamSpan answer = frames.lastAnsweringSpan();
        if (answer == null) {
            return false;
        }
        long answerEndTick = Math.min(frames.time().toTick(), answer.lastTrafficTick() + Frame.TICKS);
        return answerEndTick - frames.leadingEndTick() > ApparentCalls.TRAU_RELEASE_TICKS + 2 * responseTicks;
    }

    private void remarkOnDoubt(CallDraft draft, ApparentCall frames, Stop stop) {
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
