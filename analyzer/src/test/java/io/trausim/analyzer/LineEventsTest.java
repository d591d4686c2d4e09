package io.trausim.analyzer;

import static io.trausim.analyzer.TestLine.SECOND;
import static io.trausim.analyzer.TestLine.channel;
import static io.trausim.analyzer.TestSignalling.EFR;
import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.call.Side;
import io.trausim.analyzer.check.Limits;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Party;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.line.LineResult;
import io.trausim.codec.FillFrames;
import io.trausim.codec.Mode;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Timeslots;
import io.trausim.e1.i460.SubChannel;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * One event of the line is one finding, with its own name. The calls are EFR from 0.5 s on, unless a test lays its own.
 */
class LineEventsTest {
    private static final List<String> CHANNELS = List.of("2.0", "2.1", "3.0", "3.2");

    private static final int START_TICK = SECOND / 2;

    private final TestLine line = new TestLine(10 * SECOND);
    private final LineCounters counters = new LineCounters();

    private void layCalls(TestLine.Edit edit) {
        for (int i = 0; i < CHANNELS.size(); i++) {
            line.call(channel(CHANNELS.get(i), 16), Mode.EFR, START_TICK + i * 4 * Frame.TICKS, 500, edit);
        }
    }

    private void layCalls() {
        layCalls((number, fields) -> {});
    }

    private void changeDownlink(int timeslot, int fromTick, int untilTick, IntUnaryOperator change) {
        byte[] octets = line.timeslot(DOWNLINK, timeslot);
        for (int tick = fromTick; tick < untilTick; tick++) {
            octets[tick] = (byte) change.applyAsInt(octets[tick]);
        }
    }

    private Judged judge() {
        return Judged.of(line.analyze());
    }

    /** Judges the line as a live one, whose downlink has reported what {@link #counters} holds. */
    private Judged judgeWithReports() {
        Analyzer analyzer = new Analyzer(new Limits(SECOND / 2, 0, 3));
        LineResult reports = new LineResult(new Place(0, null, null), "", counters);
        analyzer.addLiveLine(reports, DOWNLINK);
        line.play(analyzer, true, Direction.values());
        return Judged.of(analyzer, reports);
    }

    private void report(LineEvent event, int tick) {
        counters.setTick(tick);
        counters.add(event, 1);
    }

    @Test
    void timeslotsThatAreHitAtOneInstantAreOneFaultOfTheLine() {
        layCalls();
        Stream.of(2, 3).forEach(timeslot -> changeDownlink(timeslot, 4 * SECOND, 6 * SECOND, octet -> 0));
        Judged judged = judge();
        assertThat(judged.findings())
                .containsExactly("error line-fault on line 1 downlink at 3.983 s x1 by line in [1, 2, 3, 4]");
        assertThat(judged.messages()).containsExactly("4 channels turned to all zeros at one instant, for 2.020 s");
        assertThat(judged.losses(1, DOWNLINK))
                .containsExactly("line 3.983-4.003", "line 4.003-6.003", "unseen 9.983-10.000");
    }

    @Test
    void thoseThatAreHitAtDifferentTimesAreEachTheDevices() {
        layCalls();
        line.put(DOWNLINK, channel("2.0", 16), 4 * SECOND, 4000, bit -> 0);
        line.put(DOWNLINK, channel("3.0", 16), 5 * SECOND, 4000, bit -> 0);
        assertThat(judge().findings())
                .containsExactly(
                        "error sync-loss on 2.0 downlink at 4.003 s x1 by device in [1]",
                        "error sync-loss on 3.0 downlink at 5.003 s x1 by device in [3]");
    }

    @Test
    void aSlipIsOneFinding() {
        layCalls();
        for (int timeslot : List.of(2, 3)) {
            byte[] octets = line.timeslot(DOWNLINK, timeslot);
            System.arraycopy(octets, 5 * SECOND, octets, 5 * SECOND + 1, 5 * SECOND - 1);
        }
        assertThat(judge().findings())
                .containsExactly("error line-slip on line 1 downlink at 4.983 s x1 by line in [1, 2, 3, 4]");
    }

    @Test
    void framesThatMoveOnOneChannelAloneAreNoSlipOfTheLine() {
        layCalls();
        line.frames(DOWNLINK, channel("2.0", 16), Mode.EFR, 5 * SECOND, 250, (number, fields) -> {});
        assertThat(judge().findings()).containsExactly("error sync-bit on 2.0 downlink at 4.983 s x1 by device in [1]");
    }

