package io.trausim.e1.pcap;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Builds packets and captures in hex, apart from the product's own writers. */
final class Wire {
    /** The receiving and the sending Ethernet address. */
    static final String STATIONS = "00005e005302" + "00005e005301";

    private Wire() {}

    /** The header of a big-endian pcap with microseconds. */
    static String pcap(int linkType) {
        return "a1b2c3d4" + "00020004" + "0000000000000000" + "0000ffff" + "%08x".formatted(linkType);
    }

    static String record(long tick, String packet) {
        int octets = packet.length() / 2;
        return "%08x%08x%08x%08x".formatted(1000 + tick / 8000, tick % 8000 * 125, octets, octets) + packet;
    }

    static String ethernet(String ip) {
        return STATIONS + (ip.startsWith("4") ? "0800" : "86dd") + ip;
    }

    /** IPv4 from 192.0.2.1 to 192.0.2.2. */
    static String ip(int protocol, String payload) {
        return fragment(protocol, 0, 0, payload);
    }

    static String fragment(int protocol, int number, int flagsAndOffset, String payload) {
        return "4500%04x%04x%04x40%02x0000".formatted(20 + payload.length() / 2, number, flagsAndOffset, protocol)
                + "c0000201" + "c0000202" + payload;
    }

    /** IPv6 from 2001:db8::1 to 2001:db8::2. */
    static String ip6(int next, String payload) {
        return "60000000%04x%02x40".formatted(payload.length() / 2, next)
                + "20010db8%024x20010db8%024x".formatted(1, 2)
                + payload;
    }

    static String udp(int fromPort, int toPort, String payload) {
        return "%04x%04x%04x0000".formatted(fromPort, toPort, 8 + payload.length() / 2) + payload;
    }

    static InputStream stream(String hex) {
        return new ByteArrayInputStream(HexFormat.of().parseHex(hex));
    }

    /** Each datagram of a source as its tick, flow and payload, followed by the remarks and the warnings. */
    static List<String> datagrams(PacketSource source) throws IOException {
        Datagrams datagrams = new Datagrams(source);
        List<String> found = new ArrayList<>();
        while (!datagrams.hasEnded()) {
            Datagrams.Datagram datagram = datagrams.next();
            if (datagram != null) {
                found.add(datagram.tick() + " " + datagram.flow() + " "
                        + HexFormat.of().formatHex(datagram.payload()));
            }
        }
        found.addAll(datagrams.remarks());
        found.addAll(datagrams.warnings());
        return found;
    }

    /** As {@link #datagrams(PacketSource)}, for packets of a link type that come one tick apart. */
    static List<String> datagrams(int linkType, String... packets) throws IOException {
        StringBuilder file = new StringBuilder(pcap(linkType));
        for (int i = 0; i < packets.length; i++) {
            file.append(record(i, packets[i]));
        }
        return datagrams(new PcapFile(stream(file.toString())));
    }
}
