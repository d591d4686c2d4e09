package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.ChannelMode;
import io.trausim.analyzer.signalling.RadioChannel;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the call that each activation of a radio channel belongs to: by the sub-channel that OML gave it, or else by
 * timing. A tie that timing leaves in doubt stays open.
 */
final class Ties {
    /** Frames follow their order within this time. No figure from real equipment is known. */
    private static final int START_TICKS = Ticks.PER_SECOND;
    /** The signalling may wait in its link's queue while the frames already run or have stopped. */
    static final int SIGNALLING_LAG_TICKS = Ticks.PER_SECOND / 10;
    /** The frames end this close to the release, either way. */
    private static final int END_TICKS = 3 * Ticks.PER_SECOND / 2;

    /** Where several end that close to it, one that ends this close is preferred. */
    private static final int PROMPT_END_TICKS = Ticks.PER_SECOND / 4;

    private final List<Call> calls;
    private final List<Activation> activations;
    private final Map<Place, List<Call>> callsByTimeslot;
    private final Map<Activation, List<Call>> tied = new HashMap<>();
    private final Set<Activation> doubtful = new HashSet<>();
    /** The sub-channels on which each radio channel's calls have turned up. */
    private final Map<RadioChannel, Set<SubChannel>> seenOn = new HashMap<>();

    /** Ties them. The calls are in the order of their starts. */
    Ties(List<Call> calls, List<Activation> all) {
        this.calls = calls;
        activations = all.stream()
                .filter(each -> !each.isForSignallingOnly() && !each.wasRefused())
                .toList();
        callsByTimeslot = calls.stream().collect(Collectors.groupingBy(call -> timeslot(call.line(), call.channel())));
        activations.stream().filter(each -> each.wiredTo() != null).forEach(this::tieByPlace);
        tieByTiming(this::startingWith, (activation, call) -> endsWith(activation, call) && hasCodec(activation, call));
        tieByTiming(this::startingWith, Ties::endsWith);
        tieByTiming(this::startingWith, (activation, call) -> endsWithin(PROMPT_END_TICKS, activation, call));
        tieByTiming(this::startingWith, (activation, call) -> !seemsElsewhere(activation, call));
        tieByTiming(this::runningBefore, Ties::endsWith);
        tieByTiming(
                this::startingLate,
                (activation, call) -> call.haveFramesEnded() && endsWithin(PROMPT_END_TICKS, activation, call));
        activations.stream().filter(each -> each.wiredTo() == null).forEach(this::tieByPlace);
        activations.stream()
                .filter(each -> each.wiredTo() == null
                        && startingLate(each).stream().anyMatch(call -> call.activation() == null))
                .forEach(doubtful::add);
    }

    private static Place timeslot(int line, SubChannel channel) {
        return new Place(line, new SubChannel(channel.timeslot(), 0, 64), null);
    }

    /** The calls of an activation. There are several if its frames stopped and came back. */
    List<Call> callsOf(Activation activation) {
        return tied.getOrDefault(activation, List.of()).stream()
                .sorted(Comparator.comparingLong(Call::startTick))
                .toList();
    }

