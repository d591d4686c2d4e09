package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;

/** UFE = 0 follows damage in the uplink, and nothing else: radio loss plays no part (TS 48.060 5.5.1.2.1). */
final class UfeCheck {
    /** The two directions are read in blocks, and a damaged frame is known a frame late. */
    private static final int ORDER_SLACK_TICKS = 4 * Frame.TICKS;

    private final Circuit circuit;
    private long reportedAt = Ticks.FAR_PAST;
    private long unreportedDamageTick = Ticks.FAR_PAST;
    private long unexplainedReportTick = Ticks.FAR_PAST;

    UfeCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    void onUplinkDamage(long tick) {
        unexplainedReportTick = Ticks.FAR_PAST;
        if (unreportedDamageTick == Ticks.FAR_PAST && reportedAt < tick) {
            unreportedDamageTick = tick;
        }
    }

    /** The frames that were missed as a call ended, and one that its end cut short, are no damage to report. */
    void onUplinkStop(long tick) {
        if (unreportedDamageTick >= tick - Frame.TICKS) {
            unreportedDamageTick = Ticks.FAR_PAST;
        }
    }

    void onDownlink(FrameStream frameStream, long tick, FrameFields fields) {
        FrameStream uplink = circuit.uplink();
        long limit = circuit.responseTicks();
        if (uplink == null || frameStream.type().codec() == null || frameStream.type() == FrameType.FR) {
            unreportedDamageTick = Ticks.FAR_PAST;
            return;
        }
        if (fields.get(Control.UFE) == 0) {
            if (tick - reportedAt > ORDER_SLACK_TICKS) {
                frameStream.note(tick, Event.Kind.DIALOGUE, "TRAU reports an uplink error (UFE)");
            }
            reportedAt = tick;
            unreportedDamageTick = Ticks.FAR_PAST;
            if (unexplainedReportTick == Ticks.FAR_PAST && uplink.times().isCleanSince(tick - limit)) {
                unexplainedReportTick = tick;
            }
        }
        if (unexplainedReportTick != Ticks.FAR_PAST && tick - unexplainedReportTick > ORDER_SLACK_TICKS) {
            frameStream.report(
                    Rule.UFE_UNJUSTIFIED,
                    unexplainedReportTick,
                    () -> "UFE = 0 although the uplink was sound where it was watched");
            unexplainedReportTick = Ticks.FAR_PAST;
        }
        if (unreportedDamageTick != Ticks.FAR_PAST && tick - unreportedDamageTick > limit) {
            if (frameStream.times().isCleanSince(unreportedDamageTick)) {
                frameStream.report(
                        Rule.UFE_MISSING,
                        unreportedDamageTick,
                        () -> "an uplink frame was damaged but UFE stayed 1 for " + Ticks.span(limit));
            }
            unreportedDamageTick = Ticks.FAR_PAST;
        }
    }
}
