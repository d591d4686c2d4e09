package io.trausim.analyzer.check;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.leg.Leg;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;

/** Time alignment: what the uplink orders, what the downlink announces, and how it really moves (TS 48.060 6.6.1). */
final class TimingCheck {
    private static final int PERSISTENT_FRAMES = 50;

    private final Circuit circuit;
    private int lastOrder;
    private long repeats;
    private long uplinkFrames;
    private int orderTicks;
    private int earlierOrderTicks;
    private long orderedAt = Leg.NEVER;
    private long waitingSince = Leg.NEVER;
    private long holdOffEnd = Leg.NEVER;
    private int announcedTicks;
    private int echoSlackTicks;
    private long adjustments;

    TimingCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    static String describe(int ticks) {
        return (ticks < 0 ? "an advance of " : "a delay of ") + Ticks.span(Math.abs(ticks));
    }

    long adjustments() {
        return adjustments;
    }

    int constantOrderTicks() {
        return repeats == uplinkFrames ? lastOrder : 0;
    }

    void onUplink(Leg leg, long tick, FrameFields fields) {
        int shift = leg.shiftTicks();
        if (shift != 0) {
            leg.note(tick, "frames jump by " + Ticks.span(shift));
            leg.report(
                    Rule.TIMING_JUMP,
                    tick,
                    () -> "the frames moved by " + Ticks.span(shift) + ": a handover or a slip");
        }
        int order = TimeAlignment.ticks(fields);
        uplinkFrames++;
        repeats = order == lastOrder ? repeats + 1 : 1;
        lastOrder = order;
        if (order == 0) {
            return;
        }
        if (repeats == 1 && leg.wantsEvents()) {
            leg.note(tick, "BTS orders " + describe(order));
        } else if (repeats == PERSISTENT_FRAMES) {
            leg.report(
                    Rule.ORDER_PERSISTENT,
                    tick,
                    () -> "the BTS has asked for " + describe(order)
                            + " in every frame for a second; nothing seems to carry it out");
        }
        earlierOrderTicks = order == orderTicks ? earlierOrderTicks : orderTicks;
        orderTicks = order;
        orderedAt = tick;
        leg.markOrder(tick);
        circuit.noteOrder(tick);
        if (waitingSince == Leg.NEVER && tick >= holdOffEnd) {
            waitingSince = tick;
        }
    }

    void onDownlink(Leg leg, long tick, FrameFields fields) {
        int shift = leg.shiftTicks();
        int announced = announcedTicks;
        if (shift != 0) {
            onShift(leg, tick, shift, announced);
        } else if (leg.follows() && announced != 0) {
            leg.report(
                    Rule.ORDER_ECHO,
                    tick,
                    () -> "a frame announced " + describe(announced) + " but the next was not moved");
        }
        if (waitingSince != Leg.NEVER && tick - waitingSince > circuit.limits().responseTicks()) {
            if (circuit.isCleanSince(waitingSince - Frame.TICKS) && waitingSince >= leg.firstTick()) {
                leg.report(
                        Rule.ORDER_IGNORED,
                        waitingSince,
                        () -> "the BTS ordered " + describe(orderTicks) + " but the downlink did not move within "
                                + Ticks.span(circuit.limits().responseTicks()));
            }
            waitingSince = Leg.NEVER;
        }
        announcedTicks = TimeAlignment.ticks(fields);
        echoSlackTicks = echoSlack(fields);
    }

    /** How far a frame's echo may fall short: without TAE by less than a step, and without TAC altogether. */
    private static int echoSlack(FrameFields fields) {
        if (!fields.has(Control.TAC)) {
            return Frame.TICKS;
        }
        if (fields.has(Control.TAE)) {
            return 0;
        }
        return TimeAlignment.ticks(fields) >= TimeAlignment.COARSE_STEP_TICKS ? TimeAlignment.COARSE_STEP_TICKS - 1 : 1;
    }

    private void onShift(Leg leg, long tick, int shift, int announced) {
        Leg uplink = circuit.uplink();
        boolean echoed = Math.abs(shift - announced) <= echoSlackTicks;
        boolean ordered = tick - orderedAt <= circuit.limits().responseTicks() + 2 * Frame.TICKS;
        boolean lawful = ordered && (answers(shift, orderTicks) || answers(shift, earlierOrderTicks));
        long since = tick - circuit.limits().responseTicks();
        boolean orderUnseen = uplink == null || !uplink.isCleanSince(Math.max(since, uplink.firstTick()));
        if (leg.wantsEvents()) {
            leg.note(tick, "frames move by " + Ticks.span(shift));
        }
        if (!lawful && !(echoed && announced != 0 && (ordered || orderUnseen)) && !(uplink == null && echoed)) {
            leg.report(
                    Rule.TIMING_JUMP,
                    tick,
                    () -> "the frames moved by " + Ticks.span(shift) + " without an order for it");
            return;
        }
        if (ordered && !lawful && !orderUnseen) {
            leg.report(
                    Rule.ORDER_WRONG,
                    tick,
                    () -> "the BTS ordered " + describe(orderTicks) + " and got " + describe(shift));
        } else if (!echoed) {
            leg.report(
                    Rule.ORDER_ECHO,
                    tick,
                    () -> "the downlink moved by " + Ticks.span(shift) + " but had announced " + Ticks.span(announced));
        }
        long frameEnd = tick - shift;
        if (frameEnd < holdOffEnd) {
            leg.report(
                    Rule.HOLD_OFF,
                    tick,
                    () -> "two adjustments came within " + circuit.limits().holdOffFrames() + " frames");
        }
        holdOffEnd = frameEnd + (long) circuit.limits().holdOffFrames() * Frame.TICKS;
        waitingSince = Leg.NEVER;
        adjustments++;
        circuit.noteAdjustment(tick);
    }

    /** In the Static state a long delay becomes 250 us, and in the Initial state an advance becomes 19.5 ms. */
    private static boolean answers(int shift, int order) {
        return shift == order
                || (order > TimeAlignment.FINE_STEP_TICKS && shift == TimeAlignment.FINE_STEP_TICKS)
                || (order < 0 && shift == TimeAlignment.LONGEST_TAC_TICKS);
    }
}
