package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.leg.Leg;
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
    private long reportedAt = Leg.NEVER;
    private long unreportedDamageTick = Leg.NEVER;
    private long unexplainedReportTick = Leg.NEVER;

    UfeCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    void onUplinkDamage(long tick) {
        unexplainedReportTick = Leg.NEVER;
        if (unreportedDamageTick == Leg.NEVER && reportedAt < tick) {
            unreportedDamageTick = tick;
        }
    }

    /** The frames that were missed as a call ended, and one that its end cut short, are no damage to report. */
    void onUplinkStop(long tick) {
        if (unreportedDamageTick >= tick - Frame.TICKS) {
            unreportedDamageTick = Leg.NEVER;
        }
    }

    void onDownlink(Leg leg, long tick, FrameFields fields) {
        Leg uplink = circuit.uplink();
        long limit = circuit.responseTicks();
        if (uplink == null || leg.type().codec() == null || leg.type() == FrameType.FR) {
            unreportedDamageTick = Leg.NEVER;
            return;
        }
        if (fields.get(Control.UFE) == 0) {
            reportedAt = tick;
            unreportedDamageTick = Leg.NEVER;
            if (unexplainedReportTick == Leg.NEVER && uplink.isCleanSince(tick - limit)) {
                unexplainedReportTick = tick;
            }
        }
        if (unexplainedReportTick != Leg.NEVER && tick - unexplainedReportTick > ORDER_SLACK_TICKS) {
            leg.report(
                    Rule.UFE_UNJUSTIFIED,
                    unexplainedReportTick,
                    () -> "UFE = 0 although the uplink was sound where it was watched");
            unexplainedReportTick = Leg.NEVER;
        }
        if (unreportedDamageTick != Leg.NEVER && tick - unreportedDamageTick > limit) {
            // What the capture has lost, the TRAU may well have received.
            boolean hiddenByLine = uplink.lineEventBetween(unreportedDamageTick, unreportedDamageTick) != null;
            if (leg.isCleanSince(unreportedDamageTick) && !hiddenByLine) {
                leg.report(
                        Rule.UFE_MISSING,
                        unreportedDamageTick,
                        () -> "an uplink frame was damaged but UFE stayed 1 for " + Ticks.span(limit));
            }
            unreportedDamageTick = Leg.NEVER;
        }
    }
}
