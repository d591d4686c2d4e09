package io.trausim.e1.pcap;

import io.trausim.e1.line.Endpoints;
import io.trausim.e1.packet.JitterBuffer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pcap4j.packet.IllegalRawDataException;
import org.pcap4j.packet.IpPacket;
import org.pcap4j.packet.IpV4Packet;
import org.pcap4j.packet.IpV6Packet;
import org.pcap4j.packet.Packet;
import org.pcap4j.packet.UdpPacket;
import org.pcap4j.packet.namednumber.IpNumber;

/**
 * The UDP datagrams among captured packets. pcap4j dissects IP and UDP; it lacks some link layers, so those are here.
 */
public final class Datagrams {
    /** One direction between two sockets. */
    public record FlowKey(InetSocketAddress from, InetSocketAddress to) {
        public FlowKey reversed() {
            return new FlowKey(to, from);
        }

        @Override
        public String toString() {
            return Endpoints.describe(from) + " > " + Endpoints.describe(to);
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

    private static final int ETHERNET = 1;

    private final PacketSource source;
    private final Set<Integer> unknownLinkTypes = new TreeSet<>();
    private long packets;
    private long incomplete;
    private boolean ended;

    public Datagrams(PacketSource source) {
        this.source = source;
    }

    public boolean hasEnded() {
        return ended;
    }

    /** Reads one packet, and returns its datagram if it has one. */
    public @Nullable Datagram next() throws IOException {
        ended = ended || !source.next();
        if (ended || source.length == 0) {
            return null;
        }
        packets++;
        int offset = ipOffset(source.data, source.length);
        if (offset < 0 || offset + 28 > source.length) {
            return null;
        }
        try {
            return switch ((source.data[offset] & 0xFF) >>> 4) {
                case 4 ->
                    source.data[offset + 9] == 17
                            ? udp(IpV4Packet.newPacket(source.data, offset, source.length - offset), offset)
                            : null;
                case 6 ->
                    source.data[offset + 6] != 6
                            ? udp(IpV6Packet.newPacket(source.data, offset, source.length - offset), offset)
                            : null;
                default -> null;
            };
        } catch (IllegalRawDataException | RuntimeException | AssertionError | StackOverflowError e) {
            // pcap4j also dissects DNS and GTP, and trusts what it finds there. Such a packet is not one of ours.
            return null;
        }
    }

    private int ipOffset(byte[] data, int length) {
        return switch (source.linkType) {
            case ETHERNET -> afterEtherType(data, length, 12, 14);
            case 113 -> afterEtherType(data, length, 14, 16); // Linux cooked
            case 276 -> afterEtherType(data, length, 0, 20); // Linux cooked v2
            case 0, 108 -> 4; // BSD loopback
            case 12, 14, 101, 228, 229 -> 0; // raw IP
            case LapdPackets.WITH_HEADER, LapdPackets.BARE -> -1;
            default -> {
                unknownLinkTypes.add(source.linkType);
                yield -1;
            }
        };
    }

    private static int afterEtherType(byte[] data, int length, int typeOffset, int headerOctets) {
        int offset = headerOctets;
        for (int at = typeOffset; offset < length; at = offset + 2, offset += 4) {
            int type = (data[at] & 0xFF) << 8 | (data[at + 1] & 0xFF);
            if (type != 0x8100 && type != 0x88A8 && type != 0x9100) {
                return type == 0x0800 || type == 0x86DD ? offset : -1;
            }
        }
        return -1;
    }

    private @Nullable Datagram udp(IpPacket ip, int ipOffset) {
        int offset = ipOffset;
        for (Packet layer = ip; layer != null && layer.getHeader() != null; layer = layer.getPayload()) {
            offset += layer.getHeader().length();
            if (layer.getHeader() instanceof UdpPacket.UdpHeader udp) {
                int end = offset + udp.getLengthAsInt() - udp.length();
                if (end > source.length || end < offset || end - offset > JitterBuffer.MAX_DATAGRAM_OCTETS) {
                    break;
                }
                FlowKey flow = new FlowKey(
                        new InetSocketAddress(
                                ip.getHeader().getSrcAddr(), udp.getSrcPort().valueAsInt()),
                        new InetSocketAddress(
                                ip.getHeader().getDstAddr(), udp.getDstPort().valueAsInt()));
                return new Datagram(
                        flow, source.tick, Arrays.copyOfRange(source.data, offset, end), recordedDirection());
            }
        }
        incomplete += ip.getHeader().getProtocol().equals(IpNumber.UDP) ? 1 : 0;
        return null;
    }

    private @Nullable Boolean recordedDirection() {
        long sender = ByteBuffer.wrap(source.data).getLong(6) >>> 16;
        boolean ours = source.linkType == ETHERNET && (sender == PcapWriter.BTS_MAC || sender == PcapWriter.TRAU_MAC);
        return ours ? (Boolean) (sender == PcapWriter.BTS_MAC) : null;
    }

    public String description() {
        return source.description();
    }

    public long packets() {
        return packets;
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(source.warnings());
        if (incomplete > 0) {
            warnings.add(incomplete + " UDP packets were fragments or captured only in part, and were left out");
        }
        if (!unknownLinkTypes.isEmpty()) {
            warnings.add("packets of link type " + unknownLinkTypes.iterator().next()
                    + " cannot be read, and were left out");
        }
        return warnings;
    }
}
