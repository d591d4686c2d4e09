package io.trausim.analyzer.speech;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeechComparisonTest {
    private final List<String> faults = new ArrayList<>();
    private final SpeechTally tally =
            new SpeechTally((rule, from, to, count) -> faults.add(rule + " at " + from / 160 + " x" + count));
    private final SpeechComparison comparison = new SpeechComparison(4, tally);
    private int sentFrames;

    /** A frame of speech that a letter stands for, or No_Data for a dot. */
    private static SpeechFrame frame(int letter) {
        if (letter == '.') {
            return new SpeechFrame();
        }
        SpeechFrame frame = new SpeechFrame().reset(Mode.AMR_12_2, FrameClass.SPEECH_GOOD);
        frame.bits()[0] = letter;
        return frame;
    }

    private void send(String letters) {
        letters.chars().forEach(letter -> comparison.onSent(frame(letter), 160L * sentFrames++));
    }

    private void receive(int frameNumber, char letter) {
        tally.setTick(160L * frameNumber);
        comparison.onReceived(frame(letter));
    }

    @ParameterizedTest
    @CsvSource({"a..., 0", "a...., 1"})
    void aFrameIsLostOnceItHasBeenUnderWayForTheLongestTransit(String letters, int lost) {
        send(letters);
        assertThat(faults).isEqualTo(Collections.nCopies(lost, "speech-lost at 0 x1"));
        assertThat(tally.lost()).isEqualTo(lost);
    }

    @Test
    void aFrameThatIsOvertakenIsLost() {
        send("abc");
        receive(0, 'a');
        receive(2, 'c');
        assertThat(faults).containsExactly("speech-lost at 1 x1");
        assertThat(tally.intact()).isEqualTo(2);
    }

    @Test
    void aDamagedFrameIsNotCountedAgainAsLost() {
        send("abc");
        receive(0, 'x');
        receive(2, 'c');
        assertThat(faults).containsExactly("speech-damaged at 0 x1", "speech-lost at 1 x1");
        assertThat(tally.damaged()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "9, 0"})
    void ofEqualFramesTheOneThatIsDueHasArrivedOrElseTheOldest(int frameNumber, int lost) {
        send("aaa");
        receive(frameNumber, 'a');
        assertThat(faults).isEqualTo(Collections.nCopies(lost, "speech-lost at 0 x1"));
    }

    @ParameterizedTest
    @CsvSource({"FR, SPEECH_GOOD, 1", "FR, SID_UPDATE, 0", "AMR_12_2, SID_UPDATE, 2"})
    void theRadioLosesAFrameOfFrOnlyIfSpeechWentInOnePeriodEarlier(Mode mode, FrameClass sent, int lost) {
        AirComparison air = new AirComparison();
        air.onSent(new SpeechFrame().reset(mode, sent));
        air.onReceived(new SpeechFrame().reset(mode, FrameClass.SPEECH_BAD));
        air.onReceived(new SpeechFrame().reset(mode, FrameClass.SPEECH_BAD));
        assertThat(air.lost()).isEqualTo(lost);
    }
}
