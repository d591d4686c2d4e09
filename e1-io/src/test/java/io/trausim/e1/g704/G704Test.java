package io.trausim.e1.g704;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.TimeslotQueue;
import io.trausim.e1.Timeslots;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class G704Test {
    private final LineCounters counters = new LineCounters();
    private final TimeslotQueue queue = new TimeslotQueue(Timeslots.ALL);

    /** Frames in which every timeslot holds {@code fill} of the frame's number. */
    private static byte[] frames(Framer framer, int count, IntUnaryOperator fill) {
        byte[] line = new byte[count * framer.frameOctets()];
        Timeslots block = new Timeslots(Timeslots.ALL);
        for (int frame = 0; frame < count; frame++) {
            for (int timeslot = 1; timeslot < 32; timeslot++) {
                block.octets(timeslot)[0] = (byte) fill.applyAsInt(frame);
            }
            framer.write(block, 0, line, frame * framer.frameOctets());
        }
        return line;
    }

    private static byte[] idle(Crc4Mode mode, int count) {
        return frames(new Framer(Timeslots.ALL, mode, null), count, frame -> 0x55);
    }

    private static String firstBits(byte[] line, int... frames) {
        return Arrays.stream(frames)
                .mapToObj(frame -> line[32 * frame] < 0 ? "1" : "0")
                .collect(Collectors.joining());
    }

    private Deframer feed(Crc4Mode mode, byte[]... pieces) {
        Deframer deframer = new Deframer(queue, mode, false, counters);
        for (byte[] piece : pieces) {
            deframer.feed(piece, 0, piece.length);
        }
        deframer.flush();
        return deframer;
    }

    @ParameterizedTest
    @CsvSource({"0xFF, 1010, 1011", "0x54, 0001, 0000", "0xD5, 1111, 1110"})
    void crc4MeetsItsCheckValues(int fill, String ofFirstHalf, String ofSecondHalf) {
        byte[] line = frames(new Framer(Timeslots.ALL, Crc4Mode.ON, null), 32, frame -> fill);
        assertThat(firstBits(line, 8, 10, 12, 14)).isEqualTo(ofFirstHalf);
        assertThat(firstBits(line, 16, 18, 20, 22)).isEqualTo(ofSecondHalf);
        assertThat(firstBits(line, 1, 3, 5, 7, 9, 11, 13, 15)).isEqualTo("00101111");
    }

    @Test
    void withoutCrc4Ts0AlternatesAndReportsALostInput() {
        assertThat(idle(Crc4Mode.OFF, 2)).startsWith(0x9B, 0x55).containsSequence(0x55, 0xDF, 0x55);
        assertThat(frames(new Framer(Timeslots.ALL, Crc4Mode.OFF, feed(Crc4Mode.OFF)), 2, frame -> 0)[32])
                .isEqualTo((byte) 0xFF);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 8, 100, 255, 256, 511})
    void framesAreFoundAtAnyBitOffset(int skippedBits) {
        byte[] line = frames(new Framer(Timeslots.ALL, Crc4Mode.ON, null), 150, frame -> frame);
        byte[] late = new byte[line.length - 64];
        for (int bit = 0; bit < 8 * late.length; bit++) {
            late[bit / 8] |=
                    (byte) ((line[(bit + skippedBits) / 8] >> (7 - (bit + skippedBits) % 8) & 1) << (7 - bit % 8));
        }
        assertThat(feed(Crc4Mode.AUTO, late).hasCrc4()).isTrue();
        assertThat(counters.happened()).isEmpty();
        Timeslots block = new Timeslots(Timeslots.ALL);
        queue.remove(queue.size(), block);
        assertThat(block.ticks()).isBetween(147, 148);
        assertThat(block.octets(31)[100] - block.octets(1)[50]).isEqualTo(50);
    }

    @Test
    void oneFlippedBitIsOneCrcErrorAndOneEBit() {
        byte[] line = idle(Crc4Mode.ON, 160);
        Deframer deframer = feed(Crc4Mode.ON, line);
        Framer back = new Framer(Timeslots.ALL, Crc4Mode.ON, deframer);
        assertThat(firstBits(frames(back, 16, frame -> 0), 13, 15)).isEqualTo("11");
        byte[] more = Arrays.copyOfRange(line, 32 * 16, 32 * 32);
        more[40] ^= 4;
        deframer.feed(more, 0, 32 * 8);
        assertThat(counters.happened())
                .as("seen only in the next sub-multiframe")
                .isEmpty();
        deframer.feed(more, 32 * 8, 32 * 8);
        assertThat(counters.happened()).isEqualTo(Map.of(LineEvent.CRC4, 1L));
        assertThat(firstBits(frames(back, 32, frame -> 0), 13, 15, 29, 31)).isEqualTo("0111");
    }

    @Test
    void crc4IsDetectedOrRequired() {
        Deframer auto = feed(Crc4Mode.AUTO, idle(Crc4Mode.OFF, 400));
        assertThat(List.of(auto.isAligned(), auto.hasCrc4(), counters.happened().isEmpty()))
                .containsExactly(true, false, true);
        feed(Crc4Mode.ON, idle(Crc4Mode.OFF, 400));
        assertThat(counters.happened()).isEqualTo(Map.of(LineEvent.LOF, 1L));
    }

    @Test
    void aisLosesAlignmentKeepsTimeAndClears() {
        byte[] ones = new byte[32 * 100];
        Arrays.fill(ones, (byte) -1);
        feed(Crc4Mode.OFF, idle(Crc4Mode.OFF, 100), ones, idle(Crc4Mode.OFF, 100));
        assertThat(counters.happened()).isEqualTo(Map.of(LineEvent.LOF, 1L, LineEvent.AIS, 1L));
        assertThat(LineEvent.ALARMS).noneMatch(counters::isActive);
        assertThat(queue.size()).isEqualTo(300);
    }

    @Test
    void theABitRaisesTheRemoteAlarm() {
        byte[] alarmed = frames(new Framer(Timeslots.ALL, Crc4Mode.OFF, feed(Crc4Mode.OFF)), 20, frame -> 0x55);
        feed(Crc4Mode.OFF, idle(Crc4Mode.OFF, 100), alarmed);
        assertThat(counters.isActive(LineEvent.REMOTE_ALARM)).isTrue();
    }

    @Test
    void shortSerialFramesAreRealignedAfterALostOctet() {
        TimeslotQueue two = new TimeslotQueue(0b110);
        Deframer deframer = new Deframer(two, Crc4Mode.OFF, true, counters);
        byte[] line = frames(new Framer(0b110, Crc4Mode.OFF, null), 120, frame -> 0x80 | frame);
        deframer.feed(line, 0, 151);
        deframer.feed(line, 152, line.length - 152);
        deframer.flush();
        Timeslots block = new Timeslots(0b110);
        two.remove(two.size(), block);
        assertThat(counters.count(LineEvent.LOF)).isOne();
        assertThat(block.octets(2)[block.ticks() - 1]).isEqualTo((byte) (0x80 | 119));
    }
}
