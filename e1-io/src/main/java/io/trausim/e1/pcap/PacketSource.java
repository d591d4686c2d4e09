package io.trausim.e1.pcap;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;

/** Captured packets, one at a time. The fields describe the current one, and are valid until the next. */
public abstract class PacketSource {
    byte[] data = new byte[2048];
    int length;
    int linkType;
    long tick;
    /** What a pcapng calls the packet's interface, or empty. */
    String interfaceName = "";
    /** The direction bits of a pcapng's packet flags: 0 not known, 1 inbound, 2 outbound. */
    int directionFlags;

    /** Moves to the next packet, or returns false at the end. A live source that has none yet gives an empty one. */
    abstract boolean next() throws IOException;

    abstract String description();

    /** The time of its first packet in microseconds since 1970, once that has been read. */
    OptionalLong startMicros() {
        return OptionalLong.empty();
    }

    List<String> warnings() {
        return List.of();
    }

    /** Returns the array for a packet of this many octets. */
    final byte[] bufferFor(int count) {
        if (count > data.length) {
            data = new byte[count];
        }
        length = count;
        return data;
    }
}
