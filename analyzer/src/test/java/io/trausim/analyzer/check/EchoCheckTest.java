package io.trausim.analyzer.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.data.DataFormat;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A line that is looped back. A frame is compared once the next has come, and three echoes are proof. */
class EchoCheckTest extends OneCircuit {
    private static final String LOOP_AT_2 = "error wrong-direction downlink at 2+80 x1 by line";

    @Test
    void twoEchoesProveNothing() {
        uplink.send(10);
        downlink.shift(80).echo(uplink, 0, 2).send(2).echo(uplink, 4, 2).send(2);
        assertNoFindings();
    }

    @Test
    void threeShowALoopFromTheFirstOn() {
        uplink.send(10);
        downlink.shift(80).echo(uplink, 0, 3).send(2);
        assertFindings(LOOP_AT_2);
        assertMessages("the frames repeat the other direction's bit for bit; the line is looped back");
        assertThat(flaws(downlink)).containsExactly("ECHO 0+80 to 3+80");
    }

    @Test
    void aLoopIsReportedOnceAndCarriesNothingWhileItLasts() {
        uplink.send(10);
        downlink.shift(80).echo(uplink, 0, 7).send(2);
        assertFindings(LOOP_AT_2);
        assertThat(flaws(downlink)).containsExactly("ECHO 0+80 to 7+80");
    }

    @ParameterizedTest
    @CsvSource({
        "16, AMR_12_2, 159, true",
        "16, AMR_12_2, 160, false",
        "8, AMR_5_90, 159, true",
        "8, AMR_5_90, 160, false"
    })
    void speechMayComeBackOnceAnEndCanHavePassedItOn(int rateKbps, Mode mode, int delayTicks, boolean isLoop) {
        uplink.atRate(rateKbps).speak(mode).send(8);
        downlink.atRate(rateKbps).shift(delayTicks).echo(uplink, 0, 6);
        assertFindings(onlyIf(isLoop, "error wrong-direction downlink at 2+159 x1 by line"));
    }

    @Test
    void withoutAnyDelayEitherDirectionMayBeTheEcho() {
        uplink.send(6);
        downlink.echo(uplink, 0, 6);
        assertFindings(
                "error wrong-direction downlink at 2 x1 by line", "error wrong-direction uplink at 2 x1 by line");
    }

    @ParameterizedTest
    @CsvSource({"2, true", "3, false"})
    void theOriginalMayHaveBeenReadAFewFramesAhead(int frames, boolean isLoop) {
        uplink.send(12);
        downlink.heardLate(frames * Frame.TICKS).shift(80).echo(uplink, 0, 6);
        assertFindings(onlyIf(isLoop, LOOP_AT_2));
    }

    @ParameterizedTest
    @CsvSource({"........, false", "U.......U.......U., true"})
    void onlyFramesWithSpeechOrComfortNoiseAreProof(String frames, boolean isLoop) {
        uplink.always(set(Control.DTXD, 1)).send(frames);
        downlink.shift(80).echo(uplink, 0, frames.length());
        assertFindings(onlyIf(isLoop, "error wrong-direction downlink at 16+80 x1 by line"));
    }

    @Test
    void framesThatRepeatThemselvesAreNoProof() {
        uplink.send(10, fields -> fields.speech().reset(Mode.AMR_12_2, FrameClass.SPEECH_GOOD));
        downlink.shift(80).echo(uplink, 0, 10);
        assertNoFindings();
    }

    @ParameterizedTest
    @CsvSource({"62, true", "63, false"})
    void anEchoWithTheUplinksControlBitsIsFoundAmongTheLatest64Frames(int delayFrames, boolean isLoop) {
        uplink.speak(Mode.EFR).send(70);
        downlink.skip(delayFrames).echo(uplink, 0, 4);
        assertFindings(
                "warning spare-bits downlink at " + delayFrames + " x4 by device",
                onlyIf(isLoop, "error wrong-direction downlink at 64 x1 by line"));
    }

    @Test
    void soIsOneWithItsTypeCode() {
        uplink.speak(Mode.FR).send(20);
        downlink.skip(10).echo(uplink, 0, 4);
        assertThat(flaws(downlink)).containsExactly("OTHER_DIRECTION 10 to 14", "ECHO 10 to 13");
    }

    @Test
    void anAmrDownlinkThatComesBackReadsAsAnUplinkWithTfoe() {
        downlink.send(20);
        uplink.skip(10).echo(downlink, 0, 4);
        assertFindings("error wrong-direction uplink at 12 x1 by line");
    }

    @Test
    void anUplinkWithTfoeThatIsNoEchoIsLawful() {
        downlink.send(20);
        uplink.send(20, set(Control.TFOE, 1));
        assertNoFindings();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anUplinkOf14400ThatComesBackIsFoundIfItHasData(boolean hasData) {
        Random random = new Random(1);
        uplink.data(DataFormat.E_TRAU).send(20, fields -> {
            if (hasData) {
                fields.set(Control.IDLE, 0).data()[1] = random.nextLong();
            }
        });
        downlink.skip(10).echo(uplink, 0, 4);
        assertFindings(onlyIf(hasData, "error wrong-direction downlink at 12 x1 by line"));
    }
}
