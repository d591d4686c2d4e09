package io.trausim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.result.Check;
import io.trausim.engine.scenario.Scenario;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpectationsTest {
    private static Result run(String yaml) throws IOException {
        return new TestBench().loopback(Scenario.parse("{" + yaml + "}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "aligned-within: 20ms",
                "final-mode: 4.75",
                "final-codec: fr",
                "max-lost-frames: 1",
                "max-radio-loss: 1",
                "findings: [rif-alternation]",
                "calls: 2",
                "channel: 5.0, calls: 1"
            })
    void everyExpectationCanFail(String expectation) throws IOException {
        Result result = run("duration: 3s, fer: 3%, events: [{at: 1s, burst: 100ms}], expect: {allow: line-damage, "
                + expectation + "}");
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.expectations()).extracting(Check::passed).containsExactly(false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rate: 8, events: [{at: 2s, handover: 7ms}]",
                "rate: 8, offset: 0, events: [{at: 2s, handover: 125us}]",
                "rate: 8, events: [{at: 2s, dtx: on}, {at: 3s, pac: on}]",
                "rate: 8, events: [{at: 2s, slip: 3}], expect: {max-lost-frames: 20}",
                "offset: 0, events: [{at: 2s, handover: -125us}]",
                "events: [{at: 2s, pac: on}, {at: 2100ms, pac: on}]",
                "codec: fr, offset: 19ms, delay: 237ms, events: [{at: 261ms, call: release}, {at: 3221ms, call: start},"
                        + " {at: 4197ms, call: release}, {at: 7104ms, call: start}]",
                "dtx: on, events: [{at: 1s, silence: 3s}, {at: 2s, starve: 1s}]",
                "events: [{at: 1s, call: release}, {at: 4s, call: start}], expect: {calls: 2}",
                "duration: 60s, events: [{at: 1s, ber: 1e-3}, {at: 50s, ber: 0}], expect: {allow: line-damage}"
            })
    void lawfulCallsPass(String yaml) throws IOException {
        Result result = run(yaml);
        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.PASS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "codec: efr, fer: 100%, expect: {max-radio-loss: 0}",
                        "events: [{at: 1s, radio-burst: 1s, direction: downlink}], expect: {max-radio-loss: 0}",
                "events: [{at: 1s, outage: 20s}], expect: {calls: 1, allow: line-damage}",
                        "events: [{at: 1s, bad-crc: 100ms}], expect: {direction: uplink, allow: line-damage}",
                "offset: 5ms, events: [{at: 0s, align: off}], expect: {aligned-within: 1s, allow: misaligned}"
            })
    void expectationsExcuseNoMoreThanTheyName(String yaml) throws IOException {
        assertThat(run(yaml).verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void expectationsSeeTheEndOfALongRun() throws IOException {
        assertThat(run("dtx: true, duration: 10min, events: [{at: 9min, codec: efr}], expect: {never-sends: [efr]}")
                        .expectations())
                .singleElement()
                .satisfies(check -> assertThat(check.observed()).contains("efr at "));
    }

    @ParameterizedTest
    @CsvSource({"1s, FAIL", "8s, PASS"})
    void afterLimitsWhatIsAllowed(String at, Verdict verdict) throws IOException {
        assertThat(run("duration: 10s, events: [{at: " + at
                                + ", bad-crc: 100ms}], expect: {after: 8s, allow: line-damage}")
                        .verdict())
                .isEqualTo(verdict);
    }
}
