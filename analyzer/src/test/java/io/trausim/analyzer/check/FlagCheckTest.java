package io.trausim.analyzer.check;

import io.trausim.bits.Bits;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SidField;
import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlagCheckTest extends OneCircuit {
    private static final Consumer<FrameFields> TAF = set(Control.TAF, 1);

    FlagCheckTest() {
        uplink.always(set(Control.TAF, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "FR, 24, false",
        "FR, 23, true",
        "FR, 1, true",
        "FR, 12, true",
        "EFR, 24, false",
        "HR, 24, false",
        "HR, 12, false",
        "HR, 11, true",
        "HR, 13, true"
    })
    void tafIsSetInEvery24thFrameAndInHrPerhapsInThe12th(Mode mode, int distance, boolean isWrong) {
        uplink.speak(mode).send(30).send(TAF).send(distance - 1).send(TAF).send(3);
        assertFindings(onlyIf(isWrong, "warning taf-spacing uplink at " + (30 + distance) + " x1 by device"));
    }

    @Test
    void aTafThatIsLateIsReportedOnceAndStartsANewCount() {
        uplink.speak(Mode.FR).send(TAF).send(24).send(TAF).send(4).send(TAF);
        assertFindings(
                "warning taf-spacing uplink at 24 x1 by device", "warning taf-spacing uplink at 30 x1 by device");
        assertMessages(
                "TAF was not set in frame 24 after the last; it belongs in every 24th",
                "TAF was set in frame 5 after the last; it belongs in every 24th");
    }

    @Test
    void damageEndsTheCount() {
        uplink.speak(Mode.FR).send(TAF).damaged().send(4).send(TAF);
        assertFindings("error sync-bit uplink at 1 x1 by device");
    }

    @Test
    void soDoesAHandover() {
        uplink.speak(Mode.FR).send(TAF).shift(9).send(4).send(TAF);
        assertFindings("warning timing-jump uplink at 1+9 x1 by device");
    }

    @Test
    void at8kTafIsNotCountedAsOnlyBadFramesHaveIt() {
        uplink.atRate(8).speak(Mode.HR).send(3, as(FrameClass.SPEECH_BAD).andThen(TAF));
        assertNoFindings();
    }

    /** A SID with some wrong bits from s50 on, where both EFR and HR have their SID field. */
    private static Consumer<FrameFields> sidWithWrongBits(int count) {
        return fields -> {
            SidField.apply(fields.speech());
            for (int i = 0; i < count; i++) {
                Bits.flip(fields.speech().bits(), 49 + i);
            }
        };
    }

    @ParameterizedTest
    @CsvSource({
        "EFR, 1, 2, false",
        "EFR, 1, 1, true",
        "EFR, 1, 0, true",
        "EFR, 2, 2, true",
        "EFR, 2, 1, false",
        "EFR, 15, 1, false",
        "EFR, 15, 0, true",
        "EFR, 16, 0, false",
        "EFR, 16, 1, true",
        "EFR, 16, 2, true",
        "HR, 1, 1, false",
        "HR, 1, 0, true",
        "HR, 2, 0, false",
        "HR, 2, 2, false",
        "HR, 16, 1, false",
        "HR, 16, 2, true",
        "FR, 0, 2, false",
        "FR, 0, 0, true"
    })
    void theSidFlagsOfTheUplinkMustFitThePayload(Mode mode, int wrongBits, int sid, boolean isWrong) {
        uplink.speak(mode).send(2).send(sidWithWrongBits(wrongBits).andThen(set(Control.SID, sid)));
        assertFindings(onlyIf(isWrong, "error sid-flag uplink at 2 x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({"1, 0, false", "1, 1, true", "2, 0, false", "2, 1, false", "16, 0, true", "16, 1, false"})
    void spMustFitItTooButMaySayEitherOfAnInvalidSid(int wrongBits, int sp, boolean isWrong) {
        downlink.speak(Mode.EFR).send(2).send(sidWithWrongBits(wrongBits).andThen(set(Control.SP, sp)));
        assertFindings(onlyIf(isWrong, "error sid-flag downlink at 2 x1 by device"));
    }

    @Test
    void thePayloadOfABadFrameMayBeAnything() {
        uplink.speak(Mode.EFR).send(2).send(sidWithWrongBits(0).andThen(set(Control.BFI, 1)));
        assertNoFindings();
    }

    @Test
    void inTheFirstFrameOfACallItIsAWarning() {
        uplink.speak(Mode.FR).send(sidWithWrongBits(0)).send(2);
        assertFindings("warning sid-flag uplink at 0 x1 by device");
        assertMessages("the flags say speech but the payload is a valid SID");
    }
}
