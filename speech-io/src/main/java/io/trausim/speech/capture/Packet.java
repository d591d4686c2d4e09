package io.trausim.speech.capture;

import java.util.Arrays;

/**
 * An RTP packet as it was captured.
 *
 * @param arrivalTick when, in 125 us from the capture's start
 */
record Packet(int ssrc, int sequence, int timestamp, int payloadType, long arrivalTick, byte[] payload) {
    boolean isCopyOf(Packet other) {
        return ssrc == other.ssrc
                && sequence == other.sequence
                && timestamp == other.timestamp
                && Arrays.equals(payload, other.payload);
    }
}
