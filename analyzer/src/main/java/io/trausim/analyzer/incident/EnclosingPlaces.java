package io.trausim.analyzer.incident;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.account.Harm;
import io.trausim.analyzer.finding.Place;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The smallest part of a line that holds some channels. */
final class EnclosingPlaces {
    private EnclosingPlaces() {}

    /** The sub-channel, the timeslot or the whole line. A null among the channels may be anywhere. */
    static Place around(int line, Collection<? extends @Nullable SubChannel> channels, @Nullable Direction direction) {
        Set<@Nullable SubChannel> distinct = new HashSet<>(channels);
        if (distinct.contains(null)
                || distinct.stream()
                                .map(channel -> requireNonNull(channel).timeslot())
                                .distinct()
                                .count()
                        > 1) {
            return new Place(line, null, direction);
        }
        SubChannel any = requireNonNull(distinct.iterator().next());
        return new Place(line, distinct.size() == 1 ? any : new SubChannel(any.timeslot(), 0, 64), direction);
    }

    /** The place of some harms, with their direction if they all have the same. */
    static Place around(List<Harm> harms) {
        Direction direction = harms.get(0).side().place().direction();
        boolean oneWay = harms.stream().allMatch(harm -> harm.side().place().direction() == direction);
        List<@Nullable SubChannel> channels = new ArrayList<>();
        harms.forEach(harm -> channels.add(harm.call().channel()));
        return around(harms.get(0).call().line(), channels, oneWay ? direction : null);
    }

    /** Whether a place holds another, or a part of it. */
    static boolean holds(Place scope, Place other) {
        SubChannel channel = scope.channel();
        boolean holdsDirection =
                scope.direction() == null || other.direction() == null || scope.direction() == other.direction();
        boolean holdsChannel = channel == null || (other.channel() != null && channel.overlaps(other.channel()));
        return scope.line() == other.line() && holdsDirection && holdsChannel;
    }
}