    /**
     * Whether it may have had frames although it has no call: one that is in doubt, or one that runs on from before.
     */
    boolean mayHaveFrames(Activation activation) {
        return doubtful.contains(activation) || !during(activation).isEmpty();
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
    private List<Call> during(Activation activation) {
        SubChannel channel = channelOf(activation);
        if (channel == null) {
            return List.of();
        }
        long fromTick = activation.activatedTick() == Activation.UNSEEN
                ? activation.firstTick() - END_TICKS
                : activation.activatedTick();
        long untilTick = activation.releasedTick() == Activation.UNSEEN
                ? activation.endTick() - SIGNALLING_LAG_TICKS
                : activation.endTick();
        return callsByTimeslot.getOrDefault(timeslot(activation.radioChannel().line(), channel), List.of()).stream()
                .filter(call -> call.startTick() < untilTick && call.channel().overlaps(channel))
                .filter(call -> call.leadingSide().span().lastTick() > fromTick)
                .toList();
    }

    private void tieByPlace(Activation activation) {
        for (Call call : during(activation)) {
            boolean isEarlierCall = call.isStartSeen() && call.startTick() < activation.activatedTick() - START_TICKS;
            if (call.activation() == null && !isEarlierCall) {
                tie(activation, call);
            }
        }
    }

    /** Whether earlier ties have shown that its radio channel is on another sub-channel. */
    private boolean seemsElsewhere(Activation activation, Call call) {
        SubChannel channel = channelOf(activation);
        return channel != null && !channel.overlaps(call.channel()) && !endsWith(activation, call);
    }

    /** Ties each call that only one activation can explain, unless another call needs that one just as much. */
    private void tieByTiming(Function<Activation, List<Call>> candidates, BiPredicate<Activation, Call> fits) {
        Map<Call, List<Activation>> explanations = new LinkedHashMap<>();
        for (Activation activation : activations) {
            for (Call call : activation.wiredTo() == null && !tied.containsKey(activation)
                    ? candidates.apply(activation)
                    : List.<Call>of()) {
                if (call.activation() == null && fits.test(activation, call)) {
                    explanations.computeIfAbsent(call, key -> new ArrayList<>()).add(activation);
                }
            }
        }
        boolean progress = true;
        while (progress) {
            Map<Activation, List<Call>> needs = new LinkedHashMap<>();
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

    private void tie(Activation activation, Call call) {
        call.tie(activation);
        tied.computeIfAbsent(activation, key -> new ArrayList<>()).add(call);
        seenOn.computeIfAbsent(activation.radioChannel(), key -> new HashSet<>())
                .add(call.channel());
    }

    /** The calls that start just after one of its orders to carry speech or data. */
    private List<Call> startingWith(Activation activation) {
        Set<Call> found = new LinkedHashSet<>();
        for (Activation.Order order : activation.orders()) {
            ChannelMode mode = order.mode();
            long untilTick = mode == null || mode.carriesTraffic()
                    ? Math.min(order.tick() + START_TICKS, activation.endTick())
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
    private List<Call> startingLate(Activation activation) {
        return calls.subList(firstStartingAt(activation.firstTick() - SIGNALLING_LAG_TICKS), calls.size()).stream()
                .takeWhile(call -> call.startTick() < activation.endTick())
                .filter(call -> call.line() == activation.radioChannel().line() && call.isStartSeen())
                .toList();
    }

    /** For an activation from before the capture, the calls that are from before it too. */
    private List<Call> runningBefore(Activation activation) {
        if (activation.activatedTick() != Activation.UNSEEN) {
            return List.of();
        }
        return calls.stream()
                .takeWhile(call -> call.startTick() <= activation.firstTick())
                .filter(call -> call.line() == activation.radioChannel().line() && !call.isStartSeen())
                .toList();
    }

    private int firstStartingAt(long tick) {
        int low = 0;
        for (int high = calls.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (calls.get(middle).startTick() < tick) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Whether the frames end at its failure or its release, or both outlast the capture. */
    private static boolean endsWith(Activation activation, Call call) {
        return endsWithin(END_TICKS, activation, call);
    }

    private static boolean endsWithin(int ticks, Activation activation, Call call) {
        Activation.Failure failure = activation.failure();
        if (!call.haveFramesEnded()) {
            return activation.endTick() == Long.MAX_VALUE;
        }
        long lastTick = Math.min(call.leadingSide().span().lastTick(), call.endTick());
        return Math.abs(lastTick - activation.endTick()) <= ticks
                || (failure != null && Math.abs(lastTick - failure.tick()) <= ticks);
    }

    private static boolean hasCodec(Activation activation, Call call) {
        return activation.orders().stream()
                .map(Activation.Order::mode)
                .anyMatch(mode -> mode == null
                        || call.codecs().stream()
                                .anyMatch(type -> mode.carriesTraffic() && type.codec() == mode.codec()));
    }
}
