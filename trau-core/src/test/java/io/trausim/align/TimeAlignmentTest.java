package io.trausim.align;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeAlignmentTest {
    private static FrameFields amr(FrameClass frameClass) {
        FrameFields fields = new FrameFields().reset(FrameType.AMR, 16, Direction.UPLINK);
        fields.speech().reset(Mode.AMR_4_75, frameClass);
        return fields;
    }

    @ParameterizedTest
    @CsvSource({
        "0,0,0",
        "0,1,125",
        "1,0,500",
        "14,3,7375",
        "39,0,19500",
        "39,1,19625",
        "39,2,-250",
        "39,3,-125",
        "40,0,0",
        "56,0,0",
        "61,0,0",
        "62,0,250",
        "63,0,-250"
    })
    void codesMeanWhatTheStandardSays(int tac, int tae, int micros) {
        assertThat(125 * TimeAlignment.ticks(tac, tae)).isEqualTo(micros);
    }

    @Test
    void noSpeechFramesExpressEveryShiftAndSpeechFramesNeverOvershoot() {
        for (int ticks = -2; ticks <= 157; ticks++) {
            assertThat(TimeAlignment.write(ticks, amr(FrameClass.NO_DATA))).isEqualTo(ticks);
            int step = ticks >= 4 ? 4 : 2;
            assertThat(TimeAlignment.write(ticks, amr(FrameClass.SPEECH_GOOD))).isEqualTo(ticks / step * step);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "61, 0, true, false",
        "39, 1, true, false",
        "0, 0, false, false",
        "62, 1, false, true",
        "41, 0, false, true"
    })
    void pabCountsOnlyWithADelayCode(int tac, int pab, boolean inverts, boolean reserved) {
        FrameFields fields = amr(FrameClass.NO_DATA).set(Control.TAC, tac).set(Control.PAB, pab);
        assertThat(TimeAlignment.invertsPhase(fields)).isEqualTo(inverts);
        assertThat(TimeAlignment.isReserved(fields)).isEqualTo(reserved);
    }
}
