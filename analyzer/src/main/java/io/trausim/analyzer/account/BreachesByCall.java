package io.trausim.analyzer.account;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.ChannelStreams;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.RuleKinds;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.time.IntervalMap;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Assigns each breach that the frames have shown to the call, and the direction, that it belongs to. */
public final class BreachesByCall {
    private final Map<Side, List<Breach>> bySide = new HashMap<>();
    private final List<PlacedBreach> outsideCalls = new ArrayList<>();

    /** Assigns the breaches of these streams. The calls must be in the order of their starts. */
    public BreachesByCall(List<FrameStream> frameStreams, List<Call> calls) {
        Map<Integer, List<Call>> callsByTimeslot = calls.stream()
                .filter(call -> call.channel() != null)
                .collect(Collectors.groupingBy(call -> timeslotKey(call.place())));
        for (FrameStream stream : frameStreams) {
            List<Breach> breaches = stream.spans().stream()
                    .flatMap(span -> span.breaches().stream())
                    .toList();
            if (!breaches.isEmpty()) {
                assign(stream, breaches, callsByTimeslot.getOrDefault(timeslotKey(stream.place()), List.of()));
            }
        }
    }

    private static int timeslotKey(Place place) {
        return place.line() * Timeslots.COUNT + requireNonNull(place.channel()).timeslot();
    }

    private void assign(FrameStream stream, List<Breach> breaches, List<Call> calls) {
        IntervalMap<Optional<Side>> owners = ownersOf(stream, calls);
        for (Breach breach : breaches) {
            for (IntervalMap.Piece<Optional<Side>> piece : owners.pieces(breach.frameStarts())) {
                Breach part = breach.startingWithin(piece.time());
                if (part != null && piece.value().isPresent()) {
                    bySide.computeIfAbsent(piece.value().get(), any -> new ArrayList<>())
                            .add(part);
                } else if (part != null && !RuleKinds.OF_STOPS.contains(part.rule())) {
                    outsideCalls.add(new PlacedBreach(stream.place(), null, part));
                }
            }
        }
    }

    /**
     * The side that owns the breaches of a stream at each time. A call owns those on its own stream until the next call
     * starts. While it lasts, it also owns those of frames at another rate on its bits.
     */
    private static IntervalMap<Optional<Side>> ownersOf(FrameStream stream, List<Call> calls) {
        IntervalMap<Optional<Side>> owners = new IntervalMap<>();
        owners.put(Interval.ALWAYS, Optional.empty());
        Map<Call, Side> own = new LinkedHashMap<>();
        Map<Call, Side> overlapping = new LinkedHashMap<>();
        for (Call call : calls) {
            Side side = call.side(ChannelStreams.directionOf(stream));
            if (side != null && side.hasFrames() && side.frameStream().equals(stream)) {
                own.put(call, side);
            } else if (side != null && stream.channel().overlaps(requireNonNull(call.channel()))) {
                overlapping.put(call, side);
            }
        }
        own.forEach((call, side) -> owners.put(new Interval(call.startTick(), Ticks.FAR_FUTURE), Optional.of(side)));
        overlapping.forEach((call, side) -> owners.put(call.time(), Optional.of(side)));
        own.forEach((call, side) -> owners.put(call.time(), Optional.of(side)));
        return owners;
    }

    public List<Breach> of(Side side) {
        return bySide.getOrDefault(side, List.of());
    }

    /** The breaches by frames that came before any call on their channel. A stop of such frames is no breach. */
    public List<PlacedBreach> outsideCalls() {
        return outsideCalls;
    }
}
