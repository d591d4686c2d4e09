package io.trausim.engine.capture;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.finding.Place;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import java.util.List;

/** The channels that a user has picked in a capture, such as "1.0,2" or, on the second line, "2:1.0". */
public final class ChannelFilter {
    public static final ChannelFilter ALL = new ChannelFilter(List.of(), "all");

    private final List<Place> places;
    private final String name;

    /** Picks the channels of some places, whatever their direction. The name is what messages call them. */
    public ChannelFilter(List<Place> places, String name) {
        this.places = List.copyOf(places);
        this.name = name;
    }

    public boolean picksAll() {
        return places.isEmpty();
    }

    /** Whether a place overlaps one of the channels, or is a line that has one. */
    public boolean picks(Place candidate) {
        return picksAll() || places.stream().anyMatch(picked -> covers(picked, candidate));
    }

    private static boolean covers(Place picked, Place candidate) {
        if (picked.line() != candidate.line()) {
            return false;
        }
        SubChannel channel = candidate.channel();
        return channel == null || channel.overlaps(requireNonNull(picked.channel()));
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
        return name;
    }
}
