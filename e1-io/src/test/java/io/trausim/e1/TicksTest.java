package io.trausim.e1;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TicksTest {
    @ParameterizedTest
    @CsvSource({
        "7, 875 us, 0.000 s",
        "-7, -875 us, 0.000 s",
        "8, 1 ms, 0.001 s",
        "7999, 999.875 ms, 0.999 s",
        "8000, 1 s, 1.000 s",
        "80000, 10 s, 10.000 s"
    })
    void aSpanIsExactInAFittingUnitAndAMomentHasMilliseconds(long ticks, String span, String moment) {
        assertThat(List.of(Ticks.span(ticks), Ticks.clock(ticks))).containsExactly(span, moment);
    }
}
