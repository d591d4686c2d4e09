package io.trausim.analyzer.call;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.line.LineCause;
import io.trausim.analyzer.line.LineHistory;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.Stop;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Divides the frames of one sub-channel into calls, by the frames alone. The uplink leads, as the BTS starts a call.
 */
final class ApparentCalls {
    /** A gateway may start its downlink a little before the BTS sends. */
    static final int EARLY_DOWNLINK_TICKS = Ticks.PER_SECOND;

    /** Trelease: a TRAU goes on for this long after the uplink has ended (recalled). */
    static final int TRAU_RELEASE_TICKS = Ticks.PER_SECOND;

    /** In a capture that starts in mid-call, a damaged direction takes this long to be found. */
    private static final int LATE_FIND_TICKS = 10 * Frame.TICKS;

    private final ChannelStreams streams;
    private final LineHistory line;
    private final CallPlan plan;
    private final long responseTicks;

    private ApparentCalls(ChannelStreams streams, LineHistory line, CallPlan plan, long responseTicks) {
        this.streams = streams;
        this.line = line;
        this.plan = plan;
        this.responseTicks = responseTicks;
    }

    /** The calls of a channel, in the order of their starts. Its TRAU may take {@code responseTicks} to answer. */
    static List<ApparentCall> of(ChannelStreams streams, LineHistory line, CallPlan plan, long responseTicks) {
        return new ApparentCalls(streams, line, plan, responseTicks).divide();
    }

    private List<ApparentCall> divide() {
        List<ApparentCall> withUplink = join(Direction.UPLINK, spansWithTraffic(Direction.UPLINK));
        List<FrameStreamSpan> loneDownlink = new ArrayList<>();
        int next = 0;
        for (FrameStreamSpan span : streams.spans(Direction.DOWNLINK, Interval.ALWAYS)) {
            while (next < withUplink.size() && withUplink.get(next).startTick() <= span.firstTick()) {
                next++;
            }
            if (!addAnswer(span, withUplink, next) && span.hasTraffic()) {
                loneDownlink.add(span);
            }
        }
        List<ApparentCall> calls = new ArrayList<>(withUplink);
        calls.addAll(join(Direction.DOWNLINK, loneDownlink));
        calls.sort(Comparator.comparingLong(ApparentCall::startTick));
        for (int i = 0; i + 1 < calls.size(); i++) {
            ApparentCall following = calls.get(i + 1);
            calls.get(i).endBy(following.startTick());
            if (following.startTick() - calls.get(i).leadingEndTick() < TRAU_RELEASE_TICKS) {
                following.markAsCloseFollower();
            }
        }
        return calls;
    }

    /** The spans that have speech or data. Idle speech, O&amp;M and configuration frames alone are no call. */
    private List<FrameStreamSpan> spansWithTraffic(Direction direction) {
        return streams.spans(direction, Interval.ALWAYS).stream()
                .filter(FrameStreamSpan::hasTraffic)
                .toList();
    }

    private List<ApparentCall> join(Direction direction, List<FrameStreamSpan> spans) {
        List<ApparentCall> calls = new ArrayList<>();
        for (FrameStreamSpan span : spans) {
            ApparentCall latest = calls.isEmpty() ? null : calls.get(calls.size() - 1);
            if (latest != null && isHole(direction, latest.lastLeadingSpan(), span)) {
                latest.resumeWith(span);
            } else {
                calls.add(new ApparentCall(streams, direction, span));
            }
        }
        return calls;
    }

    /** Whether a span goes on with the call of the span before it. */
    private boolean isHole(Direction direction, FrameStreamSpan before, FrameStreamSpan span) {
        Stop stop = before.stop();
        Interval gap = new Interval(before.timeInUse().toTick(), span.firstTick());
        if (stop != null && plan.ordered(streams.channel(), stop.tick())) {
            return false;
        }
        boolean sameType = before.types().isEmpty()
                || span.types().isEmpty()
                || !Collections.disjoint(before.types(), span.types());
        if (stop != null && sameType && isHiddenByLine(direction, stop, gap)) {
            return true;
        }
        // Our own BTS gives a call up after a second of trouble, and then starts another.
        if (plan.orders() != null || !sameType) {
            return false;
        }
        boolean brokeOff = stop != null && !stop.isOrderly();
        boolean outlastsRelease = gap.ticks() > TRAU_RELEASE_TICKS + 2 * responseTicks;
        if (direction == Direction.UPLINK && goesOnThrough(gap)) {
            return span.start().hasSpeech() || brokeOff || outlastsRelease;
        }
        return brokeOff && span.start().hasSpeech();
    }

