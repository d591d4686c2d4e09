package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.ChannelMode;
import io.trausim.analyzer.signalling.RadioChannel;
import io.trausim.analyzer.time.Search;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the call that each activation of a radio channel belongs to: by the sub-channel that OML gave it, or else by
 * timing. A tie that timing leaves in doubt stays open.
 */
final class ActivationTies {

    /** The signalling may wait in its link's queue while the frames already run or have stopped. */
    static final int SIGNALLING_LAG_TICKS = Ticks.PER_SECOND / 10;

    private final List<ApparentCall> calls;
    private final List<Activation> activations;
    private final Map<Place, List<ApparentCall>> callsByTimeslot;
    private final Map<Activation, List<ApparentCall>> tied = new HashMap<>();
    private final List<ApparentCall> untied;

    /** The activations that have frames, although it is in doubt which. */
    private final Set<Activation> doubtful = new HashSet<>();
    /** The sub-channels on which each radio channel's calls have turned up. */
    private final Map<RadioChannel, Set<SubChannel>> seenOn = new HashMap<>();

    /** Ties calls to activations, by the surest signs first. The calls must be in the order of their starts. */
    ActivationTies(List<ApparentCall> calls, List<Activation> all) {
        this.calls = calls;
        activations = all.stream()
                .filter(each -> !each.isForSignallingOnly() && !each.wasRefused())
                .toList();
        callsByTimeslot = calls.stream().collect(Collectors.groupingBy(call -> timeslot(call.line(), call.channel())));
        activations.stream().filter(each -> each.wiredTo() != null).forEach(this::tieByPlace);
        tieByTiming(this::runningBefore, ActivationMatch::endsPromptly);
        tieByStart(call -> !call.isCloseFollower());
        tieByStart(ApparentCall::isCloseFollower);
        tieByTiming(this::runningBefore, ActivationMatch::endsWith);
        tieByTiming(this::runningBefore, ActivationMatch::answerEndsWith);
        tieByTiming(this::startingLate, ActivationMatch::hasEndedPromptly);
        activations.stream().filter(each -> each.wiredTo() == null).forEach(this::tieByPlace);
        // The ties so far have left fewer activations to choose from.
        tieByStart(call -> true);
        untied = untiedWithoutHoles();
        findDoubtful();
    }

    /** The activations that may have had speech or data. */
    List<Activation> activations() {
        return activations;
    }

    /** The calls that no activation is sure to own. */
    List<ApparentCall> untied() {
        return untied;
    }

    /**
     * The untied calls. Where the BSC is seen to activate channels, frames that return without an activation are no new
     * call, and are joined to the one before.
     */
    private List<ApparentCall> untiedWithoutHoles() {
        List<ApparentCall> joined = new ArrayList<>();
        Map<ChannelStreams, ApparentCall> latest = new HashMap<>();
        for (ApparentCall call : calls) {
            ApparentCall before = latest.put(call.streams(), call);
            if (call.activation() != null) {
                continue;
            }
            if (before != null && before.activation() == null && isHoleInActiveChannel(before, call)) {
                before.resumeWith(call);
                latest.put(call.streams(), before);
            } else {
                joined.add(call);
            }
        }
        return joined;
    }

    /** Whether an untied activation lasted through the gap between two calls, and none ended or began at it. */
    private boolean isHoleInActiveChannel(ApparentCall before, ApparentCall after) {
        Interval aroundReturn =
                new Interval(after.startTick() - CallList.START_TICKS, after.startTick() + CallList.START_TICKS);
        List<Activation> withoutCall = activations.stream()
                .filter(each -> !tied.containsKey(each) && each.radioChannel().line() == after.line())
                .toList();
        boolean mayBeTwoCalls = withoutCall.stream()
                .anyMatch(
                        each -> aroundReturn.contains(each.activatedTick()) || ActivationMatch.endsWith(each, before));
        boolean oneLastsThroughGap = withoutCall.stream()
                .anyMatch(each ->
                        each.firstTick() < before.leadingEndTick() && each.lastMessageTick() > after.startTick());
        return before.leading() == after.leading() && oneLastsThroughGap && !mayBeTwoCalls;
    }

    /**
     * Gives each untied activation one of the untied calls that could be its own, and no call to two of them. Which it
     * gets is only a guess, but one that gets none cannot have had frames.
     */
    private void findDoubtful() {
        Map<ApparentCall, Activation> owners = new HashMap<>();
        for (Activation activation : activations) {
            if (!tied.containsKey(activation) && activation.wiredTo() == null) {
                findOwnFrames(activation, owners, new HashSet<>());
            }
        }
        doubtful.addAll(owners.values());
    }

