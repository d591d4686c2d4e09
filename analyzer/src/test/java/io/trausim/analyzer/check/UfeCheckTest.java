package io.trausim.analyzer.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.data.DataFormat;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.sync.Background;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UfeCheckTest extends OneCircuit {
    private static final Consumer<FrameFields> ERROR_REPORT = set(Control.UFE, 0);
    private static final String DAMAGE_AT_5 = "error sync-bit uplink at 5 x1 by device";
    private static final String MISSING_AT_5 = "error ufe-missing downlink at 5 x1 by device";
    private static final String UNJUSTIFIED_AT_15 = "warning ufe-unjustified downlink at 15 x1 by device";

    UfeCheckTest() {
        bothSpeak(Mode.EFR);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 15})
    void damageThatIsReportedWithinTheResponseLimitIsLawful(int reportFrame) {
        uplink.send(5).damaged().send(24);
        downlink.send(reportFrame).send(ERROR_REPORT).send(14);
        assertFindings(DAMAGE_AT_5);
    }

    @Test
    void aReportAfterTheLimitLeavesTheDamageUnreportedAndIsItselfUnjustified() {
        uplink.send(5).damaged().send(24);
        downlink.send(17).send(ERROR_REPORT).send(12);
        assertFindings(DAMAGE_AT_5, MISSING_AT_5, "warning ufe-unjustified downlink at 17 x1 by device");
        assertMessages(
                "1 of a frame's sync bits wrong",
                "an uplink frame was damaged but UFE stayed 1 for 200 ms",
                "UFE = 0 although the uplink was sound where it was watched");
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, true"})
    void theReportIsMissingOneTickAfterTheLimit(int startTick, boolean isMissing) {
        uplink.send(5).damaged().send(14);
        downlink.shift(startTick).send(16);
        assertFindings(DAMAGE_AT_5, onlyIf(isMissing, MISSING_AT_5));
    }

    @ParameterizedTest
    @CsvSource({"FR, false", "EFR, true", "HR, true", "AMR_12_2, true", "WB_12_65, true"})
    void everyCodecButFrHasUfe(Mode mode, boolean isMissing) {
        bothSpeak(mode);
        uplink.send(5).damaged().send(14);
        downlink.send(20);
        assertFindings(DAMAGE_AT_5, onlyIf(isMissing, MISSING_AT_5));
    }

    @Test
    void dataNeedsNoReport() {
        uplink.data(DataFormat.V110_16K).send(5).damaged().send(14);
        downlink.data(DataFormat.V110_16K).send(20);
        assertFindings(DAMAGE_AT_5);
    }

    @Test
    void aMissingFrameNeedsAReportWhichIsDatedByTheFirstDamage() {
        uplink.send(5).noise(1).send(2).damaged().send(21);
        downlink.send(30);
        assertFindings(
                "error frame-missing uplink at 5 x1 by device",
                MISSING_AT_5,
                "error sync-bit uplink at 8 x1 by device");
    }

    @Test
    void soDoesALossOfSync() {
        uplink.send(5).loseSync(Background.NOISE);
        downlink.send(20);
        assertFindings("error sync-loss uplink at 5 x1 by device", MISSING_AT_5);
    }

    @Test
    void radioLossNeedsNoReportAndJustifiesNone() {
        uplink.send(3).send(12, as(FrameClass.SPEECH_BAD)).send(10);
        downlink.send(15).send(ERROR_REPORT).send(9);
        assertFindings(UNJUSTIFIED_AT_15);
    }

    @Test
    void aDamagedDownlinkFrameMayHaveHeldTheReport() {
        uplink.send(5).damaged().send(14);
        downlink.send(5).damaged().send(14);
        assertFindings("error sync-bit downlink at 5 x1 by device", DAMAGE_AT_5);
    }

    @Test
    void butNotOneFromBeforeTheDamage() {
        uplink.send(5).damaged().send(14);
        downlink.send(4).damaged().send(15);
        assertFindings("error sync-bit downlink at 4 x1 by device", DAMAGE_AT_5, MISSING_AT_5);
    }

    @Test
    void theEndOfACallNeedsNoReportEvenIfItCutsAFrameShort() {
        uplink.send(5).damaged().idle(5);
        downlink.send(25);
        assertNoFindings();
    }

    @Test
    void damageBeforeTheLastFrameOfACallNeedsOne() {
        uplink.send(5).damaged().send(1).idle(5);
        downlink.send(25);
        assertFindings(DAMAGE_AT_5, MISSING_AT_5);
    }

    @ParameterizedTest
    @CsvSource({"4, false", "5, true"})
    void aReportWaitsFourFramesForItsDamageToBeSeen(int laterFrames, boolean isUnjustified) {
        uplink.send(25);
        downlink.send(15).send(ERROR_REPORT).send(laterFrames);
        assertFindings(onlyIf(isUnjustified, UNJUSTIFIED_AT_15));
    }

    @ParameterizedTest
    @CsvSource({"15, false", "16, true"})
    void damageThatIsSeenAfterItsReportJustifiesItAndNeedsNoOther(int damagedFrame, boolean isMissing) {
        uplink.heardLate(2 * Frame.TICKS).send(damagedFrame).damaged().send(15);
        downlink.send(15).send(ERROR_REPORT).send(15);
        assertFindings(
                "error sync-bit uplink at " + damagedFrame + " x1 by device",
                onlyIf(isMissing, "error ufe-missing downlink at 16 x1 by device"));
    }

    @Test
    void reportsInARowAreDatedByTheFirst() {
        uplink.send(25);
        downlink.send(15).send(3, ERROR_REPORT).send(7);
        assertFindings(UNJUSTIFIED_AT_15);
    }

    @Test
    void aReportIsNotJudgedWithoutTheUplink() {
        downlink.send(15).send(ERROR_REPORT).send(9);
        assertNoFindings();
    }

    @Test
    void reportsUpToFourFramesApartAreOneEventOfTheTimeline() {
        uplink.send(12);
        downlink.send(ERROR_REPORT).send(3).send(ERROR_REPORT).send(4).send(ERROR_REPORT);
        assertThat(timeline(downlink))
                .containsExactly(
                        "0: efr frames start",
                        "0: TRAU reports an uplink error (UFE)",
                        "9: TRAU reports an uplink error (UFE)");
    }
}
