package io.trausim.engine.gateway;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.Breach;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.trau.gateway.Connection;
import io.trausim.trau.gateway.NetworkSilences;
import io.trausim.trau.network.NetworkEvent;
import java.util.ArrayList;
import java.util.List;

/**
 * What went wrong on the network side of one connection. The gateway hides all of it from the BTS, so the line does not
 * show it.
 */
final class NetworkTroubles {
    private NetworkTroubles() {}

    /** The troubles of a connection. They are counted over its whole time, and dated by its start. */
    static List<Call.Remark> of(Connection connection, int longestSilenceFrames, long createdTick) {

        List<String> problems = new ArrayList<>();
        if (longestSilenceFrames > NetworkSilences.LONGEST_USUAL_FRAMES) {
            problems.add("nothing usable came from the network for "
                    + Ticks.clock((long) longestSilenceFrames * Frame.TICKS));
        }
        if (connection.statistics().lostPackets() > 0) {
            problems.add(connection.statistics().lostPackets() + " RTP packets were lost");
        }
        for (NetworkEvent event : NetworkEvent.values()) {
            if (connection.count(event) > 0 && !event.problem().isEmpty()) {
                String example = event == NetworkEvent.MALFORMED ? " (" + connection.firstComplaint() + ")" : "";
                problems.add(connection.count(event) + " " + event.problem() + example);
            }
        }
        if (problems.isEmpty()) {
            return List.of();
        }
        return List.of(new Call.Remark(
                Direction.DOWNLINK,
                Breach.at(Rule.NETWORK, Severity.WARNING, createdTick, String.join("; ", problems))));
    }
}