    /** Gives an activation a call, if need be by moving that call's owner to another. Returns whether it could. */
    private boolean findOwnFrames(
            Activation activation, Map<ApparentCall, Activation> owners, Set<ApparentCall> tried) {
        List<ApparentCall> possible = untied.stream()
                .filter(call -> mayBeOwn(activation, call))
                .sorted(Comparator.comparingLong(call -> Math.abs(call.startTick() - activation.firstTick())))
                .toList();
        for (ApparentCall call : possible) {
            Activation owner = owners.get(call);
            if (tried.add(call) && (owner == null || findOwnFrames(owner, owners, tried))) {
                owners.put(call, activation);
                return true;
            }
        }
        return false;
    }

    private static boolean mayBeOwn(Activation activation, ApparentCall call) {
        boolean startFits = activation.activatedTick() == Activation.UNSEEN
                || !call.isStartSeen()
                || call.startTick() >= activation.activatedTick() - CallList.START_TICKS;
        long dueUntilTick = activation.clearingTick() == Activation.UNSEEN
                ? activation.lastMessageTick()
                : activation.clearingTick();
        return call.line() == activation.radioChannel().line()
                && startFits
                && call.startTick() < activation.endTick()
                && call.time().toTick() >= dueUntilTick - ActivationMatch.END_TICKS;
    }

    private static Place timeslot(int line, SubChannel channel) {
        return new Place(line, new SubChannel(channel.timeslot(), 0, 64), null);
    }

    /**
     * The frames that an activation had within a time, in order. They are several calls if they stopped and came back,
     * and another activation's call if they ran on from that one.
     */
    List<ApparentCall> framesOf(Activation activation, Interval time) {
        List<ApparentCall> own = tied.getOrDefault(activation, List.of());
        Stream<ApparentCall> runningOn = during(activation).stream()
                .filter(call -> call.activation() != null && !own.contains(call) && runsOnInto(call, activation));
        return Stream.concat(own.stream(), runningOn)
                .filter(call -> call.time()
                        .widenedBy(SIGNALLING_LAG_TICKS, ActivationMatch.END_TICKS)
                        .overlaps(time))
                .sorted(Comparator.comparingLong(ApparentCall::startTick))
                .toList();
    }

    /** Whether the frames of an earlier activation go on for so long that they must be a later one's too. */
    private static boolean runsOnInto(ApparentCall call, Activation activation) {
        long sureTick = Math.min(
                activation.firstTick() + ApparentCalls.TRAU_RELEASE_TICKS + ActivationMatch.END_TICKS,
                activation.endTick() - SIGNALLING_LAG_TICKS);
        long neededTick = call.leading() == Direction.UPLINK
                ? Math.min(sureTick, activation.firstTick() + ActivationMatch.END_TICKS / 3)
                : sureTick;
        return call.startTick() < activation.firstTick() && call.leadingEndTick() >= neededTick;
    }

    /** Whether an activation may have had frames, although no call is tied to it. */
    boolean mayHaveFrames(Activation activation) {
        return doubtful.contains(activation);
    }

    /** Whether a channel had no frames of any call within a time. */
    boolean isFree(int line, SubChannel channel, Interval time) {
        return callsByTimeslot.getOrDefault(timeslot(line, channel), List.of()).stream()
                .noneMatch(
                        call -> call.channel().overlaps(channel) && call.time().overlaps(time));
    }

    /** Passes on each radio channel with each sub-channel on which its calls have turned up. */
    void forEachKnownChannel(BiConsumer<RadioChannel, SubChannel> consumer) {
        seenOn.forEach((radio, channels) -> channels.forEach(channel -> consumer.accept(radio, channel)));
    }

    /**
     * The sub-channel of an activation: the one that OML gave it, or else the one that all calls of its radio channel
     * were on. It is null if neither is known.
     */
    @Nullable
    SubChannel channelOf(Activation activation) {
        Set<SubChannel> seen = seenOn.getOrDefault(activation.radioChannel(), Set.of());
        if (activation.wiredTo() == null && seen.size() == 1) {
            return seen.iterator().next();
        }
        return activation.wiredTo();
    }

    /** The calls on the sub-channel of an activation while that lasted. */
    private List<ApparentCall> during(Activation activation) {
        SubChannel channel = channelOf(activation);
        if (channel == null) {
            return List.of();
        }
        long fromTick = activation.activatedTick() == Activation.UNSEEN
                ? activation.firstTick() - ActivationMatch.END_TICKS
                : activation.activatedTick();
        long untilTick = activation.releasedTick() == Activation.UNSEEN
                ? activation.endTick() - SIGNALLING_LAG_TICKS
                : activation.endTick();
        return callsByTimeslot.getOrDefault(timeslot(activation.radioChannel().line(), channel), List.of()).stream()
                .filter(call -> call.startTick() < untilTick && call.channel().overlaps(channel))
                .filter(call -> call.leadingEndTick() > fromTick + Frame.TICKS)
                .toList();
    }

    private void tieByPlace(Activation activation) {
        for (ApparentCall call : during(activation)) {
            boolean isEarlierCall =
                    call.isStartSeen() && call.startTick() < activation.activatedTick() - CallList.START_TICKS;
            if (call.activation() == null && !isEarlierCall) {
                tie(activation, call);
            }
        }
    }

