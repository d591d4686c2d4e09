package io.trausim.analyzer.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the checks pass on beside their findings: word to those who watch, and frames and speech for the report. */
class FrameStreamChecksTest extends OneCircuit {
    @ParameterizedTest
    @CsvSource({"3, AMR, false", "4, AMR, true", "3, OAM, false", "4, OAM, true"})
    void aBreachIsToldFourFramesLater(int laterFrames, FrameType type, boolean isTold) {
        uplink.send(5).damaged().send(laterFrames, type);
        assertThat(toldLive()).isEqualTo(isTold ? List.of("sync-bit at 5") : List.of());
    }

    @Test
    void aLossOfSyncIsToldAtOnce() {
        uplink.send(5).noise(3);
        assertThat(toldLive()).containsExactly("sync-loss at 5");
    }

    @Test
    void theFramesAroundABreachAreKeptEvenIfTheInputEndsAmongThem() {
        uplink.speak(Mode.FR).send(5).noise(3);
        downlink.speak(Mode.FR).heardLate(4 * Frame.TICKS).send(7);
        assertThat(streamOf(downlink).recentFrames().between(0, 8000))
                .extracting(frame -> time(frame.tick()))
                .containsExactly("0", "1", "2", "3", "4", "5", "6");
    }

    @Test
    void speechIsKeptOnRequest() {
        details.keepSpeech();
        uplink.send("SS.S");
        assertThat(streamOf(uplink).span().speech().frames())
                .extracting(SpeechFrame::frameClass)
                .containsExactly(
                        FrameClass.SPEECH_GOOD, FrameClass.SPEECH_GOOD, FrameClass.NO_DATA, FrameClass.SPEECH_GOOD);
    }
}
