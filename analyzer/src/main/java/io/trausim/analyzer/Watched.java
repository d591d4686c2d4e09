package io.trausim.analyzer;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.call.Coverage;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.Track;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** From when until when each track has been watched, and which of its timeslots. */
final class Watched implements Coverage {
    private static final class Extent {
        long endTick;
        int mask;
    }

    private final IdentityHashMap<Track, Extent> extents = new IdentityHashMap<>();

    /** Takes a block, and returns whether it is its track's first. */
    boolean add(Track track, Timeslots block) {
        Extent extent = extents.get(track);
        boolean first = extent == null;
        if (extent == null) {
            extent = new Extent();
            extent.endTick = track.startTick();
            extents.put(track, extent);
        }
        extent.endTick += block.ticks();
        extent.mask |= block.mask();
        return first;
    }

    /** The end of the latest octet of any track. */
    long endTick() {
        return extents.values().stream()
                .mapToLong(extent -> extent.endTick)
                .max()
                .orElse(0);
    }

    private Stream<Map.Entry<Track, Extent>> tracksOf(Place place) {
        int timeslot = requireNonNull(place.channel()).timeslot();
        return extents.entrySet().stream()
                .filter(entry -> entry.getKey().line() == place.line()
                        && FrameScanner.directionOf(entry.getKey()) == place.direction())
                .filter(entry -> (entry.getValue().mask >>> timeslot & 1) == 1);
    }

    @Override
    public long watchedTicks(Place place, long fromTick, long toTick) {
        return tracksOf(place)
                .mapToLong(entry -> Math.max(
                        0,
                        Math.min(toTick, entry.getValue().endTick)
                                - Math.max(fromTick, entry.getKey().startTick())))
                .max()
                .orElse(-1);
    }

    @Override
    public boolean covers(Place place, long fromTick, long toTick) {
        return tracksOf(place)
                .anyMatch(entry ->
                        Math.max(fromTick, entry.getKey().startTick()) + toTick - fromTick <= entry.getValue().endTick
                                && entry.getKey().startTick() < toTick);
    }
}
