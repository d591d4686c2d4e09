package io.trausim.e1.packet;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketsTest {
    private final LineCounters counters = new LineCounters();
    private final TimeslotQueue queue = new TimeslotQueue(1 << 1);
    private final PseudowireReceiver receiver = new PseudowireReceiver(queue, null, counters);

    /**
     * Offers CESoPSN packets of 20 ms that are filled with the low octet of their number, and returns what comes out.
     */
    private List<Integer> offer(int... numbers) {
        for (int number : numbers) {
            byte[] datagram = new byte[164];
            Arrays.fill(datagram, 3, 164, (byte) number);
            datagram[2] = (byte) (number >> 8);
            assertThat(receiver.accept(datagram, datagram.length)).isTrue();
        }
        receiver.flush(false);
        List<Integer> heard = new ArrayList<>();
        for (Timeslots block = new Timeslots(1 << 1); queue.size() > 0; ) {
            queue.remove(160, block);
            heard.add(block.octets(1)[80] & 0xFF);
        }
        return heard;
    }

    @Test
    void theWrapOfTheNumbersIsNeitherLossNorReordering() {
        assertThat(offer(65534, 65535, 0, 1)).containsExactly(254, 255, 0, 1);
        assertThat(counters.happened()).isEmpty();
    }

    @Test
    void reorderingDuplicatesLossAndLatenessAreCountedApart() {
        assertThat(offer(1, 3, 3, 2, 2, 6, 7, 8, 9, 4)).containsExactly(1, 2, 3, 255, 255, 6, 7, 8, 9);
        assertThat(counters.happened())
                .isEqualTo(Map.of(
                        LineEvent.PACKET_REORDERED,
                        1L,
                        LineEvent.PACKET_DUPLICATE,
                        2L,
                        LineEvent.PACKET_LOST,
                        1L,
                        LineEvent.PACKET_LATE,
                        1L));
    }

    @Test
    void aStrayIsDroppedButARestartedPeerIsFollowedFromItsFirstPacket() {
        assertThat(offer(1, 9000, 2, 0x7010, 0x7011, 0x7012)).containsExactly(1, 2, 0x10, 0x11, 0x12);
        assertThat(counters.happened()).isEqualTo(Map.of(LineEvent.PACKET_LATE, 1L, LineEvent.PEER_RESTART, 1L));
    }

    @Test
    void theLBitWithoutAPayloadPlaysOnes() {
        offer(1);
        receiver.accept(new byte[] {8, 4, 0, 2}, 4);
        assertThat(offer(3)).containsExactly(255, 3);
        assertThat(counters.count(LineEvent.AIS)).isOne();
    }

    @Test
    void octoiRepeatsTheTimeslotsThatAPacketLeavesOut() {
        TimeslotQueue all = new TimeslotQueue(Timeslots.ALL);
        OctoiReceiver octoi = new OctoiReceiver(all, counters);
        for (String hex : List.of("010200000000000020", "0102002000000024a1b1a2b2", "010200220000000003")) {
            assertThat(octoi.accept(HexFormat.of().parseHex(hex), hex.length() / 2))
                    .isTrue();
        }
        octoi.flush(false);
        Timeslots block = new Timeslots(Timeslots.ALL);
        all.remove(all.size(), block);
        assertThat(HexFormat.of().formatHex(block.octets(5), 30, block.ticks())).isEqualTo("ffffb1b2b2b2b2");
    }

    @ParameterizedTest
    @CsvSource({"false, 32, 36", "true, 32, 48", "true, 47, 63", "true, 48, 0"})
    void theLengthFieldCountsAnRtpHeader(boolean rtp, int frames, int stated) throws IOException {
        Timeslots block = new Timeslots(2);
        block.setTicks(frames);
        List<Integer> seen = new ArrayList<>();
        new PseudowireSender(2, null, frames, rtp, 0, (datagram, length) -> {
                    seen.add(datagram[rtp ? 13 : 1] & 63);
                    seen.add(ControlWord.payloadOctets(Arrays.copyOf(datagram, 64), rtp ? 12 : 0, 64));
                })
                .send(block);
        assertThat(seen).containsExactly(stated, frames);
    }

    @ParameterizedTest
    @CsvSource({"0, 64", "40, 40"})
    void aLineThatStartsWithTheLBitKeepsTime(int payloadOctets, int ticksEach) {
        TimeslotQueue queue = new TimeslotQueue(2);
        PseudowireReceiver receiver = new PseudowireReceiver(queue, null, new LineCounters());
        for (byte number = 0; number < 10; number++) {
            receiver.accept(Arrays.copyOf(new byte[] {8, 0, 0, number}, 4 + payloadOctets), 4 + payloadOctets);
        }
        receiver.flush(true);
        assertThat(queue.size()).isEqualTo(10 * ticksEach);
    }
}
