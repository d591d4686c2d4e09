package io.trausim.bts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodecSetTest {
    private static final List<Mode> AMR = Codec.AMR.modes();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "AMR | 8 | [4.75, 5.90, 6.70, 7.40] | [8.0, 12.0, 16.0]",
                "AMR | 16 | [4.75, 5.90, 7.95, 12.2] | [6.5, 12.5, 18.5]",
                "AMR_WB | 16 | [6.60, 8.85, 12.65] | [6.5, 12.5]",
                "AMR_WB | 32 | [6.60, 8.85, 12.65, 23.85] | [6.5, 12.5, 18.5]",
                "EFR | 16 | [efr] | []"
            })
    void theUsualSetFitsTheRate(Codec codec, int rateKbps, String modes, String thresholdsDb) {
        List<Mode> usual = CodecSet.usualModes(codec, rateKbps);
        assertThat(usual).hasToString(modes);
        assertThat(CodecSet.usualThresholdsDb(usual, rateKbps)).hasToString(thresholdsDb);
    }

    @Test
    void aCallStartsInTheSecondModeOnlyOfFour() {
        assertThat(new CodecSet(AMR.subList(0, 3), List.of(1.0, 2.0), 2).initialIndex())
                .isZero();
        assertThat(new CodecSet(AMR.subList(0, 4), List.of(1.0, 2.0, 3.0), 2).initialIndex())
                .isOne();
    }

    @Test
    void anImpossibleSetIsRefused() {
        assertThatThrownBy(() -> new CodecSet(List.of(), List.of(), 2))
                .hasMessage("an active codec set has 1 to 4 modes, not 0");
        assertThatThrownBy(() -> new CodecSet(AMR.subList(0, 5), List.of(), 2))
                .hasMessage("an active codec set has 1 to 4 modes, not 5");
        assertThatThrownBy(() -> new CodecSet(AMR.subList(0, 3), List.of(1.0), 2))
                .hasMessage("3 modes need 2 thresholds, not 1");
        assertThatThrownBy(() -> new CodecSet(AMR.subList(0, 3), List.of(2.0, 1.0), 2))
                .hasMessage("thresholds must rise from the lowest mode to the highest");
    }
}
