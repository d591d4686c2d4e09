package io.trausim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.check.Circuit;
import io.trausim.codec.Codec;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Times;
import io.trausim.frame.Frame;
import io.trausim.frame.Rate;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our two ends, from every place that the downlink can start in. */
class AlignmentTest {
    private static Result run(Scenario scenario, int delayTicks, int offsetTicks, boolean wrongPhase)
            throws IOException {
        return new TestBench()
                .loopback(scenario.with(Setting.DURATION, Duration.ofSeconds(2))
                        .with(Setting.DELAY, Times.of(delayTicks))
                        .with(Setting.OFFSET, Times.of(offsetTicks))
                        .with(Setting.WRONG_PHASE, wrongPhase));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 43, 159, 480})
    void everyOffsetConvergesInBothPhasesAndThenStaysStill(int delayTicks) throws IOException {
        for (int offset = 0; offset < Frame.TICKS; offset++) {
            for (boolean wrongPhase : new boolean[] {false, true}) {
                String start = "offset " + offset + ", wrong phase " + wrongPhase;
                Result result = run(Scenario.USUAL.with(Setting.DTX, true), delayTicks, offset, wrongPhase);
                Circuit circuit = result.outcome().frameStreams().get(0).circuit();
                assertThat(result.findings()).as(start).isEmpty();
                assertThat(Math.floorMod(circuit.downlink().times().lastTick(), Frame.TICKS))
                        .as(start)
                        .isZero();
                assertThat(circuit.adjustments()).as(start).isEqualTo(offset == 0 ? 0 : offset < 158 ? 1 : 2);
                assertThat(circuit.phaseInversions()).as(start).isEqualTo(wrongPhase ? 1 : 0);
                assertThat(circuit.alignedTick()).as(start).isBetween(0L, 6000L);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"AMR, 16", "AMR, 8", "AMR_WB, 16", "AMR_WB, 32", "FR, 16", "EFR, 16", "HR, 16", "HR, 8"})
    void everyCodecAlignsFromEveryOffset(Codec codec, int kbps) throws IOException {
        Scenario scenario = Scenario.USUAL.with(Setting.CODEC, codec).with(Setting.RATE, Rate.of(kbps));
        for (int offset = 0; offset < Frame.TICKS; offset++) {
            assertThat(run(scenario, 96, offset, true).findings())
                    .as("offset " + offset)
                    .isEmpty();
        }
    }
}
