package io.trausim.analyzer.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.Interval;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IntervalMapTest {
    @Test
    void itShowsWhatAnArrayOfTicksWould() {
        Random random = new Random(1);
        IntervalMap<Integer> map = new IntervalMap<>();
        Integer[] ticks = new Integer[100];
        for (int i = 0; i < 300; i++) {
            int from = random.nextInt(100);
            int to = Math.min(100, from + random.nextInt(12));
            int value = random.nextInt(3);
            map.put(new Interval(from, to), value);
            Arrays.fill(ticks, from, to, value);

            Integer[] fromPieces = new Integer[100];
            map.pieces(new Interval(0, 100))
                    .forEach(piece -> Arrays.fill(
                            fromPieces,
                            (int) piece.time().fromTick(),
                            (int) piece.time().toTick(),
                            piece.value()));
            assertThat(fromPieces).isEqualTo(ticks);
            assertThat(IntStream.range(0, 100).mapToObj(map::at)).containsExactly(ticks);
        }
    }

    @Test
    void neighboursOfOneValueAreOnePieceAndPiecesAreCutToWhatIsAsked() {
        IntervalMap<String> map = new IntervalMap<>();
        map.put(new Interval(0, 10), "a");
        map.put(new Interval(20, 30), "a");
        map.put(new Interval(10, 20), "a");
        assertThat(map.pieces(new Interval(5, 25))).containsExactly(new IntervalMap.Piece<>(new Interval(5, 25), "a"));
    }
}
