package io.trausim.analyzer.check;

import static java.util.Objects.requireNonNull;

import io.trausim.align.TimeAlignment;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Time alignment: what the uplink orders, what the downlink announces, and how it really moves (TS 48.060 6.6.1). */
final class TimingCheck {
    private static final int PERSISTENT_FRAMES = 50;
    /** A move that fits an order is still taken for its answer this long after it. */
    private static final int LATEST_ANSWER_TICKS = 3 * Ticks.PER_SECOND;

    /** Unordered delays cost speech once they add up to this much more than a hundredth of the time. */
    private static final int MOST_UNORDERED_DELAY_TICKS = 5 * Frame.TICKS;

    private static final int TICKS_PER_LAWFUL_DELAY_TICK = 100;

    private static final int MOST_REMEMBERED_ORDERS = 4;
    private static final int TAC_ADVANCE_250_US = 63;

    /** An order, which may be repeated from frame to frame. */
    private static final class Order {
        final int ticks;
        /** TAC 63 is the only advance that the Initial state may turn into a delay. */
        final boolean mayBecomeDelay;
        /** When it was first given, or the far past if that was not seen. */
        final long firstTick;

        long lastTick;
        boolean answered;

        Order(int ticks, boolean mayBecomeDelay, long firstTick) {
            this.ticks = ticks;
            this.mayBecomeDelay = mayBecomeDelay;
            this.firstTick = firstTick;
        }

        /**
         * In the Static state a long delay becomes 250 us. A whole frame more or less leaves the frames in the same
         * place.
         */
        boolean isAnsweredBy(long shiftTicks) {
            int shift = Math.floorMod(shiftTicks, Frame.TICKS);
            boolean isAsOrdered = shift == Math.floorMod(ticks, Frame.TICKS);
            boolean isStaticStep = ticks > TimeAlignment.FINE_STEP_TICKS && shift == TimeAlignment.FINE_STEP_TICKS;
            boolean isAdvanceAsDelay = mayBecomeDelay && shift == TimeAlignment.LONGEST_TAC_TICKS;
            return isAsOrdered || isStaticStep || isAdvanceAsDelay;
        }
    }

    private final Circuit circuit;
    /** The latest orders, the newest first. */
    private final Deque<Order> orders = new ArrayDeque<>();

    private int lastOrderTicks;
    private long framesWithSameOrder;
    private long uplinkFrames;

    /** The first order after the hold-off that still waits for a move, or the far past if none does. */
    private long waitingSinceTick = Ticks.FAR_PAST;

    private long holdOffEndTick = Ticks.FAR_PAST;

    /** The move that the last downlink frame announced, and by how much the real move may differ from it. */
    private int announcedTicks;

    private int echoSlackTicks;
    private long adjustments;

    /** The sum of the moves without an order, less a hundredth of the time that has passed between them. */
    private long unorderedDelayTicks;

    private long lastUnorderedMoveTick;

    TimingCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    static String describe(int ticks) {
        return (ticks < 0 ? "an advance of " : "a delay of ") + Ticks.span(Math.abs(ticks));
    }

    void dropWaitingOrder() {
        waitingSinceTick = Ticks.FAR_PAST;
        holdOffEndTick = Ticks.FAR_PAST;
    }

    long adjustments() {
        return adjustments;
    }

    int constantOrderTicks() {
        return framesWithSameOrder == uplinkFrames ? lastOrderTicks : 0;
    }

    /** Whether a shift answers an order that was still waiting at a tick. */
    boolean isAwaited(long shiftTicks, long tick) {
        return orders.stream().anyMatch(order -> isRecent(order, tick) && order.isAnsweredBy(shiftTicks));
    }

    private boolean isRecent(Order order, long tick) {
        return tick - order.lastTick <= circuit.responseTicks() + 2 * Frame.TICKS;
    }

    void onUplink(FrameStream frameStream, long tick, FrameFields fields) {
        int shift = frameStream.times().shiftTicks();
        if (shift != 0) {
            frameStream.note(tick, "frames jump by " + Ticks.span(shift));
            frameStream.report(
                    Rule.TIMING_JUMP,
                    tick,
                    () -> "the frames moved by " + Ticks.span(shift) + ": a handover or a slip");
            circuit.noteDisturbance(tick);
            // The TRAU may take the jump for a handover, and start again without the order and the hold-off.
            dropWaitingOrder();
        }
        int ticks = TimeAlignment.ticks(fields);
        uplinkFrames++;
        if (ticks != lastOrderTicks) {
            lastOrderTicks = ticks;
            framesWithSameOrder = 0;
        }
        framesWithSameOrder++;
        if (ticks != 0) {
            onOrder(frameStream, tick, ticks, fields);
        }
    }

