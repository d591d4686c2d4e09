package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our own clock, with a lead of 480 ticks and a patience of 4,000, in a time that the test sets. */
class InternalPaceTest {
    private static final LineSpec SPEC = LineSpec.parse("pipe:unused?clock=internal&lead=60&jitter=500");

    private final ManualLine line = new ManualLine();
    private final LineCounters counters = line.counters();
    private final LineClock clock = new LineClock(line, SPEC, 1);
    private long nowTick;

    private boolean stepOnce() throws IOException {
        return clock.step(nowTick * Ticks.NANOS, line, Long.MAX_VALUE);
    }

    private void catchUp() throws IOException {
        for (int steps = 0; stepOnce(); steps++) {
            assertThat(steps).isLessThan(100);
        }
    }

    /** The far end is heard at tick 0, and from then on is 8 ticks ahead of our clock. */
    private void start() throws IOException {
        line.arrive(8);
        catchUp();
    }

    /** We do nothing for some ticks, while the far end goes on sending. */
    private void pause(int ticks) {
        nowTick += ticks;
        line.arrive(ticks);
    }

    private void runUntil(long tick) throws IOException {
        while (nowTick < tick) {
            pause((int) Math.min(40, tick - nowTick));
            catchUp();
        }
    }

    private void hearNothingUntil(long tick) throws IOException {
        while (nowTick < tick) {
            nowTick = Math.min(nowTick + 40, tick);
            catchUp();
        }
    }

    @Test
    void theLeadIsSentOnlyOnceTheFarEndIsHeard() throws IOException {
        catchUp();
        hearNothingUntil(640);
        assertThat(List.of(line.sentTicks, line.receivedOnes)).containsExactly(640L, 640L);
        line.arrive(8);
        assertThat(List.of(stepOnce(), stepOnce(), stepOnce())).containsExactly(true, true, false);
        assertThat(line.sentTicks).isEqualTo(1120);
        assertThat(counters.happened()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"320, 0", "321, 319"})
    void onesStandInForAFarEndThatHasNotBegunInStepsOf40Ms(int tick, int waitingTicks) throws IOException {
        catchUp();
        hearNothingUntil(tick);
        assertThat(line.received().size()).isEqualTo(waitingTicks);
    }

    @Test
    void nothingIsSentBeyondTheEnd() throws IOException {
        line.arrive(8);
        assertThat(clock.step(0, line, 161)).isTrue();
        assertThat(clock.step(0, line, 161)).isFalse();
        assertThat(line.sentTicks).isEqualTo(161);
    }

