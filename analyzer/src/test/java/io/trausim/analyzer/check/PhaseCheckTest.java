package io.trausim.analyzer.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.data.DataFormat;
import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhaseCheckTest extends OneCircuit {
    private static final Consumer<FrameFields> PAC = tac(61);
    private static final String IGNORED_AT_15 = "error phase-ignored downlink at 15 x1 by device";

    @Test
    void anUplinkMayNotRepeatItsRif() {
        uplink.send(5).repeatRif().send(4).repeatRif().send(2);
        assertFindings(
                "error rif-alternation uplink at 5 x1 by device", "error rif-alternation uplink at 9 x1 by device");
        assertMessages("RIF was 0 twice in a row with no cause", "RIF was 1 twice in a row with no cause");
    }

    @Test
    void exceptInAHandover() {
        uplink.send(5).shift(9).repeatRif().send(4);
        assertFindings("warning timing-jump uplink at 5+9 x1 by device");
    }

    @Test
    void theFramesOnEitherSideOfDamageAreNotCompared() {
        uplink.send(15).damaged().send(4);
        downlink.send(15).damaged().send(4);
        assertFindings("error sync-bit downlink at 15 x1 by device", "error sync-bit uplink at 15 x1 by device");
        assertThat(circuit().phaseInversions()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"9, 1, false", "10, 0, true", "11, 0, true"})
    void aDownlinkMayRepeatItsRifOnlyWhileAnOrderMayHaveBeenMissed(int frame, int inversions, boolean isWrong) {
        uplink.send(15);
        downlink.send(frame).repeatRif().send(3);
        assertFindings(onlyIf(isWrong, "error rif-alternation downlink at " + frame + " x1 by device"));
        assertThat(circuit().phaseInversions()).isEqualTo(inversions);
    }

    @Test
    void aRifThatStandsStillIsWrongEvenWithoutTheUplink() {
        downlink.send(5).repeatRif().send(1).repeatRif().send(3);
        assertFindings("error rif-alternation downlink at 6 x1 by device");
    }

    @Test
    void pacIsAnsweredByARepeatWithinTheResponseLimit() {
        uplink.send(15).send(PAC).send(24);
        downlink.send(25).repeatRif().send(15);
        assertNoFindings();
        assertThat(circuit().phaseInversions()).isEqualTo(1);
        assertThat(time(circuit().lastAlignmentChangeTick())).isEqualTo("25");
        assertThat(timeline(uplink)).endsWith("15: BTS orders the other RIF phase (PAC)");
        assertThat(timeline(downlink)).endsWith("25: RIF phase inverted");
    }

    @Test
    void aRepeatOneFrameLaterIsNoAnswer() {
        uplink.send(15).send(PAC).send(24);
        downlink.send(26).repeatRif().send(14);
        assertFindings(IGNORED_AT_15, "error rif-alternation downlink at 26 x1 by device");
    }

    @Test
    void pabIsAnOrderToo() {
        uplink.send(15)
                .send(as(FrameClass.NO_DATA).andThen(set(Control.PAB, 1)))
                .send(14);
        downlink.send(30);
        assertFindings(IGNORED_AT_15);
        assertMessages("the BTS ordered the other RIF phase but the downlink kept its own for 200 ms");
        assertThat(timeline(uplink)).endsWith("15: BTS orders the other RIF phase (PAB)");
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, true"})
    void anOrderIsIgnoredOneTickAfterTheLimitFromItsFirstFrame(int startTick, boolean isIgnored) {
        uplink.send(15).send(2, PAC).send(12);
        downlink.shift(startTick).send(26);
        assertFindings(onlyIf(isIgnored, IGNORED_AT_15));
    }

    @ParameterizedTest
    @CsvSource({"1, true", "2, false"})
    void eachOrderAllowsOneRepeat(int orders, boolean isWrong) {
        uplink.send(15).send(orders, PAC).send(10);
        downlink.send(17).repeatRif().send(4).repeatRif().send(4);
        assertFindings(onlyIf(isWrong, "error rif-alternation downlink at 21 x1 by device"));
    }

    @ParameterizedTest
    @CsvSource({"13, true", "14, false"})
    void damageFromTheFrameBeforeAnOrderOnExcusesIt(int damagedFrame, boolean isIgnored) {
        uplink.send(15).send(PAC).send(14);
        downlink.send(damagedFrame).damaged().send(15);
        assertFindings(
                "error sync-bit downlink at " + damagedFrame + " x1 by device", onlyIf(isIgnored, IGNORED_AT_15));
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1, false"})
    void anOrderFromBeforeTheDownlinkBeganNeedsNoAnswer(int ticksAfterOrder, boolean isIgnored) {
        uplink.send(15).send(PAC).send(14);
        downlink.skip(15).shift(ticksAfterOrder).send(14);
        assertFindings(onlyIf(isIgnored, IGNORED_AT_15));
    }

    @Test
    void whileTfoIsInUseBothRulesGiveWarnings() {
        tfo(1, 1);
        uplink.send(15).send(PAC).send(14);
        downlink.send(27).repeatRif().send(3);
        assertFindings(
                "warning phase-ignored downlink at 15 x1 by device",
                "warning rif-alternation downlink at 27 x1 by device");
    }

    @Test
    void aChangeToDataCancelsAWaitingOrder() {
        uplink.send(15).send(PAC).send(2);
        downlink.send(4).data(DataFormat.V110_16K).send(25);
        assertNoFindings();
    }
}
