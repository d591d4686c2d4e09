package io.trausim.analyzer.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.check.OneCircuit;
import io.trausim.analyzer.check.Sender;
import io.trausim.bits.Bits;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.data.DataFormat;
import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Which sound frames carry nothing. The rules about silence, stuck speech and RLP are made from these flaws. */
class FlawsTest extends OneCircuit {
    private void assertFlaw(Sender sender, String flaw) {
        assertThat(flaws(sender)).isEqualTo(Stream.ofNullable(flaw).toList());
        assertNoFindings();
    }

    private static Consumer<FrameFields> speechNumber(int number) {
        return fields -> {
            Random random = new Random(number);
            Arrays.setAll(fields.speech().bits(), i -> random.nextLong());
            Bits.truncate(fields.speech().bits(), fields.speech().bitCount());
        };
    }

    @ParameterizedTest
    @CsvSource({"49, ", "50, FROZEN 1 to 51", "60, FROZEN 1 to 61"})
    void speechIsStuckAfterFiftyRepeats(int repeats, String flaw) {
        uplink.speak(Mode.EFR).send(1 + repeats, speechNumber(1)).send(5);
        assertFlaw(uplink, flaw);
    }

    @ParameterizedTest
    @CsvSource({"4, FROZEN 1 to 55", "5, "})
    void fiveNewFramesInARowShowThatItIsAlive(int newFrames, String flaw) {
        uplink.speak(Mode.EFR).send(31, speechNumber(1)).send(newFrames).send(20, speechNumber(1));
        assertFlaw(uplink, flaw);
    }

    @Test
    void soDoesAPause() {
        uplink.speak(Mode.EFR).send(31, speechNumber(1)).send("U").send(30, speechNumber(1));
        assertFlaw(uplink, null);
    }

    @ParameterizedTest
    @CsvSource({"64, true", "65, false"})
    void aLoopOfUpTo64FramesIsStuckToo(int loopFrames, boolean isStuck) {
        uplink.speak(Mode.EFR);
        for (int frame = 0; frame < 3 * loopFrames; frame++) {
            uplink.send(speechNumber(frame % loopFrames));
        }
        assertThat(streamOf(uplink).span().flaws().stream()
                        .map(FlawedRun::flaw)
                        .distinct()
                        .toList())
                .isEqualTo(isStuck ? List.of(Flaw.FROZEN) : List.of());
    }

    @ParameterizedTest
    @CsvSource({"349, ", "350, FROZEN 1 to 351"})
    void digitalSilenceInFrMayLastSevenSeconds(int repeats, String flaw) {
        downlink.speak(Mode.FR).send(1 + repeats, fields -> FillFrames.fill(Mode.FR, fields.speech()));
        assertFlaw(downlink, flaw);
    }

    @ParameterizedTest
    @EnumSource(names = {"SPEECH_BAD", "SPEECH_DEGRADED"})
    void badAndDegradedSpeechIsRadioLoss(FrameClass frameClass) {
        uplink.send(4).send(2, as(frameClass)).send(2);
        assertFlaw(uplink, "RADIO_LOSS 4 to 6");
        assertThat(streamOf(uplink).counters().radioLoss()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 0", "2, 3"})
    void inFrBadFramesAreCountedOnlyOnceTheMobileHasSpoken(int goodFrames, int counted) {
        uplink.speak(Mode.FR).send(goodFrames).send(3, as(FrameClass.SPEECH_BAD));
        assertThat(streamOf(uplink).counters().radioLoss()).isEqualTo(counted);
    }

    @Test
    void noDataOutsideAPauseCarriesNothing() {
        uplink.send("SS..SS");
        downlink.send("SSS..S");
        assertFlaw(uplink, "RADIO_LOSS 2 to 4");
        assertFlaw(downlink, "NO_DATA 3 to 5");
    }

    @ParameterizedTest
    @CsvSource({"50, ", "51, IDLE_SPEECH 55 to 56"})
    void aSidCoversFiftyFramesOfAPause(int frames, String flaw) {
        downlink.speak(Mode.FR).send(4).send("U").send(frames, FrameType.IDLE);
        assertFlaw(downlink, flaw);
    }

    @ParameterizedTest
    @CsvSource({"SSOS, ", "SSOOS, RADIO_LOSS 3 to 4", "OS, RADIO_LOSS 0 to 1"})
    void oneOnsetMayOpenATalkspurt(String frames, String flaw) {
        uplink.send(frames);
        assertFlaw(uplink, flaw);
    }

    @ParameterizedTest
    @CsvSource({"8, 1, ", "8, 0, RADIO_LOSS 4 to 5", "16, 1, RADIO_LOSS 4 to 5"})
    void at8kSpeechMayGiveWayToAnOrder(int rateKbps, int tac, String flaw) {
        uplink.atRate(rateKbps)
                .speak(Mode.AMR_5_90)
                .send(4)
                .send(as(FrameClass.NO_DATA).andThen(tac(tac)))
                .send(2);
        assertFlaw(uplink, flaw);
    }

    @Test
    void aDamagedFrameMayHaveBegunAPause() {
        downlink.send("SSx..S");
        assertThat(flaws(downlink)).containsExactly("DAMAGE 2 to 3");
    }

    @Test
    void syncFramesOf14400CarryNothing() {
        uplink.data(DataFormat.SYNC_14400).send(3).data(DataFormat.E_TRAU).send(3);
        assertFlaw(uplink, "DATA_START_UP 0 to 3");
    }

    /** Sends random data at 14.4 kbit/s. Where M1 alternates that is RLP, with a bad FCS in every frame. */
    private static void sendNoise(Sender sender, int frames, boolean alternatesM1) {
        Random random = new Random(1);
        sender.data(DataFormat.E_TRAU);
        for (int frame = 0; frame < frames; frame++) {
            sender.send(set(Control.M1, alternatesM1 ? frame % 2 : 0)
                    .andThen(set(Control.IDLE, 0))
                    .andThen(fields -> fields.data()[1] = random.nextLong()));
        }
    }

    @ParameterizedTest
    @CsvSource({"16, true, BAD_RLP_FCS 14 to 16", "15, true, ", "16, false, "})
    void aBadFcsInTheDownlinkIsAFlawOnce16FramesHaveShownRlp(int frames, boolean alternatesM1, String flaw) {
        sendNoise(downlink, frames, alternatesM1);
        assertFlaw(downlink, flaw);
    }

    @Test
    void inTheUplinkItIsRadioLoss() {
        sendNoise(uplink, 16, true);
        assertFlaw(uplink, "RADIO_LOSS 14 to 16");
        assertThat(streamOf(uplink).counters().radioLoss()).isEqualTo(8);
        assertThat(streamOf(uplink).span().data()).hasToString("RLP at 14500 bit/s, bad FCS in 8 of 8 (100.0%)");
    }
}
