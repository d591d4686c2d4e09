package io.trausim.analyzer.finding;

import org.jspecify.annotations.Nullable;

/**
 * A moment of a timeline.
 *
 * @param place null for something that the scenario did
 */
public record Event(long tick, @Nullable Place place, Kind kind, String text) {
    /** What happened, as far as a timeline treats it differently. */
    public enum Kind {
        MODE_CHANGE,
        DTX_PAUSE,
        FINDING,
        /** A request or an echo, which only a full account of the call shows beside its effect. */
        DIALOGUE,
        OTHER
    }

    public String where() {
        return place == null ? "scenario" : place.toString();
    }
}
