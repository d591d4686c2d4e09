package io.trausim.analyzer.call;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.content.BitFault;
import io.trausim.analyzer.content.Content;
import io.trausim.analyzer.content.Stretch;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.Coverage;
import io.trausim.analyzer.line.LineHistory;
import io.trausim.analyzer.signalling.Activation;
import io.trausim.analyzer.signalling.Link;
import io.trausim.analyzer.signalling.RadioChannel;
import io.trausim.e1.Interval;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * All that one analyzer has seen on its lines, before any of it is judged as calls.
 *
 * @param stretches what was neither idle, TRAU frames nor a link
 * @param timed whether the capture shows where on the line its frames were, and what was between them
 */
public record Observations(
        List<ChannelStreams> channels,
        List<Activation> activations,
        List<Link> links,
        List<Stretch> stretches,
        List<BitFault> bitFaults,
        Coverage coverage,
        Map<Integer, LineHistory> histories,
        boolean timed) {
    public long endTick() {
        return coverage.endTick();
    }

    public LineHistory history(int line) {
        return Objects.requireNonNullElseGet(histories.get(line), () -> new LineHistory(line));
    }

    /** The directions of the link that an activation was signalled on. */
    public List<Link> linksOf(Activation activation) {
        RadioChannel radio = activation.radioChannel();
        return links.stream()
                .filter(link ->
                        link.place().line() == radio.line() && link.channel().equals(radio.link()))
                .toList();
    }

    /** The latest tick within a time at which a direction of a channel had something unreadable, or the far past. */
    public long unreadableUntilTick(Place place, Interval time) {
        Stream<Interval> unknown = stretches.stream()
                .filter(stretch -> stretch.content() == Content.UNKNOWN && overlap(stretch.place(), place))
                .map(stretch -> new Interval(stretch.startTick(), stretch.endTick()));
        Stream<Interval> faulty = bitFaults.stream()
                .filter(fault -> overlap(fault.place(), place))
                .map(BitFault::time);
        return Stream.concat(unknown, faulty)
                .filter(time::overlaps)
                .mapToLong(each -> each.within(time).toTick())
                .max()
                .orElse(Ticks.FAR_PAST);
    }

    private static boolean overlap(Place one, Place other) {
        SubChannel channel = other.channel();
        return one.line() == other.line()
                && one.direction() == other.direction()
                && channel != null
                && channel.overlaps(requireNonNull(one.channel()));
    }

    /** Whether a signalling link in one direction of a line was damaged, or went down, at about a tick. */
    public boolean wasLinkHitAt(int line, Direction direction, long tick) {
        Interval instant = new Interval(tick - Frame.TICKS, tick + 3 * Frame.TICKS);
        return links.stream()
                .filter(link -> link.place().line() == line && link.place().direction() == direction)
                .anyMatch(link -> link.wasHitWithin(instant));
    }

    /**
     * Whether the capture has all the BSC's orders on a line around a tick, and none of them changes a channel's mode.
     */
    public boolean rulesOutChangeOfMode(int line, long tick) {
        Interval before = new Interval(tick - Activation.CHANGE_TICKS, tick + Ticks.PER_SECOND);
        List<Link> fromBsc = links.stream()
                .filter(link -> link.place().line() == line && link.place().direction() == Direction.DOWNLINK)
                .filter(link -> !link.teis().isEmpty())
                .toList();
        return !fromBsc.isEmpty()
                && fromBsc.stream().noneMatch(link -> link.mayHaveHiddenMessages(before))
                && activations.stream()
                        .filter(activation -> activation.radioChannel().line() == line)
                        .flatMap(activation -> activation.orders().stream()
                                .filter(order -> order.tick() != activation.activatedTick()))
                        .noneMatch(order -> before.contains(order.tick()));
    }

    /** The streams of a channel, of which there may be none. */
    ChannelStreams streamsAt(int line, SubChannel channel) {
        return channels.stream()
                .filter(streams -> streams.isAt(line, channel))
                .findFirst()
                .orElse(new ChannelStreams(line, channel, null, null));
    }
}
