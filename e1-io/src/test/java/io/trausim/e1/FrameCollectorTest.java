package io.trausim.e1;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameCollectorTest {
    @ParameterizedTest
    @ValueSource(strings = {"5", "1-7", "3-10", "1-9,16,30", "all"})
    void eachOctetReachesItsTimeslotInPiecesOfAnySize(String timeslots) {
        int mask = Timeslots.parse(timeslots);
        TimeslotQueue queue = new TimeslotQueue(mask);
        FrameCollector collector = new FrameCollector(queue);
        Random random = new Random(1);
        Timeslots block = new Timeslots(mask);
        for (int round = 0; round < 100; round++) {
            byte[][] frames = new byte[1 + random.nextInt(Timeslots.MAX_TICKS)][Integer.bitCount(mask)];
            for (byte[] frame : frames) {
                random.nextBytes(frame);
                collector.add(frame, 0);
            }
            collector.flush();
            queue.remove(frames.length, block);
            byte[][] heard = new byte[frames.length][Integer.bitCount(mask)];
            for (int tick = 0; tick < frames.length; tick++) {
                block.getFrame(tick, mask, heard[tick], 0);
            }
            assertThat(heard).isDeepEqualTo(frames);
        }
    }
}
