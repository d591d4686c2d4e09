package io.trausim.engine.run;

import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.scenario;
import static io.trausim.engine.Runs.summary;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.engine.TestBench;
import io.trausim.engine.line.Device;
import io.trausim.engine.setting.Role;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A direction without any frame: when that fails the far end, and when the run was too short to say. */
class RunJudgeTest {
    private static final Device SILENT = (timeslot, received, reply) -> {};

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            duration: 499875us | INCONCLUSIVE; a call was too short to be answered
            duration: 500ms | FAIL; no-frames 1.0 downlink @0 x1 device
            duration: 2s | FAIL; no-frames 1.0 downlink @0 x1 device
            duration: 3s, response-limit: 200ms, events: [{at: 200ms, call: release}] | FAIL; no-frames 1.0 \
            downlink @0 x1 device
            duration: 3s, response-limit: 200ms, events: [{at: 199875us, call: release}] | INCONCLUSIVE; a call \
            was too short to be answered
            duration: 3s, events: [{at: 499875us, call: release}] | INCONCLUSIVE; a call was too short to be \
            answered
            duration: 3s, events: [{at: 500ms, call: release}] | FAIL; no-frames 1.0 downlink @0 x1 device
            """)
    void aTrauMustAnswerOnlyACallThatLastsAsLongAsTheResponseLimit(String keys, String expected) throws IOException {
        assertThat(summary(new TestBench().run(scenario(keys), Role.BTS, SILENT)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            channels: [1.0, 1.1], events: [{at: 0s, channel: 1.1, call: release}] | PASS
            channels: [1.0, 1.1], events: [{at: 0s, call: release}] | INCONCLUSIVE; a call was too short to be \
            answered
            """)
    void aChannelThatNeverHadACallIsPassedOverOnlyBesideOneThatHad(String keys, String expected) throws IOException {
        assertThat(summary(loopback("duration: 2s, " + keys))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            499875us | INCONCLUSIVE; a call was too short to be answered
            500ms | FAIL; no-frames 1.0 uplink @0 x1 device; no-frames 1.0 downlink @0 x1 device
            """)
    void aBtsMustSendOnlyInARunThatLastsAsLongAsTheResponseLimit(String duration, String expected) throws IOException {
        assertThat(summary(new TestBench().run(scenario("duration: " + duration), Role.TRAU, SILENT)))
                .isEqualTo(expected);
    }

    @Test
    void theHintSaysWhyThereWereNoFrames() throws IOException {
        TestBench bench = new TestBench();

        assertThat(String.join(
                        "; ",
                        bench.run(scenario("duration: 1s"), Role.BTS, SILENT).hints()))
                .isEqualTo("check the far end's channel, rate and bit order");
        assertThat(String.join(
                        "; ",
                        bench.run(scenario("duration: 1s"), Role.TRAU, SILENT).hints()))
                .isEqualTo("check the far end's channel, rate and bit order; a TRAU stays idle until an uplink"
                        + " frame reaches it");
        assertThat(String.join("; ", loopback("duration: 1s, ber: 0.3").hints()))
                .isEqualTo("sync needs every sync bit of a frame right, and the bit error ratio is 0.3; a TRAU"
                        + " stays idle until an uplink frame reaches it");
    }
}
