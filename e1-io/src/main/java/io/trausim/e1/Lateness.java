package io.trausim.e1;

import java.util.stream.LongStream;

/**
 * How long octets had to wait for this program before they were sent. One thread records; another may read, and sees
 * the figures a little late.
 */
public final class Lateness {
    /** Each tick up to half a second has a bucket of its own. Whatever is later counts as the worst. */
    private static final int BUCKETS = Ticks.PER_SECOND / 2;

    private final int leadTicks;
    private final long[] ticksByLateness = new long[BUCKETS];
    private long worstTicks;

    /** Creates a record for a line that is sent this far ahead. */
    public Lateness(int leadTicks) {
        this.leadTicks = leadTicks;
    }

    /** Notes that the next {@code ticks} of the line were sent this late. */
    public void record(long lateTicks, int ticks) {
        ticksByLateness[(int) Math.min(lateTicks, BUCKETS - 1)] += ticks;
        worstTicks = Math.max(worstTicks, lateTicks);
    }

    public int leadTicks() {
        return leadTicks;
    }

    public long worstTicks() {
        return worstTicks;
    }

    /** The lateness that 99.9 % of the line's time kept within. */
    public long percentile999Ticks() {
        long ticksToIgnore = LongStream.of(ticksByLateness).sum() / 1000;
        int bucket = BUCKETS - 1;
        while (bucket > 0 && ticksByLateness[bucket] <= ticksToIgnore) {
            ticksToIgnore -= ticksByLateness[bucket];
            bucket--;
        }
        return bucket == BUCKETS - 1 ? worstTicks : bucket;
    }

    /** A copy that later records do not change. */
    public Lateness copy() {
        Lateness copy = new Lateness(leadTicks);
        System.arraycopy(ticksByLateness, 0, copy.ticksByLateness, 0, BUCKETS);
        copy.worstTicks = worstTicks;
        return copy;
    }
}
