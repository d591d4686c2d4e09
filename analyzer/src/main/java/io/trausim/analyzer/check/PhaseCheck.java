package io.trausim.analyzer.check;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.leg.Leg;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;

/** RIF alternates, except where the downlink answers PAC or PAB and where the uplink is handed over. */
final class PhaseCheck {
    private final Circuit circuit;
    private int uplinkRif = -1;
    private int downlinkRif = -1;
    private boolean justInverted;
    private long orderedAt = Leg.NEVER;
    private long latestOrderAt = Leg.NEVER;
    private long unanswered;
    private long inversions;

    PhaseCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    long inversions() {
        return inversions;
    }

    void onUplink(Leg leg, long tick, FrameFields fields) {
        int rif = leg.rif();
        if (leg.follows() && rif >= 0 && rif == uplinkRif && leg.shiftTicks() == 0) {
            reportRepeat(leg, Severity.ERROR, tick, rif);
        }
        uplinkRif = rif;
        if (TimeAlignment.invertsPhase(fields)) {
            leg.note(
                    tick,
                    fields.get(Control.PAB) == 1
                            ? "BTS orders the other RIF phase (PAB)"
                            : "BTS orders the other RIF phase (PAC)");
            orderedAt = orderedAt == Leg.NEVER ? tick : orderedAt;
            latestOrderAt = tick;
            unanswered++;
            circuit.noteOrder(tick);
        }
    }

    void onDownlink(Leg leg, long tick) {
        int rif = leg.rif();
        boolean inverted = leg.follows() && rif >= 0 && rif == downlinkRif;
        long limit = circuit.responseTicks();
        unanswered = tick - latestOrderAt > limit ? 0 : unanswered;
        if (inverted && unanswered == 0 && (justInverted || circuit.isCleanSince(tick - limit))) {
            reportRepeat(leg, circuit.tfo().severityUnlessInUse(), tick, rif);
        } else if (inverted) {
            leg.note(tick, "RIF phase inverted");
            inversions++;
            unanswered = Math.max(0, unanswered - 1);
            orderedAt = Leg.NEVER;
            circuit.noteAdjustment(tick);
        }
        if (orderedAt != Leg.NEVER && tick - orderedAt > limit) {
            if (circuit.isCleanSince(orderedAt - Frame.TICKS) && orderedAt >= leg.firstTick()) {
                leg.report(
                        Rule.PHASE_IGNORED,
                        circuit.tfo().severityUnlessInUse(),
                        orderedAt,
                        () -> "the BTS ordered the other RIF phase but the downlink kept its own for "
                                + Ticks.span(limit));
            }
            orderedAt = Leg.NEVER;
        }
        justInverted = inverted;
        downlinkRif = rif;
    }

    private static void reportRepeat(Leg leg, Severity severity, long tick, int rif) {
        leg.report(Rule.RIF_ALTERNATION, severity, tick, () -> "RIF was " + rif + " twice in a row with no cause");
    }
}
