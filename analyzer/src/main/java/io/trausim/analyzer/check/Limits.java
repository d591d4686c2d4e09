package io.trausim.analyzer.check;

import io.trausim.e1.Ticks;

/**
 * The figures that the standards leave open, or that are only recalled.
 *
 * @param responseTicks how long an end may take to answer an order, a request or an error
 * @param unknownDelayTicks what is added to that for a line whose round trip is not known, until an answer has shown it
 * @param holdOffFrames the uplink frames that must pass between two adjustments
 */
public record Limits(long responseTicks, long unknownDelayTicks, int holdOffFrames) {
    /** The longest round trip that is allowed for unasked: a delay of 500 ms, and a few frames at the far end. */
    public static final int USUAL_UNKNOWN_DELAY_TICKS = 600 * Ticks.PER_MILLISECOND;

    /** The longest that any answer may take. */
    public long longestTicks() {
        return responseTicks + unknownDelayTicks;
    }
}
