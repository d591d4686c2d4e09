package io.trausim.bts.radio;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AirLinkTest {
    @ParameterizedTest
    @EnumSource(ChannelRate.class)
    void onsetHasTheModeOfTheSpeechThatFollows(ChannelRate rate) {
        AirLink link = new AirLink(rate, 1);
        SpeechFrame received = new SpeechFrame();
        for (FrameClass frameClass :
                List.of(FrameClass.SPEECH_GOOD, FrameClass.SID_FIRST, FrameClass.NO_DATA, FrameClass.NO_DATA)) {
            link.pass(new SpeechFrame().reset(Mode.AMR_4_75, frameClass), false, false, received);
        }
        link.pass(new SpeechFrame().reset(Mode.AMR_5_90, FrameClass.SPEECH_GOOD), false, false, received);
        assertThat(List.of(received.frameClass(), received.mode())).containsExactly(FrameClass.ONSET, Mode.AMR_5_90);
    }
}
