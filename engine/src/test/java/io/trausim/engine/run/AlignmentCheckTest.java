package io.trausim.engine.run;

import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.summary;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.engine.Result;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the downlink is at the end of a loopback whose BTS gives no orders. */
class AlignmentCheckTest {
    private static Result withoutOrders(String keys) throws IOException {
        return loopback(keys + ", events: [{at: 0s, align: off}]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            wrong-phase: no | PASS
            wrong-phase: yes | FAIL; misaligned 1.0 downlink @23840 x1 device
            wrong-phase: no, delay: 10ms | PASS
            wrong-phase: yes, delay: 10ms | FAIL; misaligned 1.0 downlink @23840 x1 device
            wrong-phase: no, delay: 20ms | PASS
            wrong-phase: yes, delay: 20ms | FAIL; misaligned 1.0 downlink @23840 x1 device
            wrong-phase: yes, codec: efr | PASS
            """)
    void aDownlinkThatIsOnTimeMustAlsoBeInTheRightPhase(String keys, String expected) throws IOException {
        assertThat(summary(withoutOrders("duration: 3s, offset: 0, " + keys))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            125us | PASS
            250us | FAIL; misaligned 1.0 downlink @23838 x1 device
            -125us | PASS
            -250us | FAIL; misaligned 1.0 downlink @23682 x1 device
            """)
    void aDownlinkMayBeOffByLessThanTheSmallestStep(String offset, String expected) throws IOException {
        assertThat(summary(withoutOrders("duration: 3s, codec: efr, offset: " + offset)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            wrong-phase: yes | at the end the downlink is in the wrong RIF phase
            offset: 250us | at the end the downlink arrives 250 us too early
            offset: -250us | at the end the downlink arrives 250 us too late
            """)
    void theFindingSaysWhatIsOutOfPlace(String keys, String message) throws IOException {
        assertThat(withoutOrders("duration: 3s, " + keys).findings().get(0).message())
                .isEqualTo(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1020ms | INCONCLUSIVE; it ended before the downlink could be aligned
            1040ms | FAIL; misaligned 1.0 downlink @8120 x1 device
            """)
    void theEndsHaveTwoResponseLimitsToAlign(String duration, String expected) throws IOException {
        assertThat(summary(withoutOrders("offset: 5ms, duration: " + duration))).isEqualTo(expected);
    }
}
