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
import io.trausim.analyzer.finding.Verdict;
import io.trausim.bits.Bits;
import io.trausim.codec.FillFrames;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.assertj.core.data.Offset;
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

    private static void makeIdle(FrameFields fields) {
        fields.reset(FrameType.IDLE, 16, fields.direction());
    }

    private static String at(int frameNumber) {
        return Ticks.clock(SECOND + (long) frameNumber * Frame.TICKS).replace(" s", "");
    }

    @Test
    void aSoundCallIsCarriedThroughout() {
        lay(UPLINK, 0, FRAMES);
        lay(DOWNLINK, 0, FRAMES);
        Judged judged = judge();
        assertThat(judged.verdict()).isEqualTo(Verdict.PASS);
        assertThat(judged.findings()).isEmpty();
        assertThat(judged.callList()).containsExactly("2.1 1.000-11.000 released");
        assertThat(judged.calls().get(0).sides())
                .extracting(side -> side.account().ticks(TimeState.CARRIED))
                .containsExactly(10L * SECOND, 10L * SECOND);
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

    @ParameterizedTest
    @CsvSource({
        "UPLINK, 52, ''",
        "UPLINK, 56, error no-frames on 2.1 uplink at 1.000 s x1 by device in [1]",
        "DOWNLINK, 110, ''",
        "DOWNLINK, 111, error slow-answer on 2.1 downlink at 1.000 s x1 by device in [1]"
    })
    void aDirectionMayStartLateButNoLater(Direction direction, int firstFrame, String finding) {
        lay(direction.opposite(), 0, FRAMES);
        lay(direction, firstFrame, FRAMES);
        assertThat(String.join("", judge().findings())).isEqualTo(finding);
    }

    @ParameterizedTest
    @CsvSource({"451, ''", "450, error call-dropped on 2.1 downlink at 10.000 s x1 by device in [1]"})
    void theDownlinkMayStopASecondBeforeTheRelease(int frames, String finding) {
        lay(UPLINK, 0, FRAMES);
        lay(DOWNLINK, 0, frames);
        assertThat(String.join("", judge().findings())).isEqualTo(finding);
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

    @ParameterizedTest
    @CsvSource({"24, ''", "30, error no-frames on 2.1 downlink at 1.000 s x1 by device in [1]"})
    void zerosMayPrecedeTheAnswerForHalfASecond(int firstFrame, String finding) {
        lay(UPLINK, 0, FRAMES);
        line.put(DOWNLINK, CHANNEL, 0, 6 * SECOND, bit -> 0);
        lay(DOWNLINK, firstFrame, FRAMES);
        assertThat(String.join("", judge().findings())).isEqualTo(finding);
    }

    @Test
    void anAnswerInAnotherCodecIsMuteAndFails() {
        lay(UPLINK, 0, FRAMES);
        lay(DOWNLINK, Mode.AMR_12_2, 0, FRAMES, (number, fields) -> {});
        Judged judged = judge();
        assertThat(judged.findings())
                .containsExactly("error type-mismatch on 2.1 downlink at 1.000 s x1 by device in [1]");
        assertThat(judged.losses(1, DOWNLINK)).containsExactly("mute 1.000-11.000");
        assertThat(judged.calls().get(0).isOneWay()).isTrue();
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
    @CsvSource({"0, 500, error, FAIL", "100, 400, warning, PASS"})
    void idleSpeechWarnsForAStretchAndFailsForAWholeCall(int from, int until, String severity, Verdict verdict) {
        lay(UPLINK, 0, FRAMES);
        lay(DOWNLINK, Mode.EFR, 0, FRAMES, (number, fields) -> {
            if (number >= from && number < until) {
                makeIdle(fields);
            }
        });
        Judged judged = judge();
        assertThat(judged.verdict()).isEqualTo(verdict);
        assertThat(judged.findings())
                .hasSize(1)
                .first()
                .asString()
                .startsWith(severity + " downlink-empty on 2.1 downlink");
        assertThat(judged.calls().get(0).side(DOWNLINK).account().ticks(TimeState.MUTE))
                .isCloseTo((long) (until - from) * Frame.TICKS, Offset.offset((long) Frame.TICKS));
    }

    @ParameterizedTest
    @CsvSource({"50, false", "51, true"})
    void theSameFrameForMoreThanASecondIsFrozen(int equalFrames, boolean frozen) {
        lay(UPLINK, 0, FRAMES);
        lay(DOWNLINK, Mode.EFR, 0, FRAMES, (number, fields) -> {
            if (number >= 100 && number < 100 + equalFrames) {
                FillFrames.fill(Mode.EFR, fields.speech());
            }
        });
        Judged judged = judge();
        assertThat(judged.findings())
                .isEqualTo(
                        frozen
                                ? List.of("warning frozen-frame on 2.1 downlink at 3.020 s x1 by device in [1]")
                                : List.of());
        assertThat(judged.losses(1, DOWNLINK)).isEqualTo(frozen ? List.of("mute 3.020-4.020") : List.of());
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
    @CsvSource({"3, FAIL", "5, PASS"})
    void idleSpeechBetweenTheFramesFailsBeyondAQuarterOfTheCall(int period, Verdict verdict) {
        lay(UPLINK, 0, FRAMES);
        lay(DOWNLINK, Mode.EFR, 0, FRAMES, (number, fields) -> {
            if (number % period == 1) {
                makeIdle(fields);
            }
        });
        assertThat(judge().verdict()).isEqualTo(verdict);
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

    @Test
    void aHandoverThatTheMobileNeverCompletedIsNoFault() {
        lay(UPLINK, Mode.EFR, 0, 150, (number, fields) -> TestLine.reclassify(fields, FrameClass.SPEECH_BAD));
        link.order(SECOND - 400, 0x21, TN1, "03 02 06 04 00 " + EFR).report(SECOND - 300, 0x22, TN1, "08 09 cd");
        Judged judged = Judged.of(link.release(4 * SECOND, TN1).layInto(line).analyze());
        assertThat(judged.findings()).isEmpty();
        assertThat(judged.callList()).containsExactly("2.1 1.000-4.000 released");
    }
}