    @ParameterizedTest
    @CsvSource({
        "0x00, 0x10, 0x00, stuck-bit, 'in timeslot 2, bit 4 is stuck at 1'",
        "0x20, 0x00, 0x00, stuck-bit, 'in timeslot 2, bit 3 is stuck at 0'",
        "0x00, 0x00, 0x10, inverted-bit, 'in timeslot 2, bit 4 is inverted'",
        "0x00, 0x00, 0x30, inverted-bit, 'in timeslot 2, bits 3, 4 are inverted'"
    })
    void aFaultyBitIsNamed(int cleared, int set, int inverted, String rule, String message) {
        layCalls();
        changeDownlink(2, 0, line.ticks, octet -> ((octet & ~cleared) | set) ^ inverted);
        Judged judged = judge();
        assertThat(judged.findings())
                .containsExactly("error " + rule + " on 2.1 downlink at 0.580 s x1 by line in [2]");
        assertThat(judged.messages()).containsExactly(message);
    }

    @Test
    void theIdleCodesOfChannelAssociatedSignallingAreNoStuckBit() {
        layCalls();
        byte[] octets = line.timeslot(DOWNLINK, 16);
        for (int tick = 0; tick < octets.length; tick++) {
            octets[tick] = (byte) (tick % 16 == 0 ? 0x0B : 0xDD);
        }
        assertThat(judge().findings()).isEmpty();
    }

    @Test
    void scatteredBitErrorsAreOneFindingWhateverRulesTheyBreak() {
        layCalls();
        Random random = new Random(1);
        for (int timeslot : List.of(2, 3)) {
            changeDownlink(
                    timeslot,
                    SECOND,
                    line.ticks,
                    octet -> random.nextInt(500) == 0 ? octet ^ 1 << random.nextInt(8) : octet);
        }
        assertThat(judge().outcome().findings())
                .extracting(Finding::rule, Finding::party)
                .containsExactly(tuple(Rule.LINE_FAULT, Party.LINE));
    }

    @Test
    void callsThatTheIdlePatternCutsOffTogetherAreNotHungUp() {
        layCalls();
        for (Direction direction : Direction.values()) {
            Stream.of(2, 3)
                    .forEach(timeslot -> Arrays.fill(
                            line.timeslot(direction, timeslot), 5 * SECOND + 100, line.ticks, Timeslots.IDLE));
        }
        Judged judged = judge();
        assertThat(judged.outcome().findings())
                .extracting(Finding::rule, Finding::party)
                .containsExactly(tuple(Rule.LINE_FAULT, Party.LINE));
        assertThat(judged.calls()).extracting(Call::ending).containsOnly(Call.Ending.CUT);
    }

    @ParameterizedTest
    @CsvSource({"2, PASS, 2", "3, FAIL, 1"})
    void threeCallsThatFreezeAtOneInstantAreAnError(int calls, Verdict verdict, int findings) {
        for (String name : CHANNELS.subList(0, calls)) {
            line.call(channel(name, 16), Mode.EFR, START_TICK, 500, (number, fields) -> {
                if (fields.direction() == DOWNLINK && number >= 200) {
                    FillFrames.fill(Mode.EFR, fields.speech());
                }
            });
        }
        Judged judged = judge();
        assertThat(judged.verdict()).isEqualTo(verdict);
        assertThat(judged.findings()).hasSize(findings).allMatch(finding -> finding.contains("frozen-frame"));
    }

    @ParameterizedTest
    @CsvSource({"9, PASS", "10, INCONCLUSIVE"})
    void aLinkThatNeverAnswersIsDown(int messages, Verdict verdict) {
        layCalls();
        TestSignalling link = new TestSignalling(channel("1", 64), 1);
        IntStream.range(0, messages).forEach(i -> link.order(SECOND + 1000 * i, 0x21, 0x40, "03 00 06 04 00 03 01 00"));
        assertThat(Judged.of(link.layInto(line).analyze()).verdict()).isEqualTo(verdict);
    }

    @Test
    void twoCrossedSubChannelsAreNamed() {
        line.frames(UPLINK, channel("2.1", 16), Mode.EFR, SECOND, 250, (number, fields) -> {});
        line.frames(DOWNLINK, channel("2.2", 16), Mode.EFR, SECOND + 190, 250, (number, fields) -> {});
        Judged judged = judge();
        assertThat(judged.findings()).containsExactly("error crossed-channels on 2 at 1.000 s x1 by line in [1, 2]");
        assertThat(judged.messages()).containsExactly("the downlink of 2.1 is on 2.2");
    }

