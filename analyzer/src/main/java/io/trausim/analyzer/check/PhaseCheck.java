package io.trausim.analyzer.check;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.FrameStream;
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
    private long orderedAt = Ticks.FAR_PAST;
    private long latestOrderAt = Ticks.FAR_PAST;
    private long unanswered;
    private long inversions;

    PhaseCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    void dropWaitingOrder() {
        orderedAt = Ticks.FAR_PAST;
    }

    long inversions() {
        return inversions;
    }

    void onUplink(FrameStream frameStream, long tick, FrameFields fields) {
        int rif = frameStream.rif();
        if (frameStream.times().follows()
                && rif >= 0
                && rif == uplinkRif
                && frameStream.times().shiftTicks() == 0) {
            reportRepeat(frameStream, Severity.ERROR, tick, rif);
        }
        uplinkRif = rif;
        if (TimeAlignment.invertsPhase(fields)) {
            frameStream.note(
                    tick,
                    fields.get(Control.PAB) == 1
                            ? "BTS orders the other RIF phase (PAB)"
                            : "BTS orders the other RIF phase (PAC)");
            orderedAt = orderedAt == Ticks.FAR_PAST ? tick : orderedAt;
            latestOrderAt = tick;
            unanswered++;
            circuit.noteOrder(tick);
        }
    }

    void onDownlink(FrameStream frameStream, long tick) {
        int rif = frameStream.rif();
        boolean inverted = frameStream.times().follows() && rif >= 0 && rif == downlinkRif;
        long limit = circuit.responseTicks();
        unanswered = tick - latestOrderAt > limit ? 0 : unanswered;
        if (inverted && unanswered == 0 && (justInverted || circuit.isCleanSince(tick - limit))) {
            reportRepeat(frameStream, circuit.tfo().severityUnlessInUse(), tick, rif);
        } else if (inverted) {
            frameStream.note(tick, "RIF phase inverted");
            inversions++;
            unanswered = Math.max(0, unanswered - 1);
            orderedAt = Ticks.FAR_PAST;
            circuit.noteAdjustment(tick);
        }
        if (orderedAt != Ticks.FAR_PAST && tick - orderedAt > limit) {
            if (circuit.isCleanSince(orderedAt - Frame.TICKS)
                    && orderedAt >= frameStream.times().firstTick()) {
                frameStream.report(
                        Rule.PHASE_IGNORED,
                        circuit.tfo().severityUnlessInUse(),
                        orderedAt,
                        () -> "the BTS ordered the other RIF phase but the downlink kept its own for "
                                + Ticks.span(limit));
            }
            orderedAt = Ticks.FAR_PAST;
        }
        justInverted = inverted;
        downlinkRif = rif;
    }

    private static void reportRepeat(FrameStream frameStream, Severity severity, long tick, int rif) {
        frameStream.report(
                Rule.RIF_ALTERNATION, severity, tick, () -> "RIF was " + rif + " twice in a row with no cause");
    }
}
