package io.trausim.analyzer.account;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.Observations;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.ChannelMode;
import io.trausim.analyzer.signalling.Link;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.TrafficType;
import io.trausim.analyzer.time.IntervalMap;
import io.trausim.codec.Codec;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the time in which a direction had another codec, or format of data, than its call. The signalling says what the
 * call has. Without it the uplink does, as the TRAU follows the BTS.
 */
final class CodecCheck {
    /**
     * A time in which a direction had the wrong type of frames.
     *
     * @param breach null if the direction was still following a change, within the usual time
     */
    record Mismatch(
            Direction direction, Interval time, @Nullable Breach breach) {}

    private record TypeRun(Interval time, TrafficType type) {}

    private final Call call;
    private final Observations seen;
    private final long responseTicks;
    private final List<TypeRun> uplink;
    private final List<TypeRun> downlink;
    private final List<Mismatch> mismatches = new ArrayList<>(0);

    /** The times for which the signalling says what the codec is, so that the directions need not be compared. */
    private final IntervalMap<Boolean> signalled = new IntervalMap<>();

    private CodecCheck(Call call, Observations seen, long responseTicks) {
        this.seen = seen;
        this.call = call;
        this.responseTicks = responseTicks;
        uplink = runsOf(call.sideWithFrames(Direction.UPLINK));
        downlink = runsOf(call.sideWithFrames(Direction.DOWNLINK));
        signalled.put(Interval.ALWAYS, false);
    }

    static List<Mismatch> of(Call call, Observations seen, long responseTicks) {
        CodecCheck check = new CodecCheck(call, seen, responseTicks);
        Activation activation = call.activation();
        List<Link> links = activation == null ? List.of() : seen.linksOf(activation);
        List<Activation.Period> periods = activation == null ? List.of() : activation.periods();
        for (int i = 0; i < periods.size(); i++) {
            Activation.Period period = periods.get(i);
            boolean mayHaveChanged = links.stream()
                    .anyMatch(link -> link.mayHaveHiddenMessages(period.time().within(call.time())));
            Activation.Period next = i + 1 < periods.size() ? periods.get(i + 1) : null;
            check.compareWithOrder(period, next, mayHaveChanged);
        }
        check.compareDirections();
        return check.mismatches;
    }

    /** The types that a direction had, in order. Each lasts until the next begins, even through a gap. */
    private static List<TypeRun> runsOf(@Nullable Side side) {
        if (side == null) {
            return List.of();
        }
        List<FrameStreamSpan.TypeChange> changes = new ArrayList<>(1);
        for (FrameStreamSpan span : side.spans()) {
            for (FrameStreamSpan.TypeChange change : span.typeChanges()) {
                if (changes.isEmpty()
                        || !changes.get(changes.size() - 1).trafficType().isLike(change.trafficType())) {
                    changes.add(change);
                }
            }
        }
        List<TypeRun> runs = new ArrayList<>(1);
        for (int i = 0; i < changes.size(); i++) {
            long untilTick = i + 1 < changes.size() ? changes.get(i + 1).tick() : Ticks.FAR_FUTURE;
            Interval time = new Interval(changes.get(i).tick(), untilTick).within(side.timeWithFrames());
            if (!time.isEmpty()) {
                runs.add(new TypeRun(time, changes.get(i).trafficType()));
            }
        }
        return runs;
    }

    private List<TypeRun> runsIn(Direction direction) {
        return direction == Direction.UPLINK ? uplink : downlink;
    }

    private static boolean fits(ChannelMode mode, TrafficType type) {
        if (mode.service() == ChannelMode.Service.DATA) {
            return type.dataFormat() != null;
        }
        return type.dataFormat() == null && (mode.codec() == null || type.type().codec() == mode.codec());
    }

    private void compareWithOrder(Activation.Period period, Activation.@Nullable Period next, boolean mayHaveChanged) {
        ChannelMode mode = period.mode();
        Interval time =
                period.isFirst() ? new Interval(call.startTick(), period.time().toTick()) : period.time();
        boolean uplinkObeys = uplink.stream().anyMatch(run -> fits(mode, run.type) && run.time.overlaps(time));
        for (Direction direction : Direction.values()) {
            for (TypeRun run : runsIn(direction)) {
                Interval wrong = run.time.within(time);
                if (wrong.isEmpty() || fits(mode, run.type)) {
                    continue;
                }
                boolean anticipatesNext = next != null
                        && fits(next.mode(), run.type)
                        && wrong.fromTick() >= next.time().fromTick() - responseTicks;
                if (anticipatesNext || isStillChanging(direction, run, period)) {
                    mismatches.add(new Mismatch(direction, wrong, null));
                } else {
                    report(direction, wrong, run.type, mode, uplinkObeys, mayHaveChanged);
                }
            }
        }
        if (mode.codec() != null && !mayHaveChanged) {
            signalled.put(time, true);
        }
    }

