package io.trausim.bts.radio;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import java.util.StringJoiner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the radio does with the frames of FR, EFR and HR. */
class FixedRateSchedulingTest {
    /** S is speech, s a SID and t a SID at TAF. A message is sent before the frame at {@code stealAt}. */
    @ParameterizedTest
    @CsvSource({
        "SssstsS, -1, speech sid_update nothing nothing sid_update nothing speech",
        "SSS, 1, speech facch speech",
        "Ssss, 1, speech facch sid_update nothing",
        "SsS, 1, speech facch speech"
    })
    void aPauseRadiatesItsFirstSidAndThoseAtTaf(String sent, int stealAt, String radiated) {
        AirScheduler scheduler = new AirScheduler(false);
        StringJoiner formats = new StringJoiner(" ");
        for (int i = 0; i < sent.length(); i++) {
            if (i == stealAt) {
                scheduler.steal(AirFormat.FACCH, 1);
            }
            FrameClass frameClass = sent.charAt(i) == 'S' ? FrameClass.SPEECH_GOOD : FrameClass.SID_UPDATE;
            SpeechFrame frame = new SpeechFrame().reset(Mode.EFR, frameClass);
            AirFormat format = scheduler.schedule(frame, false, sent.charAt(i) == 't', false);
            formats.add(format.toString());
            boolean isGap = format == AirFormat.NOTHING || format == AirFormat.FACCH;
            assertThat(frame.frameClass()).isEqualTo(isGap ? FrameClass.SPEECH_BAD : frameClass);
        }
        assertThat(formats).hasToString(radiated);
    }
}
