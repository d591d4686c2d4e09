package io.trausim.engine.setting;

import io.trausim.e1.Ticks;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.text.Value;
import java.time.Duration;

/** Turns the API's durations into the line's ticks of 125 us, and back. */
public final class Times {
    /** The longest time that can be given: a year. */
    public static final long MAX_TICKS = Value.MAX_TICKS;

    private Times() {}

    public static Duration of(long ticks) {
        return Duration.ofNanos(Ticks.NANOS).multipliedBy(ticks);
    }

    /** Refuses a time that is out of range, or not a whole number of ticks. */
    public static long ticks(Duration time, long minTicks, long maxTicks) {
        if (time.compareTo(of(minTicks)) < 0 || time.compareTo(of(maxTicks)) > 0 || time.toNanos() % Ticks.NANOS != 0) {
            throw new UsageException(time + " is not a multiple of 125 us between " + Ticks.span(minTicks) + " and "
                    + Ticks.span(maxTicks));
        }
        return time.toNanos() / Ticks.NANOS;
    }

    public static long ticks(Duration time) {
        return ticks(time, 0, MAX_TICKS);
    }
}
