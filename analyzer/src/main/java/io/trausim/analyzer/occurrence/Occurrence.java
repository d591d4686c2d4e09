package io.trausim.analyzer.occurrence;

/**
 * Something that a stream did.
 *
 * @param ticks for a move, by how much
 * @param what for {@link Kind#SENDS}, the name of a type, class, mode, flag or background
 */
public record Occurrence(long tick, Kind kind, int ticks, String what) {
    public static final String IDLE_PATTERN = "idle-pattern";
    public static final String ALARM = "alarm";
    public static final String TAF = "taf";

    /** The kinds of occurrence. */
    public enum Kind {
        /** The frames have moved in time. */
        MOVE,
        /** A frame has the same RIF as the last. */
        INVERSION,
        /** A frame with a time or phase order. */
        ORDER,
        /** A frame with UFE or DFE at 0. */
        ERROR_REPORT,
        /** A frame whose CMI differs from the last. */
        MODE_CHANGE,
        /**
         * The stream is sending something. This is told for each frame, and at the start and the end of a background.
         */
        SENDS
    }
}
