package io.trausim.bts.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadioQualityTest {
    private final RadioQuality quality = new RadioQuality(1);

    private FrameClass pass(FrameClass frameClass, boolean radiated) {
        SpeechFrame frame = new SpeechFrame().reset(Mode.AMR_12_2, frameClass);
        quality.pass(frame, radiated, 16);
        return frame.frameClass();
    }

    /** Passes speech, and marks each erased frame with an x. */
    private String erasures(int frames) {
        return Stream.generate(() -> pass(FrameClass.SPEECH_GOOD, true).isBad() ? "x" : ".")
                .limit(frames)
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(strings = {"6b216b206b21", "216b206b216b", "212021"})
    void aPatternIsReadInEachOfItsFormsAndRepeats(String hex) {
        quality.setPattern(new ErasurePattern(HexFormat.of().parseHex(hex)));
        assertThat(erasures(7)).isEqualTo(".x..x..");
        assertThat(quality.harmedFrames()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'' | the G.192 pattern is empty or ends within a word",
                "6b216b | the G.192 pattern is empty or ends within a word",
                "6b216b22 | word 2 is neither 6B21 nor 6B20, so this is not a G.192 frame erasure pattern",
                "6b216a21 | word 2 is neither 6B21 nor 6B20, so this is not a G.192 frame erasure pattern",
                "1f | word 1 is neither 6B21 nor 6B20, so this is not a G.192 frame erasure pattern"
            })
    void otherContentIsRefused(String hex, String message) {
        assertThatThrownBy(() -> new ErasurePattern(HexFormat.of().parseHex(hex)))
                .hasMessage(message);
    }

    @Test
    void aBurstErasesExactlyItsFrames() {
        quality.burst(3);
        assertThat(erasures(5)).isEqualTo("xxx..");
    }

    @ParameterizedTest
    @CsvSource({
        "SPEECH_GOOD, true, SPEECH_BAD",
        "SID_UPDATE, true, SID_BAD",
        "SID_FIRST, true, NO_DATA",
        "ONSET, false, ONSET"
    })
    void anErasedFrameIsMarkedAfterItsKind(FrameClass sent, boolean radiated, FrameClass received) {
        quality.burst(1);
        assertThat(pass(sent, radiated)).isEqualTo(received);
    }

    @Test
    void aRampIsEvenAndWithoutFramesImmediate() {
        quality.rampTo(26, 4);
        erasures(1);
        assertThat(quality.cirDb()).isEqualTo(29);
        erasures(9);
        assertThat(quality.cirDb()).isEqualTo(26);
        quality.rampTo(3, 0);
        assertThat(erasures(5)).isEqualTo("xxxxx");
    }

    @ParameterizedTest
    @CsvSource({"AMR_7_95, true, true", "AMR_10_2, true, false", "HR, false, true", "EFR, true, false"})
    void aHalfRateChannelCarriesHrAndTheLowerAmrModes(Mode mode, boolean onFull, boolean onHalf) {
        assertThat(List.of(ChannelRate.FULL.carries(mode), ChannelRate.HALF.carries(mode)))
                .containsExactly(onFull, onHalf);
    }
}
