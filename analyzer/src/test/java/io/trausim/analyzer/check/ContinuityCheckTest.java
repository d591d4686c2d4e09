package io.trausim.analyzer.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.stream.FrameStreamSpan;
import io.trausim.analyzer.stream.Stop;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.sync.Background;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Gaps in the frames: which are faults, and which lie between two calls. */
class ContinuityCheckTest extends OneCircuit {
    private static final String LOSS_AT_5 = "error sync-loss uplink at 5 x1 by device";
    private static final Consumer<FrameFields> OPENING = as(FrameClass.SPEECH_BAD);

    ContinuityCheckTest() {
        bothSpeak(Mode.FR);
    }

    private void assertStarts(Sender sender, boolean startsAgain, String firstTime, String secondTime) {
        assertThat(starts(sender)).isEqualTo(startsAgain ? List.of(firstTime, secondTime) : List.of(firstTime));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void oneOrTwoFramesAreMissing(int frames) {
        uplink.send(5).noise(frames).send(3);
        assertFindings("error frame-missing uplink at 5 x" + frames + " by device");
        assertMessages("no frame where one was due");
        assertThat(flaws(uplink)).containsExactly("DAMAGE 5 to " + (5 + frames));
    }

    @Test
    void aFrameIsMissingEvenIfTheReceiverHasNotSaidSo() {
        uplink.speak(Mode.AMR_12_2).send(5).send(tac(4)).skip(1).send(14);
        downlink.speak(Mode.AMR_12_2).send(20);
        assertFindings("error frame-missing uplink at 6 x1 by device");
    }

    @Test
    void aMissExcusesAnOrderEvenBeforeTheNextFrameHasCome() {
        uplink.send(5).send(tac(4)).send(10).noise(2).send(2);
        downlink.send(20);
        assertFindings("error frame-missing uplink at 16 x2 by device");
    }

    @Test
    void withTheThirdSyncIsLost() {
        uplink.send(5).noise(3).send(3);
        assertFindings(LOSS_AT_5);
        assertThat(flaws(uplink)).containsExactly("NO_FRAMES 5 to 8");
        assertThat(timeline(uplink))
                .containsExactly(
                        "0: fr frames start", "5: sync lost after three bad frames in a row", "8: sync regained");
    }

    @Test
    void whatComesBeforeTheFirstFrameIsNoFault() {
        uplink.noise(5).send(3);
        assertNoFindings();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "IDLE | false | frames end; the channel is idle",
                "ONES | false | frames end in all ones",
                "ZEROS | true | sync lost to all zeros (an outage, or the urgent alarm)",
                "NOISE | true | sync lost after three bad frames in a row"
            })
    void aCallEndsInTheIdlePatternOrInOnes(Background background, boolean isLoss, String event) {
        uplink.send(5).gap(9, background);
        assertFindings(onlyIf(isLoss, LOSS_AT_5));
        assertThat(timeline(uplink)).containsExactly("0: fr frames start", "5: " + event);
        assertThat(streamOf(uplink).span().stop()).isEqualTo(new Stop(800, background, false, null));
    }