    @ParameterizedTest
    @CsvSource({"FR, 16, 40", "EFR, 16, 400", "AMR_12_2, 16, 40", "HR, 8, 40"})
    void aLoopIsNamed(Mode mode, int rateKbps, int delayTicks) {
        line.call(
                channel(rateKbps == 8 ? "2.1a" : "2.1", rateKbps),
                mode,
                SECOND,
                500,
                (number, fields) -> fields.set(Control.DTXD, 1));
        System.arraycopy(line.timeslot(UPLINK, 2), 0, line.timeslot(DOWNLINK, 2), delayTicks, line.ticks - delayTicks);
        Judged judged = judge();
        assertThat(judged.outcome().findings())
                .extracting(
                        Finding::rule,
                        Finding::party,
                        finding -> finding.place().direction())
                .containsExactly(tuple(Rule.WRONG_DIRECTION, Party.LINE, DOWNLINK));
        assertThat(judged.calls().get(0).side(DOWNLINK).account().isMostlyLost())
                .isTrue();
    }

    @Test
    void wrongCrcsInEveryCallAreStillTheDevices() {
        layCalls((number, fields) -> fields.setCrcSyndrome(0, fields.direction() == DOWNLINK && number >= 100 ? 1 : 0));
        assertThat(judge().findings())
                .containsExactly("error crc on line 1 downlink at 2.523 s x1 by device in [1, 2, 3, 4]");
    }

    @ParameterizedTest
    @CsvSource({"0, INCONCLUSIVE", "400, FAIL"})
    void aWrongCrc4ExplainsOnlyTheFramesThatItsBlockHit(int ticksApart, Verdict verdict) {
        line.call("2.0", Mode.EFR, START_TICK, 400);
        int hitTick = START_TICK + TestLine.ANSWER_TICKS + 100 * Frame.TICKS + 8;
        changeDownlink(2, hitTick, hitTick + 1, octet -> octet ^ 0x80);
        report(LineEvent.CRC4, hitTick + ticksApart);
        assertThat(judgeWithReports().verdict()).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({"140, INCONCLUSIVE, 0", "400, FAIL, 249"})
    void ourOwnLatenessExcusesThreeSecondsAndNoMore(int badFrames, Verdict verdict, long blamedFrames) {
        line.call(channel("2.0", 16), Mode.EFR, START_TICK, 460, (number, fields) -> {
            boolean isBad = fields.direction() == DOWNLINK && number >= 50 && number < 50 + badFrames;
            fields.setCrcSyndrome(0, isBad ? 1 : 0);
        });
        report(LineEvent.LATE, START_TICK + TestLine.ANSWER_TICKS + 50 * Frame.TICKS);
        Judged judged = judgeWithReports();
        assertThat(judged.verdict()).isEqualTo(verdict);
        assertThat(judged.outcome().findings().stream()
                        .filter(finding -> finding.party() == Party.DEVICE)
                        .mapToLong(Finding::count)
                        .sum())
                .isEqualTo(blamedFrames);
    }

    @Test
    void aRestartOfTheBtsCutsItsCalls() {
        TestSignalling link = new TestSignalling(channel("1", 64), 1).wire("2.0", "2.1");
        line.call("2.0", Mode.EFR, SECOND, 200).call("2.1", Mode.EFR, 2 * SECOND, 150);
        link.activate(SECOND - 400, 9, EFR).activate(2 * SECOND - 400, 10, EFR);
        link.uplink.frame(8 * SECOND, "00037f", true);
        Judged judged = Judged.of(link.layInto(line).analyze());
        assertThat(judged.findings()).containsExactly("error line-fault on 2 at 5.000 s x1 by line in [1, 2]");
        assertThat(judged.callList()).containsExactly("2.0 1.000-8.000 cut", "2.1 2.000-8.000 cut");
    }

    @Test
    void mode740At8KbpsIsFoundFromItsFirstFrameAndNoiseIsNot() {
        SubChannel half = channel("2.1a", 8);
        line.call(half, Mode.AMR_7_40, SECOND, 400, (number, fields) -> {});
        Judged sound = judge();
        assertThat(sound.findings()).isEmpty();
        assertThat(sound.calls().get(0).sides()).extracting(Side::frames).containsExactly(400L, 400L);

        Random random = new Random(1);
        line.put(DOWNLINK, half, SECOND, 9 * SECOND, bit -> random.nextInt(2));
        assertThat(judge().findings())
                .containsExactly("error no-frames on 2.1a downlink at 1.000 s x1 by device in [1]");
    }
}
