package io.trausim.sync;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.frame.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SyncQueueTest {
    private record Log(List<String> lines) implements SyncListener {
        @Override
        public void onFrame(Frame frame, long startBit, long knownAtBit) {
            lines.add(frame + " " + startBit + " " + knownAtBit);
        }

        @Override
        public void onMiss(long startBit, long knownAtBit) {
            lines.add("miss " + startBit + " " + knownAtBit);
        }

        @Override
        public void onLoss(Background background, long startBit, long knownAtBit) {
            lines.add("loss " + background + " " + startBit + " " + knownAtBit);
        }

        @Override
        public void onBackground(Background background, long startBit, long knownAtBit) {
            lines.add(background + " " + startBit + " " + knownAtBit);
        }
    }

    @Test
    void everythingComesOutInOrderWhenItsTimeHasComeHoweverMuchIsWaiting() {
        SplittableRandom random = new SplittableRandom(1);
        SyncQueue queue = new SyncQueue();
        Log expected = new Log(new ArrayList<>());
        Log released = new Log(new ArrayList<>());
        for (int bit = 0; bit < 2000; bit++) {
            byte[] octets = new byte[random.nextBoolean() ? 40 : 20];
            random.nextBytes(octets);
            Background background = Background.values()[random.nextInt(4)];
            int kind = random.nextInt(4);
            for (SyncListener listener : List.of(queue, expected)) {
                switch (kind) {
                    case 0 -> listener.onFrame(new Frame().load(octets, octets.length), bit - 5, bit);
                    case 1 -> listener.onMiss(bit - 6, bit);
                    case 2 -> listener.onLoss(background, bit - 7, bit);
                    default -> listener.onBackground(background, bit - 8, bit);
                }
            }
            if (random.nextInt(1 + bit / 100) == 0) {
                int knownBit = Math.max(released.lines.size() - 1, bit - random.nextInt(3));
                queue.releaseKnownAt(knownBit, released);
                assertThat(released.lines).hasSize(knownBit + 1);
            }
        }
        queue.releaseKnownAt(Long.MAX_VALUE, released);
        assertThat(released.lines).isEqualTo(expected.lines);
    }
}