    @Test
    void aClockThatRunsFastHasNoLeadAndCannotBeLate() throws IOException {
        LineClock fast = new LineClock(line, SPEC, 2);
        line.arrive(8);
        fast.step(0, line, Long.MAX_VALUE);
        fast.step(40L * Ticks.NANOS, line, Long.MAX_VALUE);
        assertThat(line.sentTicks).isEqualTo(80);
        assertThat(counters.happened()).isEmpty();
        assertThat(counters.lateness()).isNull();
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "480, 0", "481, 1"})
    void aPauseLongerThanTheLeadIsLateOnce(int pauseTicks, long lateCount) throws IOException {
        start();
        pause(pauseTicks);
        catchUp();
        assertThat(counters.count(LineEvent.LATE)).isEqualTo(lateCount);
        assertThat(counters.lateness().worstTicks()).isEqualTo(pauseTicks);
    }

    @Test
    void theLatenessLastsUntilWeHaveCaughtUp() throws IOException {
        start();
        pause(481);
        List<Boolean> late = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            stepOnce();
            late.add(counters.isActive(LineEvent.LATE));
        }
        assertThat(late).containsExactly(true, true, true, false);
    }

    @ParameterizedTest
    @CsvSource({"true, 0, 520", "false, 0, 0", "true, 480, 0"})
    void whatIsTooLateIsSkippedOnlyIfAFarEndWithItsOwnClockWouldKeepItAsDelay(
            boolean keepsLateOctets, int answerTicks, long skippedTicks) throws IOException {
        line.keepsLateOctets = keepsLateOctets;
        start();
        line.arrive(answerTicks);
        catchUp();
        pause(1000);
        catchUp();
        assertThat(List.of(line.skippedTicks, line.sentTicks)).containsExactly(skippedTicks, 1480 - skippedTicks);
    }

    @ParameterizedTest
    @CsvSource({"480, 0", "481, 481"})
    void theWriterIsToldWhenOctetsWereDueUnlessWeAreLateAlready(int pauseTicks, long dueTick) throws IOException {
        start();
        pause(pauseTicks);
        stepOnce();
        assertThat(line.dueNanos).isEqualTo(dueTick * Ticks.NANOS);
    }

    @ParameterizedTest
    @CsvSource({"0, 20", "480, 0"})
    void aLateWriterCostsOctetsOnlyIfTheFarEndHasItsOwnClock(int answerTicks, long skippedTicks) throws IOException {
        start();
        line.arrive(answerTicks);
        catchUp();
        line.writersLatenessNanos = 500L * Ticks.NANOS;
        runUntil(40);
        assertThat(counters.happened()).isEqualTo(Map.of(LineEvent.LATE, 1L));
        assertThat(line.skippedTicks).isEqualTo(skippedTicks);
    }

    @ParameterizedTest
    @CsvSource({"1001, 0", "1000, 1"})
    void aPauseIsNotLateUntilTheLineHasSettled(long settledTick, long lateCount) throws IOException {
        clock.settleUntil(settledTick);
        start();
        pause(1000);
        catchUp();
        assertThat(counters.count(LineEvent.LATE)).isEqualTo(lateCount);
    }

    @ParameterizedTest
    @CsvSource({"1600, 0", "1601, 1"})
    void anEndThatHasNotSentTheLeadWithin200MsIsLate(int ticks, long lateCount) throws IOException {
        catchUp();
        hearNothingUntil(320);
        line.arrive(8);
        stepOnce();
        pause(ticks);
        stepOnce();
        stepOnce();
        assertThat(counters.count(LineEvent.LATE)).isEqualTo(lateCount);
    }

    @Test
    void aPauseDuringAnUnderrunIsNotLateAndNeitherIsTheNewLead() throws IOException {
        start();
        hearNothingUntil(4800);
        nowTick += 2000;
        catchUp();
        pause(8);
        catchUp();
        assertThat(counters.happened()).isEqualTo(Map.of(LineEvent.UNDERRUN, 1L));
        assertThat(line.sentTicks).isEqualTo(7288);
    }

    @ParameterizedTest
    @CsvSource({"7999, 360, 368", "7999, 361, -111", "8000, 361, 369"})
    void aFarEndFollowsOurClockIfItGainsOverThreeQuartersOfTheLeadInItsFirstSecond(
            int atTick, int gainedTicks, long aheadTicks) throws IOException {
        start();
        runUntil(atTick - 1);
        line.arrive(gainedTicks);
        runUntil(atTick);
        runUntil(8000);
        assertThat(clock.aheadTicks()).isEqualTo(aheadTicks);
    }

    @ParameterizedTest
    @CsvSource({"7999, -472", "8000, 8"})
    void forASecondTheFarEndIsTakenToFollowOurClock(int tick, long aheadTicks) throws IOException {
        start();
        runUntil(tick);
        assertThat(clock.aheadTicks()).isEqualTo(aheadTicks);
    }

    @Test
    void aFarEndThatComesBackHasToShowAgainThatItFollows() throws IOException {
        start();
        line.arrive(480);
        hearNothingUntil(6000);
        pause(8);
        catchUp();
        long aheadAtFirst = clock.aheadTicks();
        runUntil(14_008);
        assertThat(clock.aheadTicks() - aheadAtFirst).isEqualTo(480);
    }

    @ParameterizedTest
    @CsvSource({"0, 4008, 0, 0", "0, 4009, 1, 4481", "5000, 4999, 0, 0", "5000, 5000, 1, 5472"})
    void aSilenceLongerThanThePatienceIsAnUnderrunOnceTheLineHasSettled(
            long settledTick, int tick, long underruns, long ones) throws IOException {
        clock.settleUntil(settledTick);
        start();
        hearNothingUntil(tick);
        assertThat(List.of(counters.count(LineEvent.UNDERRUN), line.receivedOnes))
                .containsExactly(underruns, ones);
    }

    @Test
    void aFarEndIsNotSilentForWantOfWhatWeHaveNotSent() throws IOException {
        start();
        nowTick += 5000;
        stepOnce();
        assertThat(counters.happened()).isEqualTo(Map.of(LineEvent.LATE, 1L));
    }

    @ParameterizedTest
    @CsvSource({"7999, 4952, 0", "7999, 4953, 3840", "8000, 4953, 0"})
    void aBacklogBeyondBothLeadsAndThePatienceIsDroppedInTheFirstSecond(int atTick, int extraTicks, long droppedTicks)
            throws IOException {
        start();
        runUntil(atTick - 1);
        line.arrive(extraTicks);
        runUntil(atTick);
        assertThat(line.gainedTicks()).isEqualTo(-droppedTicks);
        assertThat(counters.happened()).isEmpty();
    }

    @Test
    void aBacklogIsKeptUntilWeHaveCaughtUp() throws IOException {
        line.arrive(4961);
        stepOnce();
        assertThat(line.gainedTicks()).isZero();
        catchUp();
        assertThat(line.gainedTicks()).isEqualTo(-3840);
    }

    @ParameterizedTest
    @CsvSource({"99, 1271, 0", "99, 1272, 320", "100, 1272, 0"})
    void whileTheLineSettlesEvery40MsBeyondBothLeadsAreDropped(int atTick, int extraTicks, long droppedTicks)
            throws IOException {
        clock.settleUntil(100);
        start();
        runUntil(atTick - 1);
        line.arrive(extraTicks);
        runUntil(atTick);
        assertThat(line.gainedTicks()).isEqualTo(-droppedTicks);
    }

    @ParameterizedTest
    @CsvSource({"320, 0", "322, 2"})
    void aFarEndThatGainsMoreThan40MsHasFramesDropped(int gainedTicks, long slips) throws IOException {
        start();
        runUntil(24_000);
        line.arrive(gainedTicks);
        runUntil(40_000);
        assertThat(List.of(counters.count(LineEvent.SLIP), line.gainedTicks())).containsExactly(slips, -slips);
    }

    @ParameterizedTest
    @CsvSource({"320, 0", "322, 2"})
    void aFarEndThatLosesMoreThan40MsHasFramesRepeated(int lostTicks, long slips) throws IOException {
        start();
        runUntil(24_000);
        hearNothingUntil(24_000 + lostTicks);
        runUntil(48_040);
        assertThat(List.of(counters.count(LineEvent.SLIP), line.gainedTicks())).containsExactly(slips, slips);
    }

    @Test
    void aSlipWaitsForAFrameToSlip() throws IOException {
        start();
        runUntil(24_000);
        line.arrive(322);
        runUntil(31_999);
        hearNothingUntil(32_000);
        assertThat(counters.happened()).isEmpty();
        runUntil(32_001);
        assertThat(counters.happened()).isEqualTo(Map.of(LineEvent.SLIP, 1L));
        runUntil(32_002);
        assertThat(counters.happened()).isEqualTo(Map.of(LineEvent.SLIP, 2L));
    }

    @Test
    void theOnesOfAnUnderrunAreNoDifferenceOfClocks() throws IOException {
        start();
        runUntil(24_000);
        hearNothingUntil(40_000);
        assertThat(counters.happened()).isEqualTo(Map.of(LineEvent.UNDERRUN, 1L));
    }
}
