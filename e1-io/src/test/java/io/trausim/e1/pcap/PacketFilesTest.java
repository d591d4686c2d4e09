package io.trausim.e1.pcap;

import static io.trausim.e1.pcap.Wire.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.e1.Timeslots;
import io.trausim.e1.capture.CaptureReader;
import io.trausim.e1.capture.RecordingSink;
import io.trausim.e1.capture.Track;
import io.trausim.e1.i460.SubChannel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The records of pcap and the blocks of pcapng, read and written. */
class PacketFilesTest {
    private static final String CUT_SHORT = "the file is cut short, in the middle of a record";
    private static final String SECTION = block(0x0A0D0D0A, "1a2b3c4d" + "00010000" + "ffffffffffffffff");
    private static final String ETHERNET_INTERFACE = block(1, "00010000" + "0000ffff");

    private final RecordingSink sink = new RecordingSink();

    private static String block(int type, String body) {
        String length = "%08x".formatted(12 + body.length() / 2);
        return "%08x".formatted(type) + length + body + length;
    }

    /** An enhanced packet block with the octets ab cd. */
    private static String packet(int interfaceNumber, long time, String options) {
        return block(6, "%08x%016x".formatted(interfaceNumber, time) + "00000002" + "00000002" + "abcd0000" + options);
    }

    /** Each packet as its tick, link type and octets, followed by the warnings. */
    private static List<String> packets(PacketSource source) throws IOException {
        List<String> packets = new ArrayList<>();
        while (source.next()) {
            if (source.length > 0) {
                String octets = HexFormat.of().formatHex(source.data, 0, source.length);
                packets.add(source.tick + " " + source.linkType + " " + octets);
            }
        }
        packets.addAll(source.warnings());
        return packets;
    }

    private static List<String> pcapng(String... blocks) throws IOException {
        return packets(new PcapngFile(stream(SECTION + String.join("", blocks))));
    }

    @ParameterizedTest
    @CsvSource({
        "a1b2c3d4, 00000071, 00000001, 000003e8",
        "a1b23c4d, 00000071, 00000001, 000f4240",
        "d4c3b2a1, 71000000, 01000000, e8030000",
        "4d3cb2a1, 71000000, 01000000, 40420f00"
    })
    void aPcapHasEitherByteOrderAndEitherResolution(String magic, String linkType, String one, String millisecond)
            throws IOException {
        String file = magic + "00".repeat(16) + linkType + "00".repeat(8) + one + one + "aa" + one + millisecond + one
                + one + "bb";
        assertThat(packets(new PcapFile(stream(file)))).containsExactly("0 113 aa", "8008 113 bb");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a1b2c3d400020004", "a1b2c3d500020004000000000000000000000fff00000001"})
    void aPcapNeedsItsWholeHeader(String file) {
        assertThatThrownBy(() -> new PcapFile(stream(file)))
                .hasMessage("it does not start with a whole pcap or pcapng header");
    }

    @ParameterizedTest
    @CsvSource({
        "00, '" + CUT_SHORT + "'",
        "00000000000000000004000000040000aa, '" + CUT_SHORT + "'",
        "00000000000000000004000100040001aa, 'reading stopped near octet 57, where a packet claims 262145 octets'",
        "0000000000000000ffffffff00000000aa, 'reading stopped near octet 57, where a packet claims 4294967295 octets'"
    })
    void aDamagedPcapGivesWhatCameBeforeAndAWarning(String end, String warning) throws IOException {
        assertThat(packets(new PcapFile(stream(Wire.pcap(1) + Wire.record(0, "aa") + end))))
                .containsExactly("0 1 aa", warning);
    }

    @Test
    void eachInterfaceOfAPcapngHasItsOwnLinkTypeAndResolution() throws IOException {
        assertThat(pcapng(
                        ETHERNET_INTERFACE,
                        block(1, "00650000" + "0000ffff" + "000200046574683000090001" + "09000000"),
                        block(1, "00710000" + "0000ffff" + "00090001" + "8a000000"),
                        block(5, "00000000"),
                        packet(0, 0, ""),
                        packet(0, 1000, ""),
                        packet(1, 2_000_000, ""),
                        packet(2, 1024, ""),
                        block(3, "00000003" + "01020300")))
                .containsExactly("0 1 abcd", "8 1 abcd", "16 101 abcd", "8000 113 abcd", "8000 1 010203");
    }

    @Test
    void aNewSectionHasItsOwnByteOrderAndInterfaces() throws IOException {
        assertThat(pcapng(
                        ETHERNET_INTERFACE,
                        packet(0, 0, ""),
                        "0a0d0d0a" + "1c000000" + "4d3c2b1a" + "01000000" + "ffffffffffffffff" + "1c000000",
                        "01000000" + "14000000" + "65000000" + "ffff0000" + "14000000",
                        "06000000" + "24000000" + "00000000" + "00000000e8030000" + "0100000001000000" + "ee000000"
                                + "24000000"))
                .containsExactly("0 1 abcd", "8 101 ee");
    }

    @Test
    void aBlockThatIsLongerThanAnyPacketIsPassedOver() throws IOException {
        assertThat(pcapng(ETHERNET_INTERFACE, block(10, "00".repeat(300_000)), packet(0, 0, "")))
                .containsExactly("0 1 abcd");
    }

    @ParameterizedTest
    @CsvSource({
        "000000060000000800000000, 60, a block has an impossible length",
        "000000060000000d00000000, 60, a block has an impossible length",
        "00000006000000100000000000000010, 64, a packet does not fit its block or its interface",
        "000000060000002000000001" + "0000000000000000" + "0000000000000000" + "00000020,"
                + " 80, a packet does not fit its block or its interface",
        "000000060000002000000000" + "0000000000000000" + "0000000100000001" + "00000020,"
                + " 80, a packet does not fit its block or its interface"
    })
    void aPcapngIsReadUpToABlockThatCannotBeRight(String block, int octet, String why) throws IOException {
        assertThat(pcapng(ETHERNET_INTERFACE, block, packet(0, 0, "")))
                .containsExactly("reading stopped near octet " + octet + ", where " + why);
    }

    @Test
    void aPcapngThatEndsWithinABlockIsCutShort() throws IOException {
        assertThat(pcapng(ETHERNET_INTERFACE, packet(0, 0, ""), packet(0, 0, "").substring(0, 70)))
                .containsExactly("0 1 abcd", CUT_SHORT);
    }

    @Test
    void bareLapdFramesHaveALineForEachInterfaceAndTheDirectionOfTheirFlags() throws IOException {
        CaptureReader reader = sink.read(SECTION
                + block(1, "00cb0000" + "0000ffff" + "00020001" + "61000000")
                + block(1, "00cb0000" + "0000ffff" + "00020001" + "62000000")
                + packet(0, 0, "")
                + packet(1, 125, "00020004" + "00000001")
                + packet(1, 250, "00020004" + "00000002"));
        assertThat(sink.frames)
                .containsExactly("0 UNKNOWN 1 64k @0 abcd", "1 TRAU 1 64k @1 abcd", "1 BTS 1 64k @2 abcd");
        assertThat(reader.description()).isEqualTo("pcapng of LAPD");
    }

    @ParameterizedTest
    @CsvSource({"0004, 01, TRAU", "0000, 01, BTS", "0004, 00, BTS", "0000, 00, TRAU"})
    void aLapdHeaderSaysWhoSentTheFrameAndWhichEndCapturedIt(String type, String role, String origin)
            throws IOException {
        String header = type + "00000001" + role + "00000000000000" + "0030";
        sink.read(Wire.pcap(177) + Wire.record(0, header) + Wire.record(0, header + "abcd"));
        assertThat(sink.frames).containsExactly("0 " + origin + " 1 64k @0 abcd");
    }

    @Test
    void lapdFramesAreWrittenWithAnInterfaceForEachLinkAndReadBack() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        LapdPcapngWriter writer = new LapdPcapngWriter(file);
        writer.write(1, new SubChannel(5, 4, 16), false, 0, new byte[] {1, 2, 3});
        String name = HexFormat.of().formatHex("line 2 channel 5.2 at 16 kbit/s".getBytes(StandardCharsets.UTF_8));
        assertThat(HexFormat.of().formatHex(file.toByteArray()))
                .isEqualTo(SECTION
                        + block(1, "00b10000" + "00000000" + "0002001f" + name + "00" + "00000000")
                        + block(
                                6,
                                "00".repeat(12) + "0000001300000013" + "00040000000101000000000000000030"
                                        + "01020300"));
        writer.write(0, new SubChannel(31, 0, 64), true, 8, new byte[] {4});
        writer.write(1, new SubChannel(5, 4, 16), true, 16, new byte[] {5});
        sink.read(file.toByteArray());
        assertThat(sink.frames)
                .containsExactly("1 TRAU 5.2 16k @0 010203", "0 BTS 31 64k @8 04", "1 BTS 5.2 16k @16 05");
    }

