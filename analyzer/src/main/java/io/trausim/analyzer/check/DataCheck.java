package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.data.DataFormat;
import io.trausim.e1.Ticks;

/** At 14.4 kbit/s, the BTS leaves the sync frames once the TRAU has answered them. */
final class DataCheck {
    private final Circuit circuit;

    /** The latest downlink frame at which the two directions did not both have sync frames. */
    private long syncSinceTick = Ticks.FAR_PAST;

    DataCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    void onDownlink(FrameStream downlink, long tick) {
        FrameStream uplink = circuit.uplink();
        if (uplink == null || !hasSyncFrames(uplink) || !hasSyncFrames(downlink)) {
            syncSinceTick = tick;
        } else if (circuit.isOverdue(tick, syncSinceTick)) {
            uplink.report(
                    Rule.DATA_START_UP,
                    tick,
                    () -> "the TRAU has answered the sync frames of 14.4 kbit/s, but the BTS does not go on"
                            + " to E-TRAU frames");
            syncSinceTick = tick;
        }
    }

    private static boolean hasSyncFrames(FrameStream frameStream) {
        return frameStream.dataFormat() == DataFormat.SYNC_14400;
    }
}
