package io.trausim.e1.pcap;

import java.net.InetAddress;

/** Unwraps GRE with ERSPAN, VXLAN, GTP-U and L2TPv3. */
final class Tunnels {
    private static final int GTP_U_PORT = 2152;
    private static final int VXLAN_PORT = 4789;
    private static final int LINUX_VXLAN_PORT = 8472;
    private static final int MPLS_PORT = 6635;
    private static final int L2TP_PORT = 1701;

    private static final int BRIDGED_ETHERNET = 0x6558;
    private static final int ERSPAN_I_OR_II = 0x88BE;
    private static final int ERSPAN_III = 0x22EB;
    private static final int GRE_CHECKSUM = 0x80;
    private static final int GRE_KEY = 0x20;
    private static final int GRE_SEQUENCE = 0x10;

    private static final int VXLAN_HAS_NETWORK = 0x08;
    private static final int GTP_VERSION_1 = 3;
    private static final int GTP_USER_DATA = 255;
    private static final int GTP_HAS_EXTENSION = 4;
    private static final int GTP_OPTIONAL_FIELDS = 7;
    private static final int L2TPV3_DATA = 0x0003;
    /** A cookie of up to 8 octets, and the optional sublayer. */
    private static final int MOST_L2TP_HEADER_OCTETS = 12;

    final L2tpSessions sessions;

    private final UnwrappingState packet;

    Tunnels(UnwrappingState packet) {
        this.packet = packet;
        sessions = new L2tpSessions(packet::pseudowireAt);
    }

    /** Unwraps a datagram if both its port and its header are a tunnel's, and returns whether they were. */
    boolean inUdp(Datagrams.FlowKey flow, Octets payload) {
        int port = flow.to().getPort();
        boolean gtp = port == GTP_U_PORT || flow.from().getPort() == GTP_U_PORT;
        boolean l2tp = port == L2TP_PORT || flow.from().getPort() == L2TP_PORT;
        if (gtp && payload.u8(0) >>> 4 == GTP_VERSION_1 && payload.u16(2) == payload.length() - 8) {
            gtp(payload);
        } else if ((port == VXLAN_PORT || port == LINUX_VXLAN_PORT) && isVxlan(payload)) {
            packet.link.ethernet(payload.after(8));
        } else if (l2tp && (payload.u16(0) & 0x800F) == L2TPV3_DATA) {
            l2tp(flow.from().getAddress(), flow.to().getAddress(), payload.after(4));
        } else if (port == MPLS_PORT) {
            mpls(flow.from().getAddress(), flow.to().getAddress(), payload);
        } else {
            return false;
        }
        return true;
    }

    /**
     * Whether a payload has a VXLAN header. A pseudowire's control word with the L bit starts with the same octet, so
     * the rest of the header is checked too.
     */
    private static boolean isVxlan(Octets payload) {
        return (payload.u8(0) & 0x7F) == VXLAN_HAS_NETWORK
                && payload.u8(7) == 0
                && payload.length() > 8 + LinkLayers.ETHERNET_OCTETS;
    }

    private void gtp(Octets gtp) {
        if (gtp.u8(1) != GTP_USER_DATA) {
            packet.leftOut.add("GTP signalling");
            return;
        }
        int at = (gtp.u8(0) & GTP_OPTIONAL_FIELDS) == 0 ? 8 : 12;
        // Each extension starts with its length in words, and ends with the type of the next.
        while ((gtp.u8(0) & GTP_HAS_EXTENSION) != 0 && gtp.u8(at - 1) != 0 && gtp.u8(at) != 0) {
            at += 4 * gtp.u8(at);
        }
        packet.ip.unwrap(gtp.after(at));
    }

    void gre(InetAddress from, InetAddress to, Octets gre) {
        int flags = gre.u8(0);
        Octets payload = gre.after(4 + 4 * Integer.bitCount(flags & (GRE_CHECKSUM | GRE_KEY | GRE_SEQUENCE)));
        switch (gre.u16(2)) {
            case BRIDGED_ETHERNET -> packet.link.ethernet(payload);
            // Type I has no header of its own, and no sequence number in GRE.
            case ERSPAN_I_OR_II -> packet.link.ethernet(payload.after((flags & GRE_SEQUENCE) == 0 ? 0 : 8));
            case ERSPAN_III -> packet.link.ethernet(payload.after((payload.u8(11) & 1) == 0 ? 12 : 20));
            case LinkLayers.MPLS -> mpls(from, to, payload);
            default -> packet.link.byEtherType(gre.u16(2), payload);
        }
    }

    void mpls(InetAddress from, InetAddress to, Octets stack) {
        packet.setHosts(from, to);
        packet.link.mpls(stack);
    }

    /** Unwraps a packet of L2TPv3 from its session number on. */
    void l2tp(InetAddress from, InetAddress to, Octets l2tp) {
        if (l2tp.i32(0) == 0) {
            packet.leftOut.add("L2TP signalling");
            return;
        }
        Octets payload = l2tp.after(4);
        for (int header = 0; header <= MOST_L2TP_HEADER_OCTETS; header += 4) {
            if (LinkLayers.isEthernet(payload.after(header))) {
                packet.link.ethernet(payload.after(header));
                return;
            }
        }
        packet.setHosts(from, to);
        sessions.accept(
                packet.circuitFlow("L2TPv3 session " + Integer.toUnsignedString(l2tp.i32(0))), packet.tick, payload);
    }
}
