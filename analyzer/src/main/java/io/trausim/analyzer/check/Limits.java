package io.trausim.analyzer.check;

import io.trausim.e1.Ticks;

/**
 * The figures that the standards leave open, or that are only recalled.
 *
 * @param responseTicks how long an end may take to answer an order, a request or an error
 * @param unknownDelayTicks what is added to that for a line whose round trip is not known, until an answer has shown it
 * @param holdOffFrames the uplink frames that must pass between two adjustments
 * @param ownTrauLeadTicks how much later our own TRAU answers, because it sends ahead; 0 for any other TRAU
 */
public record Limits(long responseTicks, long unknownDelayTicks, int holdOffFrames, long ownTrauLeadTicks) {
    /** The longest round trip that is allowed for unasked: a delay of 500 ms, and a few frames at the far end. */
    public static final int USUAL_UNKNOWN_DELAY_TICKS = 600 * Ticks.PER_MILLISECOND;

    public Limits(long responseTicks, long unknownDelayTicks, int holdOffFrames) {
        this(responseTicks, unknownDelayTicks, holdOffFrames, 0);
    }

    /** These limits for a line on which the TRAU is our own, and sends some ticks ahead. */
    public Limits withOwnTrauLead(long leadTicks) {
        return new Limits(responseTicks, unknownDelayTicks + leadTicks, holdOffFrames, leadTicks);
    }

    /** The longest that any answer may take. */
    public long longestTicks() {
        return responseTicks + unknownDelayTicks;
    }
}
