package io.trausim.analyzer.stream;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.line.LineCause;
import io.trausim.e1.Interval;
import io.trausim.frame.Frame;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The breaches of one rule by frames in a row or, once there have been too many, by frames that are scattered.
 *
 * @param time from the start of the first frame to the end of the last
 * @param message the description of the first
 * @param cause the event of the line that explains them, or null if the sender has to answer for them
 */
public record Breach(
        Rule rule,
        Severity severity,
        Interval time,
        long count,
        String message,
        @Nullable LineCause cause) implements Run<Breach> {
    /** A single breach that is dated by a frame, or by a message. */
    public static Breach at(Rule rule, Severity severity, long tick, String message) {
        return new Breach(rule, severity, new Interval(tick, tick + Frame.TICKS), 1, message, null);
    }

    public long tick() {
        return time.fromTick();
    }

    public Breach causedBy(@Nullable LineCause lineCause) {
        return new Breach(rule, severity, time, count, message, lineCause);
    }

    public Breach withSeverity(Severity other) {
        return new Breach(rule, other, time, count, message, cause);
    }

    /** The time within which its frames start. */
    public Interval frameStarts() {
        return time.widenedBy(0, 1 - Frame.TICKS);
    }

    /** Whether there is one breach for each frame of its time, so that the time of each is known. */
    public boolean isFrameByFrame() {
        return time.ticks() == count * Frame.TICKS;
    }

    /** The times that are known, up to a number of them. */
    public LongStream ticks(int most) {
        return LongStream.range(0, isFrameByFrame() ? Math.min(count, most) : 1)
                .map(frame -> tick() + frame * Frame.TICKS);
    }

    /** The part whose frames start within a time, or null. Scattered breaches all go where the first is. */
    public @Nullable Breach startingWithin(Interval starts) {
        if (!isFrameByFrame()) {
            return starts.contains(tick()) ? this : null;
        }
        long first = framesBefore(starts.fromTick());
        long end = framesBefore(starts.toTick());
        if (first >= end) {
            return null;
        }
        Interval part = new Interval(tick() + first * Frame.TICKS, tick() + end * Frame.TICKS);
        return new Breach(rule, severity, part, end - first, message, cause);
    }

    /** How many of its frames start before a tick. */
    private long framesBefore(long limitTick) {
        long periodsRoundedUp = -Math.floorDiv(tick() - limitTick, Frame.TICKS);
        return Math.min(count, Math.max(0, periodsRoundedUp));
    }

    @Override
    public Object kind() {
        return Arrays.asList(rule, severity, cause);
    }

    @Override
    public boolean isContinuedBy(Breach later) {
        return later.tick() == time.toTick() && isFrameByFrame() && later.isFrameByFrame();
    }

    @Override
    public Breach joinedWith(Breach later) {
        return new Breach(rule, severity, time.joinedWith(later.time), count + later.count, message, cause);
    }
}
