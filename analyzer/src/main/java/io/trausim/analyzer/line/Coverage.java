package io.trausim.analyzer.line;

import static java.util.Objects.requireNonNull;

import io.trausim.e1.Interval;
import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Direction;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** From when until when each track has been watched, and which of its timeslots. */
public final class Coverage {
    private static final class Extent {
        long endTick;
        int timeslotMask;

        @Nullable
        Direction direction;
    }

    private final IdentityHashMap<Track, Extent> extents = new IdentityHashMap<>();
    private long endTick;

    /** Whether anything of a track has been added. */
    public boolean has(Track track) {
        return extents.containsKey(track);
    }

    /** Starts a track, whose direction may be unknown. */
    public void open(Track track, @Nullable Direction direction) {
        Extent extent = new Extent();
        extent.endTick = track.startTick();
        extents.put(track, extent);
        extent.direction = direction;
    }

    /** Says that a track has been watched for some more ticks. */
    public void add(Track track, int timeslotMask, long ticks) {
        Extent extent = requireNonNull(extents.get(track));
        extendTo(track, timeslotMask, extent.endTick + ticks);
    }

    /** Says that a track has been watched up to a tick. */
    public void extendTo(Track track, int timeslotMask, long tick) {
        Extent extent = requireNonNull(extents.get(track));
        extent.endTick = Math.max(extent.endTick, tick);
        extent.timeslotMask |= timeslotMask;
        endTick = Math.max(endTick, tick);
    }

    /** The end of the latest octet of any track. */
    public long endTick() {
        return endTick;
    }

    /** When a track was watched. */
    public Interval of(Track track) {
        return new Interval(track.startTick(), requireNonNull(extents.get(track)).endTick);
    }

    /**
     * When one direction of a channel was watched or, if the channel is null, of the whole E1. It is null if the
     * capture does not have that, or does not say which direction it is.
     */
    public @Nullable Interval of(int line, @Nullable SubChannel channel, Direction direction) {
        int timeslotMask = channel == null ? Timeslots.ALL : 1 << channel.timeslot();
        return extents.entrySet().stream()
                .filter(entry -> entry.getKey().line() == line && entry.getValue().direction == direction)
                .filter(entry -> (entry.getValue().timeslotMask & timeslotMask) == timeslotMask)
                .map(entry -> of(entry.getKey()))
                .max(Comparator.comparingLong(Interval::ticks))
                .orElse(null);
    }

    /** The numbers of the lines that were watched. A run's analyzer has only one. */
    public List<Integer> lines() {
        return extents.keySet().stream().map(Track::line).distinct().sorted().toList();
    }
}
