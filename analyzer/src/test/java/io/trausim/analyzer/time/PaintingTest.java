package io.trausim.analyzer.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.Interval;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaintingTest {
    @Test
    void itShowsWhatAnArrayOfTicksWould() {
        Random random = new Random(1);
        Painting<Integer> painting = new Painting<>();
        Integer[] ticks = new Integer[100];
        for (int i = 0; i < 300; i++) {
            int from = random.nextInt(100);
            int to = Math.min(100, from + random.nextInt(12));
            int colour = random.nextInt(3);
            painting.paint(new Interval(from, to), colour);
            Arrays.fill(ticks, from, to, colour);

            Integer[] fromPieces = new Integer[100];
            painting.pieces(new Interval(0, 100))
                    .forEach(piece -> Arrays.fill(
                            fromPieces,
                            (int) piece.time().fromTick(),
                            (int) piece.time().toTick(),
                            piece.value()));
            assertThat(fromPieces).isEqualTo(ticks);
            assertThat(IntStream.range(0, 100).mapToObj(painting::at)).containsExactly(ticks);
        }
    }

    @Test
    void neighboursOfOneValueAreOnePieceAndPiecesAreCutToWhatIsAsked() {
        Painting<String> painting = new Painting<>();
        painting.paint(new Interval(0, 10), "a");
        painting.paint(new Interval(20, 30), "a");
        painting.paint(new Interval(10, 20), "a");
        assertThat(painting.pieces(new Interval(5, 25)))
                .containsExactly(new Painting.Piece<>(new Interval(5, 25), "a"));
    }
}
