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
    /**
     * We may see a report this long before its damage, as the two directions are read in blocks and a damaged frame is
     * known a frame late.
     */
    private static final int OUT_OF_STEP_TICKS = 4 * Frame.TICKS;

    private final Circuit circuit;
    private long latestReportTick = Ticks.FAR_PAST;
    private long unreportedDamageTick = Ticks.FAR_PAST;
    private long unexplainedReportTick = Ticks.FAR_PAST;

    UfeCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    void onUplinkDamage(long tick) {
        unexplainedReportTick = Ticks.FAR_PAST;
        if (unreportedDamageTick == Ticks.FAR_PAST && latestReportTick < tick) {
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
        long limitTicks = circuit.responseTicks();
        boolean hasUfe = frameStream.type().codec() != null && frameStream.type() != FrameType.FR;
        if (uplink == null || !hasUfe) {
            unreportedDamageTick = Ticks.FAR_PAST;
            return;
        }
        if (fields.get(Control.UFE) == 0) {
            if (tick - latestReportTick > OUT_OF_STEP_TICKS) {
                frameStream.note(tick, Event.Kind.DIALOGUE, "TRAU reports an uplink error (UFE)");
            }
            latestReportTick = tick;
            unreportedDamageTick = Ticks.FAR_PAST;
            if (unexplainedReportTick == Ticks.FAR_PAST && uplink.times().isCleanSince(tick - limitTicks)) {
                unexplainedReportTick = tick;
            }
        }
        if (unexplainedReportTick != Ticks.FAR_PAST && tick - unexplainedReportTick > OUT_OF_STEP_TICKS) {
            frameStream.report(
                    Rule.UFE_UNJUSTIFIED,
                    unexplainedReportTick,
                    () -> "UFE = 0 although the uplink was sound where it was watched");
            unexplainedReportTick = Ticks.FAR_PAST;
        }
        if (unreportedDamageTick != Ticks.FAR_PAST && tick - unreportedDamageTick > limitTicks) {
            if (frameStream.times().isCleanSince(unreportedDamageTick)) {
                frameStream.report(
                        Rule.UFE_MISSING,
                        unreportedDamageTick,
                        () -> "an uplink frame was damaged but UFE stayed 1 for " + Ticks.span(limitTicks));
            }
            unreportedDamageTick = Ticks.FAR_PAST;
        }
    }
}
