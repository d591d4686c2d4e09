package io.trausim.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeechOutletTest {
    private final List<String> heard = new ArrayList<>();
    private final SpeechOutlet outlet =
            new SpeechOutlet(frame -> heard.add(frame.frameClass() + (frame.foreignType() == 14 ? " lost" : "")));
    private final FrameReceiver receiver = new FrameReceiver(16, Direction.UPLINK, outlet::accept);

    private static FrameFields speech(Mode mode) {
        FrameFields fields = new FrameFields().reset(FrameType.of(mode.codec()), 16, Direction.UPLINK);
        fields.speech().reset(mode, FrameClass.SPEECH_GOOD);
        return fields;
    }

    private void receive(long tick, FrameFields fields) {
        receiver.onFrame(FrameEncoder.encode(fields, new Frame()), 2 * tick, 2 * tick);
    }

    @ParameterizedTest
    @CsvSource({
        "AMR_12_2, 319, 0, no_data",
        "AMR_12_2, 320, 1, no_data",
        "WB_6_60, 8000, 49, no_data lost",
        "WB_6_60, 8001, 49, no_data"
    })
    void eachMissingPeriodBecomesAnEmptyFrame(Mode mode, long nextTick, int missing, String standIn) {
        receive(0, speech(mode));
        receive(nextTick, speech(mode));
        List<String> expected = new ArrayList<>(List.of("speech_good", "speech_good"));
        expected.addAll(1, Collections.nCopies(missing, standIn));
        assertThat(heard).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"AMR_12_2, 0, no_data", "AMR_12_2, 1, speech_bad", "EFR, 0, no_data", "EFR, 1, no_data"})
    void onlyAmrWithSoundControlBitsKeepsItsSpeechAfterAWrongCrc(Mode mode, int crc, String result) {
        receive(0, speech(mode).setCrcSyndrome(crc, 1));
        assertThat(heard).containsExactly(result);
    }
}
