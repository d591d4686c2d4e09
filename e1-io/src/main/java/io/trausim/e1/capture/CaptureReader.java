package io.trausim.e1.capture;

import java.io.IOException;
import java.util.List;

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
}
