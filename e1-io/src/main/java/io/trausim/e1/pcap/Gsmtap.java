package io.trausim.e1.pcap;

import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.TimeslotAssembler;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import java.io.IOException;
import java.util.Arrays;

/**
 * GSMTAP of type E1/T1. No other tool is known to send TRAU frames in it, so their form here, packed with the first bit
 * highest, is our own reading.
 *
 * <pre>
 * version 2 | header words | type 0x13 | timeslot | ARFCN (2), 0x4000 for uplink | ... | 12: sub type | 14: sub-slot
 * </pre>
 */
final class Gsmtap {
    private static final int VERSION = 2;
    private static final int TYPE_E1 = 0x13;
    private static final int HEADER_OCTETS = 16;
    private static final int LAPD = 1;
    private static final int RAW = 3;
    private static final int TRAU_16 = 4;
    private static final int TRAU_8 = 5;

    private final TimeslotAssembler assembler;
    private final long[] nextTicks = new long[8 * Timeslots.COUNT];

    Gsmtap(Track track) {
        assembler = new TimeslotAssembler(track);
    }

    static boolean matches(byte[] payload) {
        if (!hasHeader(payload)) {
            return false;
        }
        int timeslot = payload[3];
        int subType = payload[12];
        return timeslot > 0 && timeslot < Timeslots.COUNT && subType >= RAW && subType <= TRAU_8;
    }

    static boolean holdsLapd(byte[] payload) {
        return hasHeader(payload) && payload[12] == LAPD;
    }

    private static boolean hasHeader(byte[] payload) {
        if (payload.length <= HEADER_OCTETS) {
            return false;
        }
        int headerOctets = 4 * payload[1];
        boolean lengthFits = headerOctets >= HEADER_OCTETS && headerOctets < payload.length;
        return payload[0] == VERSION && payload[2] == TYPE_E1 && lengthFits;
    }

    static boolean isUplink(byte[] payload) {
        return (payload[4] & 0x40) != 0;
    }

    TimeslotAssembler assembler() {
        return assembler;
    }

    void accept(long stampTick, byte[] payload, CaptureSink sink) throws IOException {
        int offset = 4 * payload[1];
        int count = payload.length - offset;
        int width = payload[12] == TRAU_16 ? 2 : 1;
        int firstBit = width * (payload[14] & 0xFF);
        if (payload[12] == RAW) {
            assembler.add(stampTick, payload[3], payload, offset, count, sink);
        } else if (count == 20 * width && firstBit < 8) {
            // Timestamps jitter, so frames are put end to end unless they are clearly apart.
            Track track = assembler.buffer().track();
            int index = 8 * payload[3] + firstBit;
            long stamped = stampTick - track.startTick();
            long tick = stamped > nextTicks[index] + 5 * Timeslots.MAX_TICKS ? stamped : nextTicks[index];
            nextTicks[index] = tick + Timeslots.MAX_TICKS;
            sink.onFrame(
                    track,
                    new SubChannel(payload[3], firstBit, 8 * width),
                    tick,
                    Arrays.copyOfRange(payload, offset, payload.length),
                    count);
        }
    }
}
