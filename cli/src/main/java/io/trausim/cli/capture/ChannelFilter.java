package io.trausim.cli.capture;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Place;
import io.trausim.cli.io.Value;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.Captures;
import io.trausim.e1.i460.SubChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The channels that a user has picked in a capture, such as "1.0,2" or, on the second line, "2:1.0". */
public final class ChannelFilter {
    private final List<Place> places = new ArrayList<>();
    private final String text;

    /** Parses a list; null picks everything. */
    public ChannelFilter(@Nullable String list) {
        text = String.valueOf(list);
        for (Value item :
                list == null ? List.<Value>of() : Value.of(list, "--channel").items()) {
            int colon = item.text().indexOf(':');
            int line = colon < 0
                    ? 0
                    : (int) item.with(item.text().substring(0, colon)).whole(1, Captures.MAX_TRACKS) - 1;
            item.with(item.text().substring(colon + 1))
                    .parse(name -> SubChannel.parseList(name, 16, Timeslots.ALL))
                    .forEach(channel -> places.add(new Place(line, channel, null)));
        }
    }

    public boolean picksAll() {
        return places.isEmpty();
    }

    /** Whether a place overlaps one of the channels, or is a line that has one. */
    public boolean picks(Place candidate) {
        SubChannel channel = candidate.channel();
        return picksAll()
                || places.stream()
                        .anyMatch(place -> place.line() == candidate.line()
                                && (channel == null || channel.overlaps(requireNonNull(place.channel()))));
    }

    /** The line of the first channel picked. */
    public int line() {
        return picksAll() ? 0 : places.get(0).line();
    }

    /** The timeslots that the channels are in. */
    public int mask() {
        return picksAll()
                ? Timeslots.ALL
                : places.stream()
                        .mapToInt(place -> 1 << requireNonNull(place.channel()).timeslot())
                        .reduce(0, (a, b) -> a | b);
    }

    @Override
    public String toString() {
        return text;
    }
}
