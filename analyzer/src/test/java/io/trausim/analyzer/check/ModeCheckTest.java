package io.trausim.analyzer.check;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModeCheckTest extends OneCircuit {
    @Test
    void speechChangesItsModeInAFrameWithRif0() {
        uplink.atRate(8).speak(Mode.AMR_6_70).send(4).mode(Mode.AMR_7_40).send(4);
        assertNoFindings();
    }

    @Test
    void andNotInOneWithRif1() {
        uplink.atRate(8).speak(Mode.AMR_6_70).send(5).mode(Mode.AMR_7_40).send(4);
        assertFindings("error mode-change uplink at 5 x1 by device");
        assertMessages("the mode went from 6.70 to 7.40 in a frame with RIF = 1");
    }

    @Test
    void aNoSpeechFrameCanAnnounceAModeWithEitherRif() {
        uplink.send(5).mode(Mode.AMR_7_40).send(".SS");
        assertNoFindings();
    }

    @Test
    void aDamagedFrameMayHaveAnnouncedTheMode() {
        uplink.atRate(8)
                .speak(Mode.AMR_6_70)
                .send(5)
                .damaged()
                .damaged()
                .mode(Mode.AMR_7_40)
                .send(4);
        assertFindings("error sync-bit uplink at 5 x2 by device");
    }

    private static void stepDownTwice(Sender sender) {
        sender.send(2).mode(Mode.AMR_7_40).send(2).mode(Mode.AMR_5_90).send(2);
    }

    @ParameterizedTest
    @CsvSource({"AMR_4_75, false", "AMR_7_40, false", "AMR_7_95, true", "AMR_12_2, true"})
    void theBtsMayPassOverOnlyModesThatItHasNotUsed(Mode next, boolean isWrong) {
        stepDownTwice(uplink);
        uplink.mode(next).send(2);
        assertFindings(onlyIf(isWrong, "warning mode-step uplink at 6 x1 by device"));
    }

    @Test
    void theSameHoldsForItsRequests() {
        uplink.send(2)
                .request(Mode.AMR_7_40)
                .send(2)
                .request(Mode.AMR_5_90)
                .send(2)
                .request(Mode.AMR_12_2)
                .send(2);
        assertFindings("warning mode-step uplink at 7 x1 by device");
        assertMessages("the CMR went from 5.90 to 12.2, passing over a mode in use");
    }

    @Test
    void aModeThatItHasRequestedIsInUse() {
        uplink.request(Mode.AMR_10_2).send(2).mode(Mode.AMR_7_95).send(2);
        assertFindings("warning mode-step uplink at 2 x1 by device");
        assertMessages("the mode went from 12.2 to 7.95, passing over a mode in use");
    }

    @Test
    void theTrauMayPassOverAnyMode() {
        stepDownTwice(downlink);
        downlink.mode(Mode.AMR_12_2).send(2);
        assertNoFindings();
    }

    @Test
    void missingFramesMayHaveHeldTheStepBetween() {
        stepDownTwice(uplink);
        uplink.noise(2).mode(Mode.AMR_12_2).send(2);
        assertFindings("error frame-missing uplink at 6 x2 by device");
    }

    @Test
    void aNewCallHasItsOwnSet() {
        stepDownTwice(uplink);
        uplink.idle(4).send("..").mode(Mode.AMR_12_2).send(2);
        assertNoFindings();
    }

    @Test
    void soHasACallThatHasBeenInAnotherCodec() {
        stepDownTwice(uplink);
        uplink.speak(Mode.WB_6_60)
                .send(2)
                .speak(Mode.AMR_5_90)
                .send(2)
                .speak(Mode.AMR_12_2)
                .send(2);
        assertNoFindings();
    }

    @ParameterizedTest
    @CsvSource({
        "SPEECH_BAD, true",
        "SPEECH_DEGRADED, true",
        "SID_BAD, true",
        "ONSET, true",
        "NO_DATA, false",
        "SID_FIRST, false"
    })
    void theClassesThatComeFromARadioAreWrongOnlyInTheDownlink(FrameClass frameClass, boolean isWrong) {
        uplink.send(8).send(as(frameClass));
        downlink.send(8).send(as(frameClass));
        assertFindings(onlyIf(isWrong, "error downlink-class downlink at 8 x1 by device"));
    }

    @Test
    void theyAreLawfulOnceTheBtsHasSetTfoe() {
        uplink.send(2).send(set(Control.TFOE, 1)).send(5);
        downlink.send("SOSSSO");
        assertFindings("error downlink-class downlink at 1 x1 by device");
        assertMessages("onset is allowed in the downlink only under TFO");
    }

    @Test
    void butNotInTheNextCall() {
        uplink.send(4, set(Control.TFOE, 1)).idle(4).send(".SSS");
        downlink.skip(8).send("SSO");
        assertFindings("error downlink-class downlink at 10 x1 by device");
    }

    @ParameterizedTest
    @CsvSource({"TAC, 0, true", "TAC, 56, false", "TAC, 60, false", "TAC, 61, true", "CONFIG_PROT, 1, false"})
    void withoutTheUplinkTheyAreAWarningUnlessTheDownlinkShowsTfo(Control control, int value, boolean isWrong) {
        downlink.send(set(control, value)).send("SO");
        assertFindings(onlyIf(isWrong, "warning downlink-class downlink at 2 x1 by device"));
    }

    @Test
    void theDownlinksSignsOfTfoDoNotOutweighTfoe0() {
        tfo(0, 1);
        uplink.send(3);
        downlink.send("SSO");
        assertFindings("error downlink-class downlink at 2 x1 by device");
    }

    @Test
    void aStreamThatOnlyLooksLikeADownlinkMayHaveThem() {
        areDirectionsKnown = false;
        downlink.send("SSO");
        assertNoFindings();
    }
}
