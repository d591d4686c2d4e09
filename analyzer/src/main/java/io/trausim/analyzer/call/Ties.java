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
final class Ties {

    /** The signalling may wait in its link's queue while the frames already run or have stopped. */
    static final int SIGNALLING_LAG_TICKS = Ticks.PER_SECOND / 10;

    private final List<FrameCall> calls;
    private final List<Activation> activations;
    private final Map<Place, List<FrameCall>> callsByTimeslot;
    private final Map<Activation, List<FrameCall>> tied = new HashMap<>();
    private final List<FrameCall> untied;

    /** The activations that have frames, although it is in doubt which. */
    private final Set<Activation> doubtful = new HashSet<>();
    /** The sub-channels on which each radio channel's calls have turned up. */
    private final Map<RadioChannel, Set<SubChannel>> seenOn = new HashMap<>();

    /** Ties them. The calls are in the order of their starts. */
    Ties(List<FrameCall> calls, List<Activation> all) {
        this.calls = calls;
        activations = all.stream()
                .filter(each -> !each.isForSignallingOnly() && !each.wasRefused())
                .toList();
        callsByTimeslot = calls.stream().collect(Collectors.groupingBy(call -> timeslot(call.line(), call.channel())));
        activations.stream().filter(each -> each.wiredTo() != null).forEach(this::tieByPlace);
        tieByTiming(this::runningBefore, Likeness::endsPromptly);
        tieByStart(call -> !call.isCloseFollower());
        tieByStart(FrameCall::isCloseFollower);
        tieByTiming(this::runningBefore, Likeness::endsWith);
        tieByTiming(this::runningBefore, Likeness::answerEndsWith);
        tieByTiming(this::startingLate, Likeness::hasEndedPromptly);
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
    List<FrameCall> untied() {
        return untied;
    }

    /**
     * The untied calls. Where the BSC is seen to activate channels, frames that return without an activation are no new
     * call, and are joined to the one before.
     */
    private List<FrameCall> untiedWithoutHoles() {
        List<FrameCall> joined = new ArrayList<>();
        Map<ChannelStreams, FrameCall> latest = new HashMap<>();
        for (FrameCall call : calls) {
            FrameCall before = latest.put(call.streams(), call);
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

    private boolean isHoleInActiveChannel(FrameCall before, FrameCall after) {
        Interval justBefore =
                new Interval(after.startTick() - CallList.START_TICKS, after.startTick() + CallList.START_TICKS);
        List<Activation> unowned = activations.stream()
                .filter(each -> !tied.containsKey(each) && each.radioChannel().line() == after.line())
                .toList();
        return before.leading() == after.leading()
                && unowned.stream()
                        .noneMatch(each -> justBefore.contains(each.activatedTick()) || Likeness.endsWith(each, before))
                && unowned.stream()
                        .anyMatch(each -> each.firstTick() < before.leadingEndTick()
                                && each.lastMessageTick() > after.startTick());
    }

    /**
     * Gives each untied activation one of the untied calls that could be its own, and no call to two of them. Which it
     * gets is only a guess, but one that gets none cannot have had frames.
     */
    private void findDoubtful() {
        Map<FrameCall, Activation> owners = new HashMap<>();
        for (Activation activation : activations) {
            if (!tied.containsKey(activation) && activation.wiredTo() == null) {
                findOwnFrames(activation, owners, new HashSet<>());
            }
        }
        doubtful.addAll(owners.values());
    }

    /** Gives an activation a call, if need be by moving that call's owner to another. Returns whether it could. */
    private boolean findOwnFrames(Activation activation, Map<FrameCall, Activation> owners, Set<FrameCall> tried) {
        List<FrameCall> possible = untied.stream()
                .filter(call -> mayBeOwn(activation, call))
                .sorted(Comparator.comparingLong(call -> Math.abs(call.startTick() - activation.firstTick())))
                .toList();
        for (FrameCall call : possible) {
            Activation owner = owners.get(call);
            if (tried.add(call) && (owner == null || findOwnFrames(owner, owners, tried))) {
                owners.put(call, activation);
                return true;
            }
        }
        return false;
    }

    private static boolean mayBeOwn(Activation activation, FrameCall call) {
        boolean startFits = activation.activatedTick() == Activation.UNSEEN
                || !call.isStartSeen()
                || call.startTick() >= activation.activatedTick() - CallList.START_TICKS;
        long dueUntilTick = activation.clearingTick() == Activation.UNSEEN
                ? activation.lastMessageTick()
                : activation.clearingTick();
        return call.line() == activation.radioChannel().line()
                && startFits
                && call.startTick() < activation.endTick()
                && call.time().toTick() >= dueUntilTick - Likeness.END_TICKS;
    }

    private static Place timeslot(int line, SubChannel channel) {
        return new Place(line, new SubChannel(channel.timeslot(), 0, 64), null);
    }

    /**
     * The frames that an activation had within a time, in order. They are several calls if they stopped and came back,
     * and another activation's call if they ran on from that one.
     */
    List<FrameCall> framesOf(Activation activation, Interval time) {
        List<FrameCall> own = tied.getOrDefault(activation, List.of());
        Stream<FrameCall> runningOn = during(activation).stream()
                .filter(call -> call.activation() != null && !own.contains(call) && runsOnInto(call, activation));
        return Stream.concat(own.stream(), runningOn)
                .filter(call -> call.time()
                        .widenedBy(SIGNALLING_LAG_TICKS, Likeness.END_TICKS)
                        .overlaps(time))
                .sorted(Comparator.comparingLong(FrameCall::startTick))
                .toList();
    }

    /** Whether the frames of an earlier activation go on for so long that they must be a later one's too. */
    private static boolean runsOnInto(FrameCall call, Activation activation) {
        long sureTick = Math.min(
                activation.firstTick() + FrameCalls.TRAU_RELEASE_TICKS + Likeness.END_TICKS,
                activation.endTick() - SIGNALLING_LAG_TICKS);
        long neededTick = call.leading() == Direction.UPLINK
                ? Math.min(sureTick, activation.firstTick() + Likeness.END_TICKS / 3)
                : sureTick;
        return call.startTick() < activation.firstTick() && call.leadingEndTick() >= neededTick;
    }

    /** Whether it may have had frames although it has no call of its own. */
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

    /** Its sub-channel, by OML or because all its radio channel's calls were there; null if that is not known. */
    @Nullable
    SubChannel channelOf(Activation activation) {
        Set<SubChannel> seen = seenOn.getOrDefault(activation.radioChannel(), Set.of());
        return activation.wiredTo() != null || seen.size() != 1
                ? activation.wiredTo()
                : seen.iterator().next();
    }

    /** The calls on its sub-channel while it lasted. */
    private List<FrameCall> during(Activation activation) {
        SubChannel channel = channelOf(activation);
        if (channel == null) {
            return List.of();
        }
        long fromTick = activation.activatedTick() == Activation.UNSEEN
                ? activation.firstTick() - Likeness.END_TICKS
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
        for (FrameCall call : during(activation)) {
            boolean isEarlierCall =
                    call.isStartSeen() && call.startTick() < activation.activatedTick() - CallList.START_TICKS;
            if (call.activation() == null && !isEarlierCall) {
                tie(activation, call);
            }
        }
    }

    /** Whether earlier ties have shown that its radio channel is on another sub-channel. */
    private boolean seemsElsewhere(Activation activation, FrameCall call) {
        SubChannel channel = channelOf(activation);
        return channel != null && !channel.overlaps(call.channel()) && !Likeness.endsWith(activation, call);
    }

    /** Ties some of the calls to the activations that they start with, by the surest signs first. */
    private void tieByStart(Predicate<FrameCall> which) {
        BiPredicate<Activation, FrameCall> hasCodec = Likeness::hasCodec;
        BiPredicate<Activation, FrameCall> mayBeThere = (activation, call) -> !seemsElsewhere(activation, call);
        BiPredicate<Activation, FrameCall> isOnKnownChannel =
                (activation, call) -> call.channel().equals(channelOf(activation));
        List<BiPredicate<Activation, FrameCall>> signs = List.of(
                isOnKnownChannel,
                hasCodec.and(Likeness::endsPromptly),
                Likeness::hasEndedPromptly,
                hasCodec.and(Likeness::endsWith),
                hasCodec.and(mayBeThere),
                Likeness::endsWith,
                mayBeThere);
        for (BiPredicate<Activation, FrameCall> sign : signs) {
            tieByTiming(
                    activation ->
                            startingWith(activation).stream().filter(which).toList(),
                    sign);
        }
    }

    /** Ties each call that only one activation can explain, unless another call needs that one just as much. */
    private void tieByTiming(
            Function<Activation, List<FrameCall>> candidates, BiPredicate<Activation, FrameCall> fits) {
        Map<FrameCall, List<Activation>> explanations = new LinkedHashMap<>();
        for (Activation activation : activations) {
            for (FrameCall call : activation.wiredTo() == null && !tied.containsKey(activation)
                    ? candidates.apply(activation)
                    : List.<FrameCall>of()) {
                if (call.activation() == null && fits.test(activation, call)) {
                    explanations.computeIfAbsent(call, key -> new ArrayList<>()).add(activation);
                }
            }
        }
        boolean progress = true;
        while (progress) {
            Map<Activation, List<FrameCall>> needs = new LinkedHashMap<>();
            explanations.forEach((call, possible) -> {
                if (possible.size() == 1) {
                    needs.computeIfAbsent(possible.get(0), key -> new ArrayList<>())
                            .add(call);
                }
            });
            needs.values().removeIf(needy -> needy.size() > 1);
            needs.forEach((activation, needy) -> tie(activation, needy.get(0)));
            explanations.values().forEach(possible -> possible.removeIf(needs::containsKey));
            explanations.values().removeIf(List::isEmpty);
            progress = !needs.isEmpty();
        }
    }

    private void tie(Activation activation, FrameCall call) {
        call.tie(activation);
        tied.computeIfAbsent(activation, key -> new ArrayList<>()).add(call);
        seenOn.computeIfAbsent(activation.radioChannel(), key -> new HashSet<>())
                .add(call.channel());
    }

    /** The calls that start just after one of its orders to carry speech or data. */
    private List<FrameCall> startingWith(Activation activation) {
        Set<FrameCall> found = new LinkedHashSet<>();
        for (Activation.Order order : activation.orders()) {
            ChannelMode mode = order.mode();
            long untilTick = mode == null || mode.carriesTraffic()
                    ? Math.min(order.tick() + CallList.START_TICKS, activation.endTick())
                    : 0;
            for (int i = firstStartingAt(order.tick() - SIGNALLING_LAG_TICKS);
                    i < calls.size() && calls.get(i).startTick() < untilTick;
                    i++) {
                found.add(calls.get(i));
            }
            if (mode != null && mode.carriesTraffic()) {
                break;
            }
        }
        return found.stream()
                .filter(call -> call.line() == activation.radioChannel().line() && call.isStartSeen())
                .toList();
    }

    /** The calls that start at any time while it lasts. */
    private List<FrameCall> startingLate(Activation activation) {
        return calls.subList(firstStartingAt(activation.firstTick() - SIGNALLING_LAG_TICKS), calls.size()).stream()
                .takeWhile(call -> call.startTick() < activation.endTick())
                .filter(call -> call.line() == activation.radioChannel().line() && call.isStartSeen())
                .toList();
    }

    /** For an activation from before the capture, the calls that are from before it too. */
    private List<FrameCall> runningBefore(Activation activation) {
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
