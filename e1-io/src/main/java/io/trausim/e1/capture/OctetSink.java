package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import java.io.IOException;

/** Takes the octets of tracks. Tracks are told apart by identity, and a block is valid only during the call. */
public interface OctetSink {
    /** The next octets of a track, following the last without a gap. */
    void onOctets(Track track, Timeslots block) throws IOException;

    /** Writes or passes on whatever has been held back. */
    default void finish() throws IOException {}
}
