package io.trausim.analyzer.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Mode;
import io.trausim.data.DataFormat;
import io.trausim.frame.Control;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a circuit knows of the alignment of its downlink, and of its round trip. */
class CircuitTest extends OneCircuit {
    @Test
    void aDownlinkThatNeedsNoOrderIsAlignedFromItsFirstFrame() {
        uplink.skip(1).send(10);
        downlink.skip(3).send(8);
        assertThat(circuit().alignedTick()).isEqualTo(480);
        assertThat(circuit().lastAlignmentChangeTick()).isEqualTo(480);
        assertThat(circuit().answerTicks()).isEqualTo(320);
        assertThat(circuit().wasDisturbed()).isFalse();
        assertThat(circuit().slowestCmrTicks()).isEqualTo(-1);
        assertThat(circuit().uplink()).isSameAs(streamOf(uplink));
        assertThat(circuit().downlink()).isSameAs(streamOf(downlink));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneDirectionAloneShowsNeitherAlignmentNorAnswer(boolean isUplink) {
        (isUplink ? uplink : downlink).skip(2).send(5);
        assertThat(circuit().alignedTick()).isEqualTo(-1);
        assertThat(circuit().answerTicks()).isEqualTo(-1);
        assertThat(circuit().lastAlignmentChangeTick()).isEqualTo(320);
    }

    @Test
    void alignmentEndsWithTheLastAdjustmentOfTheStart() {
        uplink.send(5).send(tac(4)).send(5).send(tac(62)).send(9);
        downlink.send(6).move(4).send(5).move(62).send(5);
        assertThat(time(circuit().alignedTick())).isEqualTo("13+18");
        assertThat(circuit().adjustmentsSinceDisturbance()).isEqualTo(2);
    }

    @Test
    void anAdjustmentAfterTwoQuietResponseLimitsIsNoPartOfTheStart() {
        uplink.send(25).send(tac(4)).send(5);
        downlink.send(26).move(4).send(3);
        assertThat(circuit().alignedTick()).isZero();
        assertThat(time(circuit().lastAlignmentChangeTick())).isEqualTo("27+16");
    }

    @ParameterizedTest
    @CsvSource({"4, 3, 8, 0", "4, 4, 8, -1", "61, 4, 8, -1", "4, 4, 25, -1", "4, 4, 26, 0"})
    void anOrderAfterTheHoldOffLeavesAlignmentOpenForTwoResponseLimits(
            int tac, int orderFrame, int downlinkFrames, long alignedTick) {
        uplink.send(orderFrame).send(tac(tac)).send(25);
        downlink.send(downlinkFrames);
        assertThat(circuit().alignedTick()).isEqualTo(alignedTick);
    }

    @Test
    void aDownlinkThatIsKnownToBeOutOfPlaceIsNotAligned() {
        uplink.send(5);
        downlink.send(5);
        circuit().markMisaligned();
        assertThat(circuit().alignedTick()).isEqualTo(-1);
    }

    @Test
    void dataIsNeverAligned() {
        uplink.data(DataFormat.V110_16K).send(5);
        downlink.data(DataFormat.V110_16K).send(5);
        assertThat(circuit().alignedTick()).isEqualTo(-1);
    }

    @Test
    void anotherCodecPutsTheDownlinkOutOfPlace() {
        uplink.speak(Mode.EFR).send(2).send(tac(4)).send(7).speak(Mode.AMR_12_2).send(2);
        downlink.speak(Mode.EFR).send(3).move(4).send(5);
        assertThat(circuit().wasDisturbed()).isTrue();
        assertThat(circuit().adjustmentsSinceDisturbance()).isZero();
        assertThat(time(circuit().lastAlignmentChangeTick())).isEqualTo("10");
    }

    @Test
    void soDoesASecondCall() {
        uplink.send(4).idle(4).send("..");
        assertThat(circuit().wasDisturbed()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0, 6, 1936", "4, 2, 2240"})
    void anAnswerShowsTheRoundTripButNoneIsShorterThanTheCallsFirst(int downlinkStart, int frames, long responseTicks) {
        limits = new Limits(1600, 3200, 3);
        uplink.send(5).send(tac(4)).send(5);
        downlink.skip(downlinkStart).send(frames).move(4).send(2);
        assertThat(circuit().responseTicks()).isEqualTo(responseTicks);
    }

    @ParameterizedTest
    @CsvSource({"36, false", "37, true"})
    void untilThenTheLongestRoundTripIsAllowedFor(int downlinkFrames, boolean isIgnored) {
        limits = new Limits(1600, 3200, 3);
        uplink.send(5).send(tac(4)).send(35);
        downlink.send(downlinkFrames);
        assertFindings(onlyIf(isIgnored, "error order-ignored downlink at 5 x1 by device"));
        assertThat(limits.longestTicks()).isEqualTo(4800);
    }

    @Test
    void aStreamThatTurnsOutToBeAnUplinkIsNoLongerTheDownlink() {
        areDirectionsKnown = false;
        uplink.send(2, set(Control.DTXD, 1).andThen(set(Control.TFOE, 1))).send(2);
        assertThat(circuit().uplink()).isSameAs(streamOf(uplink));
        assertThat(circuit().downlink()).isNull();
    }
}
