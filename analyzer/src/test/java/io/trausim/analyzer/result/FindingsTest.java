package io.trausim.analyzer.result;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.trausim.analyzer.Judged;
import io.trausim.analyzer.Judgement;
import io.trausim.analyzer.ScriptedLine;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.e1.LineEvent;
import io.trausim.e1.fault.FaultyLine;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tables "The parties" and "Verdicts" of docs/verdicts.md. */
class FindingsTest {
    private static ScriptedLine call(String downlinkChanges) {
        return lasting(3.5).uplink("efr 1-3").downlink("efr 1-3, " + downlinkChanges);
    }

    private static List<String> doubts(ScriptedLine line) {
        return line.judge().outcome().caveats().reasons();
    }

    @Test
    void anEventThatTheLineReportsIsInconclusiveOnlyIfItCostACallSomething() {
        assertThat(call("efr 1-3")
                        .reports(DOWNLINK, LineEvent.SLIP, "2")
                        .judge()
                        .assertShows("warning line-slip on line 1 downlink at 2.000 x1 by line")
                        .verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(call("efr:crc 2-2.02")
                        .reports(DOWNLINK, LineEvent.SLIP, "2")
                        .judge()
                        .assertShows(
                                "warning line-slip on line 1 downlink at 2.000 x1 by line",
                                        "  warning crc on 2.1 downlink at 2.000 x1",
                                "2.1 downlink: line 2.000-2.020", "in doubt: the line spoiled it (line-slip)")
                        .verdict())
                .isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void anErrorThatItExplainsIsACostButAWarningIsNot() {
        assertThat(doubts(call("efr 1-3")
                        .reports(DOWNLINK, LineEvent.SLIP, "2")
                        .breach(DOWNLINK, Rule.SPEECH_DAMAGED, "2")))
                .containsExactly("the line spoiled it (line-slip)");
        assertThat(doubts(
                        call("efr 1-3").reports(DOWNLINK, LineEvent.SLIP, "2").breach(DOWNLINK, Rule.SPARE_BITS, "2")))
                .isEmpty();
    }

    @Test
    void aPacketThatOnlyAFileLacksLeavesUnseenTimeAndNoDoubt() {
        call("efr:crc 2-2.02")
                .reports(DOWNLINK, LineEvent.PACKET_LOST, "2")
                .inFile()
                .judge()
                .assertShows(
                        "warning packet-loss on line 1 downlink at 2.000 x1 by line",
                        "  warning crc on 2.1 downlink at 2.000 x1",
                        "2.1 downlink: unseen 2.000-2.020");
    }

    @Test
    void aScenariosFaultFailsByWhatItDidAndIsNoFindingIfItDidNothing() {
        call("efr 1-3").scenario(DOWNLINK, FaultyLine.Harm.BURST, "2").judge().assertShows();
        assertThat(call("efr:crc 2-2.02")
                        .scenario(DOWNLINK, FaultyLine.Harm.BURST, "2")
                        .judge()
                        .assertShows(
                                "warning line-fault on line 1 downlink at 2.000 x1 by line",
                                "  error crc on 2.1 downlink at 2.000 x1",
                                "2.1 downlink: line 2.000-2.020")
                        .outcome())
                .extracting(Outcome::verdict, outcome -> outcome.caveats().reportedEvents())
                .containsExactly(Verdict.FAIL, List.of());
    }

    @Test
    void ourOwnLatenessIsInconclusiveEvenIfItDidNoHarm() {
        call("efr 1-3")
                .reports(UPLINK, LineEvent.LATE, "2")
                .judge()
                .assertShows(
                        "warning trausim-late on line 1 uplink at 2.000 x1 by trausim",
                        "in doubt: trausim itself was late (trausim-late)");
    }

    @Test
    void anEventThatWasProvokedLeavesNoDoubt() {
        Judged judged = call("efr:crc 2-2.02")
                .reports(DOWNLINK, LineEvent.SLIP, "2")
                .judge(judgement -> judgement.excuse(finding -> finding.rule() == Rule.LINE_SLIP));
        assertThat(judged.outcome().verdictInWords()).isEqualTo("PASS");
    }

    @Test
    void anEventInACallThatWasNotAskedAboutLeavesNoDoubt() {
        call("efr:crc 2-2.02")
                .on("3.0")
                .both("efr 1-3")
                .reports(DOWNLINK, LineEvent.SLIP, "2")
                .judge(FindingsTest::narrowToTimeslot3)
                .assertShows("warning line-slip on line 1 downlink at 2.000 x1 by line");
    }

    private static void narrowToTimeslot3(Judgement judgement) {
        judgement.narrowTo(place -> place.channel() != null && place.channel().timeslot() == 3);
    }

    @Test
    void anEventOfSeveralCallsKeepsOnlyTheConsequencesThatWereAskedAbout() {
        call("efr:crc 2-2.02")
                .on("3.0")
                .both("efr 1-3")
                .downlink("efr:crc 2-2.02")
                .judge(FindingsTest::narrowToTimeslot3)
                .assertFinds(
                        "warning line-fault on line 1 downlink at 2.000 x1 by line",
                        "  error crc on 3.0 downlink at 2.000 x1");
        call("efr:crc 2-2.02")
                .on("2.2")
                .both("efr 1-3")
                .downlink("efr:crc 2-2.02")
                .judge(FindingsTest::narrowToTimeslot3)
                .assertFinds();
    }

    @Test
    void aFaultyBitThatHidesItsCallIsAFindingIfItsPlaceWasAskedAbout() {
        ScriptedLine line = lasting(4).uplink("efr 0-4").without(DOWNLINK).edit(octets -> {
            byte[] timeslot = octets.timeslot(UPLINK, 2);
            IntStream.range(0, timeslot.length).forEach(tick -> timeslot[tick] ^= 0x10);
        });
        line.judge().assertFinds("error inverted-bit on 2.1 uplink at 0.000 x1 by line");
        line.judge(FindingsTest::narrowToTimeslot3).assertFinds();
    }

    @Test
    void onlyBreachesOfTheCausesRuleAndPlaceAreCountedWithIt() {
        lasting(3.5)
                .both("fr 1-3, fr:sync 2-2.1 every 2")
                .breach(UPLINK, Rule.SPARE_BITS, "2.06")
                .judge()
                .assertFinds(
                        "error sync-bit on 2.1 uplink at 2.000 x3 by device",
                        "  error sync-bit on 2.1 downlink at 2.000 x3",
                        "  warning spare-bits on 2.1 uplink at 2.060 x1");
    }

    @Test
    void theConsequencesOfACauseThatIsIgnoredStandAlone() {
        call("efr:sync 2-2.02, efr:crc 2.02-2.04")
                .judge(judgement -> judgement.ignore(finding -> finding.rule() == Rule.SYNC_BIT))
                .assertFinds("error crc on 2.1 downlink at 2.020 x1 by device");
    }

    @Test
    void aDirectionIsInDoubtIfMoreThanTwoSecondsAndMostOfItAreUnseen() {
        String doubt = "one direction is missing for most of a call";
        assertThat(doubts(lasting(4.5).both("efr 1-4").captured(DOWNLINK, "0-2")))
                .isEmpty();
        assertThat(doubts(lasting(4.5).both("efr 1-4").captured(DOWNLINK, "0-1.98")))
                .containsExactly(doubt);
        assertThat(doubts(lasting(6.5).both("efr 1-6").captured(DOWNLINK, "0-3.5")))
                .isEmpty();
        assertThat(doubts(lasting(6.5).both("efr 1-6").captured(DOWNLINK, "0-3.48")))
                .containsExactly(doubt);
        assertThat(doubts(lasting(4.5)
                        .both("efr 1-4")
                        .signalling("activate 0.9 efr")
                        .captured(DOWNLINK, "0-1.98")))
                .containsExactly(doubt);
    }

    @Test
    void thatDoubtIsLeftOutIfAnotherSaysWhyOrItsCallWasNotAskedAbout() {
        ScriptedLine line = lasting(4.5).both("efr 1-4").captured(DOWNLINK, "0-1.98");
        line.judge(FindingsTest::narrowToTimeslot3).assertShows();
        assertThat(doubts(line.reports(UPLINK, LineEvent.LATE, "0.1")))
                .containsExactly("trausim itself was late (trausim-late)");
    }

    private static ScriptedLine uplinkWithGap(double callSeconds, String gap) {
        return lasting(callSeconds)
                .uplink("efr 0-" + callSeconds + ", ones " + gap)
                .without(DOWNLINK)
                .reports(UPLINK, LineEvent.CAPTURE_GAP, gap);
    }

    @Test
    void aCaptureMayMissTwoSecondsOrATenthOfAllCallsTime() {
        assertThat(doubts(uplinkWithGap(5, "1-3"))).isEmpty();
        assertThat(doubts(uplinkWithGap(5, "1-3.02"))).containsExactly("the capture has missed 40 % of the uplink");
        assertThat(doubts(uplinkWithGap(11, "1-3.2").on("3.0").uplink("efr 0-11")))
                .isEmpty();
        assertThat(doubts(uplinkWithGap(11, "1-3.22").on("3.0").uplink("efr 0-11")))
                .containsExactly("the capture has missed 10 % of the uplink");
    }

    @Test
    void timeThatIsUnseenForOurOwnLatenessIsNotWhatTheCaptureMissed() {
        assertThat(doubts(
                        lasting(6.5).both("efr 1-6").downlink("ones 2.5-4.7").reports(DOWNLINK, LineEvent.LATE, "2.5")))
                .containsExactly("trausim itself was late (trausim-late)");
    }

    @Test
    void aFindingKeepsTheTimeOfEachBreachAndItsCall() {
        assertThat(call("efr:crc 2-2.04, efr:crc 2.5-2.52").judge().outcome().findings())
                .extracting(Finding::times, Finding::call)
                .containsExactly(tuple(List.of(16_000L, 16_160L, 20_000L), 1));
    }
}
