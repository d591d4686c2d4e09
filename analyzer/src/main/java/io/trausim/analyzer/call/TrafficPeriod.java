package io.trausim.analyzer.call;

import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.ChannelMode;
import io.trausim.analyzer.signalling.Link;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The time for which signalling or a scenario has given a channel to a call.
 *
 * @param fromTick when the call was to begin, or the far past if that was not seen
 * @param closing null if the signalling cannot show how the call ended, so that the frames have to decide
 */
record TrafficPeriod(
        long fromTick, long untilTick, @Nullable Closing closing) {
    /** A BSC clears the TRAU's side a moment before it sends the first message of a release. */
    private static final int CLEARING_LEAD_TICKS = Ticks.PER_SECOND;

    /** The first message of a release may come this long before the RF CHANNEL RELEASE. */
    private static final int LONGEST_CLEARING_TICKS = 3 * Ticks.PER_SECOND;

    Interval time() {
        return new Interval(fromTick, untilTick);
    }

    /**
     * The times in which an activation was to carry speech or data. A MODE MODIFY can begin or end one.
     *
     * @param links the directions of the link that it was signalled on
     * @param endTick when the capture ends
     */
    static List<TrafficPeriod> of(Activation activation, List<Link> links, long endTick) {
        List<TrafficPeriod> periods = new ArrayList<>(1);
        boolean carriesTraffic = activation.activatedTick() == Activation.UNSEEN;
        long fromTick = Ticks.FAR_PAST;
        for (Activation.Order order : activation.orders()) {
            ChannelMode mode = order.mode();
            boolean wantsTraffic = mode == null || mode.carriesTraffic();
            if (carriesTraffic && !wantsTraffic) {
                Closing closing = new Closing(order.tick(), CLEARING_LEAD_TICKS, Call.Ending.RELEASED);
                periods.add(new TrafficPeriod(fromTick, order.tick(), closing));
            } else if (wantsTraffic && !carriesTraffic) {
                fromTick = order.tick();
            }
            carriesTraffic = wantsTraffic;
        }
        if (carriesTraffic) {
            periods.add(new TrafficPeriod(fromTick, activation.endTick(), closingOf(activation, links, endTick)));
        }
        return periods;
    }

    private static @Nullable Closing closingOf(Activation activation, List<Link> links, long endTick) {
        long clearingTick = activation.clearingTick();
        if (clearingTick != Activation.UNSEEN) {
            Call.Ending ending = activation.failure() == null ? Call.Ending.RELEASED : Call.Ending.FAILED;
            // With the uplink alone, or a link that has lost messages, the first of the release may be missing.
            Interval justBefore = new Interval(clearingTick - LONGEST_CLEARING_TICKS, clearingTick);
            boolean hasDownlink = links.stream().anyMatch(link -> link.place().direction() == Direction.DOWNLINK);
            boolean mayLackMessages = links.stream().anyMatch(link -> link.mayHaveHiddenMessages(justBefore));
            if (hasDownlink && !mayLackMessages) {
                return new Closing(clearingTick, CLEARING_LEAD_TICKS, ending);
            }
            return new Closing(clearingTick, CLEARING_LEAD_TICKS + LONGEST_CLEARING_TICKS, ending);
        }
        Interval silence = new Interval(activation.lastMessageTick(), Math.min(activation.endTick(), endTick));
        // A release has a message in each direction, so it can be missed only if both have lost messages.
        boolean mayHaveBeenReleased = activation.supersededTick() != Activation.UNSEEN
                || links.stream().allMatch(link -> link.mayHaveHiddenMessages(silence));
        return mayHaveBeenReleased ? null : new Closing(endTick, CLEARING_LEAD_TICKS, Call.Ending.OPEN);
    }
}
