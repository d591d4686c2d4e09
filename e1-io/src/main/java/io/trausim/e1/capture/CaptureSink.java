package io.trausim.e1.capture;

import io.trausim.e1.i460.SubChannel;
import java.io.IOException;

/** Takes what a capture holds: octets, or frames. */
public interface CaptureSink extends OctetSink {
    /** A frame that the capture holds already cut out of its sub-channel: 20 octets, 40, or 80 for channels a and b. */
    void onFrame(Track track, SubChannel channel, long tick, byte[] octets, int octetCount) throws IOException;

    /** A LAPD frame that the capture holds already cut out of its link, without flags and FCS. */
    default void onLapdFrame(Track track, SubChannel channel, long tick, byte[] octets) throws IOException {}
}
