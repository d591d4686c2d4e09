package io.trausim.speech.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.codec.Codec;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SidField;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSource;
import io.trausim.speech.file.SpeechFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClipsTest {
    private static final String SPEECH_5_90 = "f014" + "00".repeat(15);
    private static final String SPEECH_12_2 = "f03c" + "00".repeat(31);

    private static CodedClip clip(int rateKbps, String... lines) throws IOException {
        return new CodedClip(
                SpeechFormat.HEX, Codec.AMR, rateKbps, String.join("\n", lines).getBytes(StandardCharsets.US_ASCII));
    }

    private static String next(SpeechSource source, Mode mode) {
        SpeechFrame frame = new SpeechFrame();
        source.next(mode, false, frame);
        return frame.mode() + " " + frame.frameClass();
    }

    @Test
    void aCodedClipKeepsItsModesWaitsDuringAnotherCodecAndEndsInNoData() throws IOException {
        SpeechSource source =
                clip(16, SPEECH_5_90, "f04c" + "00".repeat(6), SPEECH_12_2).play();
        assertThat(Stream.of(Mode.AMR_4_75, Mode.AMR_4_75, Mode.EFR, Mode.AMR_4_75, Mode.AMR_4_75)
                        .map(mode -> next(source, mode)))
                .containsExactly("5.90 speech_good", "5.90 no_data", "efr no_data", "12.2 speech_good", "4.75 no_data");
    }

    @Test
    void aClipThatCannotBeSentIsRefusedAtOnce() {
        assertThatThrownBy(() -> clip(8, SPEECH_5_90, SPEECH_12_2))
                .hasMessage("frame 2 is in mode 12.2, which TRAU frames cannot carry at 8 kbit/s");
        assertThatThrownBy(() -> clip(16)).hasMessage("it holds no frames");
    }

    @Test
    void aWindowGivesWhatWasReceivedTheClipsOwnStartAndLength() throws IOException {
        List<FrameClass> passed = new ArrayList<>();
        ClipWindow window = new ClipWindow(
                clip(16, "NULL", SPEECH_5_90, "NULL", SPEECH_5_90), frame -> passed.add(frame.frameClass()));
        Consumer<FrameClass> receive = frameClass -> window.accept(new SpeechFrame().reset(Mode.AMR_5_90, frameClass));
        Stream.of(
                        FrameClass.SPEECH_BAD,
                        FrameClass.NO_DATA,
                        FrameClass.NO_DATA,
                        FrameClass.SPEECH_GOOD,
                        FrameClass.ONSET)
                .forEach(receive);
        assertThat(window.isClosed()).isFalse();
        Stream.of(FrameClass.SPEECH_GOOD, FrameClass.SID_FIRST).forEach(receive);
        assertThat(window.isClosed()).isTrue();
        assertThat(passed)
                .containsExactly(FrameClass.NO_DATA, FrameClass.SPEECH_GOOD, FrameClass.ONSET, FrameClass.SPEECH_GOOD);
    }

    @Test
    void withoutAClipAWindowOpensAfterTheFillFramesAndStaysOpen() {
        List<Boolean> isFill = new ArrayList<>();
        ClipWindow window = new ClipWindow(null, frame -> isFill.add(FillFrames.isFill(frame)));
        SpeechFrame fill = FillFrames.fill(Mode.FR, new SpeechFrame());
        Stream.of(fill, new SpeechFrame().reset(Mode.FR, FrameClass.SPEECH_GOOD), fill)
                .forEach(window::accept);
        assertThat(isFill).containsExactly(false, true);
    }

    @ParameterizedTest
    @EnumSource(names = {"AMR_12_2", "EFR"})
    void testSpeechNumbersItsSpeechFramesThroughPauses(Mode mode) {
        TestSpeech speech = new TestSpeech(5);
        List<Integer> numbers = new ArrayList<>();
        List<SpeechFrame> updates = new ArrayList<>();
        for (int i = 0; i < 500; i++) {
            SpeechFrame frame = new SpeechFrame();
            speech.next(mode, true, frame);
            if (frame.frameClass().isSpeech()) {
                numbers.add(TestBits.number(5, frame));
            } else if (frame.frameClass() == FrameClass.SID_UPDATE) {
                updates.add(frame);
            }
        }
        assertThat(numbers)
                .hasSizeGreaterThan(100)
                .isEqualTo(IntStream.range(0, numbers.size()).boxed().toList());
        assertThat(updates).isNotEmpty().allMatch(sid -> mode != Mode.EFR || SidField.classify(sid) == SidField.VALID);
    }
}
