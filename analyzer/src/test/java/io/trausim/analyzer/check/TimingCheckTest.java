package io.trausim.analyzer.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.data.DataFormat;
import io.trausim.frame.Control;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Time alignment. TAC 4 orders a delay of 2 ms, which is 16 ticks. */
class TimingCheckTest extends OneCircuit {
    private static final String IGNORED_AT_5 = "error order-ignored downlink at 5 x1 by device";

    TimingCheckTest() {
        // FR has no UFE, so damage in the uplink needs no answer.
        bothSpeak(Mode.FR);
    }

    private void orderInFrame5(int tac) {
        uplink.send(5).send(tac(tac)).send(24);
    }

    @Test
    void anOrderThatIsAnnouncedAndCarriedOutIsLawful() {
        uplink.send(5).send(2, tac(4)).send(20);
        downlink.send(6).move(4).send(20);
        assertNoFindings();
        assertThat(circuit().adjustments()).isEqualTo(1);
        assertThat(timeline(uplink)).containsExactly("0: fr frames start", "5: BTS orders a delay of 2 ms");
        assertThat(timeline(downlink))
                .containsExactly(
                        "0: fr frames start", "6: TRAU announces a delay of 2 ms", "7+16: frames move by 2 ms");
    }

    @Test
    void anOrderMayWaitForTheResponseLimit() {
        orderInFrame5(4);
        downlink.send(16);
        assertNoFindings();
    }

    @Test
    void anOrderThatWaitsOneTickLongerIsIgnored() {
        orderInFrame5(63);
        downlink.shift(1).send(16);
        assertFindings(IGNORED_AT_5);
        assertMessages("the BTS ordered an advance of 250 us but the downlink did not move within 200 ms");
    }

    @Test
    void aRepeatedOrderIsDatedByItsFirstFrameAndReportedOnce() {
        uplink.send(5).send(4, tac(4)).send(30);
        downlink.send(39);
        assertFindings(IGNORED_AT_5);
    }

    @ParameterizedTest
    @CsvSource({"3, true", "4, false"})
    void uplinkDamageFromTheFrameBeforeAnOrderOnExcusesIt(int damagedFrame, boolean isIgnored) {
        uplink.send(damagedFrame).damaged().send(4 - damagedFrame).send(tac(4)).send(20);
        downlink.send(26);
        assertFindings("error sync-bit uplink at " + damagedFrame + " x1 by device", onlyIf(isIgnored, IGNORED_AT_5));
    }

