package io.trausim.analyzer.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Mode;
import io.trausim.data.DataFormat;
import io.trausim.frame.FrameType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two directions agree on their type, and a call at 14.4 kbit/s goes on from its sync frames. */
class TypeAndDataCheckTest extends OneCircuit {
    /** The directions last agree in frame 19. */
    @ParameterizedTest
    @CsvSource({"30, false", "32, true"})
    void theDownlinkFollowsANewCodecWithinTheResponseLimit(int changeFrame, boolean isMismatch) {
        uplink.speak(Mode.EFR).send(20).speak(Mode.AMR_12_2).send(20);
        downlink.speak(Mode.EFR).send(changeFrame).speak(Mode.AMR_12_2).send(8);
        assertThat(typeMismatches())
                .isEqualTo(
                        isMismatch
                                ? List.of("downlink at 30: the uplink is amr but the downlink stays efr")
                                : List.of());
        assertNoFindings();
    }

    @Test
    void aMismatchFromTheStartIsPointedOutAfterEachLimit() {
        uplink.speak(Mode.EFR).send(25);
        downlink.speak(Mode.FR).send(25);
        assertThat(typeMismatches())
                .containsExactly(
                        "downlink at 11: the uplink is efr but the downlink stays fr",
                        "downlink at 22: the uplink is efr but the downlink stays fr");
    }

    @Test
    void damageStartsTheLimitAnew() {
        uplink.speak(Mode.EFR).send(20);
        downlink.speak(Mode.FR).send(5).damaged().send(14);
        assertThat(typeMismatches()).containsExactly("downlink at 16: the uplink is efr but the downlink stays fr");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void idleSpeechAgreesWithAnyCodec(boolean isUplinkIdle) {
        (isUplinkIdle ? uplink : downlink).send(20, FrameType.IDLE);
        (isUplinkIdle ? downlink : uplink).speak(Mode.EFR).send(20);
        assertThat(typeMismatches()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"V110_8K, V110_8K, 0", "V110_8K, HR_V110, 0", "E_TRAU, SYNC_14400, 0", "V110_8K, V110_16K, 1"})
    void formatsOfDataAgreeIfTheyAreAlikeOnTheNetworkSide(DataFormat up, DataFormat down, int mismatches) {
        uplink.data(up).send(20);
        downlink.data(down).send(20);
        assertThat(typeMismatches()).hasSize(mismatches);
        assertNoFindings();
    }

    /** The last downlink frame before the answer is frame 5. */
    @ParameterizedTest
    @CsvSource({"16, false", "17, true"})
    void theBtsLeavesTheSyncFramesWithinTheLimitOfTheirAnswer(int syncFrames, boolean isStuck) {
        uplink.data(DataFormat.SYNC_14400)
                .send(syncFrames)
                .data(DataFormat.E_TRAU)
                .send(9);
        downlink.data(DataFormat.E_TRAU).send(6).data(DataFormat.SYNC_14400).send(19);
        assertFindings(onlyIf(isStuck, "warning data-start-up uplink at 16 x1 by device"));
    }

    @Test
    void aBtsThatStaysInThemIsReportedAfterEachLimit() {
        uplink.data(DataFormat.SYNC_14400).send(25);
        downlink.data(DataFormat.SYNC_14400).send(25);
        String message =
                "the TRAU has answered the sync frames of 14.4 kbit/s, but the BTS does not go on to E-TRAU frames";
        assertFindings(
                "warning data-start-up uplink at 10 x1 by device", "warning data-start-up uplink at 21 x1 by device");
        assertMessages(message, message);
    }

    @Test
    void syncFramesInTheDownlinkAloneAreNoAnswer() {
        downlink.data(DataFormat.SYNC_14400).send(25);
        assertNoFindings();
    }
}
