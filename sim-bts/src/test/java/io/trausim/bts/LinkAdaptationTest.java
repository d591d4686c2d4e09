package io.trausim.bts;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Mode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkAdaptationTest {
    /** It starts in 5.90, from which it steps down below 6 dB and up above 12. */
    private final LinkAdaptation adaptation = new LinkAdaptation(new CodecSet(
            List.of(Mode.AMR_4_75, Mode.AMR_5_90, Mode.AMR_7_95, Mode.AMR_12_2), List.of(6.0, 10.0, 16.0), 2));

    private Mode after(int frames, double cirDb, Mode forced, Mode limit) {
        for (int i = 0; i < frames; i++) {
            adaptation.update(cirDb, forced, limit);
        }
        return adaptation.mode();
    }

    @ParameterizedTest
    @CsvSource({"5.9, AMR_4_75", "6, AMR_5_90", "12, AMR_5_90", "12.1, AMR_7_95"})
    void theModeStepsDownAtTheThresholdAndUpOnlyBeyondTheHysteresis(double cirDb, Mode mode) {
        assertThat(after(1, cirDb, null, null)).isEqualTo(mode);
    }

    @Test
    void stepsAreEightFramesApart() {
        assertThat(after(8, 30, null, null)).isEqualTo(Mode.AMR_7_95);
        assertThat(after(1, 30, null, null)).isEqualTo(Mode.AMR_12_2);
    }

    @ParameterizedTest
    @CsvSource({
        "30, , , AMR_12_2",
        "-10, , , AMR_4_75",
        "-10, AMR_7_95, , AMR_7_95",
        "30, AMR_4_75, , AMR_4_75",
        "30, , AMR_10_2, AMR_7_95",
        "30, , AMR_5_15, AMR_4_75",
        "30, AMR_12_2, AMR_5_90, AMR_5_90",
        "30, , WB_6_60, AMR_12_2"
    })
    void aForcedModeOutranksTheRadioAndTheFarEndsLimitOutranksBoth(double cirDb, Mode forced, Mode limit, Mode mode) {
        assertThat(after(50, cirDb, forced, limit)).isEqualTo(mode);
    }
}