    private void onOrder(FrameStream frameStream, long tick, int ticks, FrameFields fields) {
        if (framesWithSameOrder == 1) {
            if (frameStream.hasRoomForEvents()) {
                frameStream.note(tick, "BTS orders " + describe(ticks));
            }
            orders.addFirst(new Order(
                    ticks,
                    fields.get(Control.TAC) == TAC_ADVANCE_250_US,
                    frameStream.times().followsSoundFrame() ? tick : Ticks.FAR_PAST));
            if (orders.size() > MOST_REMEMBERED_ORDERS) {
                orders.removeLast();
            }
        } else if (framesWithSameOrder == PERSISTENT_FRAMES) {
            frameStream.report(
                    Rule.ORDER_PERSISTENT,
                    tick,
                    () -> "the BTS has asked for " + describe(ticks)
                            + " in every frame for a second; nothing seems to carry it out");
        }
        orders.getFirst().lastTick = tick;

        circuit.noteOrder(tick);
        if (waitingSinceTick == Ticks.FAR_PAST && tick >= holdOffEndTick) {
            waitingSinceTick = tick;
        }
    }

    void onDownlink(FrameStream frameStream, long tick, FrameFields fields) {
        int announced = announcedTicks;
        if (frameStream.times().shiftTicks() != 0) {
            onShift(frameStream, tick, frameStream.times().shiftTicks(), announced);
        } else if (frameStream.times().followsSoundFrame() && announced != 0) {
            frameStream.report(
                    Rule.ORDER_ECHO,
                    tick,
                    () -> "a frame announced " + describe(announced) + " but the next was not moved");
        }
        long limitTicks = circuit.responseTicks();
        if (waitingSinceTick != Ticks.FAR_PAST && tick - waitingSinceTick > limitTicks) {
            if (circuit.couldAnswerOrderOf(waitingSinceTick)) {
                frameStream.report(
                        Rule.ORDER_IGNORED,
                        circuit.tfo().severityUnlessInUse(),
                        waitingSinceTick,
                        () -> "the BTS ordered " + describe(orders.getFirst().ticks)
                                + " but the downlink did not move within " + Ticks.span(limitTicks));
            }
            waitingSinceTick = Ticks.FAR_PAST;
        }
        announcedTicks = TimeAlignment.ticks(fields);
        echoSlackTicks = echoSlackOf(fields);
        if (announcedTicks != 0 && frameStream.hasRoomForEvents()) {
            frameStream.note(tick, Event.Kind.DIALOGUE, "TRAU announces " + describe(announcedTicks));
        }
    }

    /**
     * By how many ticks a move may differ from the one that a frame announces. A frame without TAE can only announce
     * whole steps, and one without TAC cannot announce any move.
     */
    private static int echoSlackOf(FrameFields fields) {
        if (!fields.has(Control.TAC)) {
            return Frame.TICKS;
        }
        if (fields.has(Control.TAE)) {
            return 0;
        }
        return TimeAlignment.ticks(fields) >= TimeAlignment.COARSE_STEP_TICKS ? TimeAlignment.COARSE_STEP_TICKS - 1 : 1;
    }

    private void onShift(FrameStream frameStream, long tick, int shift, int announced) {
        if (frameStream.hasRoomForEvents()) {
            frameStream.note(tick, "frames move by " + Ticks.span(shift));
        }
        boolean isEchoed = Math.abs(shift - announced) <= echoSlackTicks;
        Order answered = orderAnsweredBy(shift, tick);
        Order latest = orders.peekFirst();
        boolean orderWaits = latest != null && isRecent(latest, tick);
        if (answered != null) {
            noteAnswer(frameStream, tick, answered);
        } else if (isEchoed && mayAnswerUnseenOrder(tick, announced)) {
            waitingSinceTick = Ticks.FAR_PAST;
        } else if (isEchoed && announced != 0 && latest != null && orderWaits) {
            frameStream.report(
                    Rule.ORDER_WRONG,
                    tick,
                    () -> "the BTS ordered " + describe(latest.ticks) + " and got " + describe(shift));
        } else {
            onUnorderedShift(frameStream, tick, shift);
            return;
        }
        if (!isEchoed) {
            frameStream.report(
                    Rule.ORDER_ECHO,
                    tick,
                    () -> "the downlink moved by " + Ticks.span(shift) + " but had announced " + Ticks.span(announced));
        }
        countAdjustment(frameStream, tick, shift);
    }