    /** Whether a run of the wrong type is what a direction had before an order, and ends soon enough after it. */
    private boolean isStillChanging(Direction direction, TypeRun run, Activation.Period period) {
        List<TypeRun> runs = runsIn(direction);
        long lagTicks = direction == Direction.UPLINK ? 0 : responseTicks;
        long endTick = Math.min(run.time.toTick(), period.time().toTick());
        if (!period.isFirst()) {
            return run.time.fromTick() <= period.time().fromTick() + lagTicks
                    && endTick <= period.time().fromTick() + Activation.CHANGE_TICKS + lagTicks;
        }
        boolean opensEfr = run.type.type() == FrameType.FR && period.mode().codec() == Codec.EFR;
        long lastedTicks = endTick - runs.get(0).time.fromTick();
        // In the downlink, the codec of the channel's last call may come before the FR frames.
        int latestOpeningIndex = direction == Direction.UPLINK ? 0 : 1;
        if (opensEfr && runs.indexOf(run) <= latestOpeningIndex) {
            return lastedTicks <= Activation.CHANGE_TICKS + lagTicks;
        }
        // A real BTS's very first frame holds whatever was in its buffer, and the TRAU may still be in its last call.
        return runs.indexOf(run) == 0 && lastedTicks <= Math.max(Frame.TICKS, lagTicks);
    }

    private void report(
            Direction direction,
            Interval wrong,
            TrafficType type,
            ChannelMode mode,
            boolean uplinkObeys,
            boolean mayHaveChanged) {
        String message = "the frames are " + type + " but the channel was activated for " + mode.name();
        if (mayHaveChanged) {
            // The capture may lack a MODE MODIFY, so only the two directions can be held against each other.
            call.report(direction, Breach.at(Rule.CODEC_NOT_ACTIVATED, Severity.WARNING, wrong.fromTick(), message));
        } else if (direction == Direction.DOWNLINK && uplinkObeys) {
            add(direction, wrong, Rule.TYPE_MISMATCH, "the uplink is " + mode.name() + " but the downlink is " + type);
        } else {
            add(direction, wrong, Rule.CODEC_NOT_ACTIVATED, message);
        }
    }

    private void add(Direction direction, Interval wrong, Rule rule, String message) {
        Breach breach =
                Breach.at(rule, Severity.ERROR, wrong.fromTick(), message + ", for " + Ticks.clock(wrong.ticks()));
        mismatches.add(new Mismatch(direction, wrong, breach));
    }

    private void compareDirections() {
        for (int i = 0; i < uplink.size(); i++) {
            TypeRun up = uplink.get(i);
            for (TypeRun down : downlink) {
                if (up.type.isLike(down.type)) {
                    continue;
                }
                for (IntervalMap.Piece<Boolean> piece : signalled.pieces(up.time.within(down.time))) {
                    if (!piece.value()) {
                        judgeDifference(piece.time(), i, down);
                    }
                }
            }
        }
    }

    private void judgeDifference(Interval time, int uplinkIndex, TypeRun down) {
        TypeRun up = uplink.get(uplinkIndex);
        if (isStray(uplinkIndex) || wasNotOrdered(uplinkIndex, down)) {
            add(
                    Direction.UPLINK,
                    time,
                    Rule.TYPE_MISMATCH,
                    "the call is " + down.type + " but the uplink is " + up.type);
            return;
        }
        boolean isFromEarlierCall = down.equals(downlink.get(0)) && time.toTick() <= call.startTick() + responseTicks;
        boolean followsUplink = uplink.stream()
                .filter(run -> run.type.isLike(down.type))
                .anyMatch(run -> time.within(run.time.widenedBy(responseTicks, responseTicks))
                        .equals(time));
        if (isFromEarlierCall || followsUplink) {
            mismatches.add(new Mismatch(Direction.DOWNLINK, time, null));
        } else {
            add(
                    Direction.DOWNLINK,
                    time,
                    Rule.TYPE_MISMATCH,
                    "the uplink is " + up.type + " but the downlink is " + down.type);
        }
    }

    /**
     * Whether a run of the uplink leaves the downlink's type, or is long and leads up to that type, although no MODE
     * MODIFY was sent.
     */
    private boolean wasNotOrdered(int index, TypeRun down) {
        Interval time = uplink.get(index).time;
        if (index > 0 && uplink.get(index - 1).type.isLike(down.type)) {
            return seen.rulesOutChangeOfMode(call.line(), time.fromTick());
        }
        return index + 1 < uplink.size()
                && uplink.get(index + 1).type.isLike(down.type)
                && time.ticks() > Activation.CHANGE_TICKS
                && seen.rulesOutChangeOfMode(call.line(), time.toTick());
    }

    /** Whether a run of the uplink interrupts another type too briefly to be a change of the call's codec. */
    private boolean isStray(int index) {
        boolean interruptsOneType = index > 0
                && index + 1 < uplink.size()
                && uplink.get(index - 1).type.isLike(uplink.get(index + 1).type);
        TypeRun run = uplink.get(index);
        Interval answerTime = run.time.widenedBy(0, responseTicks);
        boolean downlinkFollows =
                downlink.stream().anyMatch(down -> down.type.isLike(run.type) && down.time.overlaps(answerTime));
        return interruptsOneType && run.time.ticks() <= responseTicks && !downlinkFollows;
    }
}
