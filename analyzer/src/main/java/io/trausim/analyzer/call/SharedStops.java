package io.trausim.analyzer.call;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.Stop;
import io.trausim.analyzer.time.Search;
import io.trausim.e1.Interval;
import io.trausim.frame.Frame;
import io.trausim.sync.Background;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Tells an event of the line from a hang-up, since the frames can stop in the same way for both. On a busy line two
 * calls often end within a frame of each other, but all its calls do not.
 */
final class SharedStops {
    private static final int INSTANT_TICKS = 2 * Frame.TICKS;
    private static final int FEWEST_CALLS_OF_LINE = 2;
    private static final int FEWEST_CALLS_OF_TIMESLOT = 3;

    private final List<ApparentCall> calls;

    /** The calls whose leading direction has stopped, in the order in which it did. */
    private final List<ApparentCall> stopped;

    SharedStops(List<ApparentCall> calls) {
        this.calls = calls;
        stopped = calls.stream()
                .filter(call -> call.lastLeadingSpan().stop() != null)
                .sorted(Comparator.comparingLong(call -> stopOf(call).tick()))
                .toList();
    }

    private static Stop stopOf(ApparentCall call) {
        return requireNonNull(call.lastLeadingSpan().stop());
    }

    /** Whether the stop of a call's leading direction was one of several that the line must have caused. */
    boolean isOfLine(ApparentCall call) {
        long tick = stopOf(call).tick();
        Interval instant = new Interval(tick - INSTANT_TICKS, tick + INSTANT_TICKS);
        int first = Search.firstWhere(stopped, each -> stopOf(each).tick() >= instant.fromTick());
        List<ApparentCall> together = stopped.subList(first, stopped.size()).stream()
                .takeWhile(each -> instant.contains(stopOf(each).tick()))
                .filter(each -> hasSameLineAndDirection(call, each))
                .toList();
        // At 8 kbit/s an outage looks like the idle pattern, but at 16 it does not.
        if (call.channel().isOneBit()
                && together.stream().anyMatch(each -> !stopOf(each).isOrderly())) {
            return true;
        }
        if (together.size() < FEWEST_CALLS_OF_LINE || together.stream().noneMatch(SharedStops::isAbrupt)) {
            return false;
        }
        List<ApparentCall> survivors = calls.stream()
                .filter(each -> hasSameLineAndDirection(call, each))
                .filter(each -> each.startTick() < instant.fromTick() && each.leadingEndTick() > instant.toTick())
                .toList();
        Predicate<ApparentCall> isInTimeslot =
                each -> each.channel().timeslot() == call.channel().timeslot();
        return survivors.isEmpty()
                || (together.stream().filter(isInTimeslot).count() >= FEWEST_CALLS_OF_TIMESLOT
                        && survivors.stream().noneMatch(isInTimeslot));
    }

    private static boolean hasSameLineAndDirection(ApparentCall call, ApparentCall other) {
        return other.line() == call.line() && other.leading() == call.leading();
    }

    /**
     * Whether a call ended as no hang-up does. A test set may release all its calls at once, but it ends them in the
     * idle pattern, and one direction first.
     */
    private static boolean isAbrupt(ApparentCall call) {
        Stop stop = stopOf(call);
        FrameStreamSpan answer = call.lastAnsweringSpan();
        Stop other = answer == null ? null : answer.stop();
        boolean cutsBothDirections =
                stop.cutsFrame() && other != null && Math.abs(other.tick() - stop.tick()) <= Frame.TICKS;
        return stop.background() != Background.IDLE || cutsBothDirections;
    }
}
