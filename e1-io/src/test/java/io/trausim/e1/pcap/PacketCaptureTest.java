package io.trausim.e1.pcap;

import static io.trausim.e1.capture.RecordingSink.counting;
import static io.trausim.e1.capture.RecordingSink.e1;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.LineEvent;
import io.trausim.e1.capture.RecordingSink;
import io.trausim.e1.capture.Track;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding the E1 streams among datagrams by their content. */
class PacketCaptureTest {
    private static final String NOTHING = " packets with no SAToP, CESoPSN, OCTOI or GSMTAP";

    private final StringBuilder file = new StringBuilder(Wire.pcap(101));
    private final RecordingSink sink = new RecordingSink();

    private void add(long tick, String payload) {
        file.append(Wire.record(tick, Wire.ip(17, Wire.udp(4000, 4002, payload))));
    }

    private void addBack(long tick, int fromPort, int toPort, String payload) {
        String packet = Wire.ip(17, Wire.udp(fromPort, toPort, payload));
        file.append(Wire.record(tick, packet.replace("c0000201c0000202", "c0000202c0000201")));
    }

    /** A SAToP packet of 1 ms. The numbers wrap after the sixth. */
    private static String satop(int number) {
        return "0000%04x".formatted((65_530 + number) & 0xFFFF) + e1(8 * number, 8 * number + 8);
    }

    private PacketCapture read(int cesopsnMask) throws IOException {
        PacketCapture capture = new PacketCapture(new PcapFile(Wire.stream(file.toString())), cesopsnMask);
        sink.read(capture);
        return capture;
    }

