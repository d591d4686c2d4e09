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

/**
 * The calls that RSL has activated. A release ends such a call and nothing else does, and one without frames is a call.
 */
final class SignalledCalls {
    /** A channel whose mode is not known may be in use for signalling alone, but seldom for longer than this. */
    private static final int LONGEST_SIGNALLING_TICKS = 5 * Ticks.PER_SECOND;

    private final Sightings seen;
    private final Ties ties;
    private final FrameEndings endings;
    private final Whereabouts whereabouts;

    SignalledCalls(Sightings seen, Ties ties, FrameEndings endings) {
        this.seen = seen;
        this.ties = ties;
        this.endings = endings;
        whereabouts = new Whereabouts(ties, seen.stretches());
    }

    /** The drafts of an activation: one, unless a MODE MODIFY has taken its traffic away for a while. */
    List<Draft> draftsOf(Activation activation) {
        List<Draft> drafts = new ArrayList<>(1);
        List<Link> links = seen.linksOf(activation);
        for (Booking booking : Booking.of(activation, links, seen.endTick())) {
            List<FrameCall> frames = ties.framesOf(activation, booking.time());
            Draft draft =
                    frames.isEmpty() ? withoutFrames(activation, booking) : withFrames(activation, booking, frames);
            if (draft != null) {
                drafts.add(draft);
            }
        }
        return drafts;
    }

    private Draft withFrames(Activation activation, Booking booking, List<FrameCall> allFrames) {
        // Frames of another rate on the same bits are something that has taken the call's place.
        ChannelStreams streams = Collections.max(
                        allFrames,
                        Comparator.comparing(FrameCall::hasBothDirections)
                                .thenComparingLong(each -> each.time().ticks()))
                .streams();
        List<FrameCall> frames = allFrames.stream()
                .filter(each -> each.streams().equals(streams))
                .toList();
        FrameCall first = frames.get(0);
        FrameCall last = frames.get(frames.size() - 1);
        Draft draft = Draft.of(first, activation);
        draft.lastUntil(last.time().toTick());
        boolean goesOnFromEarlierCall = !activation.equals(first.activation())
                || booking.fromTick() - first.startTick() > FrameCalls.EARLY_DOWNLINK_TICKS;
        boolean startsLate = first.startTick() - booking.fromTick() > CallList.START_TICKS;
        if (booking.fromTick() != Ticks.FAR_PAST && (goesOnFromEarlierCall || startsLate)) {
            draft.startAt(booking.fromTick());
            draft.startSeen = true;
        }
        Closing closing = closingOf(activation, booking, last.leadingEndTick());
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
    private static @Nullable Closing closingOf(Activation activation, Booking booking, long framesEndTick) {
        long restartTick = activation.restartTick();
        if (restartTick != Activation.UNSEEN
                && booking.time().contains(restartTick)
                && framesEndTick <= restartTick + Ties.SIGNALLING_LAG_TICKS) {
            return new Closing(restartTick, 0, Call.Ending.CUT);
        }
        return booking.closing();
    }

    /** The draft for a booking that had no frames, or null if the capture could not have shown them. */
    private @Nullable Draft withoutFrames(Activation activation, Booking booking) {
        if (activation.isOnAnotherLine() || ties.mayHaveFrames(activation)) {
            return null;
        }
        Closing closing = closingOf(activation, booking, Ticks.FAR_PAST);
        long untilTick = closing == null ? activation.lastMessageTick() : closing.tick();
        long fromTick = booking.fromTick() == Ticks.FAR_PAST ? activation.firstTick() : booking.fromTick();
        Interval time = new Interval(fromTick, Math.max(fromTick + 1, Math.min(untilTick, seen.endTick())));
        boolean measuredForLong = activation.lastMessageTick() - fromTick > LONGEST_SIGNALLING_TICKS
                && activation.measurements().count() > 1;
        if (!activation.isKnownToCarryTraffic() && !measuredForLong) {
            return null;
        }
        int line = activation.radioChannel().line();
        SubChannel channel = whereabouts.of(activation, time);
        if (Stream.of(Direction.values()).allMatch(direction -> seen.coverage().of(line, channel, direction) == null)) {
            return null;
        }
        Draft draft = new Draft(line, channel == null ? null : seen.streamsAt(line, channel), time, activation);
        draft.closing = closing == null ? new Closing(untilTick, 0, Call.Ending.OPEN) : closing;
        draft.startSeen = booking.fromTick() != Ticks.FAR_PAST;
        return draft;
    }
}
