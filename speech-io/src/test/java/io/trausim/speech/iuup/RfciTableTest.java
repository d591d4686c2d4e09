package io.trausim.speech.iuup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.codec.Codec;
import io.trausim.codec.Mode;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RfciTableTest {
    /** RFCIs 0 to 3 are 12.2, 5.90, SID and NO_DATA. */
    private final RfciTable table = RfciTable.of(List.of(Mode.AMR_5_90, Mode.AMR_12_2));

    @Test
    void anInitialisationHasTwoOctetsForASizeOnlyWhereItNeedsThem() throws IOException {
        assertThat(table.toInitialisation()).asHexString().isEqualTo("060051673C01373F000227000083000000000100");
        assertThat(RfciTable.ofPcm(40).toInitialisation()).asHexString().isEqualTo("02C00140000100");
        RfciTable read = new RfciTable();
        assertThat(read.read(HexFormat.of().parseHex("13" + "c00140" + "10" + "000300")))
                .isEqualTo(new RfciTable.Offer(true, 3));
        assertThat(read.bitCount(0)).isEqualTo(320);
    }

    @ParameterizedTest
    @CsvSource({"AMR_12_2, 0400, AMR_12_2", "AMR_10_2, 0480, AMR_5_90", "AMR_4_75, 0480, AMR_5_90"})
    void aRateControlBarsTheHigherModesButNeverTheLowest(Mode highest, String payload, Mode allowed)
            throws IOException {
        assertThat(table.toRateControl(highest)).asHexString().isEqualTo(payload);
        assertThat(table.readRateControl(Codec.AMR, HexFormat.of().parseHex(payload)))
                .isEqualTo(allowed);
    }

    @ParameterizedTest
    @CsvSource({"04c0, ", "0180, AMR_5_90", "00, AMR_12_2"})
    void anRfciThatARateControlDoesNotReachIsAllowed(String payload, Mode allowed) throws IOException {
        assertThat(table.readRateControl(Codec.AMR, HexFormat.of().parseHex(payload)))
                .isEqualTo(allowed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0900"})
    void aShortRateControlIsRefused(String payload) {
        assertThatThrownBy(() -> table.readRateControl(Codec.AMR, HexFormat.of().parseHex(payload)))
                .hasMessage("the IuUP rate control is cut short");
    }

    @Test
    void aTableHasAtMost64Rfcis() throws IOException {
        RfciTable full = new RfciTable();
        full.read(HexFormat.of().parseHex("02" + "0008".repeat(63) + "8008" + "000100"));
        assertThat(full.entries()).hasSize(64);
        assertThatThrownBy(() -> full.read(HexFormat.of().parseHex("028008000100")))
                .hasMessage("the IuUP initialisation has no sub-flows, or over 64 RFCIs");
    }
}
