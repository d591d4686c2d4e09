package io.trausim.e1;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineCountersTest {
    private final LineCounters counters = new LineCounters();

    private void add(long tick, LineEvent event) {
        counters.setTick(tick);
        counters.add(event, 1);
    }

    @ParameterizedTest
    @CsvSource({"9359,", "9360, OVERRUN", "34000, OVERRUN", "34001,"})
    void anAftermathShowsFrom80MsBeforeItsEventUntilThreeSecondsAfter(long tick, LineEvent cause) {
        add(10_000, LineEvent.OVERRUN);
        add(10_000, LineEvent.SLIP);
        assertThat(counters.aftermathAt(tick)).isEqualTo(cause);
    }

    @Test
    void theEarliestEventIsTheCauseUnlessWeWereLate() {
        add(100, LineEvent.BURST);
        add(200, LineEvent.OVERRUN);
        assertThat(counters.aftermathAt(300)).isEqualTo(LineEvent.BURST);
        add(250, LineEvent.LATE);
        assertThat(counters.aftermathAt(300)).isEqualTo(LineEvent.LATE);
    }

    @ParameterizedTest
    @CsvSource({"0, 99,", "0, 100, SLIP", "100, 200, SLIP", "101, 200,"})
    void aLossIsFoundBetweenTwoTicksThatBothCountAlsoInACopy(long fromTick, long toTick, LineEvent loss) {
        add(50, LineEvent.CRC4);
        add(100, LineEvent.SLIP);
        LineCounters copy = counters.copyOfLosses();
        assertThat(counters.lossBetween(fromTick, toTick)).isEqualTo(loss);
        add(150, LineEvent.PACKET_LOST);
        assertThat(copy.lossBetween(fromTick, toTick)).isEqualTo(loss);
    }

    @Test
    void lossesOfOneTickCountOnce() {
        add(100, LineEvent.SLIP);
        add(100, LineEvent.PACKET_LOST);
        add(101, LineEvent.CRC4);
        add(102, LineEvent.SLIP);
        assertThat(counters.lossCount()).isEqualTo(2);
    }

    @Test
    void theFirstHundredTimesOfAnEventAreKept() {
        LongStream.range(0, 101).forEach(tick -> add(tick, LineEvent.CRC4));
        assertThat(counters.ticks(LineEvent.CRC4))
                .isEqualTo(LongStream.range(0, 100).boxed().toList());
        assertThat(counters.count(LineEvent.CRC4)).isEqualTo(101);
    }

    @Test
    void anAlarmThatIsClearedWithoutHavingBeenSeenDatesFromTheStart() {
        counters.setTick(500);
        counters.clear(LineEvent.LOS);
        counters.clear(LineEvent.LOS);
        assertThat(counters.happened()).isEqualTo(Map.of(LineEvent.LOS, 1L));
        assertThat(counters.episodes(LineEvent.LOS).overlapping(Interval.ALWAYS))
                .containsExactly(new Interval(0, 500));
    }
}
