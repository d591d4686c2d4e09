package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SAToP and RTP in each wrapping, built by hand. tshark must find in each what we do. */
class TransportsTest {
    private static final String STATIONS = "00005e005302" + "00005e005301";
    private static final int PACKETS = 200;

    @TempDir
    static Path folder;

    private static byte[] e1;

    @BeforeAll
    static void record() throws IOException {
        Trausim.run("loopback --codec fr --duration 2s --record-uplink", folder.resolve("call.e1"))
                .exits(0);
        e1 = Files.readAllBytes(folder.resolve("call.e1"));
    }

    private static String ip(int protocol, String payload) {
        return ip(protocol, 0, 0, payload);
    }

    private static String ip(int protocol, int number, int fragment, String payload) {
        return "4500%04x%04x%04x40%02x0000c0000201c0000202"
                        .formatted(20 + payload.length() / 2, number, fragment, protocol)
                + payload;
    }

    private static String ip6(int next, String payload) {
        return "60000000%04x%02x40".formatted(payload.length() / 2, next)
                + "20010db8%024x20010db8%024x".formatted(1, 2)
                + payload;
    }

    private static String udp(int port, String payload) {
        return "%04x%04x%04x0000".formatted(port, port, 8 + payload.length() / 2) + payload;
    }

    private static String ethernet(String ip) {
        return STATIONS + (ip.startsWith("4") ? "0800" : "86dd") + ip;
    }

    /** The captured frames of one packet, which starts with its control word or its RTP header. */
    private static List<String> wrap(String transport, int number, String packet) {
        String datagram = udp(4000, packet);
        String inner = ip(17, datagram);
        String rtp = "8060%04x0000000000000001".formatted(number);
        return switch (transport) {
            case "mpls" -> List.of(STATIONS + "8847" + "003e8040" + "007d0140" + packet);
            case "mpls-rtp" ->
                List.of(STATIONS + "8847" + "007d0140" + packet.substring(0, 8) + rtp + packet.substring(8));
            case "mef8" -> List.of(STATIONS + "81000005" + "88d8" + "00021102" + packet);
            case "l2tpv3" -> List.of(ethernet(ip(115, "00000009" + packet)));
            case "l2tpv3-cookie" ->
                List.of(ethernet(ip(17, udp(1701, "00030000" + "00000009" + "0102030405060708" + packet))));
            case "ip-in-mpls" -> List.of(STATIONS + "8847" + "007d0140" + inner);
            case "ethernet-in-mpls" -> List.of(STATIONS + "8847" + "007d0140" + "00000000" + ethernet(inner));
            case "gre" -> List.of(ethernet(ip(47, "20000800" + "00000007" + inner)));
            case "erspan-1" -> List.of(ethernet(ip(47, "000088be" + ethernet(inner))));
            case "erspan-2" ->
                List.of(ethernet(ip(47, "100088be%08x".formatted(number) + "1000000100000000" + ethernet(inner))));
            case "erspan-3" ->
                List.of(ethernet(
                        ip(47, "100022eb%08x".formatted(number) + "20000001" + "00".repeat(8) + ethernet(inner))));
            case "vxlan" -> List.of(ethernet(ip6(17, udp(4789, "0800000000000100" + ethernet(inner)))));
            case "gtp-u" ->
                List.of(ethernet(ip(
                        17,
                        udp(
                                2152,
                                "34ff%04x0000004d".formatted(8 + inner.length() / 2) + "00000085" + "01000900"
                                        + inner))));
            case "fragments" ->
                List.of(
                        ethernet(ip(17, number, 3, datagram.substring(48))),
                        ethernet(ip(17, number, 0x2000, datagram.substring(0, 48))));
            default ->
                List.of(
                        ethernet(ip6(44, "11000001%08x".formatted(number) + datagram.substring(0, 48))),
                        ethernet(ip6(44, "11000018%08x".formatted(number) + datagram.substring(48))));
        };
    }

    private static Path capture(String transport, int ticksApart, IntFunction<String> packets) throws IOException {
        Pcaps pcap = new Pcaps("ethernet", false);
        for (int number = 0; number < PACKETS; number++) {
            for (String frame : wrap(transport, number, packets.apply(number))) {
                pcap.addFrame((long) ticksApart * number, HexFormat.of().parseHex(frame));
            }
        }
        pcap.addFrame(0, HexFormat.of().parseHex(STATIONS + "0806" + "00".repeat(28)));
        return pcap.write(folder.resolve(transport + ticksApart + ".pcap"));
    }

