package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.Stop;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The calls of one channel in a run whose own BTS makes them. The scenario says when there is to be a call. Our BTS
 * gives one up after a second of trouble and starts another, so one order may have several.
 */
final class OrderedCalls {
    private final ChannelStreams streams;
    private final CallPlan.Orders orders;
    private final List<Interval> orderedTimes;
    private final long responseTicks;
    private final long endTick;

    OrderedCalls(ChannelStreams streams, CallPlan.Orders orders, long responseTicks, long endTick) {
        this.streams = streams;
        this.orders = orders;
        this.responseTicks = responseTicks;
        this.endTick = endTick;
        orderedTimes = orders.callsOn(streams.channel()).stream()
                .map(time -> time.within(new Interval(0, endTick)))
                .toList();
    }

    /** The drafts for the calls that the frames show, and for the orders that had no frames at all. */
    List<CallDraft> drafts(List<ApparentCall> apparentCalls, FrameEndings endings) {
        List<CallDraft> drafts = new ArrayList<>();
        for (ApparentCall frames : apparentCalls) {
            CallDraft draft = CallDraft.of(frames, null);
            draft.startSeen = true;
            Interval ordered = orderAt(frames.startTick());
            long latestEndTick =
                    drafts.isEmpty() ? 0 : drafts.get(drafts.size() - 1).time.toTick();
            long owedFromTick = ordered == null ? frames.startTick() : Math.max(ordered.fromTick(), latestEndTick);
            if (frames.startTick() - owedFromTick > Math.max(responseTicks, CallList.START_TICKS)) {
                draft.startAt(owedFromTick);
            }
            close(draft, frames, endings);
            drafts.add(draft);
        }
        for (Interval ordered : orderedTimes) {
            if (ordered.ticks() >= responseTicks && drafts.stream().noneMatch(draft -> draft.time.overlaps(ordered))) {
                CallDraft draft = new CallDraft(streams.line(), streams, ordered, null);
                draft.closing = closingOf(ordered);
                drafts.add(draft);
            }
        }
        return drafts;
    }

    private @Nullable Interval orderAt(long tick) {
        return orderedTimes.stream()
                .filter(time -> time.contains(tick))
                .findFirst()
                .orElse(null);
    }

    private Closing closingOf(Interval ordered) {
        if (ordered.toTick() == endTick) {
            return new Closing(endTick, responseTicks, Call.Ending.OPEN);
        }
        return new Closing(ordered.toTick(), 0, Call.Ending.RELEASED);
    }

    private void close(CallDraft draft, ApparentCall frames, FrameEndings endings) {
        Stop stop = frames.lastLeadingSpan().stop();
        if (stop != null && wasOrdered(frames, stop)) {
            draft.closing = new Closing(stop.tick(), responseTicks, Call.Ending.RELEASED);
            remarkOnLateDownlink(draft, frames, stop);
            return;
        }
        Interval ordered = stop == null ? null : orderAt(stop.tick());
        if (ordered == null) {
            endings.close(draft, frames);
            return;
        }
        draft.lastUntil(Math.min(ordered.toTick(), frames.nextStartTick()));
        if (frames.nextStartTick() >= ordered.toTick()) {
            draft.closing = closingOf(ordered);
        }
    }

    private boolean wasOrdered(ApparentCall frames, Stop stop) {
        boolean mayBeHangUp = stop.isOrderly() || stop.cause() != null;
        return mayBeHangUp
                && frames.leading() == Direction.UPLINK
                && orders.explainStop(streams.channel(), stop.tick());
    }

    private void remarkOnLateDownlink(CallDraft draft, ApparentCall frames, Stop stop) {
        FrameStreamSpan answer = frames.lastAnsweringSpan();
        if (answer == null) {
            return;
        }
        long lateTicks = Math.min(draft.time.toTick(), answer.lastTrafficTick() + Frame.TICKS) - stop.tick();
        if (lateTicks > ApparentCalls.TRAU_RELEASE_TICKS + 2 * responseTicks) {
            String message = "the downlink went on for " + Ticks.clock(lateTicks) + " after the call was released";
            draft.remarks.add(new Call.Remark(
                    Direction.DOWNLINK, Breach.at(Rule.FRAMES_AFTER_RELEASE, Severity.WARNING, stop.tick(), message)));
        }
    }
}
