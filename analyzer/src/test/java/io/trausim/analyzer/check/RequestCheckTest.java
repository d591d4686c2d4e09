package io.trausim.analyzer.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.data.DataFormat;
import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mode requests and DTXd. A request travels in the odd frames, and a mode changes in the even ones. */
class RequestCheckTest extends OneCircuit {
    private static final Consumer<FrameFields> DTX_ON = set(Control.DTXD, 1);
    private static final Consumer<FrameFields> NO_DATA = as(FrameClass.NO_DATA);
    private static final String IGNORED_AT_31 = "error cmr-ignored downlink at 31 x1 by device";

    private void requestInFrame21(Mode mode) {
        uplink.send(21).request(mode).send(29);
    }

    @Test
    void aDownlinkThatComesDownWithinTheResponseLimitIsLawful() {
        requestInFrame21(Mode.AMR_7_40);
        downlink.send(30).mode(Mode.AMR_7_40).send(20);
        assertNoFindings();
        assertThat(time(circuit().slowestCmrTicks())).isEqualTo("9");
        assertThat(timeline(uplink))
                .containsExactly("0: amr frames start", "1: BTS asks for mode 12.2", "21: BTS asks for mode 7.40");
    }

    @Test
    void oneThatComesDownAtItsNextChanceIsNot() {
        requestInFrame21(Mode.AMR_7_40);
        downlink.send(32).mode(Mode.AMR_7_40).send(18);
        assertFindings(IGNORED_AT_31);
        assertMessages("the BTS asked for 7.40 but the downlink is still 12.2 after 200 ms");
        assertThat(circuit().slowestCmrTicks()).isEqualTo(-1);
    }

    @Test
    void aRequestThatStaysIgnoredIsReportedAgainAfterEachLimit() {
        requestInFrame21(Mode.AMR_7_40);
        downlink.send(50);
        assertFindings(IGNORED_AT_31, "error cmr-ignored downlink at 42 x1 by device");
    }

    @ParameterizedTest
    @CsvSource({"32, false", "34, true"})
    void aRequestForAHigherModeMustBeFollowedToo(int changeFrame, boolean isIgnored) {
        bothSpeak(Mode.AMR_7_40);
        requestInFrame21(Mode.AMR_12_2);
        downlink.send(changeFrame).mode(Mode.AMR_12_2).send(10);
        assertFindings(onlyIf(isIgnored, "error cmr-ignored downlink at 32 x1 by device"));
    }

    @Test
    void changingRequestsDoNotExcuseADownlinkThatStaysAboveThemAll() {
        uplink.send(21).request(Mode.AMR_7_40).send(6).request(Mode.AMR_5_90).send(8);
        downlink.send(35);
        assertFindings(IGNORED_AT_31);
    }

    @Test
    void theyDoExcuseOneThatIsFollowingThem() {
        uplink.send(21).request(Mode.AMR_7_40).send(6).request(Mode.AMR_5_90).send(18);
        downlink.send(30).mode(Mode.AMR_7_40).send(6).mode(Mode.AMR_5_90).send(9);
        assertNoFindings();
    }

    @ParameterizedTest
    @CsvSource({"20, 31", "21, 32"})
    void damageStartsTheLimitAnew(int damagedFrame, int ignoredFrame) {
        requestInFrame21(Mode.AMR_7_40);
        downlink.send(damagedFrame).damaged().send(14);
        assertFindings(
                "error sync-bit downlink at " + damagedFrame + " x1 by device",
                "error cmr-ignored downlink at " + ignoredFrame + " x1 by device");
    }

    @Test
    void onlySpeechIsHeldToTheRequest() {
        requestInFrame21(Mode.AMR_7_40);
        downlink.send(30).send(4, NO_DATA).send(1);
        assertFindings("error cmr-ignored downlink at 34 x1 by device");
    }

    @Test
    void aRequestInAnotherCodecIsNoRequestToThisDownlink() {
        uplink.speak(Mode.WB_6_60).send(30);
        downlink.request(Mode.AMR_4_75).send(30);
        assertNoFindings();
    }

