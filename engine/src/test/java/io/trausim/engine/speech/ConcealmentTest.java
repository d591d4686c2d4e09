package io.trausim.engine.speech;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.trausim.codec.Codec;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.speech.audio.SpeechDecoder;
import io.trausim.speech.source.TestBits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the receive DTX handler decides reaches the codec libraries (TS 26.093 A.6.1.2). */
class ConcealmentTest {
    /** The samples of three frame periods from one of some class on, after a talkspurt. */
    private static List<String> heardFrom(Mode mode, FrameClass frameClass) throws IOException {
        SpeechDecoder decoder = new SpeechDecoder(mode.codec());
        List<String> heard = new ArrayList<>();
        for (int number = 0; number < 13; number++) {
            SpeechFrame frame = new SpeechFrame()
                    .reset(mode, number < 10 ? FrameClass.SPEECH_GOOD : number == 10 ? frameClass : FrameClass.NO_DATA);
            if (frame.bitCount() > 0) {
                TestBits.fill(1, number, frame);
            }
            heard.add(Arrays.toString(decoder.decode(frame)));
        }
        return heard.subList(10, 13);
    }

    @ParameterizedTest
    @EnumSource(names = {"AMR_7_40", "WB_12_65"})
    void degradedSpeechIsConcealedAndABadSidStartsComfortNoise(Mode mode) throws IOException {
        requireLibrary(mode.codec());
        assertThat(heardFrom(mode, FrameClass.SPEECH_DEGRADED))
                .isEqualTo(heardFrom(mode, FrameClass.SPEECH_BAD))
                .isNotEqualTo(heardFrom(mode, FrameClass.SPEECH_GOOD));
        assertThat(heardFrom(mode, FrameClass.SID_BAD))
                .isEqualTo(heardFrom(mode, FrameClass.SID_FIRST))
                .isNotEqualTo(heardFrom(mode, FrameClass.NO_DATA));
    }

    /** Without the library the test is skipped, except in CI, which must have it. */
    private static void requireLibrary(Codec codec) {
        try {
            new SpeechDecoder(codec);
        } catch (IOException e) {
            assertThat(System.getenv("CI"))
                    .as("CI must have a codec library: " + e.getMessage())
                    .isNotEqualTo("true");
            assumeTrue(false, "needs a codec library: " + e.getMessage());
        }
    }
}