    @ParameterizedTest
    @CsvSource({"3, true", "4, false", "15, false"})
    void soDoesDownlinkDamage(int damagedFrame, boolean isIgnored) {
        orderInFrame5(4);
        downlink.send(damagedFrame).damaged().send(14);
        assertFindings("error sync-bit downlink at " + damagedFrame + " x1 by device", onlyIf(isIgnored, IGNORED_AT_5));
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1, false"})
    void anOrderFromBeforeTheDownlinkBeganNeedsNoAnswer(int ticksAfterOrder, boolean isIgnored) {
        orderInFrame5(4);
        downlink.skip(5).shift(ticksAfterOrder).send(20);
        assertFindings(onlyIf(isIgnored, IGNORED_AT_5));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, error", "1, 0, error", "0, 1, error", "1, 1, warning"})
    void anIgnoredOrderIsAWarningWhileTfoIsAllowedAndInUse(int tfoe, int configProt, String severity) {
        bothSpeak(Mode.AMR_12_2);
        tfo(tfoe, configProt);
        orderInFrame5(4);
        downlink.send(20);
        assertFindings(severity + " order-ignored downlink at 5 x1 by device");
    }

    @Test
    void aHandoverCancelsAWaitingOrder() {
        uplink.send(5).send(tac(4)).shift(9).send(20);
        downlink.send(26);
        assertFindings("warning timing-jump uplink at 6+9 x1 by device");
        assertMessages("the frames moved by 1.125 ms: a handover or a slip");
        assertThat(timeline(uplink)).endsWith("6+9: frames jump by 1.125 ms");
        assertThat(circuit().wasDisturbed()).isTrue();
    }

    @Test
    void aChangeToDataCancelsAWaitingOrder() {
        uplink.send(5).send(tac(4)).send(20);
        downlink.send(2).data(DataFormat.V110_16K).send(24);
        assertNoFindings();
    }

    @ParameterizedTest
    @CsvSource({
        "4, 62, ",
        "1, 62, ",
        "63, 63, ",
        "63, 39, ",
        "39, 39, ",
        "4, 3, 7+12",
        "4, 5, 7+20",
        "63, 62, 7+2",
        "63, 38, 7+152",
        "62, 39, 7+156",
        "62, 63, 6+158"
    })
    void aMoveMustBeTheOneOrderedOrItsFormInTheStaticOrInitialState(int ordered, int made, String wrongAt) {
        orderInFrame5(ordered);
        downlink.skip(1).send(5).move(made).send(20);
        assertFindings(onlyIf(wrongAt != null, "error order-wrong downlink at " + wrongAt + " x1 by device"));
        assertThat(circuit().adjustments()).isEqualTo(1);
    }

    @Test
    void anAdvanceThatIsOrderedByTaeMayNotBecomeADelay() {
        bothSpeak(Mode.AMR_12_2);
        uplink.send(15)
                .send(as(FrameClass.NO_DATA).andThen(tac(39)).andThen(set(Control.TAE, 2)))
                .send(9);
        downlink.send(16).move(39).send(3);
        assertFindings("error order-wrong downlink at 17+156 x1 by device");
        assertMessages("the BTS ordered an advance of 250 us and got a delay of 19.5 ms");
    }

    @ParameterizedTest
    @CsvSource({
        "148, error order-wrong downlink at 17 x1 by device",
        "149, warning timing-jump downlink at 17+1 x1 by device"
    })
    void aWrongMoveBelongsToAnOrderUntilTwoFramesAfterTheLimit(int startTick, String finding) {
        orderInFrame5(4);
        downlink.shift(startTick).send(15).move(3).send(2);
        assertFindings(IGNORED_AT_5, finding);
    }

    @ParameterizedTest
    @CsvSource({"2, false", "1, true"})
    void aMoveMayAnswerAnyOfTheLatestFourOrders(int made, boolean isWrong) {
        uplink.send(15)
                .send(tac(1))
                .send(tac(2))
                .send(tac(3))
                .send(tac(4))
                .send(tac(5))
                .send(5);
        downlink.send(20).move(made).send(2);
        assertFindings(onlyIf(isWrong, "error order-wrong downlink at 21+4 x1 by device"));
    }

    @Test
    void anAnswerAtTheResponseLimitIsInTime() {
        orderInFrame5(4);
        downlink.shift(144).send(13).move(4).send(5);
        assertNoFindings();
    }

    @Test
    void anAnswerOneTickLaterIsSlow() {
        orderInFrame5(4);
        downlink.shift(145).send(13).move(4).send(5);
        assertFindings("warning slow-answer downlink at 15+1 x1 by device");
        assertMessages(
                "an order was carried out after 200.125 ms; if that is the line's round trip, raise --response-limit");
    }

    @Test
    void anAnswerIsNotTimedWhileTwoOrdersWait() {
        uplink.send(5).send(tac(4)).send(tac(5)).send(15);
        downlink.shift(145).send(13).move(4).send(5);
        assertNoFindings();
    }

    @Test
    void anOrderThatHasBeenAnsweredDoesNotKeepTheNextAnswerFromBeingTimed() {
        uplink.send(3).send(tac(5)).send(1).send(tac(4)).send(15);
        downlink.send(3).move(5).send(10).move(4).send(2);
        assertFindings("warning slow-answer downlink at 15+36 x1 by device");
    }

    @ParameterizedTest
    @CsvSource({
        "144, warning slow-answer downlink at 155 x1 by device",
        "145, warning timing-jump downlink at 155+1 x1 by device"
    })
    void aFittingMoveIsTakenForTheAnswerForThreeSeconds(int startTick, String finding) {
        uplink.send(5).send(tac(4)).send(152);
        downlink.shift(startTick).send(153).move(4).send(1);
        assertFindings(IGNORED_AT_5, finding);
    }

    @Test
    void anOldOrderIsAnsweredOnlyOnce() {
        orderInFrame5(4);
        downlink.send(6).move(4).send(15).move(4).send(2);
        assertFindings("warning timing-jump downlink at 23+32 x1 by device");
    }

    @Test
    void anAnnouncedMoveMustBeMade() {
        downlink.send(5).send(tac(62)).send(3);
        assertFindings("warning order-echo downlink at 6 x1 by device");
        assertMessages("a frame announced a delay of 250 us but the next was not moved");
    }

    @Test
    void aMoveMustBeAnnounced() {
        orderInFrame5(62);
        downlink.send(7).shift(2).send(3);
        assertFindings("warning order-echo downlink at 7+2 x1 by device");
        assertMessages("the downlink moved by 250 us but had announced 0 us");
    }

    @ParameterizedTest
    @CsvSource({
        "1, SPEECH_GOOD, 0, false",
        "2, SPEECH_GOOD, 0, true",
        "3, SPEECH_GOOD, 62, false",
        "4, SPEECH_GOOD, 62, true",
        "7, SPEECH_GOOD, 1, false",
        "8, SPEECH_GOOD, 1, true",
        "4, NO_DATA, 1, false",
        "5, NO_DATA, 1, true"
    })
    void anEchoMayLackOnlyWhatItsFrameCannotExpress(int ticks, FrameClass echoClass, int echo, boolean isWrong) {
        bothSpeak(Mode.AMR_12_2);
        uplink.send(5)
                .send(as(FrameClass.NO_DATA).andThen(fields -> TimeAlignment.write(ticks, fields)))
                .send(5);
        downlink.send(6).send(as(echoClass).andThen(tac(echo))).shift(ticks).send(3);
        assertFindings(onlyIf(isWrong, "warning order-echo downlink at 7+" + ticks + " x1 by device"));
    }

    @Test
    void halfRateAt8kMovesWithoutAnEcho() {
        bothAt8k(Mode.HR);
        uplink.send(15).send(set(Control.TA, 4)).send(15);
        downlink.send(17).shift(8).send(14);
        assertNoFindings();
    }

    @ParameterizedTest
    @CsvSource({"49, false", "50, true", "60, true"})
    void anOrderInFiftyFramesInARowIsPersistent(int frames, boolean isPersistent) {
        uplink.send(1).send(frames, tac(4)).send(1);
        assertFindings(onlyIf(isPersistent, "warning order-persistent uplink at 50 x1 by device"));
        assertThat(circuit().constantOrderTicks()).isZero();
    }

    @Test
    void anOrderInEveryFrameIsKnownAsConstant() {
        uplink.send(50, tac(4));
        assertMessages(
                "the BTS has asked for a delay of 2 ms in every frame for a second; nothing seems to carry it out");
        assertThat(circuit().constantOrderTicks()).isEqualTo(16);
    }

    @ParameterizedTest
    @CsvSource({"62", "63"})
    void threeFramesAfterADelayOrAnAdvanceKeepTheHoldOff(int tac) {
        uplink.send(5).send(5, tac(tac)).send(3);
        downlink.send(6).move(tac).send(2).move(tac).send(3);
        assertNoFindings();
        assertThat(circuit().adjustments()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"62, 9+4", "39, 10+152"})
    void twoFramesDoNotHoweverLongTheFirstDelayWas(int tac, String time) {
        uplink.send(5).send(5, tac(tac)).send(3);
        downlink.send(6).move(tac).send(1).move(tac).send(3);
        assertFindings("warning hold-off downlink at " + time + " x1 by device");
        assertMessages("two adjustments came within 3 frames");
    }

    @Test
    void theHoldOffIsASetting() {
        limits = new Limits(RESPONSE_TICKS, 0, 2);
        uplink.send(5).send(5, tac(62)).send(3);
        downlink.send(6).move(62).send(1).move(62).send(3);
        assertNoFindings();
    }

    @Test
    void aHandoverEndsTheHoldOff() {
        uplink.send(5).send(3, tac(62)).shift(9).send(2, tac(62)).send(3);
        downlink.send(6).move(62).send(1).move(62).send(3);
        assertFindings("warning timing-jump uplink at 8+9 x1 by device");
    }

    @ParameterizedTest
    @CsvSource({"9, false", "10, true"})
    void anOrderWithinTheHoldOffNeedsNoAnswer(int frame, boolean isIgnored) {
        uplink.send(5).send(tac(4)).send(frame - 6).send(tac(4)).send(20);
        downlink.send(6).move(4).send(20);
        assertFindings(onlyIf(isIgnored, "error order-ignored downlink at 10 x1 by device"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 | 15+1 | 125 us without an order for it, as they do in a slip",
                "2 | 15+2 | 250 us without an order for it",
                "-2 | 14+158 | -250 us without an order for it"
            })
    void aDownlinkMayNotMoveWithoutAnOrder(int ticks, String time, String words) {
        uplink.send(20);
        downlink.send(15).shift(ticks).send(3);
        assertFindings("warning timing-jump downlink at " + time + " x1 by device");
        assertMessages("the frames moved by " + words);
        assertThat(circuit().adjustments()).isZero();
        assertThat(circuit().wasDisturbed()).isTrue();
    }

    /** A hundredth of the time from the first delay to the last is 14 ticks, so 814 ticks of delay are the most. */
    @ParameterizedTest
    @CsvSource({
        "64, warning timing-jump downlink at 11+14 x1 by device",
        "65, error timing-jump downlink at 11+15 x1 by device"
    })
    void unorderedDelaysAreAnErrorBeyond100MsAndAHundredthOfTheTime(int lastDelayTicks, String finding) {
        for (int i = 0; i < 5; i++) {
            downlink.send(1).shift(150);
        }
        downlink.send(1).shift(lastDelayTicks).send(1);
        assertFindings(
                "warning timing-jump downlink at 1+150 x1 by device",
                "warning timing-jump downlink at 3+140 x1 by device",
                "warning timing-jump downlink at 5+130 x1 by device",
                "warning timing-jump downlink at 7+120 x1 by device",
                "warning timing-jump downlink at 9+110 x1 by device",
                finding);
    }

    @Test
    void anAnnouncedMoveIsLawfulWhereTheUplinkIsNotCaptured() {
        downlink.send(15).move(4).send(3);
        assertNoFindings();
        assertThat(circuit().adjustments()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"144, false", "145, true"})
    void aDamagedFrameMayHaveHeldAnOrderForTheResponseLimit(int startTick, boolean isJump) {
        uplink.send(12).damaged().send(12);
        downlink.shift(startTick).send(20).move(4).send(1);
        assertFindings(
                "error sync-bit uplink at 12 x1 by device",
                onlyIf(isJump, "warning timing-jump downlink at 22+1 x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({"16, true", "8, false"})
    void damageExcusesAnUnannouncedMoveOnlyWhereFramesCannotAnnounce(int rateKbps, boolean isJump) {
        uplink.atRate(rateKbps).speak(Mode.HR).send(12).damaged().send(5);
        downlink.atRate(rateKbps).speak(Mode.HR).send(15).shift(1).send(1);
        assertFindings(
                "error sync-bit uplink at 12 x1 by device",
                onlyIf(isJump, "warning timing-jump downlink at 15+1 x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({"160, 2, true", "159, 2, false", "160, 0, false"})
    void anEarlyMoveMayAnswerAnOrderFromBeforeTheCapture(int downlinkStartTick, int orderFrame, boolean isWrong) {
        uplink.send(orderFrame).send(tac(4)).send(20);
        downlink.shift(downlinkStartTick).send(3).move(3).send(15);
        assertFindings(onlyIf(isWrong, "error order-wrong downlink at 5+12 x1 by device"));
    }

    @Test
    void aWrongMoveMayAnswerADamagedOrder() {
        uplink.send(12).send(tac(4)).damaged().send(5);
        downlink.skip(1).send(14).move(3).send(2);
        assertFindings("error sync-bit uplink at 13 x1 by device");
    }
}
