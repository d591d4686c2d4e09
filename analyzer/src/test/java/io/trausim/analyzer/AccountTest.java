package io.trausim.analyzer;

import static io.trausim.analyzer.TestLine.SECOND;
import static io.trausim.analyzer.TestLine.channel;
import static io.trausim.analyzer.TestSignalling.EFR;
import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.call.TimeState;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.bits.Bits;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The account of one call on 2.1, which is activated at 0.95 s and has frames from 1 s until its release at 11 s. */
class AccountTest {
    private static final int TN1 = 9;

    private static final int FRAMES = 500;
    private static final SubChannel CHANNEL = channel("2.1", 16);

    private final TestLine line = new TestLine(13 * SECOND);
    private final TestSignalling link = new TestSignalling(channel("1", 64), 1).wire("2.1");

    private Judged judge() {
        return Judged.of(link.activate(SECOND - 400, TN1, EFR)
                .release(11 * SECOND, TN1)
                .layInto(line)
                .analyze());
    }

    /** Lays the frames of a direction from one number up to another. The downlink's are in step with the uplink's. */
    private void lay(Direction direction, Mode mode, int from, int until, TestLine.Edit edit) {
        line.frames(direction, CHANNEL, mode, SECOND + from * Frame.TICKS, until - from, (number, fields) -> {
            fields.set(Control.TAF, (from + number) % 24 == 0 ? 1 : 0);
            edit.apply(from + number, fields);
        });
    }

    private void lay(Direction direction, int from, int until) {
        lay(direction, Mode.EFR, from, until, (number, fields) -> {});
    }

    private static String at(int frameNumber) {
        return Ticks.clock(SECOND + (long) frameNumber * Frame.TICKS).replace(" s", "");
    }

    @ParameterizedTest
    @EnumSource(Direction.class)
    void aHoleOfSecondsIsOneBrokenStretchOfOneCall(Direction direction) {
        lay(direction.opposite(), 0, FRAMES);
        lay(direction, 0, 100);
        lay(direction, 250, FRAMES);
        Judged judged = judge();
        assertThat(judged.findings())
                .containsExactly("error sync-loss on 2.1 " + direction + " at 3.000 s x1 by device in [1]");
        assertThat(judged.callList()).containsExactly("2.1 1.000-11.000 released");
        assertThat(judged.losses(1, direction)).containsExactly("broken 3.000-6.000");
        assertThat(judged.losses(1, direction.opposite())).isEmpty();
    }

    @Test
    void theDownlinkMayStopInTheMiddleOfAFrameAndGoOnInOnes() {
        lay(UPLINK, 0, FRAMES);
        lay(DOWNLINK, 0, FRAMES);
        line.put(DOWNLINK, CHANNEL, 11 * SECOND - 3 * Frame.TICKS - 70, 4 * SECOND, bit -> 1);
        Judged judged = judge();
        assertThat(judged.findings()).isEmpty();
        assertThat(judged.losses(1, DOWNLINK)).isEmpty();
    }

    @Test
    void anUplinkInAnotherCodecThanWasActivatedIsTheOneThatIsWrong() {
        lay(UPLINK, 0, FRAMES);
        lay(UPLINK, Mode.AMR_12_2, 100, 200, (number, fields) -> {});
        lay(DOWNLINK, 0, FRAMES);
        Judged judged = judge();
        assertThat(judged.findings())
                .containsExactly("error codec-not-activated on 2.1 uplink at 3.000 s x1 by device in [1]");
        assertThat(judged.losses(1, UPLINK)).containsExactly("mute 3.000-5.020");
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "64, 1", "65, 0"})
    void aShortLoopOfFramesIsFrozenToo(int loopFrames, int findings) {
        lay(UPLINK, 0, FRAMES);
        lay(DOWNLINK, Mode.EFR, 0, FRAMES, (number, fields) -> {
            Random sameInEachRound = new Random(number % loopFrames);
            Arrays.setAll(fields.speech().bits(), word -> sameInEachRound.nextLong());
            Bits.truncate(fields.speech().bits(), Mode.EFR.bitCount());
        });
        assertThat(judge().outcome().findings())
                .extracting(Finding::rule)
                .isEqualTo(Collections.nCopies(findings, Rule.FROZEN_FRAME));
    }

    @ParameterizedTest
    @CsvSource({"350, 0", "351, 1"})
    void digitalSilenceInFrMayLastSevenSeconds(int silentFrames, int findings) {
        line.call(CHANNEL, Mode.FR, SECOND, FRAMES, (number, fields) -> {
            if (fields.direction() == UPLINK && number >= 100 && number < 100 + silentFrames) {
                FillFrames.fill(Mode.FR, fields.speech());
            }
        });
        assertThat(line.analyze().findings())
                .extracting(Finding::rule)
                .isEqualTo(Collections.nCopies(findings, Rule.FROZEN_FRAME));
    }

    @ParameterizedTest
    @CsvSource({"249, ''", "250, warning no-speech on 2.1 uplink at 3.000 s x1 by device in [1]"})
    void radioLossIsCountedAndWarnsOnlyAfterFiveSeconds(int lostFrames, String finding) {
        lay(UPLINK, Mode.EFR, 0, FRAMES, (number, fields) -> {
            if (number >= 100 && number < 100 + lostFrames) {
                TestLine.reclassify(fields, FrameClass.SPEECH_BAD);
            }
        });
        lay(DOWNLINK, 0, FRAMES);
        Judged judged = judge();
        assertThat(String.join("", judged.findings())).isEqualTo(finding);
        assertThat(judged.losses(1, UPLINK)).containsExactly("radio 3.000-" + at(100 + lostFrames));
        assertThat(judged.calls().get(0).side(UPLINK).radioLoss()).isEqualTo(lostFrames);
    }

    @ParameterizedTest
    @CsvSource({"200, 0", "201, 201", "500, 500"})
    void badFramesBeforeTheFirstSpeechAreRadioLossAfterFourSeconds(int badFrames, long radioLoss) {
        lay(UPLINK, Mode.EFR, 0, FRAMES, (number, fields) -> {
            if (number < badFrames) {
                TestLine.reclassify(fields, FrameClass.SPEECH_BAD);
            }
        });
        lay(DOWNLINK, 0, FRAMES);
        Side uplink = judge().calls().get(0).side(UPLINK);
        assertThat(uplink.radioLoss()).isEqualTo(radioLoss);
        assertThat(uplink.account().ticks(TimeState.RADIO)).isEqualTo(radioLoss * Frame.TICKS);
    }

    @Test
    void anActivationWithoutFramesIsACallThatWasBrokenThroughout() {
        Judged judged = judge();
        assertThat(judged.findings())
                .containsExactly("error activation-without-frames on 2.1 uplink at 0.950 s x1 by device in [1]");
        assertThat(judged.callList()).containsExactly("2.1 0.950-11.000 released");
        assertThat(judged.losses(1, DOWNLINK)).containsExactly("broken 0.950-11.000");
    }

    @Test
    void framesThatStopWithNoReleaseAreADroppedCall() {
        lay(UPLINK, 0, 200);
        lay(DOWNLINK, 0, 200);
        Judged judged =
                Judged.of(link.activate(SECOND - 400, TN1, EFR).layInto(line).analyze());
        assertThat(judged.findings())
                .containsExactly("error call-dropped on 2.1 uplink at 5.000 s x1 by device in [1]");
        assertThat(judged.callList()).containsExactly("2.1 1.000-13.000 dropped");
    }
}
