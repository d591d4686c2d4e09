package io.trausim.e1;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EpisodesTest {
    private final Episodes episodes = new Episodes();

    @ParameterizedTest
    @CsvSource({"140, 1", "141, 2"})
    void episodesUpToFiveMillisecondsApartAreOne(long secondStartTick, int count) {
        episodes.add(0, 100);
        episodes.add(secondStartTick, 200);
        assertThat(episodes.overlapping(Interval.ALWAYS)).hasSize(count);
    }

    @ParameterizedTest
    @CsvSource({"0, 100, 0", "0, 101, 1", "199, 300, 1", "200, 300, 0"})
    void anEpisodeHoldsItsFirstTickButNotItsEnd(long fromTick, long toTick, int count) {
        episodes.add(100, 200);
        assertThat(episodes.overlapping(new Interval(fromTick, toTick))).hasSize(count);
    }

    @Test
    void anOpenEpisodeLastsUntilItIsEnded() {
        assertThat(episodes.isEmpty()).isTrue();
        episodes.begin(100);
        assertThat(episodes.overlapping(Interval.ALWAYS)).containsExactly(new Interval(100, Ticks.FAR_FUTURE));
        episodes.end(300);
        episodes.end(900);
        assertThat(episodes.overlapping(Interval.ALWAYS)).containsExactly(new Interval(100, 300));
    }

    @Test
    void whenThereAreTooManyTheOlderShortOnesGoAndTheLongOnesStay() {
        episodes.add(0, 320);
        for (int i = 1; i <= Episodes.MOST_EPISODES; i++) {
            episodes.add(1000L * i, 1000L * i + 319);
        }
        List<Interval> kept = episodes.overlapping(Interval.ALWAYS);
        assertThat(kept).hasSize(Episodes.MOST_EPISODES / 2 + 2).first().isEqualTo(new Interval(0, 320));
        assertThat(kept.get(1).fromTick()).isEqualTo(1000L * Episodes.MOST_EPISODES / 2);
    }
}
