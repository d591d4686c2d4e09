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

    private static final int MOST_REMEMBERED = 4;
    private static final int ADVANCE_250_US = 63;

    /** An order, which may be repeated from frame to frame. */
    private static final class Order {
        final int ticks;
        /** TAC 63 is the only advance that the Initial state may turn into a delay. */
        final boolean mayBecomeDelay;
        /** When it was first given, or {@link FrameStream#NEVER} if that was not seen. */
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
            return shift == Math.floorMod(ticks, Frame.TICKS)
                    || (ticks > TimeAlignment.FINE_STEP_TICKS && shift == TimeAlignment.FINE_STEP_TICKS)
                    || (mayBecomeDelay && shift == TimeAlignment.LONGEST_TAC_TICKS);
        }
    }

    private final Circuit circuit;
    /** The latest orders, the newest first. */
    private final Deque<Order> orders = new ArrayDeque<>();

    private int lastOrderTicks;
    private long repeats;
    private long uplinkFrames;
    private long waitingSince = Ticks.FAR_PAST;
    private long holdOffEnd = Ticks.FAR_PAST;
    private int announcedTicks;
    private int echoSlackTicks;
    private long adjustments;
    private long unorderedDelayTicks;
    private long unorderedTick;

    TimingCheck(Circuit circuit) {
        this.circuit = circuit;
    }

    static String describe(int ticks) {
        return (ticks < 0 ? "an advance of " : "a delay of ") + Ticks.span(Math.abs(ticks));
    }

    void dropWaitingOrder() {
        waitingSince = Ticks.FAR_PAST;
        holdOffEnd = Ticks.FAR_PAST;
    }

    long adjustments() {
        return adjustments;
    }

    int constantOrderTicks() {
        return repeats == uplinkFrames ? lastOrderTicks : 0;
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
            waitingSince = Ticks.FAR_PAST;
            holdOffEnd = Ticks.FAR_PAST;
        }
        int ticks = TimeAlignment.ticks(fields);
        uplinkFrames++;
        repeats = ticks == lastOrderTicks ? repeats + 1 : 1;
        lastOrderTicks = ticks;
        if (ticks != 0) {
            onOrder(frameStream, tick, ticks, fields);
        }
    }

    private void onOrder(FrameStream frameStream, long tick, int ticks, FrameFields fields) {
        if (repeats == 1) {
            if (frameStream.wantsEvents()) {
                frameStream.note(tick, "BTS orders " + describe(ticks));
            }
            orders.addFirst(new Order(
                    ticks,
                    fields.get(Control.TAC) == ADVANCE_250_US,
                    frameStream.times().follows() ? tick : Ticks.FAR_PAST));
            if (orders.size() > MOST_REMEMBERED) {
                orders.removeLast();
            }
        } else if (repeats == PERSISTENT_FRAMES) {
            frameStream.report(
                    Rule.ORDER_PERSISTENT,
                    tick,
                    () -> "the BTS has asked for " + describe(ticks)
                            + " in every frame for a second; nothing seems to carry it out");
        }
        orders.getFirst().lastTick = tick;

        circuit.noteOrder(tick);
        if (waitingSince == Ticks.FAR_PAST && tick >= holdOffEnd) {
            waitingSince = tick;
        }
    }

    void onDownlink(FrameStream frameStream, long tick, FrameFields fields) {
        int announced = announcedTicks;
        if (frameStream.times().shiftTicks() != 0) {
            onShift(frameStream, tick, frameStream.times().shiftTicks(), announced);
        } else if (frameStream.times().follows() && announced != 0) {
            frameStream.report(
                    Rule.ORDER_ECHO,
                    tick,
                    () -> "a frame announced " + describe(announced) + " but the next was not moved");
        }
        long limit = circuit.responseTicks();
        if (waitingSince != Ticks.FAR_PAST && tick - waitingSince > limit) {
            if (circuit.isCleanSince(waitingSince - Frame.TICKS)
                    && waitingSince >= frameStream.times().firstTick()) {
                frameStream.report(
                        Rule.ORDER_IGNORED,
                        circuit.tfo().severityUnlessInUse(),
                        waitingSince,
                        () -> "the BTS ordered " + describe(orders.getFirst().ticks)
                                + " but the downlink did not move within " + Ticks.span(limit));
            }
            waitingSince = Ticks.FAR_PAST;
        }
        announcedTicks = TimeAlignment.ticks(fields);
        echoSlackTicks = echoSlack(fields);
        if (announcedTicks != 0 && frameStream.wantsEvents()) {
            frameStream.note(tick, Event.Kind.DIALOGUE, "TRAU announces " + describe(announcedTicks));
        }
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

    private void onShift(FrameStream frameStream, long tick, int shift, int announced) {
        if (frameStream.wantsEvents()) {
            frameStream.note(tick, "frames move by " + Ticks.span(shift));
        }
        boolean echoed = Math.abs(shift - announced) <= echoSlackTicks;
        Order answered = orderAnsweredBy(shift, tick);
        Order latest = orders.peekFirst();
        boolean orderWaits = latest != null && isRecent(latest, tick);
        if (answered != null) {
            noteAnswer(frameStream, tick, answered);
        } else if (echoed && mayAnswerUnseenOrder(tick, announced)) {
            // The order came before the capture, or in a damaged frame.
            waitingSince = Ticks.FAR_PAST;
        } else if (echoed && announced != 0 && latest != null && orderWaits) {
            frameStream.report(
                    Rule.ORDER_WRONG,
                    tick,
                    () -> "the BTS ordered " + describe(latest.ticks) + " and got " + describe(shift));
        } else {
            String cause = Math.abs(shift) < TimeAlignment.FINE_STEP_TICKS ? ", as they do in a slip" : "";
            unorderedDelayTicks =
                    Math.max(0, unorderedDelayTicks - (tick - unorderedTick) / TICKS_PER_LAWFUL_DELAY_TICK) + shift;
            unorderedTick = tick;
            frameStream.report(
                    Rule.TIMING_JUMP,
                    unorderedDelayTicks > MOST_UNORDERED_DELAY_TICKS ? Severity.ERROR : Severity.WARNING,
                    tick,
                    () -> "the frames moved by " + Ticks.span(shift) + " without an order for it" + cause);
            circuit.noteDisturbance(tick);
            return;
        }
        if (!echoed) {
            frameStream.report(
                    Rule.ORDER_ECHO,
                    tick,
                    () -> "the downlink moved by " + Ticks.span(shift) + " but had announced " + Ticks.span(announced));
        }
        countAdjustment(frameStream, tick, tick - shift);
    }

    private @Nullable Order orderAnsweredBy(int shift, long tick) {
        for (Order order : orders) {
            boolean late = !order.answered && tick - order.lastTick <= LATEST_ANSWER_TICKS;
            if ((isRecent(order, tick) || late) && order.isAnsweredBy(shift)) {
                return order;
            }
        }
        return null;
    }

    /** Without an announcement, a move is taken for an answer only if nothing could have announced it. */
    private boolean mayAnswerUnseenOrder(long tick, int announced) {
        FrameStream uplink = circuit.uplink();
        boolean couldAnnounce = echoSlackTicks < Frame.TICKS;
        return uplink == null
                || (!uplink.times().isCleanSince(tick - circuit.responseTicks())
                        && (announced != 0 || !couldAnnounce)
                        && !isFirstOrderSeen(tick));
    }

    /** Whether the call's orders have been seen from a quiet start on, so that none can have come before them. */
    private boolean isFirstOrderSeen(long tick) {
        FrameStream uplink = requireNonNull(circuit.uplink());
        FrameStream downlink = requireNonNull(circuit.downlink());
        Order latest = orders.peekFirst();
        boolean answerSeen = downlink.times().firstTick() - downlink.track().startTick() >= Frame.TICKS;
        return answerSeen
                && latest != null
                && isRecent(latest, tick)
                && latest.firstTick != Ticks.FAR_PAST
                && uplink.times().isCleanSince(uplink.times().firstTick());
    }

    private void noteAnswer(FrameStream frameStream, long tick, Order order) {
        boolean onlyOneWaits = orders.stream()
                        .filter(each -> !each.answered && isRecent(each, tick))
                        .count()
                <= 1;
        if (!order.answered && order.firstTick != Ticks.FAR_PAST && onlyOneWaits) {
            long tookTicks = tick - order.firstTick;
            if (tookTicks > circuit.limits().responseTicks()) {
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

    private void countAdjustment(FrameStream frameStream, long tick, long frameEndTick) {
        int holdOffFrames = circuit.limits().holdOffFrames();
        if (frameEndTick < holdOffEnd) {
            frameStream.report(Rule.HOLD_OFF, tick, () -> "two adjustments came within " + holdOffFrames + " frames");
        }
        holdOffEnd = frameEndTick + (long) holdOffFrames * Frame.TICKS;
        waitingSince = Ticks.FAR_PAST;
        adjustments++;
        circuit.noteAdjustment(tick);
    }
}
