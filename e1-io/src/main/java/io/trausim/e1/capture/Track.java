package io.trausim.e1.capture;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One direction of one line in a capture.
 *
 * @param line which line of the capture, from 0; the two directions of a line share it
 * @param name what the capture calls it, or empty
 * @param uplink whether it comes from the BTS, or null if the capture does not say
 * @param startTick when its first octet came, from the start of the capture
 */
public record Track(int line, String name, @Nullable Boolean uplink, long startTick) {
    /** The end that a track comes from. */
    public enum Origin {
        BTS,
        TRAU,
        /** The capture does not say. */
        UNKNOWN
    }

    public Origin origin() {
        if (uplink == null) {
            return Origin.UNKNOWN;
        }
        return uplink ? Origin.BTS : Origin.TRAU;
    }

    /** This track, with another origin and start. */
    public Track settled(Origin newOrigin, long newStartTick) {
        Boolean fromBts = newOrigin == Origin.UNKNOWN ? null : Boolean.valueOf(newOrigin == Origin.BTS);
        return new Track(line, name, fromBts, newStartTick);
    }

    /** The only track of a file that says nothing about it. */
    public static Track unnamed() {
        return new Track(0, "", null, 0);
    }

    /** A direction of a line that trausim itself is running. */
    public static Track of(int line, boolean uplink) {
        return new Track(line, uplink ? "uplink" : "downlink", uplink, 0);
    }

    /** Creates the next track of a capture that has {@code count} already, unless that makes too many. */
    public static Track numbered(int count, int line, String name, @Nullable Boolean uplink, long startTick)
            throws IOException {
        if (count >= CaptureStreams.MAX_TRACKS) {
            throw new IOException("it has more than " + CaptureStreams.MAX_TRACKS + " streams of E1; filter it first");
        }
        return new Track(line, name, uplink, startTick);
    }
}