    private static String satop(int number) {
        return "0000%04x".formatted(number) + HexFormat.of().formatHex(e1, 256 * number, 256 * (number + 1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mpls",
                "mpls-rtp",
                "mef8",
                "l2tpv3",
                "l2tpv3-cookie",
                "ip-in-mpls",
                "ethernet-in-mpls",
                "gre",
                "erspan-1",
                "erspan-2",
                "erspan-3",
                "vxlan",
                "gtp-u",
                "fragments",
                "ipv6-fragments"
            })
    void theFramesOfAPseudowireComeOutOfEachWrapping(String transport) throws IOException {
        Trausim run = Trausim.run("decode --json", capture(transport, 8, TransportsTest::satop));
        assertThat(run.frames().stream().map(frame -> frame.get("hex")))
                .hasSizeGreaterThan(8)
                .isSubsetOf(Trausim.run("decode --json", folder.resolve("call.e1")).frames().stream()
                        .map(frame -> frame.get("hex"))
                        .toList());
        assertThat(run.err()).contains("1 packet was left out: 1 ARP");
    }

    @ParameterizedTest
    @CsvSource({
        "mpls, '-d mpls.label==2000,pwsatopcw', pwsatop.cw.seqno",
        "mef8, '', cesoeth.cw.sn",
        "l2tpv3, -o l2tp.cookie_size:None -o l2tp.l2_specific:Default, l2tp.l2_spec_sequence"
    })
    void tsharkReadsThePseudowiresThatWeRead(String transport, String options, String field) throws Exception {
        assertThat(Outside.lines(
                        "tshark -r",
                        capture(transport, 8, TransportsTest::satop),
                        options,
                        "-T fields -e",
                        field,
                        "-Y",
                        field))
                .isEqualTo(
                        IntStream.range(0, PACKETS).mapToObj(Integer::toString).toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ip-in-mpls",
                "ethernet-in-mpls",
                "gre",
                "erspan-2",
                "erspan-3",
                "vxlan",
                "gtp-u",
                "fragments",
                "ipv6-fragments"
            })
    void tsharkFindsTheSameRtpInEachTunnel(String transport) throws Exception {
        Path pcap = capture(
                transport,
                160,
                number -> "8003%04x%08x00000007".formatted(number, 160 * number) + "d7"
                        + "%02x".formatted(number | 0x24).repeat(32));
        Path lines = folder.resolve(transport + ".hex");
        Trausim.run("convert", pcap, lines).exits(0);
        assertThat(Files.readAllLines(lines))
                .hasSize(PACKETS)
                .isEqualTo(Outside.lines("tshark -r", pcap, "-d udp.port==4000,rtp -Y rtp -T fields -e rtp.payload"));
    }

    @Test
    void tsharkFindsTheSameFramesInOsmux() throws Exception {
        Pcaps pcap = new Pcaps("ethernet", false);
        for (int number = 0; number < 20; number++) {
            String frames = ("%02x".formatted(number) + "00".repeat(14)).repeat(2);
            String batches = "25%02x052f".formatted(number)
                    + frames
                    + (number < 5 ? "21%02x092f".formatted(number) + "00".repeat(15) : "");
            pcap.addFrame(320L * number, HexFormat.of().parseHex(ethernet(ip(17, udp(1984, batches)))));
        }
        Path file = pcap.write(folder.resolve("osmux.pcap"));
        assertThat(Trausim.run("convert", file, folder.resolve("osmux.hex"))
                        .exits(0)
                        .err())
                .contains("Osmux circuit 5", "Osmux circuit 9");
        assertThat(Files.readAllLines(folder.resolve("osmux.hex")).stream().map(line -> line.replaceFirst("f014", "")))
                .isEqualTo(
                        Outside.lines("tshark -r", file, "-d udp.port==1984,osmux -T fields -e osmux.amr_data").stream()
                                .flatMap(line -> Stream.of(line.split(",")).limit(2))
                                .toList());
    }
}