    /** Whether the line has hidden from us all that a direction had in a gap. */
    private boolean isHiddenByLine(Direction direction, Stop stop, Interval gap) {
        LineCause cause = stop.cause();
        if (cause == null || !cause.hidesWhatTheEndsSaw()) {
            return false;
        }
        return gap.ticks() <= LATE_FIND_TICKS
                || line.hasHarmedOctets(direction, gap.toTick() - LATE_FIND_TICKS, gap.toTick());
    }

    /** Whether the downlink had traffic from before a gap of the uplink until after it. */
    private boolean goesOnThrough(Interval gap) {
        return streams.spans(Direction.DOWNLINK, gap).stream()
                .anyMatch(span -> span.firstTick() < gap.fromTick() && span.lastTrafficTick() > gap.toTick());
    }

    /**
     * Gives a span of the downlink to the calls that it answers, and returns whether it began as part of one.
     *
     * @param next the index of the first call that starts after it
     */
    private boolean addAnswer(FrameStreamSpan span, List<ApparentCall> calls, int next) {
        boolean belongs = false;
        if (next > 0 && span.firstTick() <= calls.get(next - 1).leadingEndTick() + responseTicks) {
            calls.get(next - 1).addAnswer(span);
            belongs = true;
        }
        boolean mayResumeAnswer = !belongs && next > 0 && resumesAnswer(span, calls.get(next - 1));
        for (int i = next;
                i < calls.size() && calls.get(i).startTick() < span.time().toTick();
                i++) {
            ApparentCall call = calls.get(i);
            if (!belongs && span.hasTraffic() && startsCall(span, call)) {
                call.startEarlier(span.firstTick());
                belongs = true;
            }
            call.addAnswer(span);
        }
        if (mayResumeAnswer && !belongs) {
            calls.get(next - 1).addAnswer(span);
            return true;
        }
        return belongs;
    }

    /**
     * Whether a short span of the downlink is the rest of an answer that broke off. A TRAU that has lost the line may
     * still be in its call when the line is back, although the BTS has given up.
     */
    private static boolean resumesAnswer(FrameStreamSpan downlink, ApparentCall call) {
        FrameStreamSpan before = call.lastAnsweringSpan();
        Stop stop = before == null ? null : before.stop();
        boolean brokeOff = stop != null && (!stop.isOrderly() || stop.cause() != null);
        return brokeOff && downlink.time().ticks() <= 2 * TRAU_RELEASE_TICKS;
    }

    /**
     * Whether a downlink that is there before a call's uplink is that call's, and not what is left of an earlier one.
     */
    private boolean startsCall(FrameStreamSpan downlink, ApparentCall call) {
        long trackStartTick = requireNonNull(streams.downlink()).track().startTick();
        long uplinkTrackStartTick = requireNonNull(streams.uplink()).track().startTick();
        boolean beganInCapture = downlink.firstTick() - trackStartTick > LATE_FIND_TICKS;
        FrameStreamSpan.Start uplinkStart = call.firstLeadingSpan().start();
        boolean uplinkBeginsWithCapture = call.startTick() - uplinkTrackStartTick <= LATE_FIND_TICKS;
        boolean uplinkComesOutOfNoise = uplinkStart.noiseUntilTick() > call.startTick() - LATE_FIND_TICKS;
        boolean uplinkJoinsInMidSpeech =
                uplinkStart.hasSpeech() && call.startTick() - downlink.firstTick() > EARLY_DOWNLINK_TICKS;
        boolean uplinkWasUnderWay = uplinkBeginsWithCapture || uplinkComesOutOfNoise || uplinkJoinsInMidSpeech;
        return downlink.lastTrafficTick() >= call.startTick() && (beganInCapture || uplinkWasUnderWay);
    }
}
