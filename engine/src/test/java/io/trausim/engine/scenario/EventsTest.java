package io.trausim.engine.scenario;

import static io.trausim.engine.Runs.downlink;
import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.summary;
import static io.trausim.engine.Runs.uplink;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import io.trausim.data.DataRate;
import io.trausim.engine.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each action does to a call that is aligned from its start. */
class EventsTest {
    private static Result after(String keys, String action) throws IOException {
        return loopback("duration: 4s, offset: 0, events: [{at: 1s, " + action + "}]" + keys);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bad-crc: 20ms, direction: uplink | FAIL; crc 1.0 uplink @8000 x1 device
            bad-sync: 20ms, direction: downlink | FAIL; sync-bit 1.0 downlink @8000 x1 device
            report-errors: 60ms, direction: downlink | PASS; ufe-unjustified 1.0 downlink @8000 x1 device
            shift: 1ms, direction: downlink | PASS; timing-jump 1.0 downlink @8168 x1 device
            tac: 45 | PASS; reserved-tac 1.0 uplink @8000 x1 device
            invert-phase: yes | FAIL; rif-alternation 1.0 downlink @8000 x1 device
            invert-phase: no | PASS
            pac: no | PASS
            align: initial | PASS
            """)
    void anActionOnTheFramesIsSeenByTheJudge(String action, String expected) throws IOException {
        assertThat(summary(after("", action))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            radio-burst: 100ms | 5
            fer: 100% | 150
            """)
    void anActionOnTheRadioLosesFramesOfOneDirectionAndBreaksNoRule(String action, String lostFrames)
            throws IOException {
        Result result = after("", action + ", direction: uplink");

        assertThat(String.valueOf(uplink(result).radioLoss())).isEqualTo(lostFrames);
        assertThat(downlink(result).radioLoss()).isZero();
        assertThat(result.failures()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mode: 4.75 | 4.75 | 4.75
            mode: 4.75, direction: downlink | 12.2 | 4.75
            mode: auto | 12.2 | 12.2
            cmr: 5.9 | 5.90 | 12.2
            cmr: auto | 12.2 | 12.2
            cir: 2, over: 1s | 4.75 | 4.75
            codec: amr, modes: [6.7] | 6.70 | 6.70
            """)
    void anActionSetsTheModeOfEachDirection(String action, String up, String down) throws IOException {
        Result result = after("", action);

        assertThat(uplink(result).frameStream().mode()).hasToString(up);
        assertThat(downlink(result).frameStream().mode()).hasToString(down);
    }

    @ParameterizedTest
    @CsvSource({"20ms, 1", "20125us, 2", "40ms, 2"})
    void anActionLastsForEveryFrameThatItsTimeTouches(String time, long frames) throws IOException {
        assertThat(after(", codec: efr", "direction: uplink, bad-crc: " + time)
                        .channels()
                        .get(0)
                        .lineDamage())
                .isEqualTo(frames);
    }

    @ParameterizedTest
    @CsvSource({"facch, 3", "ratscch, 2"})
    void messagesOnTheRadioTakeThePlaceOfSpeech(String kind, long messages) throws IOException {
        Result result = after("", "direction: uplink, " + kind + ": " + messages);

        assertThat(uplink(result).simulated()).containsEntry(kind, messages);
        assertThat(result.failures()).isEmpty();
    }

    @Test
    void anOrderWithAnExtensionTakesThePlaceOfSpeech() throws IOException {
        Result result = loopback("duration: 2s, offset: 0, events: [{at: 1s, align: off}, {at: 1s, tac: 0, tae: 1}],"
                + " expect: {moves: [125us]}");

        assertThat(result.expectations().get(0).observed()).isEqualTo("1.0 downlink: 125 us");
    }

    @Test
    void anEventThatAProgramMakesIsShownAsAFileWouldWriteIt() {
        List<ScenarioEvent> events = List.of(
                Events.codec(Codec.EFR),
                Events.codec(Codec.AMR, Mode.AMR_4_75),
                Events.data(DataRate.BPS_4800),
                Events.mode(null),
                Events.dtx(false),
                Events.align(true),
                Events.pac(),
                Events.handover(Duration.ofMillis(-1)),
                Events.outage(Duration.ofSeconds(2)));

        assertThat(events.toString())
                .isEqualTo("[codec efr, codec amr, codec data, mode auto, dtx off, align on, pac, handover 19 ms,"
                        + " outage 2 s]");
    }
}
