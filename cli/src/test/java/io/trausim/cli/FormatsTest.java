package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One AMR call on channel 1.1, in every form that a capture can take. */
class FormatsTest {
    @TempDir
    static Path folder;

    /** The uplink and the downlink, each as a raw E1. */
    private static final byte[][] E1 = new byte[2][];

    private static final int TICKS = 24_000;
    private static List<String> uplinkFrames;

    @BeforeAll
    static void record() {
        Trausim.run(
                        "loopback --duration 3s --channels 1.1 --dtx --record-uplink",
                        folder.resolve("up.e1"),
                        "--record-downlink",
                        folder.resolve("down.e1"))
                .exits(0);
        E1[0] = ScenarioTest.read(folder.resolve("up.e1"));
        E1[1] = ScenarioTest.read(folder.resolve("down.e1"));
        uplinkFrames = frames(Trausim.run("decode --json", folder.resolve("up.e1")));
    }

    private static List<String> frames(Trausim decoded) {
        return decoded.frames().stream().map(frame -> frame.get("hex").asText()).toList();
    }

    private static byte[] timeslots(int side, int tick, int ticks, int first, int count) {
        ByteBuffer octets = ByteBuffer.allocate(ticks * count);
        IntStream.range(tick, tick + ticks).forEach(frame -> octets.put(E1[side], 32 * frame + first, count));
        return octets.array();
    }

    static byte[] reversed(byte[] octets) {
        byte[] copy = new byte[octets.length];
        IntStream.range(0, 8 * octets.length)
                .forEach(bit -> copy[bit / 8] |= (byte) ((octets[bit / 8] >> bit % 8 & 1) << 7 - bit % 8));
        return copy;
    }

    private static byte[] join(String headerHex, byte[] payload) {
        return ByteBuffer.allocate(headerHex.length() / 2 + payload.length)
                .put(HexFormat.of().parseHex(headerHex))
                .put(payload)
                .array();
    }

    private static void assertWholeCall(Path file) {
        Trausim run = Trausim.run("analyze --json", file).isClean();
        assertThat(run.json().get("channels").findValuesAsText("channel")).containsExactly("1.1", "1.1");
        assertThat(run.channel("downlink").get("adjustments").asInt()).isOne();
        assertThat(frames(Trausim.run("decode --json --direction uplink", file)))
                .isEqualTo(uplinkFrames);
    }

    /** Packets of 4 ms, some swapped and some twice, among other traffic. */
    private static Path pcap(String kind, String link, boolean ipv6, int lostPacket) throws IOException {
        Pcaps pcap = new Pcaps(link, ipv6);
        Random random = new Random(1);
        for (int slot = 0; slot < TICKS / 32; slot++) {
            int number = slot % 50 == 20 ? slot + 1 : slot % 50 == 21 ? slot - 1 : slot;
            for (int side = 0; side < 2 && number != lostPacket; side++) {
                String word = "%08x".formatted((65_400 + number) & 0xFFFF);
                byte[] payload =
                        switch (kind) {
                            case "satop" -> join(word, timeslots(side, 32 * number, 32, 0, 32));
                            case "satop-rtp" ->
                                join("80600000" + "00".repeat(8) + word, timeslots(side, 32 * number, 32, 0, 32));
                            case "cesopsn" -> join(word, timeslots(side, 32 * number, 32, 1, 3));
                            case "octoi" ->
                                join(
                                        "0102%04x00000002".formatted((65_000 + 32 * number) & 0xFFFF),
                                        timeslots(side, 32 * number, 32, 1, 1));
                            default ->
                                join(
                                        "02041301" + (side == 0 ? "40" : "00") + "0000000000000003000000",
                                        timeslots(side, 32 * slot, 32, 1, 1));
                        };
                for (int copy = slot % 70 == 30 && !kind.equals("gsmtap") ? 2 : 1; copy > 0; copy--) {
                    pcap.add(32L * slot, 1 + side, 2 - side, 41_000, payload);
                }
            }
            byte[] other = new byte[random.nextInt(80)];
            random.nextBytes(other);
            pcap.add(32L * slot, 7, 8, slot % 2 == 0 ? 45 : 5000, other);
        }
        return pcap.write(folder.resolve(kind + "-" + link + ".dat"));
    }

