package io.trausim.analyzer.call;

import io.trausim.e1.Interval;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a run means to happen, which an analysis has to find out for itself.
 *
 * @param channels the only ones to watch, or null to search the whole line
 * @param fromStart whether the input begins before the calls do
 * @param orders null unless the run's own BTS starts and ends the calls
 * @param simulated the directions that reach the analyzer by a simulated line, which has no faults but the scenario's
 * @param connection null unless the watch is of one call that had a connection of a media gateway
 */
public record CallPlan(
        @Nullable List<SubChannel> channels,
        boolean fromStart,
        @Nullable Orders orders,
        Set<Direction> simulated,
        @Nullable GatewayConnection connection) {
    /** The plan of an analysis, which knows nothing beforehand. */
    public static final CallPlan UNKNOWN = new CallPlan(null, false, null, Set.of());

    /** Knows what the scenario has told the BTS. */
    public interface Orders {
        /** Whether an uplink whose frames stopped at a tick had been told to. */
        boolean explainStop(SubChannel channel, long stopTick);

        /** The times in which a channel was to have a call, in order. The last may reach into the far future. */
        List<Interval> callsOn(SubChannel channel);
    }

    public CallPlan(
            @Nullable List<SubChannel> channels, boolean fromStart, @Nullable Orders orders, Set<Direction> simulated) {
        this(channels, fromStart, orders, simulated, null);
    }

    public CallPlan with(@Nullable GatewayConnection ofCall) {
        return new CallPlan(channels, fromStart, orders, simulated, ofCall);
    }

    /** Whether it is known that an uplink was told to stop. */
    public boolean ordered(SubChannel channel, long stopTick) {
        return orders != null && orders.explainStop(channel, stopTick);
    }

    /** Whether it is known that an uplink was not told to stop. */
    public boolean rulesOut(SubChannel channel, long stopTick) {
        return orders != null && !orders.explainStop(channel, stopTick);
    }
}
