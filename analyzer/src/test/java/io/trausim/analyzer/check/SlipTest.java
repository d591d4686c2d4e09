package io.trausim.analyzer.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames that are damaged and then go on in another place show a slip of the line. */
class SlipTest extends OneCircuit {
    private static final String LOSS_AT_5 = "error sync-loss uplink at 5 x1 by device";

    SlipTest() {
        bothSpeak(Mode.FR);
    }

    @ParameterizedTest
    @CsvSource({
        "-1, 5+159, dropped 125 us, -125 us",
        "1, 6+1, repeated 125 us, 125 us",
        "79, 6+79, repeated 9.875 ms, 9.875 ms"
    })
    void framesThatGoOnElsewhereAfterDamageShowASlip(int ticks, String time, String words, String span) {
        uplink.send(5).damaged().shift(ticks).send(3);
        assertFindings("error sync-bit uplink at 5 x1 by device", "warning line-slip uplink at 5 x1 by line");
        assertMessages(
                "1 of a frame's sync bits wrong",
                "a slip: the line " + words + " in the middle of a frame; check the clocks");
        assertThat(timeline(uplink)).endsWith(time + ": frames slip by " + span);
        assertThat(circuit().wasDisturbed()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"5, -9, true", "5, 9, false", "5, 8, true", "20, -8, true", "20, -9, false"})
    void afterMoreThanSixFramesOnlyAMoveOfUpTo1MsIsASlip(int gapFrames, int ticks, boolean isSlip) {
        uplink.send(5).noise(gapFrames).shift(ticks).send(3);
        assertFindings(LOSS_AT_5, onlyIf(isSlip, "warning line-slip uplink at 5 x1 by line"));
    }

    @ParameterizedTest
    @CsvSource({"-1, true", "1, false"})
    void andAfterTwoSecondsNoneIs(int ticks, boolean isSlip) {
        uplink.send(5).noise(49).damaged().noise(49).shift(ticks).send(3);
        assertFindings(
                LOSS_AT_5,
                onlyIf(isSlip, "warning line-slip uplink at 5 x1 by line"),
                "error sync-bit uplink at 54 x1 by device",
                "error sync-loss uplink at 55 x1 by device");
    }

    @Test
    void aMoveThatWasAnnouncedBeforeTheDamageIsNoSlip() {
        downlink.send(4).move(4).damaged().send(3);
        assertFindings("error sync-bit downlink at 5+16 x1 by device");
    }

    @Test
    void anOrderBeforeDamageInTheUplinkAnnouncesNothing() {
        uplink.send(4).move(4).damaged().send(3);
        assertFindings("error sync-bit uplink at 5+16 x1 by device", "warning line-slip uplink at 5+16 x1 by line");
    }

    @ParameterizedTest
    @CsvSource({"17, 16, false", "18, 16, true", "17, 12, true"})
    void aDamagedFrameMayHaveAnnouncedTheMoveOfARecentOrder(int damagedFrame, int ticks, boolean isSlip) {
        uplink.send(3).damaged().send(tac(4)).send(20);
        downlink.send(damagedFrame).damaged().shift(ticks).send(3);
        assertFindings(
                "error sync-bit uplink at 3 x1 by device",
                "error sync-bit downlink at " + damagedFrame + " x1 by device",
                onlyIf(isSlip, "warning line-slip downlink at " + damagedFrame + " x1 by line"));
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1, false"})
    void sixFramesAreCountedFromTheStartOfTheLastSoundOne(int moreTicks, boolean isSlip) {
        downlink.send(4).send(tac(4)).noise(5).shift(moreTicks).send(3);
        assertFindings(
                "error sync-loss downlink at 5 x1 by device",
                onlyIf(isSlip, "warning line-slip downlink at 5 x1 by line"));
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1, false"})
    void soAreTwoSeconds(int moreTicks, boolean isSlip) {
        downlink.send(4)
                .send(tac(62))
                .noise(49)
                .damaged()
                .noise(49)
                .shift(moreTicks)
                .send(3);
        assertFindings(
                "error sync-loss downlink at 5 x1 by device",
                onlyIf(isSlip, "warning line-slip downlink at 5 x1 by line"),
                "error sync-bit downlink at 54 x1 by device",
                "error sync-loss downlink at 55 x1 by device");
    }
}
