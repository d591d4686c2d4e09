package io.trausim.analyzer.call;

import io.trausim.analyzer.data.DataTraffic;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.Breach;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import java.util.Collections;

/** Both directions of a data call must carry the same kind of data, or the two ends cannot understand each other. */
public final class DataKindCheck {
    /** A terminal may change its rate, or start RLP, a little sooner in one direction. */
    private static final int SHORTEST_CALL_TICKS = 4 * Ticks.PER_SECOND;

    private DataKindCheck() {}

    public static void check(Call call) {
        Side uplink = call.sideWithFrames(Direction.UPLINK);
        Side downlink = call.sideWithFrames(Direction.DOWNLINK);
        DataTraffic up = uplink == null ? null : uplink.data();
        DataTraffic down = downlink == null ? null : downlink.data();
        if (downlink == null
                || up == null
                || down == null
                || downlink.timeWithFrames().ticks() < SHORTEST_CALL_TICKS) {
            return;
        }
        boolean agree = !Collections.disjoint(up.transparentRates(), down.transparentRates())
                || !Collections.disjoint(up.rlpRates(), down.rlpRates());
        // RLP never falls silent, while a transparent direction with nothing to say may.
        boolean downlinkShouldShowItsKind =
                down.isOfKnownKind() || !up.rlpRates().isEmpty();
        if (!agree && up.isOfKnownKind() && downlinkShouldShowItsKind) {
            String message = "the uplink is " + up.kinds() + ", but the downlink is " + down.kinds();
            long tick = downlink.timeWithFrames().fromTick();
            call.report(Direction.DOWNLINK, Breach.at(Rule.TYPE_MISMATCH, Severity.ERROR, tick, message));
        }
    }
}