    @Test
    void underTfoALowerModeIsLawful() {
        tfo(1, 0);
        uplink.send(40);
        downlink.speak(Mode.AMR_7_40).send(40);
        assertNoFindings();
    }

    @ParameterizedTest
    @CsvSource({"42, false", "44, true"})
    void underTfoAHigherModeHasTwiceTheLimit(int changeFrame, boolean isIgnored) {
        tfo(1, 0);
        requestInFrame21(Mode.AMR_7_40);
        downlink.send(changeFrame).mode(Mode.AMR_7_40).send(4);
        assertFindings(onlyIf(isIgnored, "error cmr-ignored downlink at 42 x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({"AMR_4_75, warning", "AMR_5_90, error"})
    void aLowerModeIsAWarningWhereNoFrameShowsTfoe(Mode mode, String severity) {
        bothAt8k(Mode.AMR_5_15);
        uplink.send(15);
        downlink.mode(mode).send(15);
        assertFindings(severity + " cmr-ignored downlink at 12 x1 by device");
    }

    @Test
    void anUplinkHasTwiceTheLimitToComeDownToTheTrausRequest() {
        uplink.send(42).mode(Mode.AMR_7_40).send(8);
        downlink.send(21).request(Mode.AMR_7_40).send(29);
        assertNoFindings();
        assertThat(timeline(downlink))
                .containsExactly(
                        "0: amr frames start", "1: TRAU allows at most mode 12.2", "21: TRAU allows at most mode 7.40");
    }

    @Test
    void andNoLonger() {
        uplink.send(44).mode(Mode.AMR_7_40).send(6);
        downlink.send(21).request(Mode.AMR_7_40).send(29);
        assertFindings("error cmr-ignored uplink at 42 x1 by device");
        assertMessages("the TRAU allows at most 7.40 but the uplink stays at 12.2");
    }

    @Test
    void aNewCallForgetsTheRequestOfTheLast() {
        uplink.send(4).idle(4).send("..");
        assertThat(timeline(uplink))
                .containsExactly(
                        "0: amr frames start",
                        "1: BTS asks for mode 12.2",
                        "4: frames end; the channel is idle",
                        "8: amr frames start",
                        "8: BTS asks for mode 12.2");
    }

    @Test
    void soDoesSpeechAfterData() {
        uplink.send(4).data(DataFormat.V110_16K).send(4).speak(Mode.AMR_12_2).send(2);
        assertThat(timeline(uplink)).endsWith("8: type changes to amr", "9: BTS asks for mode 12.2");
    }

    @Test
    void aSidMayComeForTheResponseLimitAfterDtxdIsCleared() {
        bothSpeak(Mode.EFR);
        uplink.send(20, DTX_ON).send(15);
        downlink.send(29).send("US");
        assertNoFindings();
    }

    @Test
    void oneFrameLaterItIsUnrequested() {
        bothSpeak(Mode.EFR);
        uplink.send(20, DTX_ON).send(15);
        downlink.send(29).send("UUUS");
        assertFindings("warning dtx-unrequested downlink at 30 x2 by device");
        assertMessages("a SID frame came although the BTS has DTXd = 0");
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1, false"})
    void underTfoTheDistantEndDecidesOnPauses(int tfoe, boolean isUnrequested) {
        tfo(tfoe, 0);
        uplink.send(15);
        downlink.send(11).send("F");
        assertFindings(onlyIf(isUnrequested, "warning dtx-unrequested downlink at 11 x1 by device"));
    }

    @Test
    void dtxdHoldsThroughFramesThatHaveNoRoomForIt() {
        bothAt8k(Mode.AMR_5_90);
        uplink.send(NO_DATA.andThen(DTX_ON)).send(20);
        downlink.send(18).send("F");
        assertNoFindings();
    }

    @ParameterizedTest
    @CsvSource({
        "EFR, UU, 0, error",
        "EFR, UU, 6, error",
        "EFR, UU, 7, ",
        "AMR_12_2, F..U, 6, error",
        "AMR_12_2, F..U, 7, ",
        "AMR_12_2, .U, 2, ",
        "HR, UU, 6, warning",
        "HR, UU, 7, ",
        "FR, UU, 3, warning",
        "FR, UU, 4, "
    })
    void theFirstPauseAfterDtxdIsSetNeedsItsHangover(Mode mode, String pause, int speechFrames, String severity) {
        bothSpeak(mode);
        uplink.send(20).send(15, DTX_ON);
        downlink.send(20 + speechFrames).send(pause);
        assertFindings(onlyIf(
                severity != null, severity + " dtx-hangover downlink at " + (20 + speechFrames) + " x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({"9, false", "10, true"})
    void aSidMayHaveBeenUnderWayIfDtxWasOffForNoLongerThanTheLimit(int framesOff, boolean isWrong) {
        bothSpeak(Mode.EFR);
        uplink.send(20 - framesOff, DTX_ON).send(framesOff).send(5, DTX_ON);
        downlink.send(22).send("U");
        assertFindings(onlyIf(isWrong, "error dtx-hangover downlink at 22 x1 by device"));
    }

    @Test
    void aPauseMayGoOnIfItsLastSidCameWithinTheLimitBeforeDtxdWasSet() {
        bothSpeak(Mode.EFR);
        uplink.send(20).send(5, DTX_ON);
        downlink.send(10).send("U").send(11).send("U");
        assertNoFindings();
    }

    @Test
    void butNotIfItCameEarlier() {
        bothSpeak(Mode.EFR);
        uplink.send(20).send(5, DTX_ON);
        downlink.send(9).send("U").send(12).send("U");
        assertFindings("error dtx-hangover downlink at 22 x1 by device");
        assertMessages("the first SID came 2 frames after DTXd was set instead of at least 7");
    }

    @Test
    void aDownlinkMayBeEmptyForTwoResponseLimits() {
        uplink.send(30);
        downlink.send(21, NO_DATA).send(9);
        assertNoFindings();
    }

    @Test
    void butNotForAFrameMore() {
        uplink.send(30);
        downlink.send(22, NO_DATA).send(8);
        assertFindings("error downlink-empty downlink at 0 x1 by device");
        assertMessages("the downlink has had neither speech nor a SID for 400 ms, only No_Data");
    }

    @ParameterizedTest
    @CsvSource({"5, 0, 26, false", "5, 0, 27, true", "0, 5, 21, false", "0, 5, 22, true"})
    void thatTimeRunsOnceBothTheUplinksSpeechAndTheDownlinkHaveBegun(
            int speechStart, int downlinkStart, int emptyFrames, boolean isEmpty) {
        uplink.send(speechStart, NO_DATA).send(30);
        downlink.skip(downlinkStart).send(emptyFrames, NO_DATA);
        assertFindings(onlyIf(isEmpty, "error downlink-empty downlink at 5 x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({"20, false", "21, true"})
    void andAnewFromEachFrameOfSpeech(int emptyFrames, boolean isEmpty) {
        uplink.send(30);
        downlink.send(5).send(emptyFrames, NO_DATA);
        assertFindings(onlyIf(isEmpty, "error downlink-empty downlink at 4 x1 by device"));
    }

    @Test
    void aDownlinkMayBeEmptyForAsLongAsTheUplinkIs() {
        uplink.send(30, NO_DATA);
        downlink.send(30, NO_DATA);
        assertNoFindings();
    }

    @Test
    void damageExcusesAnEmptyDownlink() {
        uplink.send(30);
        downlink.send(9, NO_DATA).damaged().send(20, NO_DATA);
        assertFindings("error sync-bit downlink at 9 x1 by device");
    }

    @Test
    void anEmptyDownlinkIsAWarningWhileTfoIsInUse() {
        tfo(1, 1);
        uplink.send(30);
        downlink.send(30, NO_DATA);
        assertFindings("warning downlink-empty downlink at 0 x1 by device");
    }
}
