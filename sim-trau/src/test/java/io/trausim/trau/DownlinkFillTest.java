package io.trausim.trau;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DownlinkFillTest {
    private final DownlinkFill fill = new DownlinkFill();

    private String apply(Mode mode, FrameClass frameClass, boolean dtx) {
        SpeechFrame frame = new SpeechFrame().reset(mode, frameClass);
        fill.apply(frame, dtx);
        return FillFrames.isFill(frame) ? "fill" : frame.frameClass().toString();
    }

    @ParameterizedTest
    @CsvSource({
        "AMR_5_90, SPEECH_DEGRADED, speech_good, 0",
        "AMR_5_90, SPEECH_BAD, no_data, 1",
        "AMR_5_90, SID_BAD, no_data, 1",
        "AMR_5_90, ONSET, no_data, 0",
        "AMR_5_90, SID_UPDATE, sid_update, 0",
        "EFR, SID_UPDATE, fill, 1",
        "EFR, SPEECH_GOOD, speech_good, 0"
    })
    void withoutDtxNothingBadAndNoSidOfAFixedRateGoesDown(Mode mode, FrameClass sent, String result, int filled) {
        assertThat(apply(mode, sent, false)).isEqualTo(result);
        assertThat(fill.filledFrames()).isEqualTo(filled);
    }

    @ParameterizedTest
    @CsvSource({
        "SID_UPDATE, EFR, true, sid_update",
        "SID_UPDATE, EFR, false, fill",
        "SID_UPDATE, FR, true, fill",
        "SPEECH_GOOD, EFR, true, fill"
    })
    void aGapRepeatsTheSidOnlyInAPauseOfTheSameCodecWithDtx(FrameClass before, Mode mode, boolean dtx, String result) {
        apply(Mode.EFR, before, true);
        assertThat(apply(mode, FrameClass.NO_DATA, dtx)).isEqualTo(result);
    }
}
