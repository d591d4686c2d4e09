package io.trausim.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the word operations against moving one bit at a time. */
class BitMappingTest {
    @ParameterizedTest
    @CsvSource({"0.02, false", "0.15, false", "0.6, false", "0.1, true"})
    void anyChoiceOfBitsIsGatheredAndScattered(double leftOutShare, boolean shuffled) {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            List<Integer> chosen = new ArrayList<>(IntStream.range(random.nextInt(100), 320)
                    .filter(any -> random.nextDouble() > leftOutShare)
                    .boxed()
                    .toList());
            chosen.add(random.nextInt(chosen.size()), -1);
            if (shuffled) {
                Collections.shuffle(chosen, random);
            }
            BitMapping mapping =
                    new BitMapping(chosen.stream().mapToInt(Integer::intValue).toArray());
            long[] from = random.longs(6).toArray();
            long[] gathered = new long[6];
            long[] scattered = random.longs(5).toArray();
            long[] expectedGathered = gathered.clone();
            long[] expectedScattered = scattered.clone();
            for (int i = 0; i < chosen.size(); i++) {
                if (chosen.get(i) >= 0) {
                    Bits.put(expectedGathered, i, 1, Bits.get(from, chosen.get(i), 1));
                    Bits.put(expectedScattered, chosen.get(i), 1, Bits.get(from, i, 1));
                }
            }
            mapping.gather(from, gathered);
            mapping.scatter(from, scattered);
            assertThat(gathered).isEqualTo(expectedGathered);
            assertThat(scattered).isEqualTo(expectedScattered);
        }
    }
}
