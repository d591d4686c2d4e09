package io.trausim.e1.line;

import io.trausim.e1.Ticks;

/**
 * Tells a difference of clocks from jitter. Jitter only ever makes octets late, so the most that arrivals are ahead of
 * our clock within a second shows the clocks alone. Once that has wandered by more than the elastic range, frames must
 * slip.
 */
final class SlipDetector {
    /** 40 ms either way. */
    private static final int ELASTIC_TICKS = 320;

    private static final int WINDOW_TICKS = Ticks.PER_SECOND;
    private static final int SETTLING_WINDOWS = 3;

    private long windowEnd;
    private int windows;
    private long highest = Long.MIN_VALUE;
    private long baseline;

    void restart(long tick) {
        windowEnd = tick + WINDOW_TICKS;
        windows = 0;
        highest = Long.MIN_VALUE;
    }

    /** Takes how far arrivals are ahead now, and returns the frames to drop, or if negative to repeat. */
    int update(long tick, long aheadTicks) {
        highest = Math.max(highest, aheadTicks);
        if (tick < windowEnd) {
            return 0;
        }
        windowEnd = tick + WINDOW_TICKS;
        if (windows < SETTLING_WINDOWS) {
            baseline = highest;
            highest = ++windows < SETTLING_WINDOWS ? highest : Long.MIN_VALUE;
            return 0;
        }
        long wander = highest - baseline;
        highest = Long.MIN_VALUE;
        return (int) (wander - Math.max(-ELASTIC_TICKS, Math.min(wander, ELASTIC_TICKS)));
    }
}
