package io.trausim.e1.line;

import io.trausim.e1.Ticks;

/**
 * Tells a difference of clocks from jitter. Jitter only ever makes octets late, so the most that arrivals are ahead of
 * our clock within a second shows the clocks alone. Once that has wandered by more than the elastic range, frames must
 * slip.
 */
final class SlipDetector {
    /** How far the clocks may wander apart before frames slip: 40 ms either way. */
    private static final int ELASTIC_TICKS = 320;

    private static final int WINDOW_TICKS = Ticks.PER_SECOND;
    private static final int SETTLING_WINDOWS = 3;

    private long windowEndTick;
    private int windows;
    private long mostAheadTicks = Long.MIN_VALUE;
    private long baselineTicks;

    void restart(long tick) {
        windowEndTick = tick + WINDOW_TICKS;
        windows = 0;
        mostAheadTicks = Long.MIN_VALUE;
    }

    /** Takes how far arrivals are ahead now, and returns the frames to drop, or if negative to repeat. */
    int update(long tick, long aheadTicks) {
        mostAheadTicks = Math.max(mostAheadTicks, aheadTicks);
        if (tick < windowEndTick) {
            return 0;
        }
        windowEndTick = tick + WINDOW_TICKS;
        if (windows < SETTLING_WINDOWS) {
            baselineTicks = mostAheadTicks;
            windows++;
            if (windows == SETTLING_WINDOWS) {
                mostAheadTicks = Long.MIN_VALUE;
            }
            return 0;
        }
        long wanderTicks = mostAheadTicks - baselineTicks;
        mostAheadTicks = Long.MIN_VALUE;
        return (int) (wanderTicks - Math.max(-ELASTIC_TICKS, Math.min(wanderTicks, ELASTIC_TICKS)));
    }
}
