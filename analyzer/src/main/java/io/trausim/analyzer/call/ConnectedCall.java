package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.UseTimes;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import java.util.List;

/** The one call of a watch that a media gateway kept for one connection. */
final class ConnectedCall {
    /** A BTS may have ended its frames this long before the call agent has got round to the DLCX. */
    static final int LONGEST_RELEASE_TICKS = 2 * Ticks.PER_SECOND;

    private ConnectedCall() {}

    /** Drafts the call. It begins with its frames or its connection, whichever came first. */
    static CallDraft draft(
            GatewayConnection connection, ChannelStreams streams, List<ApparentCall> frames, long endTick) {
        long createdTick = connection.time().fromTick();
        long startTick = frames.stream()
                .filter(each ->
                        each.leading() == Direction.UPLINK && each.leadingEndTick() >= createdTick - Frame.TICKS)
                .mapToLong(ApparentCall::startTick)
                .reduce(createdTick, Math::min);
        long closingTick = Math.min(connection.time().toTick(), endTick);
        CallDraft draft = new CallDraft(
                streams.line(), streams, new Interval(startTick, Math.max(startTick + 1, closingTick)), null);
        draft.connection = connection;
        draft.closing = new Closing(
                closingTick, LONGEST_RELEASE_TICKS, connection.wasDeleted() ? Call.Ending.RELEASED : Call.Ending.OPEN);
        draft.remarks.addAll(connection.troubles());
        return draft;
    }

    /** Holds the uplink's frame types against what each session description named. */
    static void checkCodecs(Call call) {
        GatewayConnection connection = call.connection();
        Side uplink = call.sideWithFrames(Direction.UPLINK);
        if (connection == null || uplink == null) {
            return;
        }
        List<GatewayConnection.Offer> offers = connection.offers();
        for (int i = 0; i < offers.size(); i++) {
            GatewayConnection.Offer offer = offers.get(i);
            // The BSC orders the BTS and the gateway one after the other, in either order.
            long untilTick =
                    i + 1 < offers.size() ? offers.get(i + 1).tick() - Activation.CHANGE_TICKS : call.endTick();
            Interval checked = new Interval(offer.tick() + Activation.CHANGE_TICKS, untilTick);
            for (FrameType type : uplink.types()) {
                long tick = offer.types().contains(type) ? UseTimes.UNUSED : uplink.firstUse(type, checked);
                if (tick != UseTimes.UNUSED) {
                    String message = "the frames are " + type + " but the connection's SDP names " + offer.names();
                    call.report(Direction.UPLINK, Breach.at(Rule.CODEC_NOT_ACTIVATED, Severity.ERROR, tick, message));
                }
            }
        }
    }
}
