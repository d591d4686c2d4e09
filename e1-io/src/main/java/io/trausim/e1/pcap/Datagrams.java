package io.trausim.e1.pcap;

import io.trausim.e1.line.Endpoints;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The datagrams among captured packets, out of whatever tunnels and fragments they came in. A pseudowire over MPLS, MEF
 * 8 or L2TPv3 comes out as it would over UDP.
 */
public final class Datagrams {
    /**
     * One direction between two sockets, or of a circuit between two hosts or Ethernet stations. A station has an
     * unresolved address that is named after it.
     *
     * @param circuit such as "MPLS label 17"; empty for UDP
     */
    public record FlowKey(InetSocketAddress from, InetSocketAddress to, String circuit) {
        /** Creates a flow of UDP. */
        public FlowKey(InetSocketAddress from, InetSocketAddress to) {
            this(from, to, "");
        }

        public FlowKey reversed() {
            return new FlowKey(to, from, circuit);
        }

        /** Whether both go from the same host to the same host. */
        public boolean hasHostsOf(FlowKey other) {
            return from.getHostString().equals(other.from.getHostString())
                    && to.getHostString().equals(other.to.getHostString());
        }

        @Override
        public String toString() {
            return circuit.isEmpty()
                    ? Endpoints.describe(from) + " > " + Endpoints.describe(to)
                    : from.getHostString() + " > " + to.getHostString() + ", " + circuit;
        }
    }

    /**
     * A datagram.
     *
     * @param uplink its direction, if trausim recorded it
     */
    public record Datagram(
            FlowKey flow,
            long tick,
            byte[] payload,
            @Nullable Boolean uplink) {}

    private final PacketSource source;
    private final UnwrappingState unwrapping = new UnwrappingState();
    private final Set<Integer> unknownLinkTypes = new TreeSet<>();
    private long packets;
    private boolean ended;

    public Datagrams(PacketSource source) {
        this.source = source;
    }

    /** Passes the payload of each TCP segment to a listener. Segments are not put together. */
    public void setSegmentListener(Consumer<byte[]> listener) {
        unwrapping.segments = listener;
    }

    public boolean hasEnded() {
        return ended;
    }

    /** Returns the next datagram. It reads at most one packet for that, and returns null if this holds none. */
    public @Nullable Datagram next() throws IOException {
        if (unwrapping.found.isEmpty() && !ended) {
            read();
        }
        return unwrapping.found.poll();
    }

    private void read() throws IOException {
        ended = !source.next();
        if (ended) {
            unwrapping.leftOut.add("L2TPv3 of another kind", unwrapping.tunnels.sessions.unexplained());
        } else if (source.length > 0) {
            packets++;
            Octets packet = new Octets(source.data, 0, source.length);
            unwrapping.begin(source.tick, recordedDirection(packet));
            if (!unwrapping.link.unwrap(source.linkType, packet)) {
                unknownLinkTypes.add(source.linkType);
            }
        }
    }

    private @Nullable Boolean recordedDirection(Octets packet) {
        long sender = (long) packet.u16(6) << 32 | Integer.toUnsignedLong(packet.i32(8));
        boolean recordedByUs = source.linkType == LinkLayers.ETHERNET
                && (sender == PcapWriter.BTS_MAC || sender == PcapWriter.TRAU_MAC);
        return recordedByUs ? Boolean.valueOf(sender == PcapWriter.BTS_MAC) : null;
    }

    public String description() {
        return source.description();
    }

    public long packets() {
        return packets;
    }

    /** Counts datagrams that the caller has no use for, for {@link #remarks}. */
    public void leaveOut(String kind, long count) {
        unwrapping.leftOut.add(kind, count);
    }

    long leftOut(String kind) {
        return unwrapping.leftOut.count(kind);
    }

    /** What the capture has that was not used, by kind. That is no fault of the capture. */
    public List<String> remarks() {
        return unwrapping.leftOut.remarks();
    }

    /** What may have been of use, and could not be read. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(source.warnings());
        if (unwrapping.cutShort > 0) {
            warnings.add(unwrapping.cutShort + " packets were captured only in part, and were left out");
        }
        if (unwrapping.ip.fragments.incomplete() > 0) {
            warnings.add(unwrapping.ip.fragments.incomplete() + " IP packets lacked a fragment, and were left out");
        }
        if (!unknownLinkTypes.isEmpty()) {
            warnings.add("packets of link type " + unknownLinkTypes.iterator().next()
                    + " cannot be read, and were left out");
        }
        return warnings;
    }
}
