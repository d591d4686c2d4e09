package io.trausim.analyzer.stream;

import io.trausim.analyzer.line.LineCause;
import io.trausim.e1.Interval;
import io.trausim.frame.Frame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Frame periods with one flaw: in a row or, once there have been too many runs, scattered.
 *
 * @param flawedTicks how much of its time had the flaw, which is all of it unless they are scattered
 * @param cause the event of the line that explains them, or null
 */
public record FlawedRun(
        Flaw flaw,
        Interval time,
        long flawedTicks,
        @Nullable LineCause cause) implements Run<FlawedRun> {
    public FlawedRun(Flaw flaw, Interval time) {
        this(flaw, time, time.ticks(), null);
    }

    public boolean isScattered() {
        return flawedTicks < time.ticks();
    }

    public FlawedRun causedBy(@Nullable LineCause lineCause) {
        return new FlawedRun(flaw, time, flawedTicks, lineCause);
    }

    /** The part of it within a time. Scattered frames are taken to be spread evenly. */
    public FlawedRun within(Interval window) {
        Interval part = time.within(window);
        long share = Math.round((double) flawedTicks * (double) part.ticks() / (double) time.ticks());
        return new FlawedRun(flaw, part, share, cause);
    }

    @Override
    public Object kind() {
        return Arrays.asList(flaw, cause);
    }

    /** Time alignment may put less than a frame between two frames. */
    @Override
    public boolean isContinuedBy(FlawedRun later) {
        long apartTicks = later.time.fromTick() - time.toTick();
        return !isScattered() && apartTicks < Frame.TICKS && later.time.fromTick() >= time.fromTick();
    }

    @Override
    public FlawedRun joinedWith(FlawedRun later) {
        Interval both = time.joinedWith(later.time);
        return new FlawedRun(flaw, both, isContinuedBy(later) ? both.ticks() : flawedTicks + later.flawedTicks, cause);
    }
}
