package io.trausim.analyzer.account;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.ChannelStreams;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.RuleKinds;
import io.trausim.analyzer.stream.Breach;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.analyzer.time.Painting;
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

/** Deals the breaches of the frames out among the calls. */
public final class BreachesByCall {
    private final Map<Side, List<Breach>> bySide = new HashMap<>();
    private final List<Charge> outsideCalls = new ArrayList<>();

    /** Deals out those of some streams. The calls are in the order of their starts. */
    public BreachesByCall(List<FrameStream> frameStreams, List<Call> calls) {
        Map<Integer, List<Call>> callsByTimeslot = calls.stream()
                .filter(call -> call.channel() != null)
                .collect(Collectors.groupingBy(call -> timeslotKey(call.place())));
        for (FrameStream stream : frameStreams) {
            List<Breach> breaches = stream.spans().stream()
                    .flatMap(span -> span.breaches().stream())
                    .toList();
            if (!breaches.isEmpty()) {
                deal(stream, breaches, callsByTimeslot.getOrDefault(timeslotKey(stream.place()), List.of()));
            }
        }
    }

    private static int timeslotKey(Place place) {
        return place.line() * Timeslots.COUNT + requireNonNull(place.channel()).timeslot();
    }

    private void deal(FrameStream stream, List<Breach> breaches, List<Call> calls) {
        Painting<Optional<Side>> owners = ownersOf(stream, calls);
        for (Breach breach : breaches) {
            for (Painting.Piece<Optional<Side>> piece : owners.pieces(breach.frameStarts())) {
                Breach part = breach.startingWithin(piece.time());
                if (part != null && piece.value().isPresent()) {
                    bySide.computeIfAbsent(piece.value().get(), any -> new ArrayList<>())
                            .add(part);
                } else if (part != null && !RuleKinds.OF_STOPS.contains(part.rule())) {
                    outsideCalls.add(new Charge(stream.place(), null, part));
                }
            }
        }
    }

    /** A call answers for what follows it on its stream, and for frames at another rate that took its bits. */
    private static Painting<Optional<Side>> ownersOf(FrameStream stream, List<Call> calls) {
        Painting<Optional<Side>> owners = new Painting<>();
        owners.paint(Interval.ALWAYS, Optional.empty());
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
        own.forEach((call, side) -> owners.paint(new Interval(call.startTick(), Ticks.FAR_FUTURE), Optional.of(side)));
        overlapping.forEach((call, side) -> owners.paint(call.time(), Optional.of(side)));
        own.forEach((call, side) -> owners.paint(call.time(), Optional.of(side)));
        return owners;
    }

    public List<Breach> of(Side side) {
        return bySide.getOrDefault(side, List.of());
    }

    /** Those of frames that came before any call on their channel. Where there is no call, frames may stop. */
    public List<Charge> outsideCalls() {
        return outsideCalls;
    }
}
