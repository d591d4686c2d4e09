package io.trausim.analyzer.call;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.RadioChannel;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Finds the calls that should exist. Signalling decides where there is any, and in a run the scenario does. The frames
 * decide only where nothing else can, so the list does not depend on their health.
 */
public final class CallList {
    /** Frames follow their order within this time. No figure from real equipment is known. */
    public static final int START_TICKS = Ticks.PER_SECOND;

    private final List<Call> calls;
    private final Ties ties;

    /** Lists the calls of a watch on which an end may take some ticks to answer. */
    public CallList(Sightings seen, CallPlan plan, long responseTicks) {
        List<FrameCall> frameCalls = seen.channels().stream()
                .flatMap(streams -> FrameCalls.of(streams, seen.history(streams.line()), plan, responseTicks).stream())
                .sorted(Comparator.comparingLong(FrameCall::startTick))
                .toList();
        FrameEndings endings = new FrameEndings(frameCalls, responseTicks, seen.endTick());
        ties = new Ties(frameCalls, seen.activations());
        List<Draft> drafts = new ArrayList<>();
        CallPlan.Orders orders = plan.orders();
        if (orders == null) {
            SignalledCalls signalled = new SignalledCalls(seen, ties, endings);
            ties.activations().forEach(activation -> drafts.addAll(signalled.draftsOf(activation)));
            for (FrameCall frames : ties.untied()) {
                Draft draft = Draft.of(frames, null);
                endings.close(draft, frames);
                drafts.add(draft);
            }
        } else {
            for (int line : seen.coverage().lines()) {
                for (SubChannel channel : requireNonNull(plan.channels())) {
                    ChannelStreams streams = seen.streamsAt(line, channel);
                    List<FrameCall> own = frameCalls.stream()
                            .filter(each -> each.streams().equals(streams))
                            .toList();
                    drafts.addAll(
                            new OrderedCalls(streams, orders, responseTicks, seen.endTick()).drafts(own, endings));
                }
            }
        }
        calls = Call.numbered(withoutOverlaps(drafts).stream()
                .map(draft -> draft.toCall(seen.coverage()))
                .toList());
    }

    /**
     * Ends each draft where the next on its channel begins, and leaves out those that are only rubbish within another.
     */
    private static List<Draft> withoutOverlaps(List<Draft> drafts) {
        List<Draft> kept = new ArrayList<>();
        Map<Place, List<Draft>> runningByTimeslot = new HashMap<>();
        for (Draft draft : drafts.stream()
                .sorted(Comparator.comparingLong(each -> each.time.fromTick()))
                .toList()) {
            SubChannel channel = draft.channel();
            if (channel == null) {
                kept.add(draft);
                continue;
            }
            List<Draft> running = runningByTimeslot.computeIfAbsent(
                    new Place(draft.line, new SubChannel(channel.timeslot(), 0, 64), null), any -> new ArrayList<>());
            running.removeIf(earlier -> earlier.time.toTick() <= draft.time.fromTick());
            if (running.stream().noneMatch(earlier -> isForeignTo(earlier, draft))) {
                running.stream()
                        .filter(earlier -> Objects.equals(earlier.streams, draft.streams))
                        .forEach(earlier -> earlier.endBy(draft.time.fromTick()));
                running.add(draft);
                kept.add(draft);
            }
        }
        return kept;
    }

    /** Frames at another rate, in one direction of a call's bits, are no call of their own. */
    private static boolean isForeignTo(Draft call, Draft other) {
        ChannelStreams streams = requireNonNull(other.streams);
        return other.activation == null
                && !streams.equals(call.streams)
                && streams.channel().overlaps(requireNonNull(call.channel()))
                && other.time.toTick() <= call.time.toTick() + FrameCalls.TRAU_RELEASE_TICKS
                && Stream.of(Direction.values())
                        .anyMatch(direction ->
                                streams.spans(direction, other.time).isEmpty());
    }

    /** The calls, in the order of their numbers. */
    public List<Call> calls() {
        return calls;
    }

    /** Where the findings about an activation belong if it has no call: on its sub-channel, or else on its link. */
    public Place placeOf(Activation activation) {
        RadioChannel radio = activation.radioChannel();
        return new Place(radio.line(), Objects.requireNonNullElse(ties.channelOf(activation), radio.link()), null);
    }
}
