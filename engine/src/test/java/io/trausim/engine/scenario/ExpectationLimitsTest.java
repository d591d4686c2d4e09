package io.trausim.engine.scenario;

import static io.trausim.engine.Runs.loopback;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.result.Check;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each expectation, just met and just missed. A row has the expectation and then what is said of it. */
class ExpectationLimitsTest {
    /** The downlink moves by 5 ms and changes its phase at the start, and one uplink frame is damaged at 2 s. */
    private static final String CALL =
            "duration: 3s, offset: 5ms, wrong-phase: yes," + " events: [{at: 2s, direction: uplink, bad-crc: 20ms}]";

    private static String outcomeOf(String call, String expectation) throws IOException {
        List<Check> checks = loopback(call + ", expect: {" + expectation + "}").expectations();
        assertThat(checks).hasSize(1);
        return (checks.get(0).passed() ? "met, " : "missed, ") + checks.get(0).observed();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            moves: [5ms] | met, 1.0 downlink: 5 ms
            moves: [5125us] | missed, 1.0 downlink: 5 ms
            moves: [5ms, 5ms] | missed, 1.0 downlink: 5 ms
            moves: [] | missed, 1.0 downlink: 5 ms
            moves: [], after: 1s | met, 1.0 downlink: no move
            never-moves: [5ms] | missed, 1.0 downlink: 5 ms
            never-moves: [4875us] | met, 1.0 downlink: 5 ms
            net-move: 5125us | met, 1.0 downlink: 5 ms in all, from 5 ms
            net-move: 5250us | missed, 1.0 downlink: 5 ms in all, from 5 ms
            net-move: -15ms | met, 1.0 downlink: -15 ms in all, from 5 ms
            min-moves: 1 | met, 1.0 downlink: 1 move
            min-moves: 2 | missed, 1.0 downlink: 1 move
            inversions: 0 | missed, 1.0 downlink: 1 inversion of the RIF phase
            inversions: 1 | met, 1.0 downlink: 1 inversion of the RIF phase
            inversions: 2 | missed, 1.0 downlink: 1 inversion of the RIF phase
            min-orders: 1 | met, 1.0 uplink: 1 alignment order
            max-orders: 0 | missed, 1.0 uplink: 1 alignment order
            min-error-reports: 1 | met, 1.0 downlink: 1 frame with an error report
            min-error-reports: 2 | missed, 1.0 downlink: 1 frame with an error report
            max-error-reports: 1 | met, 1.0 downlink: 1 frame with an error report
            max-error-reports: 0 | missed, 1.0 downlink: 1 frame with an error report
            min-mode-changes: 2, direction: uplink | met, 1.0 uplink: 2 changes of mode
            min-mode-changes: 3, direction: uplink | missed, 1.0 uplink: 2 changes of mode
            sends: [amr, 12.2], direction: uplink, after: 1s | met, 1.0 uplink: amr, speech_good, 12.2
            sends: [amr, 4.75], direction: uplink, after: 1s | missed, 1.0 uplink: amr, speech_good, 12.2
            never-sends: [4.75], direction: uplink | met, 1.0 uplink: none of them
            never-sends: [7.95], direction: uplink | missed, 1.0 uplink: 7.95 at 0.280 s
            never-sends: efr, after: 2999875us | met, 1.0 uplink: none of them; 1.0 downlink: none of them
            never-sends: efr, after: 3s | missed, the run had ended by then
            """)
    void ofWhatAStreamDoesOverTime(String expectation, String expected) throws IOException {
        assertThat(outcomeOf(CALL, expectation)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            aligned-within: 180ms | met, 1.0 downlink: 0.180 s
            aligned-within: 179875us | missed, 1.0 downlink: 0.180 s
            answers-within: 35ms | met, 1.0 downlink: 0.035 s
            answers-within: 34875us | missed, 1.0 downlink: 0.035 s
            max-cmr-latency: 5ms | met, 1.0 downlink: 0.005 s
            max-cmr-latency: 4875us | missed, 1.0 downlink: 0.005 s
            final-mode: 12.2 | met, 1.0 uplink: 12.2; 1.0 downlink: 12.2
            final-mode: 7.95 | missed, 1.0 uplink: 12.2; 1.0 downlink: 12.2
            final-codec: amr | met, 1.0 uplink: amr; 1.0 downlink: amr
            final-codec: data | missed, 1.0 uplink: amr; 1.0 downlink: amr
            max-lost-frames: 1 | met, 1.0 uplink: 1; 1.0 downlink: 0
            max-lost-frames: 0 | missed, 1.0 uplink: 1
            max-radio-loss: 0, direction: uplink | met, 1.0 uplink: 0
            calls: 1 | met, 1.0 uplink: 1; 1.0 downlink: 1
            calls: 2 | missed, 1.0 uplink: 1; 1.0 downlink: 1
            calls: 1, channel: 1.1 | missed, no frames there
            min-data-bits: 1, direction: uplink | missed, 1.0 uplink: 0
            findings: crc, direction: uplink | met, found once
            findings: crc, direction: downlink | missed, found 0 times
            """)
    void ofWhatAStreamHasComeTo(String expectation, String expected) throws IOException {
        assertThat(outcomeOf(CALL, expectation)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            final-codec: data | met, 1.0 uplink: data; 1.0 downlink: data
            min-data-bits: 8640, direction: uplink | met, 1.0 uplink: 8640
            min-data-bits: 8641, direction: uplink | missed, 1.0 uplink: 8640
            max-cmr-latency: 1s | missed, 1.0 downlink: no CMR was followed
            """)
    void ofADataCall(String expectation, String expected) throws IOException {
        assertThat(outcomeOf("duration: 1s, data-rate: 9600", expectation)).isEqualTo(expected);
    }
}
