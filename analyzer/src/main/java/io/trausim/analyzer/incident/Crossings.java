package io.trausim.analyzer.incident;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.account.PlacedBreach;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds sub-channels or timeslots that are crossed: a call is not answered on its own channel, while on another an
 * answer without a call of its own starts and ends with it.
 */
final class Crossings {
    /** The two directions of a call end within this time of each other. */
    private static final int END_TICKS = 5 * Ticks.PER_SECOND / 2;

    /** Frames that are found this soon in a track were going on before it began. */
    private static final int UNSEEN_START_TICKS = 3 * Frame.TICKS;

    private static final int MOST_NAMED = 2;

    /** The frames of one direction of a call or, for an activation that had none, the time in which they were due. */
    private record Leg(Call call, SubChannel channel, Interval time, boolean startSeen, List<FrameType> types) {
        static Leg of(Call call, Side side) {
            long firstTick = side.spans().get(0).firstTick();
            return new Leg(
                    call,
                    requireNonNull(call.channel()),
                    new Interval(
                            firstTick,
                            side.spans().get(side.spans().size() - 1).time().toTick()),
                    firstTick - side.frameStream().track().startTick() > UNSEEN_START_TICKS,
                    side.types());
        }
    }

    /** Frames that were expected on one channel, and came on another. */
    private record Pair(Leg expected, Leg found, boolean ofSignalling) {
        /** By how many bits of the E1 frame they lie apart. */
        int displacement() {
            return position(found.channel) - position(expected.channel);
        }

        private static int position(SubChannel channel) {
            return 8 * channel.timeslot() + channel.firstBit();
        }
    }

    private final long answerTicks;
    private final List<Pair> pairs = new ArrayList<>();
    private final Set<SubChannel> channels = new HashSet<>();

    /**
     * Looks among the calls of one line.
     *
     * @param callsInError the calls that are in error. No others are taken to show a crossing
     * @param answerTicks how soon a TRAU answers a call
     */
    Crossings(List<Call> calls, Set<Call> callsInError, long answerTicks) {
        this.answerTicks = answerTicks;
        if (callsInError.isEmpty()) {
            return;
        }
        List<Leg> unanswered = new ArrayList<>();
        List<Leg> orphanAnswers = new ArrayList<>();
        List<Leg> withoutFrames = new ArrayList<>();
        List<Leg> withoutSignalling = new ArrayList<>();
        for (Call call : calls) {
            Leg uplink = legOf(call, Direction.UPLINK);
            Leg downlink = legOf(call, Direction.DOWNLINK);
            if (uplink == null || downlink == null || !fits(uplink, downlink)) {
                if (uplink != null && callsInError.contains(call)) {
                    unanswered.add(uplink);
                }
                if (downlink != null) {
                    orphanAnswers.add(downlink);
                }
            }
            if (uplink != null && call.activation() == null) {
                withoutSignalling.add(uplink);
            } else if (call.sidesWithFrames().isEmpty()
                    && call.channel() != null
                    && isWired(call)
                    && callsInError.contains(call)) {
                withoutFrames.add(new Leg(call, call.channel(), call.time(), call.isStartSeen(), call.codecs()));
            }
        }
        match(unanswered, orphanAnswers, false);
        match(withoutFrames, withoutSignalling, true);
        pairs.forEach(pair -> Collections.addAll(channels, pair.expected.channel, pair.found.channel));
    }

    private static @Nullable Leg legOf(Call call, Direction direction) {
        Side side = call.sideWithFrames(direction);
        // Bit errors leave fragments of calls, which start and end at any time.
        boolean isFragment = side != null && 10 * side.damagedFrames() > side.frames();
        return side == null || isFragment ? null : Leg.of(call, side);
    }

    private static boolean isWired(Call call) {
        Activation activation = call.activation();
        return activation != null && activation.wiredTo() != null;
    }