    /** Whether earlier ties have put the radio channel of an activation on another sub-channel than a call's. */
    private boolean seemsElsewhere(Activation activation, ApparentCall call) {
        SubChannel channel = channelOf(activation);
        return channel != null && !channel.overlaps(call.channel()) && !ActivationMatch.endsWith(activation, call);
    }

    /** Ties some of the calls to the activations that they start with, by the surest signs first. */
    private void tieByStart(Predicate<ApparentCall> which) {
        BiPredicate<Activation, ApparentCall> hasCodec = ActivationMatch::hasCodec;
        BiPredicate<Activation, ApparentCall> mayBeThere = (activation, call) -> !seemsElsewhere(activation, call);
        BiPredicate<Activation, ApparentCall> isOnKnownChannel =
                (activation, call) -> call.channel().equals(channelOf(activation));
        List<BiPredicate<Activation, ApparentCall>> signs = List.of(
                isOnKnownChannel,
                hasCodec.and(ActivationMatch::endsPromptly),
                ActivationMatch::hasEndedPromptly,
                hasCodec.and(ActivationMatch::endsWith),
                hasCodec.and(mayBeThere),
                ActivationMatch::endsWith,
                mayBeThere);
        for (BiPredicate<Activation, ApparentCall> sign : signs) {
            tieByTiming(
                    activation ->
                            startingWith(activation).stream().filter(which).toList(),
                    sign);
        }
    }

    /**
     * Ties each call that only one activation can explain, unless that activation is the only explanation of another
     * call too.
     */
    private void tieByTiming(
            Function<Activation, List<ApparentCall>> candidates, BiPredicate<Activation, ApparentCall> fits) {
        Map<ApparentCall, List<Activation>> explanations = new LinkedHashMap<>();
        for (Activation activation : activations) {
            if (activation.wiredTo() != null || tied.containsKey(activation)) {
                continue;
            }
            for (ApparentCall call : candidates.apply(activation)) {
                if (call.activation() == null && fits.test(activation, call)) {
                    explanations.computeIfAbsent(call, key -> new ArrayList<>()).add(activation);
                }
            }
        }
        boolean progress = true;
        while (progress) {
            Map<Activation, List<ApparentCall>> soleExplanations = new LinkedHashMap<>();
            explanations.forEach((call, possible) -> {
                if (possible.size() == 1) {
                    soleExplanations
                            .computeIfAbsent(possible.get(0), key -> new ArrayList<>())
                            .add(call);
                }
            });
            soleExplanations.values().removeIf(explained -> explained.size() > 1);
            soleExplanations.forEach((activation, explained) -> tie(activation, explained.get(0)));
            explanations.values().forEach(possible -> possible.removeIf(soleExplanations::containsKey));
            explanations.values().removeIf(List::isEmpty);
            progress = !soleExplanations.isEmpty();
        }
    }

    private void tie(Activation activation, ApparentCall call) {
        call.tie(activation);
        tied.computeIfAbsent(activation, key -> new ArrayList<>()).add(call);
        seenOn.computeIfAbsent(activation.radioChannel(), key -> new HashSet<>())
                .add(call.channel());
    }

    /** The calls that start just after an activation's order to carry speech or data. */
    private List<ApparentCall> startingWith(Activation activation) {
        Set<ApparentCall> found = new LinkedHashSet<>();
        for (Activation.Order order : activation.orders()) {
            ChannelMode mode = order.mode();
            if (mode != null && !mode.carriesTraffic()) {
                continue;
            }
            long untilTick = Math.min(order.tick() + CallList.START_TICKS, activation.endTick());
            for (int i = firstStartingAt(order.tick() - SIGNALLING_LAG_TICKS);
                    i < calls.size() && calls.get(i).startTick() < untilTick;
                    i++) {
                found.add(calls.get(i));
            }
            if (mode != null) {
                break;
            }
        }
        return found.stream()
                .filter(call -> call.line() == activation.radioChannel().line() && call.isStartSeen())
                .toList();
    }

    /** The calls that start at any time while an activation lasts. */
    private List<ApparentCall> startingLate(Activation activation) {
        return calls.subList(firstStartingAt(activation.firstTick() - SIGNALLING_LAG_TICKS), calls.size()).stream()
                .takeWhile(call -> call.startTick() < activation.endTick())
                .filter(call -> call.line() == activation.radioChannel().line() && call.isStartSeen())
                .toList();
    }

    /** For an activation from before the capture, the calls that are from before it too. */
    private List<ApparentCall> runningBefore(Activation activation) {
        if (activation.activatedTick() != Activation.UNSEEN) {
            return List.of();
        }
        return calls.stream()
                .takeWhile(call -> call.startTick() <= activation.firstTick())
                .filter(call -> call.line() == activation.radioChannel().line() && !call.isStartSeen())
                .toList();
    }

    private int firstStartingAt(long tick) {
        return Search.firstWhere(calls, call -> call.startTick() >= tick);
    }
}