    @ParameterizedTest
    @CsvSource({
        "satop, ethernet, false",
        "satop-rtp, vlan, true",
        "cesopsn, sll, false",
        "octoi, sll2, true",
        "gsmtap, ethernet, false"
    })
    void packetsOfEveryKindOverEveryLink(String kind, String link, boolean ipv6) throws IOException {
        assertWholeCall(pcap(kind, link, ipv6, -1));
    }

    @Test
    void aLostPacketIsReportedAndTimeIsKept() throws IOException {
        Trausim run = Trausim.run("analyze --json", pcap("satop", "ethernet", false, 402));
        assertThat(run.rules()).contains("packet-loss").doesNotContain("timing-jump", "sync-loss", "line-alarm");
        assertThat(run.json().at("/lines/0/packet-lost").asInt()).isOne();
    }

    @Test
    void pcapngFromEditcapAndMergecap() throws Exception {
        Outside.output("editcap -F pcapng", pcap("satop", "vlan", false, -1), folder.resolve("edited"));
        assertWholeCall(folder.resolve("edited"));
        Pcaps other = new Pcaps("ethernet", false);
        other.add(0, 5, 6, 100, new byte[9]);
        Outside.output(
                "mergecap -w",
                folder.resolve("merged"),
                other.write(folder.resolve("other")),
                pcap("cesopsn", "sll2", true, -1));
        assertWholeCall(folder.resolve("merged"));
    }

    @Test
    void gsmtapFrames() throws IOException {
        Pcaps pcap = new Pcaps("ethernet", false);
        for (int i = 0; i < uplinkFrames.size(); i++) {
            pcap.add(
                    160L * i + i % 7,
                    1,
                    2,
                    4727,
                    HexFormat.of().parseHex("02041305400000000000000004000200" + uplinkFrames.get(i)));
        }
        Path file = pcap.write(folder.resolve("frames"));
        assertThat(Trausim.run("analyze --json", file)
                        .isClean()
                        .channel("uplink")
                        .get("channel")
                        .asText())
                .isEqualTo("5.2");
        assertThat(frames(Trausim.run("decode --json", file))).isEqualTo(uplinkFrames);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tracer", "recorder", "old-recorder"})
    void bothFormatsCalledE1cap(String kind) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(2_000_000).order(ByteOrder.LITTLE_ENDIAN);
        int step = kind.equals("tracer") ? 8 : 160;
        for (int tick = 0; tick < TICKS; tick += step) {
            for (int side = 0; side < 2; side++) {
                if (kind.equals("tracer")) {
                    file.putInt(0xE115600D)
                            .putLong(1000 + tick / 8000)
                            .putLong(tick % 8000 * 125)
                            .putShort((short) (4 + 32 * step))
                            .put((byte) (0x82 - side))
                            .putInt(0)
                            .put(timeslots(side, tick, step, 0, 32));
                    continue;
                }
                for (int timeslot = 1; timeslot <= 2; timeslot++) {
                    if (kind.equals("recorder")) {
                        file.putInt(1000 + tick / 8000).putInt(tick % 8000 * 125);
                    } else {
                        file.putLong(1000 + tick / 8000).putLong(tick % 8000 * 125);
                    }
                    file.putInt(Integer.reverseBytes(step))
                            .put((byte) side)
                            .put((byte) timeslot)
                            .putShort((short) 0)
                            .putLong(-7)
                            .put(reversed(timeslots(side, tick, step, timeslot, 1)));
                }
            }
        }
        assertWholeCall(Files.write(folder.resolve("call.e1cap"), Arrays.copyOf(file.array(), file.position())));
    }