    @ParameterizedTest
    @CsvSource({
        "true, true, 025452415502024254530001, c0000201c0000202",
        "false, true, 024254530001025452415502, c0000202c0000201",
        "true, false, 020000000002020000000001, c0000201c0000202"
    })
    void aDatagramIsWrittenWithAddressesThatNameTheEndsOnlyIfTheyAreKnown(
            boolean fromBts, boolean certain, String stations, String hosts) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        new PcapWriter(file).flow(fromBts, 2142, certain).write(1_000_002, new byte[] {1, 2, 3}, 2);
        assertThat(HexFormat.of().formatHex(file.toByteArray()))
                .isEqualTo("d4c3b2a1" + "02000400" + "0000000000000000" + "ffff0000" + "01000000"
                        + "01000000" + "02000000" + "2c000000" + "2c000000"
                        + stations + "0800" + "4500001e000040004011b6cb" + hosts + "085e085e000a0000" + "0102");
    }

    @Test
    void tracksThatAreRecordedAsSatopComeBackWithTheirLinesOriginsAndOctets() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        SatopPcapWriter writer = new SatopPcapWriter(file, 0);
        Timeslots block = new Timeslots(Timeslots.ALL);
        block.setTicks(160);
        Arrays.fill(block.octets(7), (byte) 0x77);
        List<Track> tracks =
                List.of(Track.of(0, false), Track.of(0, true), new Track(1, "a", null, 0), new Track(1, "b", null, 0));
        for (Track track : tracks) {
            for (int i = 0; i < 4; i++) {
                writer.onOctets(track, block);
            }
        }
        block.setTicks(1);
        writer.onOctets(tracks.get(0), block);
        writer.finish();
        sink.read(file.toByteArray());
        assertThat(sink.tracks)
                .containsExactly(
                        new Track(0, "192.0.2.2:2142 > 192.0.2.1:2142", false, 0),
                        new Track(0, "192.0.2.1:2142 > 192.0.2.2:2142", true, 0),
                        new Track(1, "192.0.2.1:2143 > 192.0.2.2:2143", null, 0),
                        new Track(1, "192.0.2.2:2143 > 192.0.2.1:2143", null, 0));
        assertThat(List.of(sink.hex(0, 7), sink.hex(3, 7))).containsExactly("77".repeat(641), "77".repeat(640));
    }
}
