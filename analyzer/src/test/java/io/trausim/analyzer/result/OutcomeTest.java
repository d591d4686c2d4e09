package io.trausim.analyzer.result;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.frame.Direction.DOWNLINK;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.ScriptedLine;
import io.trausim.analyzer.TestLine;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Event;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.line.LineResult;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutcomeTest {
    private static final Place PLACE = new Place(0, TestLine.channel("2.1", 16), DOWNLINK);
    private static final Check FAILED = new Check("mode 12.2", false, true, "mode 5.90", 80_000);
    private static final Check UNSETTLED = new Check("an answer", false, false, "none", -1);

    private final LineCounters counters = new LineCounters();
    private final List<Check> checks = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final Set<Rule> allowed = EnumSet.noneOf(Rule.class);
    private Inventory inventory = new Inventory(List.of(), List.of(), List.of(), Map.of());
    private List<FrameStreamResult> frameStreams = List.of();
    private boolean stoppedEarly;

    private Outcome outcome(Finding... findings) {
        LineResult line = new LineResult(new Place(0, null, null), "", counters).startingAt(8000);
        Caveats caveats = new Caveats(stoppedEarly, doubts, List.of(), List.of());
        return new Outcome(
                "",
                0,
                List.of(line),
                frameStreams,
                inventory,
                List.of(findings),
                events,
                checks,
                finding -> allowed.contains(finding.rule()),
                caveats);
    }

    private static Finding finding(Rule rule, Rule... consequences) {
        return Finding.of(rule, PLACE, 0, 1, "")
                .withConsequences(
                        Stream.of(consequences).map(each -> finding(each)).toList());
    }

    private static Finding inCall(int call, Rule rule, long tick, long count) {
        return Finding.of(rule, PLACE, tick, count, "").inCall(call);
    }

    /** The label of a finding, and the verdict that it leads to. */
    private String judge(Finding finding) {
        Outcome outcome = outcome(finding);
        return outcome.label(finding) + ", " + outcome.verdictInWords();
    }

    private String judge(Check check) {
        checks.clear();
        checks.add(check);
        return outcome().label(check) + ", " + outcome().verdict();
    }

    /** Calls 1 to 4, of which the first lasts from 1.5 s to 2 s. */
    private List<Call> layCalls() {
        ScriptedLine line = lasting(2.5);
        IntStream.range(0, 4).forEach(i -> line.on("2." + i).both("efr 1." + (5 + i) + "-2." + i));
        inventory = line.analyze().inventory();
        return inventory.calls();
    }

    @Test
    void warningsAreCountedAndPass() {
        assertThat(outcome().verdictInWords()).isEqualTo("PASS");
        assertThat(judge(finding(Rule.SPARE_BITS))).isEqualTo("warning, PASS, with 1 warning");
        assertThat(outcome(finding(Rule.SPARE_BITS), finding(Rule.HOLD_OFF)).verdictInWords())
                .isEqualTo("PASS, with 2 warnings");
    }

    @Test
    void aFailNamesEachRuleAndCheckThatFailsOnce() {
        checks.addAll(List.of(new Check("speech", true, true, "speech", -1), FAILED));
        Outcome outcome =
                outcome(finding(Rule.CRC), finding(Rule.SPARE_BITS), finding(Rule.NO_FRAMES), finding(Rule.CRC));
        assertThat(outcome.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(outcome.verdictInWords()).isEqualTo("FAIL: crc, no-frames, expected mode 12.2");
    }

    @Test
    void anErrorAmongItsConsequencesFailsAWarning() {
        assertThat(judge(finding(Rule.LINE_SLIP, Rule.CRC))).isEqualTo("error, FAIL: line-slip");
    }

    @Test
    void aDoubtMakesItInconclusiveUnlessAnErrorIsProven() {
        doubts.add("the line spoiled it");
        assertThat(outcome().verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(judge(finding(Rule.CRC))).isEqualTo("error, FAIL: crc");

        stoppedEarly = true;
        assertThat(outcome().verdictInWords())
                .isEqualTo("INCONCLUSIVE: it was stopped before its planned end; the line spoiled it");
        assertThat(judge(finding(Rule.CRC))).isEqualTo("error, FAIL: crc; it was stopped before its planned end");
    }

    @Test
    void anAllowedFindingIsExpectedAndNoWarning() {
        allowed.addAll(List.of(Rule.CRC, Rule.SPARE_BITS));
        assertThat(judge(finding(Rule.CRC))).isEqualTo("expected, PASS");
        assertThat(judge(finding(Rule.SPARE_BITS))).isEqualTo("expected, PASS");
    }

    @Test
    void toAllowAnEventOfTheLineIsToAllowAllThatItDid() {
        allowed.addAll(List.of(Rule.LINE_SLIP, Rule.SYNC_LOSS));
        assertThat(judge(finding(Rule.LINE_SLIP, Rule.CRC))).isEqualTo("expected, PASS");
        assertThat(judge(finding(Rule.SYNC_LOSS, Rule.SPARE_BITS, Rule.CRC))).isEqualTo("error, FAIL: crc");
    }

    @Test
    void anAllowedRuleAlsoAllowsThoseThatItImplies() {
        allowed.add(Rule.CALL_DROPPED);
        assertThat(judge(finding(Rule.SYNC_LOSS, Rule.CALL_DROPPED))).isEqualTo("expected, PASS");
        assertThat(judge(finding(Rule.FRAME_MISSING, Rule.CALL_DROPPED))).isEqualTo("error, FAIL: frame-missing");
        assertThat(judge(finding(Rule.SYNC_LOSS))).isEqualTo("error, FAIL: sync-loss");
    }

    @Test
    void aFaultOfTheLineIsExpectedIfAllThatItLedToIs() {
        allowed.add(Rule.SPARE_BITS);
        Finding fault = finding(Rule.LINE_FAULT).withSeverity(Severity.WARNING);
        assertThat(judge(fault.withConsequences(List.of(finding(Rule.SPARE_BITS)))))
                .isEqualTo("expected, PASS");
        assertThat(judge(fault.withConsequences(List.of(finding(Rule.SPARE_BITS), finding(Rule.HOLD_OFF)))))
                .isEqualTo("warning, PASS, with 1 warning");
        assertThat(judge(fault)).isEqualTo("warning, PASS, with 1 warning");
        assertThat(judge(finding(Rule.LINE_SLIP, Rule.SPARE_BITS))).isEqualTo("warning, PASS, with 1 warning");
    }

    @Test
    void inARunWithoutDoubtEveryUnmetCheckFails() {
        assertThat(judge(new Check("speech", true, true, "speech", -1))).isEqualTo("ok, pass");
        assertThat(judge(FAILED)).isEqualTo("FAILED, fail");
        assertThat(judge(UNSETTLED)).isEqualTo("FAILED, fail");
    }

    @Test
    void inARunThatWasStoppedOnlyASettledCheckFails() {
        stoppedEarly = true;
        assertThat(judge(FAILED)).isEqualTo("FAILED, fail");
        assertThat(judge(UNSETTLED)).isEqualTo("unproven, inconclusive");
        assertThat(judge(new Check("speech", false, true, "none", -1))).isEqualTo("FAILED, fail");
    }

    /** The line starts 1 s into the result, so its lateness at 6 s is at 7 s. */
    @Test
    void ourOwnLatenessLeavesACheckUnprovenForThreeSeconds() {
        doubts.add("trausim itself was late");
        counters.setTick(48_000);
        counters.add(LineEvent.LATE, 1);

        assertThat(judge(new Check("speech", false, true, "none", 80_000))).isEqualTo("unproven, inconclusive");
        assertThat(judge(new Check("speech", false, true, "none", 80_001))).isEqualTo("FAILED, fail");
        assertThat(judge(new Check("speech", false, true, "none", 0))).isEqualTo("FAILED, fail");
        assertThat(judge(new Check("speech", false, true, "none", -1))).isEqualTo("unproven, inconclusive");
    }

    @Test
    void anEventThatHarmedSeveralCallsIsAmongTheFindingsOfEachWithItsOwnConsequences() {
        Finding first = inCall(1, Rule.CRC, 10, 1);
        Finding second = inCall(2, Rule.SYNC_BIT, 20, 1);
        Finding event = finding(Rule.LINE_FAULT).withConsequences(List.of(first, second));
        Finding alone = inCall(2, Rule.HOLD_OFF, 30, 1);

        assertThat(outcome(event, alone).findingsByCall())
                .isEqualTo(Map.of(
                        1, List.of(event.withConsequences(List.of(first))),
                        2, List.of(event.withConsequences(List.of(second)), alone)));
    }

    @Test
    void callsThatFailComeFirstAndThenThoseWithMostBreaches() {
        layCalls();
        Finding event = Finding.of(Rule.LINE_ALARM, PLACE, 0, 1000, "")
                .withConsequences(List.of(inCall(2, Rule.SPARE_BITS, 0, 5)));

        Outcome outcome = outcome(event, inCall(3, Rule.SPARE_BITS, 0, 6), inCall(4, Rule.CRC, 0, 1));

        assertThat(outcome.callsWorstFirst()).extracting(Call::number).containsExactly(4, 3, 2, 1);
    }

    @Test
    void theCallOfInterestHasTheFirstFindingOrElseIsTheFirst() {
        layCalls();
        Outcome outcome = outcome(
                finding(Rule.LINE_ALARM).withConsequences(List.of(inCall(4, Rule.CRC, 0, 1))),
                inCall(3, Rule.CRC, 9, 1));

        assertThat(outcome.callOfInterest(call -> true).number()).isEqualTo(4);
        assertThat(outcome.callOfInterest(call -> call.number() < 4).number()).isEqualTo(3);
        assertThat(outcome.callOfInterest(call -> call.number() < 3).number()).isEqualTo(1);
        assertThat(outcome.callOfInterest(call -> false)).isNull();
    }

    @Test
    void aTimelineHasTheScenariosEventsFromASecondBeforeItsCallAndTheFindingsAsTheCallFeltThem() {
        Call call = layCalls().get(0);
        LongStream.of(3999, 4000, 16_000, 16_001)
                .forEach(tick -> events.add(new Event(tick, null, Event.Kind.OTHER, "an order")));
        Finding event = finding(Rule.LINE_FAULT)
                .withConsequences(List.of(inCall(2, Rule.CRC, 13_000, 1), inCall(1, Rule.CRC, 14_000, 1)));

        assertThat(outcome(event).timeline(call))
                .extracting(each -> each.tick() + " " + each.where() + ": " + each.text())
                .containsExactly(
                        "4000 scenario: an order",
                        "12000 2.0 uplink: efr frames start",
                        "12000 2.0 downlink: efr frames start",
                        "14000 2.1 downlink: finding: line-fault",
                        "16000 scenario: an order",
                        "16000 2.0 uplink: frames end; the channel is idle",
                        "16000 2.0 downlink: frames end; the channel is idle");
    }

    @Test
    void aTimeslotIsIdleIfItWasSearchedAndHasNeitherFramesNorALinkNorAnythingElse() {
        Analyzer analyzer = lasting(3)
                .both("efr 1-2")
                .signalling("activate 0.9 efr, release 2")
                .on("3.0")
                .both("idle 0-3")
                .on("4.0")
                .uplink("noise 0-3")
                .analyze();
        Inventory found = analyzer.inventory();
        inventory = new Inventory(found.calls(), found.links(), found.other(), Map.of(0, 0b111110, 1, 0b110));
        frameStreams = analyzer.results();

        assertThat(outcome().idleTimeslotMask(0)).isEqualTo(0b101000);
        assertThat(outcome().idleTimeslotMask(1)).isEqualTo(0b110);
        assertThat(outcome().idleTimeslotMask(2)).isZero();
    }
}
