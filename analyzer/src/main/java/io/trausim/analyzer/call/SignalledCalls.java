package io.trausim.analyzer.call;

import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.Link;
import io.trausim.analyzer.stream.Stop;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calls that RSL has activated. Only a release ends such a call, and it is a call even if it never had frames. */
final class SignalledCalls {
    /** A channel whose mode is not known may be in use for signalling alone, but seldom for longer than this. */
    private static final int LONGEST_SIGNALLING_TICKS = 5 * Ticks.PER_SECOND;

    private final Observations seen;
    private final ActivationTies ties;
    private final FrameEndings endings;
    private final ExpectedChannels expectedChannels;

    SignalledCalls(Observations seen, ActivationTies ties, FrameEndings endings) {
        this.seen = seen;
        this.ties = ties;
        this.endings = endings;
        expectedChannels = new ExpectedChannels(ties, seen.stretches());
    }

    /** The drafts of an activation: one, unless a MODE MODIFY has taken its traffic away for a while. */
    List<CallDraft> draftsOf(Activation activation) {
        List<CallDraft> drafts = new ArrayList<>(1);
        List<Link> links = seen.linksOf(activation);
        for (TrafficPeriod period : TrafficPeriod.of(activation, links, seen.endTick())) {
            List<ApparentCall> frames = ties.framesOf(activation, period.time());
            CallDraft draft =
                    frames.isEmpty() ? withoutFrames(activation, period) : withFrames(activation, period, frames);
            if (draft != null) {
                drafts.add(draft);
            }
        }
        return drafts;
    }

    private CallDraft withFrames(Activation activation, TrafficPeriod period, List<ApparentCall> allFrames) {
        // If the bits had frames at several rates, the call's own are those in both directions, or else the longest.
        ChannelStreams streams = Collections.max(
                        allFrames,
                        Comparator.comparing(ApparentCall::hasBothDirections)
                                .thenComparingLong(each -> each.time().ticks()))
                .streams();
        List<ApparentCall> frames = allFrames.stream()
                .filter(each -> each.streams().equals(streams))
                .toList();
        ApparentCall first = frames.get(0);
        ApparentCall last = frames.get(frames.size() - 1);
        CallDraft draft = CallDraft.of(first, activation);
        draft.lastUntil(last.time().toTick());
        boolean goesOnFromEarlierCall = !activation.equals(first.activation())
                || period.fromTick() - first.startTick() > ApparentCalls.EARLY_DOWNLINK_TICKS;
        boolean startsLate = first.startTick() - period.fromTick() > CallList.START_TICKS;
        if (period.fromTick() != Ticks.FAR_PAST && (goesOnFromEarlierCall || startsLate)) {
            draft.startAt(period.fromTick());
            draft.startSeen = true;
        }
        Closing closing = closingOf(activation, period, last.leadingEndTick());
        if (closing == null) {
            endings.close(draft, last);
            return draft;
        }
        draft.closing = closing;
        Stop stop = last.lastLeadingSpan().stop();
        if (!closing.allows(last.leadingEndTick(), stop == null || stop.isOrderly())) {
            draft.lastUntil(closing.tick());
        }
        return draft;
    }

    /** A link that is set up anew ends a call, unless the frames show that the call has outlived that. */
    private static @Nullable Closing closingOf(Activation activation, TrafficPeriod period, long framesEndTick) {
        long restartTick = activation.restartTick();
        if (restartTick != Activation.UNSEEN
                && period.time().contains(restartTick)
                && framesEndTick <= restartTick + ActivationTies.SIGNALLING_LAG_TICKS) {
            return new Closing(restartTick, 0, Call.Ending.CUT);
        }
        return period.closing();
    }

    /** The draft for a period that had no frames, or null if the capture could not have shown them. */
    private @Nullable CallDraft withoutFrames(Activation activation, TrafficPeriod period) {
        if (activation.isOnAnotherLine() || ties.mayHaveFrames(activation)) {
            return null;
        }
        Closing closing = closingOf(activation, period, Ticks.FAR_PAST);
        long untilTick = closing == null ? activation.lastMessageTick() : closing.tick();
        long fromTick = period.fromTick() == Ticks.FAR_PAST ? activation.firstTick() : period.fromTick();
        Interval time = new Interval(fromTick, Math.max(fromTick + 1, Math.min(untilTick, seen.endTick())));
        boolean measuredForLong = activation.lastMessageTick() - fromTick > LONGEST_SIGNALLING_TICKS
                && activation.measurements().count() > 1;
        if (!activation.isKnownToCarryTraffic() && !measuredForLong) {
            return null;
        }
        int line = activation.radioChannel().line();
        SubChannel channel = expectedChannels.of(activation, time);
        if (Stream.of(Direction.values()).allMatch(direction -> seen.coverage().of(line, channel, direction) == null)) {
            return null;
        }
        CallDraft draft = new CallDraft(line, channel == null ? null : seen.streamsAt(line, channel), time, activation);
        draft.closing = closing == null ? new Closing(untilTick, 0, Call.Ending.OPEN) : closing;
        draft.startSeen = period.fromTick() != Ticks.FAR_PAST;
        return draft;
    }
}
