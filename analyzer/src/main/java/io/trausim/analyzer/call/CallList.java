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
    private final ActivationTies ties;

    /** Lists the calls, given that an end may take {@code responseTicks} to answer. */
    public CallList(Observations seen, CallPlan plan, long responseTicks) {
        List<ApparentCall> apparentCalls = seen.channels().stream()
                .flatMap(streams ->
                        ApparentCalls.of(streams, seen.history(streams.line()), plan, responseTicks).stream())
                .sorted(Comparator.comparingLong(ApparentCall::startTick))
                .toList();
        FrameEndings endings = new FrameEndings(apparentCalls, responseTicks, seen.endTick());
        ties = new ActivationTies(apparentCalls, seen.activations());
        List<CallDraft> drafts = new ArrayList<>();
        CallPlan.Orders orders = plan.orders();
        GatewayConnection connection = plan.connection();
        if (connection != null) {
            for (int line : seen.coverage().lines()) {
                ChannelStreams streams =
                        seen.streamsAt(line, requireNonNull(plan.channels()).get(0));
                drafts.add(ConnectedCall.draft(connection, streams, apparentCalls, seen.endTick()));
            }
        } else if (orders == null) {
            SignalledCalls signalled = new SignalledCalls(seen, ties, endings);
            ties.activations().forEach(activation -> drafts.addAll(signalled.draftsOf(activation)));
            for (ApparentCall frames : ties.untied()) {
                CallDraft draft = CallDraft.of(frames, null);
                endings.close(draft, frames);
                drafts.add(draft);
            }
        } else {
            for (int line : seen.coverage().lines()) {
                for (SubChannel channel : requireNonNull(plan.channels())) {
                    ChannelStreams streams = seen.streamsAt(line, channel);
                    List<ApparentCall> own = apparentCalls.stream()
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
        calls.forEach(ConnectedCall::checkCodecs);
    }

    /**
     * Ends each draft where the next on its channel begins. Leaves out those that are only stray frames within another
     * call.
     */
    private static List<CallDraft> withoutOverlaps(List<CallDraft> drafts) {
        List<CallDraft> kept = new ArrayList<>();
        Map<Place, List<CallDraft>> runningByTimeslot = new HashMap<>();
        for (CallDraft draft : drafts.stream()
                .sorted(Comparator.comparingLong(each -> each.time.fromTick()))
                .toList()) {
            SubChannel channel = draft.channel();
            if (channel == null) {
                kept.add(draft);
                continue;
            }
            List<CallDraft> running = runningByTimeslot.computeIfAbsent(
                    new Place(draft.line, new SubChannel(channel.timeslot(), 0, 64), null), any -> new ArrayList<>());
            running.removeIf(earlier -> earlier.time.toTick() <= draft.time.fromTick());
            if (running.stream().noneMatch(earlier -> liesOnBitsOf(earlier, draft))) {
                running.stream()
                        .filter(earlier -> Objects.equals(earlier.streams, draft.streams))
                        .forEach(earlier -> earlier.endBy(draft.time.fromTick()));
                running.add(draft);
                kept.add(draft);
            }
        }
        return kept;
    }

    /** Whether a draft is only frames at another rate that took the bits of a call in one direction. */
    private static boolean liesOnBitsOf(CallDraft call, CallDraft other) {
        ChannelStreams streams = requireNonNull(other.streams);
        boolean isAnotherRateOnSameBits =
                !streams.equals(call.streams) && streams.channel().overlaps(requireNonNull(call.channel()));
        if (other.activation != null || !isAnotherRateOnSameBits) {
            return false;
        }
        boolean endsWithCall = other.time.toTick() <= call.time.toTick() + ApparentCalls.TRAU_RELEASE_TICKS;
        boolean lacksADirection = Stream.of(Direction.values())
                .anyMatch(direction -> streams.spans(direction, other.time).isEmpty());
        return endsWithCall && lacksADirection;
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
