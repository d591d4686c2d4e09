package io.trausim.e1.capture;

import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import java.io.IOException;

/** Takes what a capture holds. Tracks are told apart by identity; arguments are valid only during the call. */
public interface CaptureSink {
    /** The next octets of a track, following the last without a gap. */
    void onOctets(Track track, Timeslots block) throws IOException;

    /** A frame that the capture holds already cut out of its sub-channel: 20 octets, 40, or 80 for channels a and b. */
    void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) throws IOException;
}
