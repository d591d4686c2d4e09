package io.trausim.e1.pcap;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import org.pcap4j.packet.IllegalRawDataException;
import org.pcap4j.packet.IpV4Packet;
import org.pcap4j.packet.IpV6Packet;
import org.pcap4j.packet.UdpPacket;

/**
 * Unwraps IP, UDP and the tunnels that they carry. pcap4j reads the headers that it knows. It is given nothing but the
 * header, as it would go on to dissect whatever a port number suggests, and trust what it finds there.
 */
final class IpLayers {
    static final int IPV4_OCTETS = 20;
    static final int IPV6_OCTETS = 40;

    private static final int UDP_OCTETS = 8;
    private static final int HOP_BY_HOP = 0;
    private static final int ICMP = 1;
    private static final int IP_IN_IP = 4;
    private static final int TCP = 6;
    private static final int UDP = 17;
    private static final int IPV6_IN_IP = 41;
    private static final int ROUTING = 43;
    private static final int FRAGMENT = 44;
    private static final int GRE = 47;
    private static final int ESP = 50;
    private static final int ICMPV6 = 58;
    private static final int DESTINATION_OPTIONS = 60;
    private static final int L2TPV3 = 115;
    private static final int SCTP = 132;
    private static final int MPLS_IN_IP = 137;

    private static final int FRAGMENT_BITS = 0x3FFF;
    private static final int MOST_REMEMBERED = 1024;

    private record Sockets(InetAddress from, InetAddress to, int ports) {}

    /** A trace has few flows and millions of packets, so pcap4j reads the addresses of only the first of each. */
    private final Map<Long, IpV4Packet.IpV4Header> headersByHosts = new HashMap<>();

    private final Map<Sockets, Datagrams.FlowKey> flows = new HashMap<>();

    final Fragments fragments = new Fragments();

    private final Unwrapping packet;
    private final Tunnels tunnels;

    IpLayers(Unwrapping packet, Tunnels tunnels) {
        this.packet = packet;
        this.tunnels = tunnels;
    }

    /** Unwraps a packet of either version. */
    void any(Octets ip) {
        try {
            switch (ip.u8(0) >>> 4) {
                case 4 -> version4(ip);
                case 6 -> version6(ip);
                default -> packet.leftOut.add("of no known protocol");
            }
        } catch (IllegalRawDataException e) {
            packet.leftOut.add("with a malformed header");
        }
    }

    private void version4(Octets ip) throws IllegalRawDataException {
        int headerOctets = 4 * (ip.u8(0) & 15);
        if (headerOctets < IPV4_OCTETS || ip.length() < headerOctets) {
            throw new IllegalRawDataException();
        }
        boolean isFragment = (ip.u16(6) & FRAGMENT_BITS) != 0;
        long hosts = (long) ip.i32(12) << 32 | Integer.toUnsignedLong(ip.i32(16));
        IpV4Packet.IpV4Header header = isFragment ? null : headersByHosts.get(hosts);
        if (header == null) {
            header = readHeader(ip);
            remember(headersByHosts, hosts, header);
        }
        // A sender that leaves segmenting to its network card states no length.
        int length = ip.u16(2) == 0 ? ip.length() : ip.u16(2);
        int protocol = ip.u8(9);
        Octets payload = ip.first(length).after(headerOctets);
        if (isFragment) {
            Fragments.Key key = new Fragments.Key(
                    header.getSrcAddr(), header.getDstAddr(), protocol, header.getIdentificationAsInt());
            fragment(
                    key, 8 * header.getFragmentOffset(), !header.getMoreFragmentFlag(), payload, length <= ip.length());
        } else {
            carried(protocol, header.getSrcAddr(), header.getDstAddr(), payload, length <= ip.length());
        }
    }

    /** The options are of no use here, and pcap4j is told that there are none. */
    private static IpV4Packet.IpV4Header readHeader(Octets ip) throws IllegalRawDataException {
        byte[] fixed = ip.first(IPV4_OCTETS).copy();
        fixed[0] = 0x45;
        fixed[2] = 0;
        fixed[3] = IPV4_OCTETS;
        return IpV4Packet.newPacket(fixed, 0, IPV4_OCTETS).getHeader();
    }

