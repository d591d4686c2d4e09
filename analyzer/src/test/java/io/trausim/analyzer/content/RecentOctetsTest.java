package io.trausim.analyzer.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RecentOctetsTest {
    @Test
    void theLowestBitsAreThoseOfTheOctetsWhereverTheRingEnds() {
        SplittableRandom random = new SplittableRandom(1);
        byte[] all = new byte[100_000];
        random.nextBytes(all);
        RecentOctets recent = new RecentOctets();
        for (int done = 0; done + 160 < all.length; ) {
            int count = 1 + random.nextInt(random.nextBoolean() ? 4 : 160);
            recent.add(Arrays.copyOfRange(all, done, done + count), count);
            done += count;
            for (int from = Math.max(0, done - 72); from + 64 <= done; from++) {
                long expected = 0;
                for (int i = 0; i < 64; i++) {
                    expected |= (all[from + i] & 1L) << i;
                }
                assertThat(recent.lowestBits(from)).isEqualTo(expected);
            }
        }
    }
}
