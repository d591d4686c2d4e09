package io.trausim.analyzer.result;

import static io.trausim.analyzer.ScriptedLine.lasting;
import static io.trausim.analyzer.ScriptedLine.ticks;
import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.trausim.analyzer.Analyzer;
import io.trausim.analyzer.Judgement;
import io.trausim.analyzer.ScriptedLine;
import io.trausim.analyzer.TestLine;
import io.trausim.analyzer.TestSignalling;
import io.trausim.analyzer.call.Call;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.line.LineResult;
import io.trausim.e1.LineEvent;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JudgementTest {
    private static final Place FIRST = new Place(0, TestLine.channel("2.1", 16), DOWNLINK);

    private static Outcome conclude(Judgement judgement) {
        return judgement.conclude("", 0, List.of(), List.of(), findings -> List.of(), false);
    }

    private static Judgement judgementOf(ScriptedLine... lines) {
        return new Judgement(Stream.of(lines).map(ScriptedLine::analyze).toList(), List.of());
    }

    @Test
    void theCallsOfSeveralLinesAreNumberedTogetherAndTheirFindingsAreInOrder() {
        Judgement judgement = judgementOf(
                lasting(2.5).both("efr 1-2").downlink("efr:crc 1.5-1.52"),
                lasting(2.5).numbered(1).both("efr 0.5-2").downlink("efr:crc 1.2-1.22"));
        judgement.add(Finding.of(Rule.NETWORK, FIRST, ticks(1.3), 1, ""));

        assertThat(judgement.inventory().calls())
                .extracting(Call::number, Call::line)
                .containsExactly(tuple(1, 1), tuple(2, 0));
        assertThat(judgement.findings())
                .extracting(Finding::rule, Finding::tick, Finding::call)
                .containsExactly(
                        tuple(Rule.CRC, 9600L, 1), tuple(Rule.NETWORK, 10_400L, 0), tuple(Rule.CRC, 12_000L, 2));
    }

    @Test
    void anAddedBreachGoesToTheLatestCallInItsPlaceIfThereIsOne() {
        Judgement judgement = judgementOf(lasting(4).both("efr 0.5-1, efr 2.5-3.5"));
        Place elsewhere = new Place(0, TestLine.channel("2.2", 16), DOWNLINK);

        judgement.addBreach(Finding.of(Rule.MISALIGNED, FIRST, 1, 1, ""));
        judgement.addBreach(Finding.of(Rule.MISALIGNED, elsewhere, 2, 1, ""));

        assertThat(judgement.findings())
                .extracting(Finding::place, Finding::call)
                .containsExactly(tuple(FIRST, 2), tuple(elsewhere, 0));
        assertThat(judgement.lastCallOn(FIRST).number()).isEqualTo(2);
        assertThat(judgement.lastCallOn(elsewhere)).isNull();
    }

    @Test
    void placesCanBeLeftOutRulesIgnoredAndFindingsExcused() {
        ScriptedLine line = lasting(2.5)
                .on("2.0")
                .both("efr 1-2")
                .downlink("efr:crc 1.1-1.12")
                .on("2.1")
                .both("efr 1-2.2")
                .downlink("efr:crc 1.4-1.42, efr:sync 1.7-1.72");

        Outcome outcome = conclude(judgementOf(line)
                .narrowTo(place -> FIRST.channel().equals(place.channel()))
                .ignore(finding -> finding.rule() == Rule.SYNC_BIT)
                .excuse(finding -> finding.rule() == Rule.CRC));

        assertThat(outcome.inventory().calls()).extracting(Call::number).containsExactly(2);
        assertThat(outcome.findings())
                .extracting(Finding::rule, Finding::place, outcome::label)
                .containsExactly(tuple(Rule.CRC, FIRST, "expected"));
        assertThat(outcome.verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void aFailureWithoutACallIsKeptWhileOneOfThePickedCallsMayBeItsOwn() {
        ScriptedLine line = lasting(3)
                .both("efr 1-2")
                .signalling(link -> link.activate(ticks(0.3), 11, TestSignalling.SIGNALLING_ONLY)
                        .report(ticks(2), 0x24, 11, "1a 01 28"));

        assertThat(judgementOf(line)
                        .narrowTo(place -> FIRST.channel().equals(place.channel()))
                        .findings())
                .extracting(Finding::rule, Finding::call)
                .containsExactly(tuple(Rule.CALL_FAILED, 0));
        assertThat(judgementOf(line).narrowTo(place -> false).findings()).isEmpty();
    }

    @Test
    void theOutcomeHasEachDoubtAndHintOnceAndTheChecksOfItsFindings() {
        ScriptedLine line = lasting(2.5).both("efr 1-2").reports(UPLINK, LineEvent.LATE, "1.5");
        Judgement judgement = new Judgement(List.of(line.analyze()), line.lineResults());
        Stream.of("too short", "too short").forEach(judgement::doubt);
        Stream.of("raise the limit", "raise the limit").forEach(judgement::hint);

        Outcome outcome = judgement.conclude(
                "a run",
                20_000,
                List.of(),
                List.of(),
                findings -> List.of(new Check("no findings", false, false, findings.size() + " finding", -1)),
                true);

        assertThat(outcome)
                .extracting(Outcome::title, Outcome::ticks, Outcome::lines)
                .containsExactly("a run", 20_000L, line.lineResults());
        assertThat(outcome.checks()).containsExactly(new Check("no findings", false, false, "1 finding", -1));
        assertThat(outcome.findings()).extracting(Finding::rule).containsExactly(Rule.TRAUSIM_LATE);
        assertThat(outcome.caveats())
                .isEqualTo(new Caveats(
                        true,
                        List.of("too short", "trausim itself was late (trausim-late)"),
                        List.of("raise the limit"),
                        outcome.findings()));
    }

    @Test
    void whatALineReportsAfterTheEndIsNotCounted() {
        ScriptedLine line = lasting(2.5).both("efr 1-2").reports(UPLINK, LineEvent.SLIP, "0.5");
        Analyzer analyzer = line.analyze();
        LineResult atTheEnd = line.lineResults().get(0).snapshot();
        line.reports(UPLINK, LineEvent.SLIP, "2.6");

        assertThat(new Judgement(List.of(analyzer), List.of(atTheEnd)).findings())
                .extracting(Finding::rule, Finding::count)
                .containsExactly(tuple(Rule.LINE_SLIP, 1L));
    }
}
