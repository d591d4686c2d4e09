package io.trausim.e1.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What lies between a reader and its consumer. */
class CaptureSinksTest {
    private static final Track UPLINK = Track.of(0, true);
    private static final Track DOWNLINK = Track.of(0, false);

    private final RecordingSink sink = new RecordingSink();
    private final FrameLayer layer = new FrameLayer(sink);

    private static Timeslots block(int mask, int ticks) {
        Timeslots block = new Timeslots(mask);
        block.setTicks(ticks);
        for (int timeslot = 1; timeslot < Timeslots.COUNT; timeslot++) {
            Arrays.fill(block.octets(timeslot), (byte) timeslot);
        }
        return block;
    }

    private void lay(Track track, SubChannel channel, long tick, String hex) throws IOException {
        layer.onFrame(track, channel, tick, HexFormat.of().parseHex(hex), hex.length() / 2);
    }

    @ParameterizedTest
    @CsvSource({"2, 16, 40, 45556575", "7, 8, 20, 54545455"})
    void aFrameIsLaidIntoItsBitsOfAnIdleTimeslot(int firstBit, int rateKbps, int octets, String start)
            throws IOException {
        lay(UPLINK, new SubChannel(5, firstBit, rateKbps), 0, "1b".repeat(octets));
        layer.finish();
        assertThat(sink.hex(0, 5)).startsWith(start).hasSize(320);
        assertThat(sink.finished).isTrue();
    }

    @Test
    void aFrameOf32KbitIsLaidIntoTwoSubChannels() throws IOException {
        lay(UPLINK, new SubChannel(5, 4, 32), 0, "00".repeat(40) + "ff".repeat(40));
        layer.finish();
        assertThat(sink.hex(0, 5)).isEqualTo("53".repeat(160));
    }

    @ParameterizedTest
    @CsvSource({"159, d5", "160, 55"})
    void aGapOfLessThanAFrameIsOnesAndALongerOneIsIdle(int gapTicks, String fill) throws IOException {
        lay(UPLINK, new SubChannel(1, 0, 16), 0, "00".repeat(40));
        lay(UPLINK, new SubChannel(1, 0, 16), 160 + gapTicks, "00".repeat(40));
        layer.finish();
        assertThat(sink.hex(0, 1)).isEqualTo("15".repeat(160) + fill.repeat(gapTicks) + "15".repeat(160));
    }

    @Test
    void aTrackThatStartsLateIsBroughtIntoStep() throws IOException {
        lay(UPLINK, new SubChannel(1, 0, 16), 800, "00".repeat(40));
        lay(DOWNLINK, new SubChannel(1, 0, 16), 160, "00".repeat(40));
        layer.finish();
        assertThat(String.join(",", sink.blocks) + ",").isEqualTo("uplink 160,downlink 160,".repeat(6));
    }

    @ParameterizedTest
    @CsvSource({"159, 0.019", "28800161, 3600.020"})
    void aFrameThatIsTooFarBackOrAheadIsRefused(long tick, String seconds) throws IOException {
        lay(UPLINK, new SubChannel(1, 0, 16), 800, "00".repeat(40));
        assertThatThrownBy(() -> lay(UPLINK, new SubChannel(1, 2, 16), tick, "00".repeat(40)))
                .hasMessage(
                        "the frame at " + seconds + " s is out of order, or more than an hour after the one before");
    }

    @Test
    void theMergerHoldsTwoSecondsAndPassesTheEarliestBlockFirst() throws IOException {
        TrackMerger merger = new TrackMerger(sink);
        Track late = new Track(0, "late", null, 100);
        merger.onOctets(UPLINK, block(2, 160));
        merger.onOctets(UPLINK, block(2, 40));
        for (int i = 0; i < 100; i++) {
            merger.onOctets(late, block(2, 160));
        }
        assertThat(sink.blocks).isEmpty();
        merger.onOctets(late, block(2, 1));
        assertThat(sink.blocks).containsExactly("uplink 160", "late 160");
        merger.finish();
        assertThat(sink.blocks)
                .hasSize(103)
                .startsWith("uplink 160", "late 160", "uplink 40")
                .endsWith("late 1");
        assertThat(sink.finished).isTrue();
    }

    @Test
    void theFilterPassesOnlyTheWantedTimeslotsOfTheWantedTracks() throws IOException {
        TimeslotFilter filter = new TimeslotFilter(track -> track.origin() == Track.Origin.BTS, 0b1100, sink);
        filter.onOctets(DOWNLINK, block(0b0110, 2));
        filter.onOctets(UPLINK, block(0b0110, 2));
        assertThat(sink.tracks).containsExactly(UPLINK);
        assertThat(List.of(sink.hex(0, 1), sink.hex(0, 2), sink.hex(0, 3))).containsExactly("", "0202", "");
    }

    @Test
    void aTimeslotFileTakesOneTimeslot() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        RawTimeslotWriter writer = new RawTimeslotWriter(file);
        writer.onOctets(UPLINK, block(1 << 7, 2));
        assertThat(file.toByteArray()).containsExactly(7, 7);
        assertThatThrownBy(() -> writer.onOctets(UPLINK, block(0b1_0110, 2)))
                .hasMessage("a .bin file holds one timeslot, not 1-2,4; choose one with --channel, or write .e1");
    }

    @ParameterizedTest
    @EnumSource(Track.Origin.class)
    void aTrackCanBeGivenAnotherOriginAndStart(Track.Origin origin) {
        Track settled = UPLINK.settled(origin, 5);
        assertThat(List.of(settled.origin(), settled.startTick(), settled.name()))
                .isEqualTo(List.of(origin, 5L, "uplink"));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 70_000})
    void aStreamIsReadUpToItsLimitAndThenAgainToItsEnd(int limitOctets) throws IOException {
        byte[] octets = HexFormat.of().parseHex(RecordingSink.counting(0, 70_001));
        Rewindable in = new Rewindable(new ByteArrayInputStream(octets), limitOctets);
        assertThat(in.readAllBytes()).isEqualTo(Arrays.copyOf(octets, limitOctets));
        assertThat(in.read()).isEqualTo(-1);
        assertThat(in.head(3)).containsExactly(0, 1, 2);
        in.rewind();
        assertThat(in.read()).isZero();
        assertThat(in.readAllBytes()).isEqualTo(Arrays.copyOfRange(octets, 1, octets.length));
    }
}
