package io.trausim.analyzer.check;

import io.trausim.analyzer.call.CallPlan;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.frame.Control;
import io.trausim.sync.Background;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The frames are written as in {@link Sender#send(String)}, and a pause follows ten frames of speech. */
class SidTimingCheckTest extends OneCircuit {
    private static String sidTiming(String severity, String direction, Integer frame) {
        return onlyIf(frame != null, severity + " sid-timing " + direction + " at " + frame + " x1 by device");
    }

    @ParameterizedTest
    @ValueSource(strings = {"F..U.......U.......U..S", "F..SF..U", "F..U.......SF..U"})
    void theDownlinkUpdatesInTheThirdFrameAndThenInEveryEighth(String pause) {
        downlink.send(10).send(pause);
        assertNoFindings();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "F.U | 12 | SID_UPDATE came as frame 2 after SID_FIRST, but is due as frame 3",
                "F...U | 13 | no SID_UPDATE had come by frame 3 after SID_FIRST, but is due as frame 3",
                "F..U......U | 20 | SID_UPDATE came as frame 7 after the last update, but is due as frame 8",
                "F..U........U | 21 | no SID_UPDATE had come by frame 8 after the last update, but is due as frame 8",
                "U | 10 | a pause opened with SID_UPDATE instead of SID_FIRST",
                "F.F..U | 12 | a second SID_FIRST came in one pause"
            })
    void anyOtherRhythmIsAnError(String pause, int frame, String message) {
        downlink.send(10).send(pause);
        assertFindings(sidTiming("error", "downlink", frame));
        assertMessages(message);
    }

    @Test
    void theRhythmStartsAnewAfterAMissingUpdate() {
        downlink.send(10).send("F....U......U");
        assertFindings(sidTiming("error", "downlink", 13), sidTiming("error", "downlink", 22));
    }

    @ParameterizedTest
    @CsvSource({
        "FU, ",
        "F.....U, ",
        "F..B....U, ",
        "F..U...U, 17",
        "F..B...B, 17",
        "F..U..........U, ",
        "F..U..............................U, ",
        "U.......U, ",
        "F.F.U..U, ",
        "F.F.U..U..U, 20",
        "F..U.SF.U..U, 21"
    })
    void theUplinkHasThreeFramesOfSlackAndMayLoseUpdates(String pause, Integer wrongFrame) {
        uplink.send(10).send(pause);
        assertFindings(sidTiming("warning", "uplink", wrongFrame));
    }

    /** The fifth update is due 35 frames after SID_FIRST, and has three frames of slack. */
    @ParameterizedTest
    @CsvSource({"37, ", "38, 48"})
    void butNotTheFirstFiveOfACall(int emptyFrames, Integer wrongFrame) {
        uplink.send(10).send("F" + ".".repeat(emptyFrames));
        assertFindings(sidTiming("warning", "uplink", wrongFrame));
    }

    @Test
    void anUpdateInAnEarlierPauseShowsThatTheBtsPassesThemOn() {
        uplink.send(10).send("F..USF" + ".".repeat(45));
        assertNoFindings();
    }

    @Test
    void oneInAnEarlierCallDoesNot() {
        uplink.send(10).send("F..U").idle(4).send(".SF" + ".".repeat(38));
        assertFindings(sidTiming("warning", "uplink", 58));
    }

    @ParameterizedTest
    @CsvSource({"0, error", "1, warning"})
    void underTfoTheDownlinkHasCrossedARadioToo(int tfoe, String severity) {
        uplink.send(20, set(Control.DTXD, 1).andThen(set(Control.TFOE, tfoe)));
        downlink.send(10).send("F..U...U");
        assertFindings(sidTiming(severity, "downlink", 17));
    }

    @Test
    void damageHidesTheRhythm() {
        downlink.send(10).send("F..U.x.U.......U");
        assertFindings("error sync-bit downlink at 15 x1 by device");
    }

    @Test
    void aDamagedFrameMayHaveBeenTheSidFirst() {
        downlink.send(10).send("xU");
        assertFindings("error sync-bit downlink at 10 x1 by device");
    }

    @Test
    void anotherCodecStartsItsOwnRhythm() {
        downlink.send(10).send("F..U").speak(Mode.WB_12_65).send(".U");
        assertNoFindings();
    }

    @Test
    void aStreamThatOnlyLooksLikeADownlinkMayOpenAPauseWithAnUpdate() {
        areDirectionsKnown = false;
        downlink.send(10).send("U");
        assertNoFindings();
    }

    @ParameterizedTest
    @CsvSource({"23, false", "24, true"})
    void aHandoverMayBringUpdatesAtAnyTimeFor24Frames(int framesAfterJump, boolean isWrong) {
        uplink.send(4).shift(9).send(framesAfterJump - 4).send("F..UUU");
        assertFindings(
                "warning timing-jump uplink at 4+9 x1 by device",
                onlyIf(isWrong, "warning sid-timing uplink at 29+9 x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({"8, UFE, 0, ", "8, TAC, 1, ", "8, UFE, 1, 13", "16, UFE, 0, 13"})
    void at8kANoDataFrameWithAReportOrAnEchoMayStandForSpeech(int rateKbps, Control control, int value, Integer frame) {
        downlink.atRate(rateKbps).speak(Mode.AMR_5_90).send(10).send("F..");
        downlink.send(as(FrameClass.NO_DATA).andThen(set(control, value)));
        assertFindings(sidTiming("error", "downlink", frame));
    }

    @ParameterizedTest
    @CsvSource({"0, ", "1, 15"})
    void soMayOneWithDfeInTheUplink(int dfe, Integer frame) {
        uplink.atRate(8).speak(Mode.AMR_5_90).send(10).send("F..U");
        uplink.send(as(FrameClass.NO_DATA).andThen(set(Control.DFE, dfe))).send("U");
        assertFindings(sidTiming("warning", "uplink", frame));
    }

    @Test
    void at8kASecondSidFirstMayFollowATalkspurtThatGaveWay() {
        downlink.atRate(8).speak(Mode.AMR_5_90).send(10).send("F.F..U");
        assertNoFindings();
    }

    @ParameterizedTest
    @CsvSource({"98, ", "99, 103"})
    void inMode740At8kNoDataMayStandForSpeechForTwoSecondsAfterSyncIsFound(int speechFrames, Integer frame) {
        downlink.atRate(8).speak(Mode.AMR_7_40).skip(1).send(speechFrames).send("F...");
        assertFindings(sidTiming("error", "downlink", frame));
    }

    @ParameterizedTest
    @CsvSource({"1, true", "6, true", "7, false", "0, false"})
    void theFirstPauseOfACallFollowsSevenFramesOfSpeech(int speechFrames, boolean isWrong) {
        plan = new CallPlan(null, true, null, Set.of());
        downlink.send(speechFrames).send("F..USF");
        assertFindings(onlyIf(isWrong, "error dtx-hangover downlink at " + speechFrames + " x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({"8, false", "9, true"})
    void aCaptureShowsTheStartOfSpeechByMoreNoDataThanAPauseHas(int emptyFrames, boolean isWrong) {
        uplink.send(".".repeat(emptyFrames) + "SSF");
        assertFindings(onlyIf(isWrong, "warning dtx-hangover uplink at 11 x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({"IDLE, 161, true", "IDLE, 160, false", "ONES, 161, false"})
    void orByTheIdlePatternAfterItsFirstFramePeriod(Background background, int tick, boolean isWrong) {
        downlink.shift(tick).background(background).shift(320 - tick).send("SSF");
        assertFindings(onlyIf(isWrong, "error dtx-hangover downlink at 4 x1 by device"));
    }

    @Test
    void theMessageCountsTheFramesOfSpeech() {
        downlink.send(".........SSSF");
        assertMessages("the call's first SID_FIRST came after 3 speech frames instead of at least 7");
    }

    @Test
    void damageHidesHowLongTheHangoverWas() {
        downlink.send(".........SxSF");
        assertFindings("error sync-bit downlink at 10 x1 by device");
    }

    @Test
    void at8kSoDoesNoDataThatMayStandForSpeech() {
        downlink.atRate(8).speak(Mode.AMR_5_90).send(".........");
        downlink.send(as(FrameClass.NO_DATA).andThen(set(Control.UFE, 0))).send("SSF");
        assertNoFindings();
    }

    @Test
    void aLaterCallMayFindTheEncoderInTheMiddleOfItsWork() {
        uplink.send(10).idle(4).send(".........SSF");
        assertNoFindings();
    }
}
