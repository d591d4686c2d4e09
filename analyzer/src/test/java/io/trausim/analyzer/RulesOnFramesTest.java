package io.trausim.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.line.LineResult;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that relate calls and directions, on frames that are laid by hand. */
class RulesOnFramesTest {
    private static final int SECOND = TestLine.SECOND;
    private static final SubChannel CHANNEL = TestLine.channel("1.0", 16);
    private static final TestLine.Edit AS_IT_IS = (number, fields) -> {};

    private final TestLine line = new TestLine(10 * SECOND);

    private List<String> findings() {
        return line.analyze().findings().stream()
                .map(finding -> finding.severity() + " " + finding.rule() + " "
                        + finding.place().direction())
                .toList();
    }

    private void uplink(int startTick, int count, TestLine.Edit edit) {
        line.frames(Direction.UPLINK, CHANNEL, Mode.AMR_12_2, startTick, count, edit);
    }

    private void downlink(int startTick, int count, TestLine.Edit edit) {
        line.frames(Direction.DOWNLINK, CHANNEL, Mode.AMR_12_2, startTick + TestLine.ANSWER_TICKS, count, edit);
    }

    private static void empty(FrameFields fields) {
        fields.speech().reset(fields.speech().mode(), FrameClass.NO_DATA);
    }

    @Test
    void aFrameThatTheLinesOwnSlipHasHarmedIsNotBlamedOnTheDeviceThoughItsCrcHolds() {
        uplink(0, 200, AS_IT_IS);
        for (int second : List.of(1, 3)) {
            line.put(Direction.UPLINK, CHANNEL, second * SECOND - 1, 1, any -> 0);
        }
        LineCounters counters = new LineCounters();
        counters.setTick(SECOND - 20);
        counters.add(LineEvent.SLIP, 1);
        Analyzer analyzer = new Analyzer(new Limits(SECOND / 2, 0, 3));
        analyzer.addLiveLine(new LineResult(new Place(0, null, null), "", counters), Direction.UPLINK);
        line.play(analyzer, true, Direction.UPLINK);
        assertThat(analyzer.findings()).extracting(Finding::rule).containsExactly(Rule.LINE_SLIP, Rule.SPARE_BITS);
        assertThat(analyzer.findings().get(0).consequences())
                .extracting(Finding::rule)
                .containsExactly(Rule.SPARE_BITS);
        assertThat(analyzer.findings().get(1).times()).containsExactly(3L * SECOND - Frame.TICKS);
    }

    @Test
    void aDownlinkThatBeginsLateIsNotEmptyForTheTimeBefore() {
        uplink(SECOND, 450, AS_IT_IS);
        downlink(5 * SECOND, 250, (number, fields) -> {
            if (number < 2) {
                empty(fields);
            }
        });
        assertThat(findings()).containsExactly("error slow-answer downlink");
    }

    @Test
    void aCallThatIsNeverAnsweredIsAnError() {
        uplink(SECOND, 200, AS_IT_IS);
        assertThat(findings()).containsExactly("error no-frames downlink");
    }

    @Test
    void anUplinkAloneIsNoErrorIfTheDownlinkWasNotCaptured() {
        uplink(SECOND, 200, AS_IT_IS);
        assertThat(line.analyze(Direction.UPLINK).findings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"400, 100, downlink", "100, 400, uplink"})
    void aDirectionThatStopsAloneHasDroppedTheCall(int uplinkFrames, int downlinkFrames, String direction) {
        uplink(SECOND, uplinkFrames, AS_IT_IS);
        downlink(SECOND, downlinkFrames, AS_IT_IS);
        assertThat(findings()).containsExactly("error call-dropped " + direction);
    }