    private static <K, V> void remember(Map<K, V> known, K key, V value) {
        if (known.size() == MOST_REMEMBERED) {
            known.clear();
        }
        known.put(key, value);
    }

    private void version6(Octets ip) throws IllegalRawDataException {
        if (ip.length() < IPV6_OCTETS) {
            throw new IllegalRawDataException();
        }
        byte[] fixed = ip.first(IPV6_OCTETS).copy();
        IpV6Packet.IpV6Header header =
                IpV6Packet.newPacket(fixed, 0, IPV6_OCTETS).getHeader();
        int length = IPV6_OCTETS + header.getPayloadLengthAsInt();
        carried(
                header.getNextHeader().value() & 0xFF,
                header.getSrcAddr(),
                header.getDstAddr(),
                ip.first(length).after(IPV6_OCTETS),
                length <= ip.length());
    }

    private void fragment(Fragments.Key key, int offset, boolean last, Octets part, boolean whole)
            throws IllegalRawDataException {
        if (!whole) {
            packet.cutShort++;
            return;
        }
        Octets payload = fragments.add(key, packet.tick, offset, last, part);
        if (payload != null) {
            carried(key.protocol(), key.from(), key.to(), payload, true);
        }
    }

    private void carried(int protocol, InetAddress from, InetAddress to, Octets payload, boolean whole)
            throws IllegalRawDataException {
        if (!packet.descend()) {
            return;
        }
        if (!whole && (protocol == UDP || protocol == GRE || protocol == L2TPV3)) {
            packet.cutShort++;
            return;
        }
        switch (protocol) {
            case UDP -> udp(from, to, payload);
            case GRE -> tunnels.gre(from, to, payload);
            case L2TPV3 -> tunnels.l2tp(from, to, payload);
            case IP_IN_IP, IPV6_IN_IP -> any(payload);
            case MPLS_IN_IP -> tunnels.mpls(from, to, payload);
            case HOP_BY_HOP, ROUTING, DESTINATION_OPTIONS ->
                carried(payload.u8(0), from, to, payload.after(8 + 8 * payload.u8(1)), whole);
            case FRAGMENT ->
                fragment(
                        new Fragments.Key(from, to, payload.u8(0), payload.i32(4)),
                        payload.u16(2) & ~7,
                        (payload.u8(3) & 1) == 0,
                        payload.after(8),
                        whole);
            case TCP -> packet.segment(payload.after(4 * (payload.u8(12) >>> 4)));
            case ICMP, ICMPV6 -> packet.leftOut.add("ICMP");
            case SCTP -> packet.leftOut.add("SCTP");
            case ESP -> packet.leftOut.add("encrypted with IPsec");
            default -> packet.leftOut.add("of IP protocol " + protocol);
        }
    }

    private void udp(InetAddress from, InetAddress to, Octets udp) throws IllegalRawDataException {
        if (udp.length() < UDP_OCTETS || udp.u16(4) < UDP_OCTETS) {
            throw new IllegalRawDataException();
        }
        int length = udp.u16(4);
        if (length > udp.length()) {
            packet.cutShort++;
            return;
        }
        Sockets sockets = new Sockets(from, to, udp.i32(0));
        Datagrams.FlowKey flow = flows.get(sockets);
        if (flow == null) {
            UdpPacket.UdpHeader header =
                    UdpPacket.newPacket(udp.data(), udp.offset(), UDP_OCTETS).getHeader();
            flow = new Datagrams.FlowKey(
                    new InetSocketAddress(from, header.getSrcPort().valueAsInt()),
                    new InetSocketAddress(to, header.getDstPort().valueAsInt()));
            remember(flows, sockets, flow);
        }
        Octets payload = udp.first(length).after(UDP_OCTETS);
        if (!tunnels.inUdp(flow, payload)) {
            packet.datagram(flow, packet.tick, payload);
        }
    }
}
