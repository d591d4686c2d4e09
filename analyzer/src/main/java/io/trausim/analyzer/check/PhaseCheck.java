package io.trausim.analyzer.check;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;

/** RIF alternates, except where the downlink answers PAC or PAB and where the uplink is handed over. */
final class PhaseCheck {
    private final Circuit circuit;
    private int uplinkRif = -1;
    private int downlinkRif = -1;
    private boolean lastDownlinkRepeatedRif;

    /** The first order that still waits for an answer, or the far past if none does. */
    private long waitingSinceTick = Ticks.FAR_PAST;

    private long latestOrderTick = Ticks.FAR_PAST;

    /** Each frame with an order allows the downlink one inversion. */
    private long unansweredOrders;

    private long inversions;

    PhaseCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    void dropWaitingOrder() {
        waitingSinceTick = Ticks.FAR_PAST;
    }

    long inversions() {
        return inversions;
    }

    void onUplink(FrameStream frameStream, long tick, FrameFields fields) {
        int rif = frameStream.rif();
        if (frameStream.times().followsInPlace() && rif >= 0 && rif == uplinkRif) {
            reportRepeat(frameStream, Severity.ERROR, tick, rif);
        }
        uplinkRif = rif;
        if (TimeAlignment.invertsPhase(fields)) {
            frameStream.note(
                    tick,
                    fields.get(Control.PAB) == 1
                            ? "BTS orders the other RIF phase (PAB)"
                            : "BTS orders the other RIF phase (PAC)");
            if (waitingSinceTick == Ticks.FAR_PAST) {
                waitingSinceTick = tick;
            }
            latestOrderTick = tick;
            unansweredOrders++;
            circuit.noteOrder(tick);
        }
    }

    void onDownlink(FrameStream frameStream, long tick) {
        int rif = frameStream.rif();
        long limitTicks = circuit.responseTicks();
        if (tick - latestOrderTick > limitTicks) {
            unansweredOrders = 0;
        }
        boolean repeatsRif = frameStream.times().followsSoundFrame() && rif >= 0 && rif == downlinkRif;
        if (repeatsRif) {
            onDownlinkRepeat(frameStream, tick, rif);
        }
        if (waitingSinceTick != Ticks.FAR_PAST && tick - waitingSinceTick > limitTicks) {
            if (circuit.couldAnswerOrderOf(waitingSinceTick)) {
                frameStream.report(
                        Rule.PHASE_IGNORED,
                        circuit.tfo().severityUnlessInUse(),
                        waitingSinceTick,
                        () -> "the BTS ordered the other RIF phase but the downlink kept its own for "
                                + Ticks.span(limitTicks));
            }
            waitingSinceTick = Ticks.FAR_PAST;
        }
        lastDownlinkRepeatedRif = repeatsRif;
        downlinkRif = rif;
    }

    private void onDownlinkRepeat(FrameStream frameStream, long tick, int rif) {
        // An order that we have not seen can explain one repeat, but not two in a row.
        boolean mayAnswerUnseenOrder =
                !lastDownlinkRepeatedRif && !circuit.isCleanSince(tick - circuit.responseTicks());
        if (unansweredOrders == 0 && !mayAnswerUnseenOrder) {
            reportRepeat(frameStream, circuit.tfo().severityUnlessInUse(), tick, rif);
            return;
        }
        frameStream.note(tick, "RIF phase inverted");
        inversions++;
        unansweredOrders = Math.max(0, unansweredOrders - 1);
        waitingSinceTick = Ticks.FAR_PAST;
        circuit.noteAdjustment(tick);
    }

    private static void reportRepeat(FrameStream frameStream, Severity severity, long tick, int rif) {
        frameStream.report(
                Rule.RIF_ALTERNATION, severity, tick, () -> "RIF was " + rif + " twice in a row with no cause");
    }
}