    @ParameterizedTest
    @EnumSource
    void speechThatGoesOnAfterAnyGapHasLostSyncOnce(Background background) {
        uplink.send(5).gap(9, background).send(3);
        assertFindings(LOSS_AT_5);
        assertThat(starts(uplink)).containsExactly("0");
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, true"})
    void afterMoreThanASecondItIsANewCall(int moreTicks, boolean isNewCall) {
        uplink.send(5).idle(50).shift(moreTicks).send(3);
        assertFindings(onlyIf(!isNewCall, LOSS_AT_5));
        assertStarts(uplink, isNewCall, "0", "55+1");
    }

    static Stream<Arguments> firstFrames() {
        Consumer<FrameFields> fill = fields -> FillFrames.fill(Mode.EFR, fields.speech());
        Consumer<FrameFields> zeros = fields -> fields.speech().reset(Mode.EFR, FrameClass.SPEECH_GOOD);
        Consumer<FrameFields> idleSpeech = fields -> fields.reset(FrameType.IDLE, 16, fields.direction());
        return Stream.of(
                Arguments.of("No_Data", Mode.AMR_12_2, as(FrameClass.NO_DATA), true),
                Arguments.of("bad AMR speech", Mode.AMR_12_2, OPENING, false),
                Arguments.of("a bad EFR frame", Mode.EFR, OPENING, true),
                Arguments.of("fill", Mode.EFR, fill, true),
                Arguments.of("zeros", Mode.EFR, zeros, true),
                Arguments.of("idle speech", Mode.EFR, idleSpeech, true),
                Arguments.of("a SID", Mode.EFR, as(FrameClass.SID_UPDATE), false));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("firstFrames")
    void soItIsAfterTheIdlePatternIfTheUplinkHasNoSpeechYet(
            String name, Mode mode, Consumer<FrameFields> first, boolean isNewCall) {
        uplink.speak(mode).send(5).idle(5).send(first);
        assertFindings(onlyIf(!isNewCall, LOSS_AT_5));
        assertStarts(uplink, isNewCall, "0", "10");
    }

    @Test
    void aDownlinkMayOpenWithASid() {
        downlink.send(5).idle(5).send("U");
        assertNoFindings();
        assertThat(starts(downlink)).containsExactly("0", "10");
    }

    @Test
    void aDamagedFrameOpensNoCall() {
        uplink.send(5).idle(5).always(OPENING).damaged();
        assertFindings(LOSS_AT_5, "error sync-bit uplink at 10 x1 by device");
    }

    @Test
    void onesBetweenTwoCallsWithinASecondAreALoss() {
        uplink.send(5).gap(5, Background.ONES).send(OPENING);
        assertFindings(LOSS_AT_5);
    }

    @Test
    void soIsTheIdlePatternWhereTheLineHasFailed() {
        lineReports(LineEvent.PACKET_LOST, Direction.UPLINK, 5);
        uplink.send(5).idle(5).send(OPENING);
        assertFindings("error sync-loss uplink at 5 x1 by line");
    }

    @ParameterizedTest
    @CsvSource({"1, 0, true", "2, 0, true", "0, 1, false", "1, 1, false"})
    void aGapTooShortToLoseSyncLiesBetweenCallsIfAllOfItIsIdle(int idleFrames, int noisyFrames, boolean isNewCall) {
        int frames = idleFrames + noisyFrames;
        uplink.send(5).idle(idleFrames).noise(noisyFrames).send(2, OPENING);
        assertFindings(onlyIf(!isNewCall, "error frame-missing uplink at 5 x" + frames + " by device"));
        assertStarts(uplink, isNewCall, "0", String.valueOf(5 + frames));
    }

    @Test
    void andIfNoSpeechFollowsIt() {
        uplink.send(5).idle(1).send(2);
        assertFindings("error frame-missing uplink at 5 x1 by device");
    }

    @Test
    void anUplinkThatMovesWithoutAGapIsTheSameCall() {
        planStops(true);
        uplink.send(5).shift(9).send(2, OPENING);
        assertFindings("warning timing-jump uplink at 5+9 x1 by device");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void anUplinkThatWasToldToStopStartsANewCallEvenWithSpeech(int gapFrames) {
        planStops(true);
        uplink.send(5).gap(gapFrames, Background.ONES).send(2);
        assertNoFindings();
        assertThat(starts(uplink)).containsExactly("0", String.valueOf(5 + gapFrames));
        assertThat(streamOf(uplink).spans().get(0).stop().tick()).isEqualTo(800);
    }

    @Test
    void oneThatWasNotToldToHasLostSyncWhateverFollows() {
        planStops(false);
        uplink.send(5).idle(5).send(OPENING);
        assertFindings(LOSS_AT_5);
    }

    @Test
    void aDownlinkMayEndInNoiseOnceTheUplinkHasHungUp() {
        uplink.send(5).idle(3);
        downlink.send(10).noise(3);
        assertNoFindings();
        assertThat(timeline(downlink)).endsWith("10: frames end");
    }

    @Test
    void andSoMayAnUplinkAfterTheDownlink() {
        planStops(false);
        uplink.send(10).noise(3);
        downlink.send(5).idle(3);
        assertNoFindings();
    }

    @Test
    void anUplinkThatEndsInNoiseHasNotHungUp() {
        uplink.send(5).noise(3);
        downlink.send(10).noise(3);
        assertFindings(LOSS_AT_5, "error sync-loss downlink at 10 x1 by device");
    }

    @Test
    void norHasOneThatWasNotToldTo() {
        planStops(false);
        uplink.send(5).idle(3);
        downlink.send(10).noise(3);
        assertFindings("error sync-loss downlink at 10 x1 by device");
    }

    @Test
    void aLastFrameThatTheEndOfTheCallCutsShortIsNoDamage() {
        uplink.send(5).damaged().idle(3);
        assertNoFindings();
        assertThat(streamOf(uplink).counters().lineDamage()).isZero();
        assertThat(streamOf(uplink).span().stop()).isEqualTo(new Stop(960, Background.IDLE, true, null));
    }

    @Test
    void aLastFrameThatItLeavesUnreadableIsKnownToBeCut() {
        uplink.send(5).noise(1).idle(1).loseSync(Background.IDLE);
        assertNoFindings();
        assertThat(streamOf(uplink).span().stop()).isEqualTo(new Stop(800, Background.IDLE, true, null));
    }

    @Test
    void aDamagedLastFrameCountsWhereTheLineHasFailed() {
        lineReports(LineEvent.PACKET_LOST, Direction.UPLINK, 5);
        uplink.send(5).damaged().idle(3);
        assertFindings("error sync-bit uplink at 5 x1 by line");
    }

    @ParameterizedTest
    @CsvSource({"0, 10, 20, true", "0, 10, 21, false", "0, 11, 20, false", "6, 5, 40, true", "5, 5, 40, false"})
    void aDownlinkMayGoIdleForTheLastCallIfItIsBackInTimeForThisOne(
            int callStart, int stop, int resume, boolean isLawful) {
        uplink.skip(callStart).send(45);
        downlink.send(stop).idle(resume - stop).send(2);
        assertFindings(onlyIf(!isLawful, "error sync-loss downlink at " + stop + " x1 by device"));
        assertStarts(downlink, isLawful, "0", String.valueOf(resume));
    }

    @Test
    void butItMayNotGoToNoise() {
        uplink.send(25);
        downlink.send(10).noise(10).send(2);
        assertFindings("error sync-loss downlink at 10 x1 by device");
        assertThat(starts(downlink)).containsExactly("0");
    }

    @ParameterizedTest
    @CsvSource({"20, true", "19, false", "11, false", "10, true"})
    void aDownlinkMayGoIdleFromOneResponseLimitBeforeTheUplinkDoes(int stop, boolean isLawful) {
        uplink.send(30).idle(3);
        downlink.send(stop).idle(40 - stop).send(2);
        assertFindings(onlyIf(!isLawful, "error sync-loss downlink at " + stop + " x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({"45, false", "46, true"})
    void anUplinkThatWasNotToldToStopExcusesThatOnlyAfterASecond(int gapFrames, boolean isLawful) {
        planStops(false);
        uplink.send(30).idle(3);
        downlink.send(35).idle(gapFrames).send(2);
        assertFindings(onlyIf(!isLawful, "error sync-loss downlink at 35 x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 10, 5, true",
        "0, 0, 10, 4, false",
        "0, 0, 11, 5, false",
        "0, 1, 10, 5, false",
        "1, 1, 10, 5, false",
        "2, 1, 10, 5, true"
    })
    void aDownlinkThatRanBeforeTheCallMayRestartWithAShortBreak(
            int callStart, int downlinkStart, int breakFrame, int lateTicks, boolean isRestart) {
        uplink.skip(callStart).send(15, set(Control.DTXD, 1));
        downlink.skip(downlinkStart)
                .send(breakFrame - downlinkStart)
                .shift(lateTicks)
                .send("UU");
        String time = breakFrame + "+" + lateTicks;
        assertFindings(onlyIf(!isRestart, "warning timing-jump downlink at " + time + " x1 by device"));
        assertStarts(downlink, isRestart, String.valueOf(downlinkStart), time);
    }

    @Test
    void aBreakThatIsAnnouncedIsNoRestart() {
        uplink.send(15, set(Control.DTXD, 1));
        downlink.send(5).move(4).send("UU");
        assertNoFindings();
        assertThat(starts(downlink)).containsExactly("0");
    }

    @Test
    void norIsOneThatWasOrdered() {
        uplink.always(set(Control.DTXD, 1)).send(3).send(tac(4)).send(9);
        downlink.send(5).shift(16).send("UU");
        assertFindings("warning order-echo downlink at 5+16 x1 by device");
    }

    @ParameterizedTest
    @CsvSource({"320, , false", "321, NO_FRAMES 5 to 7+1, false", "8000, NO_FRAMES 5 to 55, false", "8001, , true"})
    void aGapInACaptureOfSingleFramesBreaksNoRule(int gapTicks, String flaw, boolean isNewCall) {
        isTimed = false;
        uplink.send(5).shift(gapTicks).send(2);
        assertNoFindings();
        assertThat(flaws(uplink)).isEqualTo(Stream.ofNullable(flaw).toList());
        assertStarts(uplink, isNewCall, "0", "55+1");
    }

    @Test
    void itsJitterIsNoSlip() {
        isTimed = false;
        uplink.send(5).damaged().shift(1).send(3);
        assertFindings("error sync-bit uplink at 5 x1 by device");
    }

    @ParameterizedTest
    @CsvSource({"NOISE, 8, false", "NOISE, 9, true", "ZEROS, 9, true", "ONES, 9, false"})
    void aStartRemembersNoiseThatLastedLongerThanTheSearchForFrames(
            Background background, int frames, boolean hadNoise) {
        uplink.background(background).skip(frames).send(2);
        assertThat(streamOf(uplink).span().start())
                .isEqualTo(new FrameStreamSpan.Start(true, hadNoise ? 1440 : Ticks.FAR_PAST));
    }

    @ParameterizedTest
    @CsvSource({"NOISE, true", "ZEROS, true", "ONES, false"})
    void alsoWhereTheLastCallEndedInIt(Background background, boolean hadNoise) {
        uplink.send(5).gap(15, background).background(Background.IDLE).skip(40).send(OPENING);
        assertThat(streamOf(uplink).span().start())
                .isEqualTo(new FrameStreamSpan.Start(false, hadNoise ? 3200 : Ticks.FAR_PAST));
    }

    @ParameterizedTest
    @CsvSource({"100, false", "101, true"})
    void speechAfterMoreThanTwoSecondsOfIdleSpeechFramesIsANewCall(int idleFrames, boolean isNewCall) {
        downlink.send(5).send(idleFrames, FrameType.IDLE).send(2);
        assertNoFindings();
        assertStarts(downlink, isNewCall, "0", "106");
    }
}
