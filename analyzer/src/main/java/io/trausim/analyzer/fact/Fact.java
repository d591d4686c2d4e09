package io.trausim.analyzer.fact;

/**
 * Something that a leg did.
 *
 * @param ticks for a move, by how much
 * @param what for {@link Kind#SENDS}, the name of a type, class, mode or background
 */
public record Fact(long tick, Kind kind, int ticks, String what) {
    public static final String IDLE_PATTERN = "idle-pattern";
    public static final String ALARM = "alarm";

    /** The kinds of fact. */
    public enum Kind {
        MOVE,
        INVERSION,
        /** A frame with a time or phase order. */
        ORDER,
        /** A frame with UFE or DFE at 0. */
        ERROR_REPORT,
        /** It is sending something. This is noted at each change, and once a second while it goes on. */
        SENDS
    }
}