    private boolean fits(Leg expected, Leg found) {
        long delayTicks = found.time.fromTick() - expected.time.fromTick();
        boolean startFits =
                expected.startSeen ? delayTicks >= -Frame.TICKS && delayTicks <= answerTicks : !found.startSeen;
        return startFits
                && Math.abs(found.time.toTick() - expected.time.toTick()) <= END_TICKS
                && !Collections.disjoint(expected.types, found.types);
    }

    /**
     * Pairs each expected leg with a found one. Of several that fit, it takes the one that is displaced as most others
     * are, and then the one that starts soonest.
     */
    private void match(List<Leg> expectedLegs, List<Leg> foundLegs, boolean ofSignalling) {
        List<List<Pair>> candidates = new ArrayList<>();
        Map<Integer, Integer> votes = new HashMap<>();
        for (Leg expected : expectedLegs) {
            List<Pair> fitting = foundLegs.stream()
                    .filter(found -> !found.channel.overlaps(expected.channel) && fits(expected, found))
                    .map(found -> new Pair(expected, found, ofSignalling))
                    .toList();
            fitting.forEach(pair -> votes.merge(pair.displacement(), 1, Integer::sum));
            candidates.add(fitting);
        }
        Comparator<Pair> likeliestFirst = Comparator.comparingInt(
                        (Pair pair) -> -votes.getOrDefault(pair.displacement(), 0))
                .thenComparingLong(pair -> pair.found.time.fromTick());
        for (List<Pair> fitting : candidates) {
            fitting.stream()
                    .min(likeliestFirst)
                    .filter(pair -> isSureAlone(pair) || hasSupport(pair, votes))
                    .ifPresent(pairs::add);
        }
    }

    /**
     * Whether a pair shows a crossing with no other pair to support it. Calls from before the capture fit each other
     * too easily for that, and so do two whole calls that overlap.
     */
    private static boolean isSureAlone(Pair pair) {
        return pair.expected.startSeen
                && (pair.ofSignalling || pair.found.call.sideWithFrames(Direction.UPLINK) == null);
    }

    /** Whether another pair is shifted alike, or swapped back. */
    private static boolean hasSupport(Pair pair, Map<Integer, Integer> votes) {
        return votes.getOrDefault(pair.displacement(), 0) + votes.getOrDefault(-pair.displacement(), 0) > 1;
    }

    /** Whether a call may be on a crossed channel, or in a timeslot of which several channels are. */
    boolean involves(Call call) {
        SubChannel own = call.channel();
        if (own == null) {
            // A crossing also keeps an activation from being tied to its frames.
            return true;
        }
        boolean movesTimeslots = pairs.size() > 1 && pairs.stream().allMatch(pair -> pair.displacement() % 8 == 0);
        return channels.stream()
                .anyMatch(each -> movesTimeslots ? each.timeslot() == own.timeslot() : each.overlaps(own));
    }

    boolean isEmpty() {
        return pairs.isEmpty();
    }

    /** The incident that stands for all crossings of the line, with the breaches that they led to. */
    Incident incident(List<PlacedBreach> breaches) {
        Pair first = pairs.get(0);
        List<String> distinct =
                pairs.stream().map(Crossings::inWords).distinct().toList();
        String message = String.join(", and ", distinct.subList(0, Math.min(MOST_NAMED, distinct.size())));
        if (distinct.size() > MOST_NAMED) {
            boolean alike = pairs.stream().allMatch(pair -> pair.displacement() == first.displacement());
            message += "; " + (distinct.size() - MOST_NAMED) + " more channels are "
                    + (alike ? "shifted alike" : "crossed");
        }
        Place place = EnclosingPlaces.around(first.expected.call.line(), channels, null);
        return Incident.named(Rule.CROSSED_CHANNELS, place, first.expected.time.fromTick(), message, breaches);
    }

    private static String inWords(Pair pair) {
        return (pair.ofSignalling ? "the call that is signalled for " : "the downlink of ") + pair.expected.channel
                + " is on " + pair.found.channel;
    }
}
