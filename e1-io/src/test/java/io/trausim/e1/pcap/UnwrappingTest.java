package io.trausim.e1.pcap;

import static io.trausim.e1.pcap.Wire.STATIONS;
import static io.trausim.e1.pcap.Wire.datagrams;
import static io.trausim.e1.pcap.Wire.ethernet;
import static io.trausim.e1.pcap.Wire.ip;
import static io.trausim.e1.pcap.Wire.ip6;
import static io.trausim.e1.pcap.Wire.udp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Link layers, IP and tunnels, each around the same two octets. */
class UnwrappingTest {
    private static final String UDP = udp(4000, 4002, "abcd");
    private static final String IP = ip(17, UDP);
    private static final String FRAME = ethernet(IP);
    private static final String FOUND = "0 192.0.2.1:4000 > 192.0.2.2:4002 abcd";
    private static final String BY_STATIONS = "00:00:5e:00:53:01 > 00:00:5e:00:53:02, ";
    private static final String BY_HOSTS = "192.0.2.1 > 192.0.2.2, ";

    /** Label 2000, at the bottom of its stack. */
    private static final String LABEL = "007d0140";

    static Stream<Arguments> linkLayers() {
        return Stream.of(
                arguments(1, STATIONS + "0800"),
                arguments(1, STATIONS + "88a80001" + "91000002" + "81000003" + "0800"),
                arguments(1, STATIONS + "8864" + "1100000100200021"),
                arguments(113, "000000010006" + "00005e0053010000" + "0800"),
                arguments(113, "000000010006" + "00005e0053010000" + "8100" + "00050800"),
                arguments(276, "0800" + "00000000000100010006" + "00005e0053010000"),
                arguments(0, "02000000"),
                arguments(108, "00000002"),
                arguments(101, ""),
                arguments(228, ""),
                arguments(104, "0f000800"),
                arguments(219, LABEL));
    }

    @ParameterizedTest
    @MethodSource("linkLayers")
    void aDatagramComesOutOfEachLinkLayer(int linkType, String header) throws IOException {
        assertThat(datagrams(linkType, header + IP)).containsExactly(FOUND);
    }

