package io.trausim.e1.capture;

import io.trausim.e1.Internal;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;

/** Reads one capture format, a little at a time. */
public interface CaptureReader {
    /** Passes the next piece to a sink, and returns false once the capture has ended. */
    boolean pump(CaptureSink sink) throws IOException;

    /** What the capture has been taken for, such as "raw timeslot". */
    String description();

    /** What happened to the line of each track, where the format shows it. */
    default List<TrackBuffer> tracks() {
        return List.of();
    }

    /** What the reader has left out or guessed so far that is no fault of the capture, one sentence each. */
    default List<String> remarks() {
        return List.of();
    }

    /** What was wrong with the capture so far, one sentence each. */
    default List<String> warnings() {
        return List.of();
    }

    /** When the capture began, in microseconds since 1970, if it says so and its first piece has been read. */
    @Internal
    default OptionalLong startMicros() {
        return OptionalLong.empty();
    }

    /** Whether all that it has had so far are single frames of a signalling link. */
    @Internal
    default boolean hasOnlySignalling() {
        return false;
    }
}