    @ParameterizedTest
    @CsvSource({"3, false", "1001, true"})
    void rawE1StartingInMidOctetInEitherBitOrder(int leadingBits, boolean lsbFirst) {
        byte[] shifted = new BigInteger(1, join("ff".repeat(200), E1[0]))
                .shiftLeft(8 - leadingBits % 8)
                .toByteArray();
        byte[] file = Arrays.copyOfRange(shifted, 200 - leadingBits / 8, shifted.length);
        assertThat(frames(Trausim.pipe(lsbFirst ? reversed(file) : file, "decode --json -")))
                .isEqualTo(uplinkFrames);
    }

    @Test
    void gzipOnStdinThatIsCutShortGivesWhatItHolds() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(ScenarioTest.read(pcap("cesopsn", "sll", false, -1)));
        }
        Trausim run = Trausim.pipe(Arrays.copyOf(packed.toByteArray(), packed.size() * 2 / 3), "analyze --json -")
                .exits(0);
        assertThat(run.rules()).containsOnly("capture-incomplete");
        assertThat(run.channel("uplink").get("frames").asInt()).isBetween(70, 130);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void hexAsPeoplePasteIt(String charset) {
        String text = "\uFEFF# from a mail\r\nRESET\r\nID frame 1\r\n"
                + uplinkFrames.get(0).toUpperCase(Locale.ROOT).replaceAll("..", "0x$0, ") + " // first\r\n\r\nframe 2: "
                + uplinkFrames.get(1).replaceAll("....", "$0 ") + "\r\n";
        assertThat(frames(Trausim.pipe(text.getBytes(Charset.forName(charset)), "decode --json -")))
                .isEqualTo(uplinkFrames.subList(0, 2));
    }

    @Test
    void twoFilesArePairedAndConvertKeepsEveryFrame() {
        assertThat(Trausim.run("analyze --json", folder.resolve("down.e1"), folder.resolve("up.e1"))
                        .isClean()
                        .channel("downlink")
                        .get("phaseInversions")
                        .asInt())
                .isOne();
        Path from = folder.resolve("up.e1");
        for (String suffix : List.of("pcap.gz", "bin", "hex", "e1")) {
            Path to = folder.resolve("converted." + suffix);
            Trausim.run("convert --channel 1", from, to).exits(0);
            assertThat(frames(Trausim.run("decode --json", to))).isEqualTo(uplinkFrames);
            from = to;
        }
    }

    @Test
    void aFileWithoutFramesSaysWhatWasTried() {
        byte[] noise = new byte[100_000];
        new Random(1).nextBytes(noise);
        Trausim.pipe(noise, "analyze -").refuses("no TRAU frames", "raw timeslot", "both bit orders");
        Trausim.pipe("just words\n".getBytes(StandardCharsets.UTF_8), "analyze -")
                .refuses("no line has 40, 80 or 160 hex digits");
        Trausim.run("analyze", Outside.vector("rtp-amr-call.pcap")).refuses("it has RTP or Osmux, and no E1");
    }

    @Test
    void decodeFiltersAndDraws() {
        Path file = folder.resolve("up.e1");
        assertThat(frames(Trausim.run("decode --json --channel 1.1 --from 1s --until 1100ms", file)))
                .isEqualTo(uplinkFrames.subList(50, 55));
        assertThat(Trausim.run("decode --json --type sid_first", file).frames())
                .isNotEmpty()
                .allMatch(frame -> frame.get("class").asText().equals("sid_first"));
        assertThat(Trausim.run("decode --errors", file).exits(0).out()).isEmpty();
        assertThat(Trausim.run("decode --bits --until 20ms", file).out())
                .contains("16  1 00110 000000 0 1 00", "C1-C5 type | C6-C11 tac | C12 rif", "D93-D95 CRC1");
    }
}