    @ParameterizedTest
    @ValueSource(ints = {-20, 0, 1, 30, 55})
    void aHangUpIsNoFaultWhicheverSideEndsLater(int moreDownlinkFrames) {
        uplink(SECOND, 200, AS_IT_IS);
        downlink(SECOND, 200 + moreDownlinkFrames, AS_IT_IS);
        assertThat(findings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 10, 25, 49, 51, 150})
    void aChannelMayBeUsedAgainAtOnce(int gapFrames) {
        TestLine.Edit opening = (number, fields) -> {
            if (number < 4) {
                empty(fields);
            }
        };
        line.call(CHANNEL, Mode.AMR_12_2, SECOND, 100, opening);
        line.call(CHANNEL, Mode.AMR_12_2, SECOND + (100 + gapFrames) * Frame.TICKS, 100, opening);
        assertThat(findings()).noneMatch(finding -> finding.startsWith("error"));
        assertThat(line.analyze().inventory().calls()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"1, frame-missing", "10, sync-loss"})
    void aHoleInTheMiddleOfSpeechIsNoNewCall(int gapFrames, String rule) {
        uplink(SECOND, 300, AS_IT_IS);
        downlink(SECOND, 100, AS_IT_IS);
        downlink(
                SECOND + (100 + gapFrames) * Frame.TICKS,
                200 - gapFrames,
                (number, fields) -> fields.set(Control.RIF, (number + gapFrames) & 1));
        assertThat(findings()).containsExactly("error " + rule + " downlink");
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void aSlipIsOneFindingWithItsDamageUnderIt(int ticks) {
        line.call("1.0", Mode.AMR_12_2, SECOND, 300);
        byte[] octets = line.timeslot(Direction.DOWNLINK, 1);
        int slipTick = 4 * SECOND + TestLine.ANSWER_TICKS + 60;
        System.arraycopy(octets, slipTick, octets, slipTick + ticks, 5 * SECOND);
        assertThat(line.analyze().findings()).singleElement().satisfies(finding -> {
            assertThat(finding.rule()).isEqualTo(Rule.LINE_SLIP);
            assertThat(finding.tick()).isBetween((long) slipTick - Frame.TICKS, (long) slipTick);
            assertThat(finding.consequences()).isNotEmpty();
            assertThat(finding.isError()).isTrue();
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 14, 30})
    void anOrderBeforeAMissingFrameCostsNoOtherFrame(int tac) {
        uplink(SECOND, 50, (number, fields) -> fields.set(Control.TAC, number == 49 ? tac : 0));
        uplink(SECOND + 51 * Frame.TICKS, 50, AS_IT_IS);
        assertThat(line.analyze(Direction.UPLINK)
                        .frameStreams()
                        .get(0)
                        .counters()
                        .frames())
                .isEqualTo(100);
    }

    @Test
    void aFindingKeepsItsTimes() {
        uplink(SECOND, 300, AS_IT_IS);
        downlink(SECOND, 300, (number, fields) -> fields.setCrcSyndrome(0, number % 100 == 50 ? 1 : 0));
        assertThat(line.analyze().findings().get(0).times())
                .containsExactlyElementsOf(LongStream.of(2, 4, 6)
                        .map(second -> second * SECOND + TestLine.ANSWER_TICKS)
                        .boxed()
                        .toList());
    }

    @Test
    void aLoopedBackEfrLineIsNoAnswer() {
        line.frames(Direction.UPLINK, CHANNEL, Mode.EFR, SECOND, 200, AS_IT_IS);
        System.arraycopy(line.timeslot(Direction.UPLINK, 1), 0, line.timeslot(Direction.DOWNLINK, 1), 80, 9 * SECOND);
        assertThat(findings()).contains("error wrong-direction downlink");
    }

    @Test
    void anUplinkThatDropsOutOfARunningCallIsAHoleInIt() {
        uplink(SECOND, 100, AS_IT_IS);
        uplink(SECOND + 176 * Frame.TICKS, 124, AS_IT_IS);
        downlink(SECOND, 300, AS_IT_IS);
        assertThat(findings()).containsExactly("error sync-loss uplink");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aDownlinkThatNeverSpeaksIsAnError(int tfoe) {
        uplink(SECOND, 300, (number, fields) -> fields.set(Control.TFOE, tfoe));
        downlink(SECOND, 300, (number, fields) -> empty(fields));
        assertThat(findings()).containsExactly("error downlink-empty downlink");
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 0"})
    void aBadDownlinkFrameIsLawfulOnlyUnderTfo(int tfoe, int errors) {
        uplink(SECOND, 300, (number, fields) -> fields.set(Control.TFOE, tfoe));
        downlink(
                SECOND,
                300,
                (number, fields) ->
                        fields.speech().reclassify(number == 100 ? FrameClass.SPEECH_BAD : FrameClass.SPEECH_GOOD));
        assertThat(findings()).hasSize(errors).allMatch("error downlink-class downlink"::equals);
    }

    @Test
    void configProtIsReservedInAmrWb() {
        line.call(
                CHANNEL,
                Mode.WB_12_65,
                SECOND,
                100,
                (number, fields) -> fields.set(Control.CONFIG_PROT, number == 50 ? 1 : 0));
        assertThat(findings()).containsExactly("error reserved-field uplink", "error reserved-field downlink");
    }
}
