package io.trausim.analyzer.check;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.data.DataFormat;

/** The downlink of a data call acknowledges the uplink's format, and at 14.4 kbit/s both then leave the sync frames. */
final class DataCheck {
    private final Circuit circuit;
    private long agreedTick = FrameStream.NEVER;
    private long syncSinceTick = FrameStream.NEVER;

    DataCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    void onDownlink(FrameStream downlink, long tick) {
        FrameStream uplink = circuit.uplink();
        DataFormat up = uplink == null ? null : uplink.dataFormat();
        DataFormat down = downlink.dataFormat();
        // Frames of different types are the business of RequestCheck.
        if (up == null
                || down == null
                || up.isLike(down)
                || requireNonNull(uplink).type() != downlink.type()) {
            agreedTick = tick;
        } else if (circuit.isOverdue(tick, agreedTick)) {
            downlink.report(Rule.TYPE_MISMATCH, tick, () -> "the uplink is " + up + " but the downlink stays " + down);
            agreedTick = tick;
        }
        if (uplink == null || up != DataFormat.SYNC_14400 || down != DataFormat.SYNC_14400) {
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
}
