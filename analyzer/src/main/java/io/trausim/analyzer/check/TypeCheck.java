package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.stream.TrafficType;
import io.trausim.e1.Ticks;
import io.trausim.frame.FrameType;

/**
 * Shows a downlink that does not follow the uplink's codec to those who watch the run. The finding is made later, when
 * the signalling has shown which of the two is wrong.
 */
final class TypeCheck {
    private final Circuit circuit;
    private long agreedTick = Ticks.FAR_PAST;

    TypeCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    void onDownlink(FrameStream downlink, long tick) {
        FrameStream uplink = circuit.uplink();
        if (uplink == null || agreedTick == Ticks.FAR_PAST || agree(uplink, downlink)) {
            agreedTick = tick;
        } else if (circuit.isOverdue(tick, agreedTick)) {
            String message = "the uplink is " + typeOf(uplink) + " but the downlink stays " + typeOf(downlink);
            downlink.showUncounted(Breach.at(Rule.TYPE_MISMATCH, Severity.ERROR, tick, message));
            agreedTick = tick;
        }
    }

    private static boolean agree(FrameStream uplink, FrameStream downlink) {
        if (uplink.type() == FrameType.IDLE || downlink.type() == FrameType.IDLE) {
            return true;
        }
        return TrafficType.areAlike(uplink.type(), uplink.dataFormat(), downlink.type(), downlink.dataFormat());
    }

    private static TrafficType typeOf(FrameStream frameStream) {
        return new TrafficType(frameStream.type(), frameStream.dataFormat());
    }
}
