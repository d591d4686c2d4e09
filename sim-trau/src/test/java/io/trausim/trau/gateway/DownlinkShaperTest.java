package io.trausim.trau.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.AmrHomingFrames;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The network's frames are letters: s is speech, b bad speech, f SID_FIRST, u SID_UPDATE, x SID_BAD and . nothing. In
 * the downlink, r is the last speech again, and q speech that is silent.
 */
class DownlinkShaperTest {
    private static final String HANGOVER = "sssssss";

    private final DownlinkShaper shaper = new DownlinkShaper();
    private final SpeechFrame frame = new SpeechFrame();
    private int period;

    private SpeechFrame shape(char letter, Mode mode, Mode requested, boolean dtx) {
        frame.reset(
                mode,
                switch (letter) {
                    case 's' -> FrameClass.SPEECH_GOOD;
                    case 'b' -> FrameClass.SPEECH_BAD;
                    case 'f' -> FrameClass.SID_FIRST;
                    case 'u' -> FrameClass.SID_UPDATE;
                    case 'x' -> FrameClass.SID_BAD;
                    default -> FrameClass.NO_DATA;
                });
        frame.bits()[0] = (long) (period + 1) << 40;
        shaper.shape(frame, requested, dtx, period % 2 == 0);
        period++;
        return frame;
    }

    private char letterOf(SpeechFrame sent) {
        if (sent.frameClass() != FrameClass.SPEECH_GOOD) {
            return Map.of(FrameClass.SID_FIRST, 'f', FrameClass.SID_UPDATE, 'u', FrameClass.NO_DATA, '.')
                    .get(sent.frameClass());
        }
        if (FillFrames.isFill(sent) || AmrHomingFrames.isOne(sent)) {
            return 'q';
        }
        return sent.bits()[0] == (long) period << 40 ? 's' : 'r';
    }

    private String shape(String letters, Mode mode, boolean dtx) {
        StringBuilder sent = new StringBuilder();
        letters.chars().forEach(letter -> sent.append(letterOf(shape((char) letter, mode, mode, dtx))));
        return sent.toString();
    }

    @ParameterizedTest
    @CsvSource({
        "AMR_12_2, false, .b.bs, rrqqs",
        "AMR_12_2, true, .bs, rrs",
        "AMR_12_2, true, .b.....s, rrf..u.s",
        "AMR_12_2, false, f..u.s, qqqqqs",
        "AMR_5_90, true, f..x........u, f..u.......u.",
        "AMR_5_90, true, u...s, f..us",
        "FR, true, u.bx.s, uuuuus",
        "FR, false, u..s, qqqs",
        "EFR, true, ....s, rrqqs",
        "HR, true, x..s, qqqs"
    })
    void whatTheNetworkLacksIsMadeUp(Mode mode, boolean dtx, String network, String downlink) {
        assertThat(shape(HANGOVER + network, mode, dtx)).isEqualTo(HANGOVER + downlink);
    }

    @Test
    void theFirstPauseWaitsForItsHangover() {
        assertThat(shape("..........", Mode.AMR_4_75, true)).isEqualTo("qqqqqqqf..");
    }

    @Test
    void speechInANewModeWaitsForAFrameWithACmiAndNoneIsLost() {
        List<String> sent = new ArrayList<>();
        for (Mode mode : List.of(Mode.AMR_4_75, Mode.AMR_5_90, Mode.AMR_5_90, Mode.AMR_7_40, Mode.AMR_7_40)) {
            SpeechFrame each = shape('s', mode, Mode.AMR_12_2, false);
            sent.add(each.mode() + " #" + (each.bits()[0] >> 40));
        }
        assertThat(sent).containsExactly("4.75 #1", "4.75 #1", "5.90 #2", "5.90 #3", "7.40 #4");
    }

    @Test
    void aFarEndThatHasGoneNoLongerDecidesTheMode() {
        shape('s', Mode.AMR_4_75, Mode.AMR_5_90, false);
        for (int frames = 1; frames < 50; frames++) {
            assertThat(shape('.', Mode.AMR_5_90, Mode.AMR_5_90, false).mode()).isEqualTo(Mode.AMR_4_75);
        }
        assertThat(shape('.', Mode.AMR_5_90, Mode.AMR_5_90, false).mode()).isEqualTo(Mode.AMR_5_90);
    }
}