    static Stream<Arguments> tunnels() {
        return Stream.of(
                arguments("Ethernet's padding", FRAME + "00".repeat(16)),
                arguments("IPv4 options", STATIONS + "0800" + "46000022" + IP.substring(8, 40) + "01010100" + UDP),
                arguments("IPv4 without a length", STATIONS + "0800" + "45000000" + IP.substring(8)),
                arguments("IPv4 that may not be fragmented", ethernet(Wire.fragment(17, 7, 0x4000, UDP))),
                arguments("IP in IP", ethernet(ip(4, IP))),
                arguments("IP in IPv6", ethernet(ip6(4, IP))),
                arguments("IP in MPLS", STATIONS + "8847" + "003e8040" + LABEL + IP),
                arguments("Ethernet in MPLS", STATIONS + "8848" + LABEL + FRAME),
                arguments("Ethernet after a control word", STATIONS + "8847" + LABEL + "00000000" + FRAME),
                arguments("GRE", ethernet(ip(47, "00000800" + IP))),
                arguments("GRE with all fields", ethernet(ip(47, "b0000800" + "000000000000000700000001" + IP))),
                arguments("bridged GRE", ethernet(ip(47, "00006558" + FRAME))),
                arguments("ERSPAN I", ethernet(ip(47, "000088be" + FRAME))),
                arguments("ERSPAN II", ethernet(ip(47, "100088be00000001" + "1000000100000000" + FRAME))),
                arguments("ERSPAN III", ethernet(ip(47, "000022eb" + "200000010000000000000000" + FRAME))),
                arguments(
                        "ERSPAN III with its subheader",
                        ethernet(ip(47, "000022eb" + "200000010000000000000001" + "00".repeat(8) + FRAME))),
                arguments("VXLAN", ethernet(ip6(17, udp(50_000, 4789, "0800000000000100" + FRAME)))),
                arguments("Linux's VXLAN", ethernet(ip(17, udp(50_000, 8472, "0800000000000100" + FRAME)))),
                arguments("GTP-U", ethernet(ip(17, udp(2152, 50_000, "30ff001e0000004d" + IP)))),
                arguments("GTP-U with a number", ethernet(ip(17, udp(1, 2152, "32ff00220000004d" + "00010000" + IP)))),
                arguments(
                        "GTP-U with an extension",
                        ethernet(ip(17, udp(2152, 2152, "34ff00260000004d" + "00000085" + "01000900" + IP)))),
                arguments("Ethernet in L2TPv3", ethernet(ip(115, "00000009" + "0102030405060708" + FRAME))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tunnels")
    void aDatagramComesOutOfEachTunnel(String name, String frame) throws IOException {
        assertThat(datagrams(1, frame)).containsExactly(FOUND);
    }

    @Test
    void ipv6PassesOverItsExtensionHeadersAndKeepsAMappedAddressAsItIs() throws IOException {
        String mapped = "60000000000a1140" + "00000000000000000000ffffc0000201" + "20010db8%024x".formatted(2) + UDP;
        assertThat(datagrams(101, ip6(0, "3c00000000000000" + "1101" + "00".repeat(14) + UDP), mapped))
                .containsExactly(
                        "0 [2001:db8:0:0:0:0:0:1]:4000 > [2001:db8:0:0:0:0:0:2]:4002 abcd",
                        "1 [0:0:0:0:0:ffff:c000:201]:4000 > [2001:db8:0:0:0:0:0:2]:4002 abcd");
    }

    static Stream<Arguments> pseudowires() {
        String packet = "00000007abcd";
        String rtp = "806000070000000000000001";
        return Stream.of(
                arguments(STATIONS + "8847" + LABEL + packet, BY_STATIONS + "MPLS label 2000 " + packet),
                arguments(withFcs(STATIONS + "8847" + LABEL + packet), BY_STATIONS + "MPLS label 2000 " + packet),
                arguments(
                        STATIONS + "8847" + LABEL + "00000007" + rtp + "abcd",
                        BY_STATIONS + "MPLS label 2000 " + rtp + packet),
                arguments(STATIONS + "88d8" + "00021102" + packet, BY_STATIONS + "MEF 8 circuit 33 " + packet),
                arguments(
                        STATIONS + "8847" + LABEL + STATIONS + "88d8" + "00021102" + packet,
                        BY_STATIONS + "MEF 8 circuit 33 " + packet),
                arguments(ethernet(ip(137, LABEL + packet)), BY_HOSTS + "MPLS label 2000 " + packet),
                arguments(ethernet(ip(47, "00008847" + LABEL + packet)), BY_HOSTS + "MPLS label 2000 " + packet),
                arguments(ethernet(ip(17, udp(1, 6635, LABEL + packet))), BY_HOSTS + "MPLS label 2000 " + packet));
    }

    private static String withFcs(String frame) {
        CRC32 crc = new CRC32();
        crc.update(HexFormat.of().parseHex(frame));
        return frame + "%08x".formatted(Integer.reverseBytes((int) crc.getValue()));
    }

    @ParameterizedTest
    @MethodSource("pseudowires")
    void aPseudowireComesOutAsItWouldOverUdp(String frame, String found) throws IOException {
        assertThat(datagrams(1, frame)).containsExactly("0 " + found);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "f1f2f3f4", "f1f2f3f4f5f6f7f8"})
    void anL2tpSessionsCookieIsFoundByTheNumbersAfterIt(String cookie) throws IOException {
        String session = "00000009" + cookie;
        assertThat(datagrams(
                        101,
                        ip(115, session + "00000001aa"),
                        ip(115, session + "00000002bb"),
                        ip(17, udp(1701, 1, "00030000" + session + "00000003cc"))))
                .containsExactly(
                        "0 " + BY_HOSTS + "L2TPv3 session 9 00000001aa",
                        "1 " + BY_HOSTS + "L2TPv3 session 9 00000002bb",
                        "2 " + BY_HOSTS + "L2TPv3 session 9 00000003cc");
    }

    @Test
    void anL2tpSessionWhoseNumbersDoNotCountUpIsLeftOut() throws IOException {
        String[] packets = new String[6];
        Arrays.fill(packets, ip(115, "00000009" + "00000001aa"));
        assertThat(datagrams(101, packets)).containsExactly("6 packets were left out: 6 L2TPv3 of another kind");
    }

    @ParameterizedTest
    @CsvSource({"4789, 0800000700000001", "4789, 0000000700000000", "2152, 30ff00000000004d", "1701, 8003000000000009"})
    void aTunnelsPortAloneMakesNoTunnel(int port, String start) throws IOException {
        String payload = start + "00".repeat(20);
        assertThat(datagrams(101, ip(17, udp(1, port, payload))))
                .containsExactly("0 192.0.2.1:1 > 192.0.2.2:" + port + " " + payload);
    }

    static Stream<Arguments> otherTraffic() {
        return Stream.of(
                arguments("ARP", STATIONS + "0806" + "00"),
                arguments("LLDP", STATIONS + "88cc" + "00"),
                arguments("PTP", STATIONS + "88f7" + "00"),
                arguments("IEEE 802.2", STATIONS + "05dc" + "00"),
                arguments("of EtherType 0x05dd", STATIONS + "05dd" + "00"),
                arguments("MPLS of another kind", STATIONS + "8847" + LABEL + "10000021"),
                arguments("MPLS of another kind", STATIONS + "8847" + LABEL + IP + "00".repeat(35)),
                arguments("MPLS of another kind", STATIONS + "8847" + LABEL + IP.substring(0, 58)),
                arguments("of no known protocol", STATIONS + "0800" + "5" + IP.substring(1)),
                arguments("with a malformed header", ethernet("44" + IP.substring(2))),
                arguments("with a malformed header", ethernet(IP.substring(0, 38))),
                arguments("with a malformed header", ethernet(ip6(17, "").substring(0, 78))),
                arguments("with a malformed header", ethernet(ip(17, "0fa00fa2000800"))),
                arguments("with a malformed header", ethernet(ip(17, "0fa00fa200070000"))),
                arguments("ICMP", ethernet(ip(1, "0800"))),
                arguments("ICMP", ethernet(ip6(58, "8000"))),
                arguments("TCP", ethernet(ip(6, "00".repeat(20)))),
                arguments("SCTP", ethernet(ip(132, "00"))),
                arguments("encrypted with IPsec", ethernet(ip(50, "00"))),
                arguments("of IP protocol 89", ethernet(ip(89, "00"))),
                arguments("GTP signalling", ethernet(ip(17, udp(2152, 2152, "3001000000000000")))),
                arguments("L2TP signalling", ethernet(ip(115, "00000000c803"))),
                arguments("of more than 9000 octets", ethernet(ip(17, udp(1, 2, "00".repeat(9001))))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("otherTraffic")
    void otherTrafficIsCountedByItsKind(String kind, String frame) throws IOException {
        assertThat(datagrams(1, FRAME, frame)).containsExactly(FOUND, "1 packet was left out: 1 " + kind);
    }

    @Test
    void theSixCommonestKindsAreNamed() throws IOException {
        assertThat(datagrams(
                        101,
                        IntStream.of(207, 201, 202, 203, 204, 205, 206, 207)
                                .mapToObj(protocol -> ip(protocol, ""))
                                .toArray(String[]::new)))
                .containsExactly("8 packets were left out: 2 of IP protocol 207, 1 of IP protocol 201,"
                        + " 1 of IP protocol 202, 1 of IP protocol 203, 1 of IP protocol 204, 1 of IP protocol 205,"
                        + " and others");
    }

    @ParameterizedTest
    @CsvSource({"23, " + FOUND, "24, 1 packet was left out: 1 wrapped more than 24 times"})
    void aPacketMayHave24Layers(int tunnels, String found) throws IOException {
        String packet = IP;
        for (int i = 0; i < tunnels; i++) {
            packet = ip(4, packet);
        }
        assertThat(datagrams(101, packet)).containsExactly(found);
    }

    @Test
    void packetsThatWereCapturedInPartAreAWarning() throws IOException {
        String inIpv6 = ip6(17, UDP);
        assertThat(datagrams(
                        101,
                        IP.substring(0, IP.length() - 2),
                        inIpv6.substring(0, inIpv6.length() - 2),
                        ip(17, "0fa00fa2000b0000abcd"),
                        Wire.fragment(17, 1, 0x2000, UDP).substring(0, 50)))
                .containsExactly("4 packets were captured only in part, and were left out");
    }

    @Test
    void anUnknownLinkTypeIsAWarning() throws IOException {
        assertThat(datagrams(127, IP)).containsExactly("packets of link type 127 cannot be read, and were left out");
    }

    @Test
    void thePayloadOfATcpSegmentGoesToItsListener() throws IOException {
        String segment = "00".repeat(12) + "60" + "00".repeat(11) + "abcd";
        Datagrams datagrams = new Datagrams(new PcapFile(Wire.stream(Wire.pcap(101) + Wire.record(0, ip(6, segment)))));
        List<String> payloads = new ArrayList<>();
        datagrams.setSegmentListener(payload -> payloads.add(HexFormat.of().formatHex(payload)));
        assertThat(datagrams.next()).isNull();
        assertThat(payloads).containsExactly("abcd");
    }
}
