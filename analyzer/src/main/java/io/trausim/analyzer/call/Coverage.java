package io.trausim.analyzer.call;

import io.trausim.analyzer.finding.Place;

/** Knows from when until when each direction of a timeslot was watched. */
public interface Coverage {
    boolean covers(Place place, long fromTick, long toTick);

    /** For how much of a time a direction was watched, or -1 if the capture does not have it at all. */
    long watchedTicks(Place place, long fromTick, long toTick);
}
