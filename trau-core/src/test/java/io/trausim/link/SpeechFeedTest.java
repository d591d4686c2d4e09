package io.trausim.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeechFeedTest {
    private final List<Boolean> dtxAsked = new ArrayList<>();
    private final Deque<Mode> ownModes = new ArrayDeque<>();

    /** The source answers in its own modes while it has any, and then in the one that is asked for. */
    private final SpeechFeed feed = new SpeechFeed((mode, dtx, frame) -> {
        dtxAsked.add(dtx);
        frame.reset(ownModes.isEmpty() ? mode : ownModes.remove(), FrameClass.SPEECH_GOOD);
    });

    private String next(boolean speaking, int rif, Mode wanted) {
        SpeechFrame frame = new SpeechFrame();
        feed.next(speaking, rif, wanted, true, frame);
        return frame.frameClass() + " " + frame.mode();
    }

    @Test
    void aWantedModeWaitsForAFrameThatCarriesCmi() {
        assertThat(List.of(next(true, 0, Mode.AMR_4_75), next(true, 1, Mode.AMR_5_90), next(true, 0, Mode.AMR_5_90)))
                .containsExactly("speech_good 4.75", "speech_good 4.75", "speech_good 5.90");
    }

    @Test
    void aSourcesOwnChangeInTheWrongPhaseIsHeldBackByOneFrame() {
        ownModes.addAll(List.of(Mode.AMR_4_75, Mode.AMR_12_2));
        assertThat(List.of(next(true, 0, Mode.AMR_4_75), next(true, 1, Mode.AMR_4_75), next(true, 0, Mode.AMR_4_75)))
                .containsExactly("speech_good 4.75", "no_data 4.75", "speech_good 12.2");
        assertThat(dtxAsked).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"0, WB_6_60, speech_good 6.60", "1, WB_6_60, no_data 6.60", "1, EFR, speech_good efr"})
    void aNewAdaptiveCodecStartsOnlyWithCmi(int rif, Mode wanted, String first) {
        next(true, 1 - rif, Mode.FR);
        assertThat(next(true, rif, wanted)).isEqualTo(first);
    }

    @Test
    void beforeItSpeaksTheSourceIsNotAskedAndTheModeStillFollows() {
        assertThat(List.of(next(false, 0, Mode.AMR_4_75), next(false, 1, Mode.AMR_5_90), next(false, 0, Mode.AMR_5_90)))
                .containsExactly("no_data 4.75", "no_data 4.75", "no_data 5.90");
        assertThat(dtxAsked).isEmpty();
    }

    @Test
    void aSecondCallStartsWithOneFrameWithoutDtx() {
        for (boolean speaking : new boolean[] {false, true, true, false, true, true}) {
            next(speaking, 0, Mode.EFR);
        }
        assertThat(dtxAsked).containsExactly(true, true, false, true);
    }
}
