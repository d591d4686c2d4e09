package io.trausim.e1.pcap;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;

/** Unwraps IP, UDP and the tunnels that they carry. */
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

    private static final int MORE_FRAGMENTS_BIT = 0x2000;
    private static final int FRAGMENT_OFFSET_BITS = 0x1FFF;
    private static final String MALFORMED = "with a malformed header";

    final Fragments fragments = new Fragments();

    private final UnwrappingState packet;
    private final Tunnels tunnels;

    IpLayers(UnwrappingState packet, Tunnels tunnels) {
        this.packet = packet;
        this.tunnels = tunnels;
    }

    /** Unwraps a packet of either version. */
    void unwrap(Octets ip) {
        switch (ip.u8(0) >>> 4) {
            case 4 -> version4(ip);
            case 6 -> version6(ip);
            default -> packet.leftOut.add("of no known protocol");
        }
    }

    /**
     * Unwraps IPv4 (RFC 791).
     *
     * <pre>
     * version, header words | TOS | length (2) | number (2) | flags, fragment offset (2) | TTL | protocol
     * checksum (2) | source (4) | destination (4) | options
     * </pre>
     */
    private void version4(Octets ip) {
        int headerOctets = 4 * (ip.u8(0) & 15);
        if (headerOctets < IPV4_OCTETS || ip.length() < headerOctets) {
            packet.leftOut.add(MALFORMED);
            return;
        }
        // A sender that leaves segmenting to its network card states no length.
        int length = ip.u16(2) == 0 ? ip.length() : ip.u16(2);
        boolean whole = length <= ip.length();
        boolean moreFragments = (ip.u16(6) & MORE_FRAGMENTS_BIT) != 0;
        int fragmentOffset = 8 * (ip.u16(6) & FRAGMENT_OFFSET_BITS);
        int protocol = ip.u8(9);
        InetAddress from = address(ip.after(12).first(4));
        InetAddress to = address(ip.after(16).first(4));
        Octets payload = ip.first(length).after(headerOctets);
        if (moreFragments || fragmentOffset > 0) {
            fragment(new Fragments.Key(from, to, protocol, ip.u16(4)), fragmentOffset, !moreFragments, payload, whole);
        } else {
            unwrapPayload(protocol, from, to, payload, whole);
        }
    }

    /**
     * Unwraps IPv6 (RFC 8200).
     *
     * <pre>
     * version, class, label (4) | payload length (2) | next header | hop limit | source (16) | destination (16)
     * </pre>
     */
    private void version6(Octets ip) {
        if (ip.length() < IPV6_OCTETS) {
            packet.leftOut.add(MALFORMED);
            return;
        }
        int length = IPV6_OCTETS + ip.u16(4);
        InetAddress from = address(ip.after(8).first(16));
        InetAddress to = address(ip.after(24).first(16));
        unwrapPayload(ip.u8(6), from, to, ip.first(length).after(IPV6_OCTETS), length <= ip.length());
    }

    /** An address of 4 or 16 octets. One of IPv6 stays one of IPv6, even if it maps an address of IPv4. */
    private static InetAddress address(Octets octets) {
        try {
            return octets.length() == 4
                    ? InetAddress.getByAddress(octets.copy())
                    : Inet6Address.getByAddress(null, octets.copy(), null);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("no IP address has " + octets.length() + " octets", e);
        }
    }

    private void fragment(Fragments.Key key, int offset, boolean last, Octets part, boolean whole) {
        if (!whole) {
            packet.cutShort++;
            return;
        }
        Octets payload = fragments.add(key, packet.tick, offset, last, part);
        if (payload != null) {
            unwrapPayload(key.protocol(), key.from(), key.to(), payload, true);
        }
    }

    private void unwrapPayload(int protocol, InetAddress from, InetAddress to, Octets payload, boolean whole) {
        if (!packet.enterLayer()) {
            return;
        }
        boolean mayCarryE1 = protocol == UDP || protocol == GRE || protocol == L2TPV3;
        if (!whole && mayCarryE1) {
            packet.cutShort++;
            return;
        }
        switch (protocol) {
            case UDP -> udp(from, to, payload);
            case GRE -> tunnels.gre(from, to, payload);
            case L2TPV3 -> tunnels.l2tp(from, to, payload);
            case IP_IN_IP, IPV6_IN_IP -> unwrap(payload);
            case MPLS_IN_IP -> tunnels.mpls(from, to, payload);
            case HOP_BY_HOP, ROUTING, DESTINATION_OPTIONS ->
                unwrapPayload(payload.u8(0), from, to, payload.after(8 + 8 * payload.u8(1)), whole);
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

    private void udp(InetAddress from, InetAddress to, Octets udp) {
        if (udp.length() < UDP_OCTETS || udp.u16(4) < UDP_OCTETS) {
            packet.leftOut.add(MALFORMED);
            return;
        }
        int length = udp.u16(4);
        if (length > udp.length()) {
            packet.cutShort++;
            return;
        }
        Datagrams.FlowKey flow =
                new Datagrams.FlowKey(new InetSocketAddress(from, udp.u16(0)), new InetSocketAddress(to, udp.u16(2)));
        Octets payload = udp.first(length).after(UDP_OCTETS);
        if (!tunnels.inUdp(flow, payload)) {
            packet.datagram(flow, packet.tick, payload);
        }
    }
}
