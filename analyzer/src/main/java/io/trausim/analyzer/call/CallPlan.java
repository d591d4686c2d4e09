package io.trausim.analyzer.call;

import io.trausim.e1.i460.SubChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run means to happen, which an analysis has to find out for itself.
 *
 * @param channels the only ones to watch, or null to search the whole line
 * @param fromStart whether the watch begins before the calls do
 * @param releases null unless the run's own BTS starts and ends the calls
 */
public record CallPlan(
        @Nullable List<SubChannel> channels,
        boolean fromStart,
        @Nullable Releases releases) {
    /** That of an analysis. */
    public static final CallPlan UNKNOWN = new CallPlan(null, false, null);

    /** Knows when the scenario has ended calls. */
    public interface Releases {
        /** Whether an uplink whose frames stopped at a tick had been told to. */
        boolean wasOrdered(SubChannel channel, long stopTick);
    }

    /** Whether it is known that an uplink was told to stop. */
    public boolean ordered(SubChannel channel, long stopTick) {
        return releases != null && releases.wasOrdered(channel, stopTick);
    }

    /** Whether it is known that an uplink was not told to stop. */
    public boolean rulesOut(SubChannel channel, long stopTick) {
        return releases != null && !releases.wasOrdered(channel, stopTick);
    }
}
