package io.trausim.e1.pcap;

import io.trausim.e1.packet.ControlWord;
import java.util.zip.CRC32;

/** Unwraps what lies below IP: a capture's link layer, Ethernet, and MPLS and MEF 8 with their pseudowires. */
final class LinkLayers {
    static final int ETHERNET = 1;
    static final int IPV4 = 0x0800;
    static final int IPV6 = 0x86DD;
    static final int MPLS = 0x8847;
    static final int ETHERNET_OCTETS = 14;

    private static final int MPLS_MULTICAST = 0x8848;
    private static final int MEF8 = 0x88D8;
    private static final int PPPOE = 0x8864;
    private static final int ARP = 0x0806;
    private static final int LLDP = 0x88CC;
    private static final int PTP = 0x88F7;
    private static final int LARGEST_LENGTH_FIELD = 1500;
    private static final int LABEL_OCTETS = 4;
    private static final int FCS_OCTETS = 4;
    private static final int SMALLEST_FRAME_OCTETS = 64;

    private final UnwrappingState packet;

    LinkLayers(UnwrappingState packet) {
        this.packet = packet;
    }

    /** Unwraps a captured packet, and returns whether its link type is known. */
    boolean unwrap(int linkType, Octets all) {
        switch (linkType) {
            case ETHERNET -> ethernet(all);
            case 113 -> linuxCooked(all.u16(14), all.after(6), all.after(16)); // Linux cooked
            case 276 -> linuxCooked(all.u16(0), all.after(12), all.after(20)); // Linux cooked v2
            case 0, 108 -> packet.ip.unwrap(all.after(4)); // BSD loopback
            case 12, 14, 101, 228, 229 -> packet.ip.unwrap(all); // raw IP
            case 104 -> byEtherType(all.u16(2), all.after(4)); // Cisco HDLC
            case 219 -> mpls(all);
            default -> {
                return linkType == LapdPackets.WITH_HEADER || linkType == LapdPackets.BARE;
            }
        }
        return true;
    }

    private void linuxCooked(int type, Octets sender, Octets payload) {
        packet.setStations(sender.first(6), sender.first(0));
        byEtherType(type, payload);
    }

    void ethernet(Octets frame) {
        packet.setStations(frame.after(6).first(6), frame.first(6));
        int at = typeOffset(frame);
        int type = frame.u16(at);
        // A pseudowire has no length of its own to tell it from a check sequence that was captured with it.
        boolean hasFcs = (type == MPLS || type == MEF8) && endsInFcs(frame);
        int length = hasFcs ? frame.length() - FCS_OCTETS : frame.length();
        byEtherType(type, frame.first(length).after(at + 2));
    }

    private static int typeOffset(Octets frame) {
        int at = ETHERNET_OCTETS - 2;
        while (isVlan(frame.u16(at))) {
            at += 4;
        }
        return at;
    }

    private static boolean isVlan(int type) {
        return type == 0x8100 || type == 0x88A8 || type == 0x9100;
    }

    private static boolean endsInFcs(Octets frame) {
        int length = Math.max(0, frame.length() - FCS_OCTETS);
        CRC32 crc = new CRC32();
        crc.update(frame.data(), frame.offset(), length);
        return (int) crc.getValue() == Integer.reverseBytes(frame.i32(length));
    }

    /** Unwraps what an EtherType announces. */
    void byEtherType(int type, Octets payload) {
        if (!packet.enterLayer()) {
            return;
        }
        switch (type) {
            case IPV4, IPV6 -> packet.ip.unwrap(payload);
            case MPLS, MPLS_MULTICAST -> mpls(payload);
            case MEF8 ->
                packet.pseudowire(
                        packet.circuitFlow("MEF 8 circuit " + (payload.i32(0) >>> 12)), payload.after(LABEL_OCTETS));
            case PPPOE -> packet.ip.unwrap(payload.after(8));
            case ARP -> packet.leftOut.add("ARP");
            case LLDP -> packet.leftOut.add("LLDP");
            case PTP -> packet.leftOut.add("PTP");
            default -> {
                if (isVlan(type)) {
                    byEtherType(payload.u16(2), payload.after(4));
                } else {
                    packet.leftOut.add(
                            type <= LARGEST_LENGTH_FIELD ? "IEEE 802.2" : "of EtherType 0x%04x".formatted(type));
                }
            }
        }
    }

    /** Nothing in a label stack says what follows it, so that is seen from the content. */
    void mpls(Octets stack) {
        int bottom = 0;
        while (bottom + LABEL_OCTETS < stack.length() && (stack.u8(bottom + 2) & 1) == 0) {
            bottom += LABEL_OCTETS;
        }
        Octets payload = stack.after(bottom + LABEL_OCTETS);
        boolean hasControlWord = payload.u8(0) >>> 4 == 0;
        if (isIp(payload)) {
            byEtherType(IPV4, payload);
        } else if (isEthernet(payload)) {
            ethernet(payload);
        } else if (hasControlWord && isEthernet(payload.after(ControlWord.OCTETS))) {
            ethernet(payload.after(ControlWord.OCTETS));
        } else if (hasControlWord) {
            packet.pseudowire(packet.circuitFlow("MPLS label " + (stack.i32(bottom) >>> 12)), payload);
        } else {
            packet.leftOut.add("MPLS of another kind");
        }
    }

    /** Whether octets that nothing announces are an Ethernet frame that holds more to unwrap. */
    static boolean isEthernet(Octets frame) {
        int at = typeOffset(frame);
        Octets payload = frame.after(at + 2);
        return switch (frame.u16(at)) {
            case IPV4, IPV6 -> isIp(payload);
            case MEF8 -> (payload.u16(2) & 0xFFF) == 0x102;
            default -> false;
        };
    }

    /** Whether octets are an IP packet: the length in its header must be theirs, but for Ethernet's padding and FCS. */
    private static boolean isIp(Octets candidate) {
        int version = candidate.u8(0) >>> 4;
        boolean isVersion4 = version == 4 && (candidate.u8(0) & 15) >= 5;
        if (!isVersion4 && version != 6) {
            return false;
        }
        int statedOctets = isVersion4 ? candidate.u16(2) : IpLayers.IPV6_OCTETS + candidate.u16(4);
        int surplusOctets = candidate.length() - statedOctets;
        boolean surplusIsFcsOrPadding = surplusOctets <= FCS_OCTETS || candidate.length() <= SMALLEST_FRAME_OCTETS;
        return statedOctets >= IpLayers.IPV4_OCTETS && surplusOctets >= 0 && surplusIsFcsOrPadding;
    }
}