    private static Map<LineEvent, Long> events(PacketCapture capture) {
        return capture.tracks().get(0).counters().happened();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "806000000000000000000001"})
    void satopIsKnownByItsTs0WithOrWithoutRtp(String rtp) throws IOException {
        IntStream.range(0, 25).forEach(number -> add(8L * number, rtp + satop(number)));
        PacketCapture capture = read(0);
        assertThat(capture.description()).isEqualTo("pcap of SAToP");
        assertThat(sink.tracks).containsExactly(new Track(0, "192.0.2.1:4000 > 192.0.2.2:4002", null, 0));
        assertThat(sink.hex(0, 1)).isEqualTo(counting(0, 200));
        assertThat(events(capture)).isEmpty();
    }

    @Test
    void satopThatIsSwappedDoubledAndLostKeepsItsTime() throws IOException {
        IntStream.of(0, 1, 3, 2, 4, 4, 5).forEach(number -> add(8L * number, satop(number)));
        IntStream.range(7, 20).forEach(number -> add(8L * number, satop(number)));
        PacketCapture capture = read(0);
        assertThat(sink.hex(0, 1)).isEqualTo(counting(0, 48) + "ff".repeat(8) + counting(56, 160));
        assertThat(events(capture))
                .isEqualTo(Map.of(
                        LineEvent.PACKET_REORDERED, 1L, LineEvent.PACKET_DUPLICATE, 1L, LineEvent.PACKET_LOST, 1L));
    }

    @ParameterizedTest
    @CsvSource({"2, 'pcap of 2" + NOTHING + "'", "3, pcap of SAToP"})
    void threePacketsMakeAFlow(int packets, String description) throws IOException {
        IntStream.range(0, packets).forEach(number -> add(8L * number, satop(number)));
        assertThat(read(0).description()).isEqualTo(description);
    }

    @Test
    void aPauseOfMoreThanASecondIsAGapOfOnes() throws IOException {
        IntStream.range(0, 20).forEach(number -> add(8L * number, "0000%04x".formatted(number) + counting(0, 8)));
        add(152 + 8001, "00004000" + counting(0, 8));
        PacketCapture capture = read(2);
        assertThat(sink.hex(0, 1)).isEqualTo(counting(0, 8).repeat(20) + "ff".repeat(7993) + counting(0, 8));
        assertThat(events(capture)).isEqualTo(Map.of(LineEvent.CAPTURE_GAP, 1L));
    }

    @ParameterizedTest
    @CsvSource({
        "48, 16, 0, CESoPSN with timeslots taken for 1-3",
        "48, 8, 0, CESoPSN with timeslots taken for 1-6",
        "48, 16, 0x1c, CESoPSN with timeslots 2-4",
        "64, 0, 0, CESoPSN with timeslots taken for 1",
        "128, 0, 0, CESoPSN with timeslots taken for 1-4",
        "136, 0, 0, CESoPSN with timeslots taken for 1-17",
        "256, 8, 0, SAToP"
    })
    void cesopsnHasTheTimeslotsThatItsRateOrElseItsSizeShows(int octets, int ticksApart, int mask, String kind)
            throws IOException {
        for (int number = 0; number < 20; number++) {
            add((long) ticksApart * number, "0000%04x".formatted(number) + "55".repeat(octets));
        }
        assertThat(read(mask).description()).isEqualTo("pcap of " + kind);
    }

    @Test
    void octoiIsKnownByItsFrameNumbers() throws IOException {
        for (int tick = 0; tick < 160; tick += 8) {
            add(tick, "0102%04x".formatted(tick) + "00000020" + counting(tick, tick + 8));
        }
        assertThat(read(0).description()).isEqualTo("pcap of OCTOI");
        assertThat(List.of(sink.hex(0, 5), sink.hex(0, 6))).containsExactly(counting(0, 160), "ff".repeat(160));
    }

    @Test
    void aPseudowireOutsideUdpIsNamedWithItsCarrier() throws IOException {
        for (int number = 0; number < 3; number++) {
            file.append(Wire.record(8L * number, Wire.ip(137, "007d0140" + satop(number))));
        }
        assertThat(read(0).description()).isEqualTo("pcap of SAToP over MPLS");
    }

    @ParameterizedTest
    @CsvSource({"0, 55", "1, ff"})
    void packetsWhoseNumbersStandStillOrThatHoldOnlyOnesAreNoE1(int step, String octet) throws IOException {
        IntStream.range(0, 20).forEach(i -> add(8L * i, "0000%04x".formatted(step * i) + octet.repeat(256)));
        PacketCapture capture = read(0);
        assertThat(capture.description()).isEqualTo("pcap of 20" + NOTHING);
        assertThat(capture.remarks()).containsExactly("20 packets were left out: 20 other UDP");
    }

    @Test
    void morePacketsOfSpeechThanOneAreRtp() throws IOException {
        add(0, "800300010000000000000007" + "d7");
        assertThat(read(0).hasRtp()).isFalse();
        addBack(1, 1, 1984, "2500052f");
        add(2, "ffff");
        PacketCapture capture = read(0);
        assertThat(capture.hasRtp()).isTrue();
        assertThat(capture.remarks()).containsExactly("3 packets were left out: 2 RTP or Osmux, 1 other UDP");
    }

    @Test
    void oppositeFlowsAreOneLineBetweenTheSameSocketsOrElseTheSameHosts() throws IOException {
        for (int number = 0; number < 20; number++) {
            add(8L * number, satop(number));
            addBack(8L * number, 5000, 5000, satop(number));
            addBack(8L * number, 4002, 4000, satop(number));
        }
        assertThat(read(0).tracks().stream().map(buffer -> buffer.track().line()))
                .containsExactly(0, 1, 0);

        file.setLength(Wire.pcap(101).length());
        for (int number = 0; number < 20; number++) {
            add(8L * number, satop(number));
            addBack(8L * number, 5000, 5000, satop(number));
            addBack(8L * number, 6000, 6000, satop(number));
        }
        assertThat(read(0).tracks().stream().map(buffer -> buffer.track().line()))
                .containsExactly(0, 0, 1);
    }

    private static String gsmtap(int timeslot, boolean uplink, int subType, int subSlot) {
        return "020413%02x%s00".formatted(timeslot, uplink ? "40" : "00") + "000000000000"
                + "%02x00%02x00".formatted(subType, subSlot);
    }

    @Test
    void gsmtapGivesTheRawOctetsOfBothDirectionsAsOneLine() throws IOException {
        add(0, gsmtap(5, true, 3, 0) + "0102");
        add(0, gsmtap(31, false, 3, 0) + "0a0b");
        add(2, gsmtap(5, true, 3, 0) + "0304");
        assertThat(read(0).description()).isEqualTo("pcap of GSMTAP");
        assertThat(sink.tracks)
                .containsExactly(new Track(0, "GSMTAP uplink", true, 0), new Track(0, "GSMTAP downlink", false, 0));
        assertThat(List.of(sink.hex(0, 5), sink.hex(1, 31))).containsExactly("01020304", "0a0b");
    }

    @ParameterizedTest
    @CsvSource({"150, 160", "960, 160", "961, 961"})
    void gsmtapsFramesLieEndToEndUnlessTheyAreOver100MsApart(long stampTick, long tick) throws IOException {
        String frame = "ab".repeat(40);
        add(0, gsmtap(5, true, 4, 2) + frame);
        add(stampTick, gsmtap(5, true, 4, 2) + frame);
        read(0);
        assertThat(sink.frames).containsExactly("0 BTS 5.2 16k @0 " + frame, "0 BTS 5.2 16k @" + tick + " " + frame);
    }

    @Test
    void gsmtapGivesHalfRateFramesAndLapdButNoFrameOfAWrongSizeOrPlace() throws IOException {
        add(0, gsmtap(5, false, 5, 7) + "ab".repeat(20));
        add(0, gsmtap(5, false, 5, 8) + "ab".repeat(20));
        add(0, gsmtap(5, false, 5, 0) + "ab".repeat(21));
        add(1, gsmtap(16, true, 1, 0) + "0203");
        add(2, gsmtap(0, false, 1, 0) + "0405");
        assertThat(read(0).description()).isEqualTo("pcap of GSMTAP and LAPD");
        assertThat(sink.frames)
                .containsExactly(
                        "0 TRAU 5.3b 8k @0 " + "ab".repeat(20), "0 BTS 16 64k @1 0203", "0 TRAU 1 64k @2 0405");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "03041305400000000000000003000000ab",
                "02031305400000000000000003000000ab",
                "02051305400000000000000003000000ab",
                "02040105400000000000000003000000ab",
                "02041300400000000000000003000000ab",
                "02041320400000000000000003000000ab",
                "02041305400000000000000002000000ab",
                "02041305400000000000000006000000ab",
                "02041305400000000000000003000000"
            })
    void gsmtapWithOneWrongFieldIsLeftOut(String payload) throws IOException {
        add(0, payload);
        assertThat(read(0).description()).isEqualTo("pcap of 1" + NOTHING);
    }
}
