package io.trausim.e1.pcap;

import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the packets that are single LAPD frames: those of the two link types for LAPD, and GSMTAP's. Link type 177 has
 * this header, big-endian:
 *
 * <pre>
 * packet type (2), 4 if sent | hardware type (2) | address length (2) | address (8), 01.. at the BSC | 00 30
 * </pre>
 */
final class LapdPackets {
    static final int WITH_HEADER = 177;
    static final int BARE = 203;
    static final int HEADER_OCTETS = 16;
    static final int SENT = 4;
    static final int ROLE_OFFSET = 6;
    static final int NETWORK_SIDE = 1;
    /** Our own files name each interface after its link: the line from 1, the channel and the rate. */
    static final String INTERFACE_NAME = "line %d channel %s at %d kbit/s";

    private static final Pattern OWN_NAME =
            Pattern.compile("line ([1-9]\\d?) channel ([1-9]|[12]\\d|3[01])(?:\\.([0-3]))? at (16|32|64) kbit/s");
    private static final int INBOUND = 1;
    /** A file that does not say where its link was has it on timeslot 1, as a raw timeslot file does. */
    private static final SubChannel USUAL_CHANNEL = new SubChannel(1, 0, 64);

    private final Map<String, Track> tracks = new HashMap<>();
    private final Map<String, Integer> linesOfInterfaces = new HashMap<>();

    static boolean matches(PacketSource source) {
        return switch (source.linkType) {
            case BARE -> source.length > 0;
            case WITH_HEADER -> source.length > HEADER_OCTETS;
            default -> false;
        };
    }

    boolean hasFrames() {
        return !tracks.isEmpty();
    }

    void accept(PacketSource source, CaptureSink sink) throws IOException {
        int offset = source.linkType == WITH_HEADER ? HEADER_OCTETS : 0;
        Matcher own = OWN_NAME.matcher(source.interfaceName);
        int line;
        SubChannel channel = USUAL_CHANNEL;
        if (own.matches()) {
            int rateKbps = Integer.parseInt(own.group(4));
            int firstBit = own.group(3) == null ? 0 : 2 * Integer.parseInt(own.group(3));
            line = Integer.parseInt(own.group(1)) - 1;
            channel = new SubChannel(Integer.parseInt(own.group(2)), firstBit - firstBit % (rateKbps / 8), rateKbps);
        } else {
            line = linesOfInterfaces.computeIfAbsent(source.interfaceName, name -> linesOfInterfaces.size());
        }
        sink.onLapdFrame(
                track(line, isUplink(source)),
                channel,
                source.tick,
                Arrays.copyOfRange(source.data, offset, source.length));
    }

    void accept(Datagrams.Datagram gsmtap, CaptureSink sink) throws IOException {
        byte[] payload = gsmtap.payload();
        int timeslot = payload[3];
        sink.onLapdFrame(
                track(0, Gsmtap.isUplink(payload)),
                timeslot > 0 && timeslot < Timeslots.COUNT ? new SubChannel(timeslot, 0, 64) : USUAL_CHANNEL,
                gsmtap.tick(),
                Arrays.copyOfRange(payload, 4 * payload[1], payload.length));
    }

    private static @Nullable Boolean isUplink(PacketSource source) {
        if (source.linkType == WITH_HEADER) {
            return (source.data[1] == SENT) != (source.data[ROLE_OFFSET] == NETWORK_SIDE);
        }
        // Wireshark takes the capturing side for the user, which on Abis is the BTS.
        return source.directionFlags == 0 ? null : Boolean.valueOf(source.directionFlags != INBOUND);
    }

    private Track track(int line, @Nullable Boolean uplink) throws IOException {
        String name = "LAPD " + line + " " + uplink;
        Track track = tracks.get(name);
        if (track == null) {
            track = Track.numbered(tracks.size(), line, name, uplink, 0);
            tracks.put(name, track);
        }
        return track;
    }
}
