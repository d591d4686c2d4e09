package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockstepPaceTest {
    private final ManualLine line = new ManualLine();
    private final LineClock clock = new LineClock(line, LineSpec.parse("pipe:unused?clock=lockstep&jitter=500"), 1);

    private void stepAt(long tick) throws IOException {
        for (int i = 0; i < 4; i++) {
            clock.step(tick * Ticks.NANOS, line, Long.MAX_VALUE);
        }
    }

    @ParameterizedTest
    @CsvSource({"2000, 320, 0", "2001, 640, 320"})
    void onesAnswerFourTimesASecondUntilTheFarEndIsHeard(long tick, long sentTicks, long ones) throws IOException {
        stepAt(0);
        stepAt(tick);
        assertThat(List.of(line.sentTicks, line.receivedOnes)).containsExactly(sentTicks, ones);
        assertThat(line.counters().happened()).isEmpty();
    }

    @Test
    void theFarEndsLeadIsWaitedForAndIsNoAnswer() throws IOException {
        stepAt(0);
        line.arrive(320 + 480);
        stepAt(10);
        stepAt(809);
        assertThat(line.sentTicks).isEqualTo(320);
        stepAt(810);
        assertThat(line.sentTicks).isEqualTo(640);
        line.arrive(100);
        stepAt(811);
        assertThat(line.sentTicks).isEqualTo(740);
    }

    @ParameterizedTest
    @CsvSource({"4800, 0", "4801, 1"})
    void aFarEndThatStopsAnsweringIsAnUnderrun(long tick, long underruns) throws IOException {
        line.arrive(8);
        stepAt(0);
        stepAt(tick);
        assertThat(line.counters().count(LineEvent.UNDERRUN)).isEqualTo(underruns);
    }
}