    private void onUnorderedShift(FrameStream frameStream, long tick, int shift) {
        long lawfulDelayTicks = (tick - lastUnorderedMoveTick) / TICKS_PER_LAWFUL_DELAY_TICK;
        unorderedDelayTicks = Math.max(0, unorderedDelayTicks - lawfulDelayTicks) + shift;
        lastUnorderedMoveTick = tick;
        String cause = Math.abs(shift) < TimeAlignment.FINE_STEP_TICKS ? ", as they do in a slip" : "";
        frameStream.report(
                Rule.TIMING_JUMP,
                unorderedDelayTicks > MOST_UNORDERED_DELAY_TICKS ? Severity.ERROR : Severity.WARNING,
                tick,
                () -> "the frames moved by " + Ticks.span(shift) + " without an order for it" + cause);
        circuit.noteDisturbance(tick);
    }

    private @Nullable Order orderAnsweredBy(int shift, long tick) {
        for (Order order : orders) {
            boolean mayBeAnsweredLate = !order.answered && tick - order.lastTick <= LATEST_ANSWER_TICKS;
            if ((isRecent(order, tick) || mayBeAnsweredLate) && order.isAnsweredBy(shift)) {
                return order;
            }
        }
        return null;
    }

    /** Whether a move may answer an order that came before the capture began, or in a damaged frame. */
    private boolean mayAnswerUnseenOrder(long tick, int announced) {
        FrameStream uplink = circuit.uplink();
        if (uplink == null) {
            return true;
        }
        boolean couldAnnounce = echoSlackTicks < Frame.TICKS;
        if (announced == 0 && couldAnnounce) {
            return false;
        }
        return !uplink.times().isCleanSince(tick - circuit.responseTicks()) && !areAllOrdersSeen(uplink, tick);
    }

    /**
     * Whether the capture holds the call from its start and without damage, and has a recent order from its first frame
     * on. No other order can then have come before that one.
     */
    private boolean areAllOrdersSeen(FrameStream uplink, long tick) {
        Order latest = orders.peekFirst();
        boolean hasWholeRecentOrder = latest != null && isRecent(latest, tick) && latest.firstTick != Ticks.FAR_PAST;
        boolean isCallStartSeen = !requireNonNull(circuit.downlink()).ranBeforeCapture();
        return hasWholeRecentOrder
                && isCallStartSeen
                && uplink.times().isCleanSince(uplink.times().firstTick());
    }

    private void noteAnswer(FrameStream frameStream, long tick, Order order) {
        long waitingOrders = orders.stream()
                .filter(each -> !each.answered && isRecent(each, tick))
                .count();
        // While several orders wait, the move may belong to another, and so does not show how long the answer took.
        if (!order.answered && order.firstTick != Ticks.FAR_PAST && waitingOrders <= 1) {
            long tookTicks = tick - order.firstTick;
            if (tookTicks - circuit.limits().ownTrauLeadTicks()
                    > circuit.limits().responseTicks()) {
                frameStream.report(
                        Rule.SLOW_ANSWER,
                        tick,
                        () -> "an order was carried out after " + Ticks.span(tookTicks)
                                + "; if that is the line's round trip, raise --response-limit");
            }
            circuit.noteAnswer(tookTicks);
        }
        order.answered = true;
    }

    /**
     * The hold-off runs from the end of the frame that the move has followed. An advance has made that frame end
     * sooner.
     */
    private void countAdjustment(FrameStream frameStream, long tick, int shiftTicks) {
        long frameEndTick = tick - shiftTicks;
        int holdOffFrames = circuit.limits().holdOffFrames();
        if (frameEndTick < holdOffEndTick) {
            frameStream.report(Rule.HOLD_OFF, tick, () -> "two adjustments came within " + holdOffFrames + " frames");
        }
        holdOffEndTick = Math.min(frameEndTick, tick) + (long) holdOffFrames * Frame.TICKS;
        waitingSinceTick = Ticks.FAR_PAST;
        adjustments++;
        circuit.noteAdjustment(tick);
    }
}
