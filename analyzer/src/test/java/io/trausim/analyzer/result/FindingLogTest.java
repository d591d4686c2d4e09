package io.trausim.analyzer.result;

import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.trausim.analyzer.TestLine;
import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Severity;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FindingLogTest {
    private static final Place UP = new Place(0, TestLine.channel("2.1", 16), UPLINK);

    private final FindingLog log = new FindingLog();

    private static Finding crc(long tick, Severity severity) {
        return Finding.of(Rule.CRC, UP, tick, 2, "at " + tick).withSeverity(severity);
    }

    @Test
    void theBreachesOfOneRuleAddUpAndTheFirstErrorDescribesThem() {
        Stream.of(crc(10, Severity.WARNING), crc(40, Severity.ERROR), crc(30, Severity.ERROR), crc(50, Severity.ERROR))
                .forEach(log::add);
        log.add(Finding.of(Rule.CRC, UP, 30, 1, "a later one of the same time"));

        assertThat(log.findings())
                .containsExactly(new Finding(
                        Rule.CRC,
                        Severity.ERROR,
                        UP,
                        30,
                        9,
                        "at 30",
                        List.of(10L, 30L, 40L, 50L),
                        Finding.NO_CALL,
                        List.of()));
    }

    @Test
    void eachRulePlaceAndCallHasAFindingOfItsOwnAndTheEarliestIsFirst() {
        List<Finding> findings = List.of(
                Finding.of(Rule.CRC, UP, 10, 1, ""), Finding.of(Rule.SYNC_BIT, UP, 20, 1, ""),
                Finding.of(Rule.CRC, UP.opposite(), 30, 1, ""),
                        Finding.of(Rule.CRC, UP, 40, 1, "").inCall(1));
        IntStream.of(3, 1, 0, 2).forEach(i -> log.add(findings.get(i)));

        assertThat(log.findings()).isEqualTo(findings);
    }

    @Test
    void onlyTheEarliestHundredTimesAreKept() {
        LongStream.rangeClosed(0, 100).forEach(i -> log.add(crc(100 - i, Severity.ERROR)));

        assertThat(log.findings())
                .extracting(Finding::count, Finding::times)
                .containsExactly(tuple(202L, LongStream.range(0, 100).boxed().toList()));
    }

    @Test
    void aCompleteFindingCountsOnceButGathersTheConsequencesOfEachTime() {
        Finding alarm = Finding.of(Rule.LINE_ALARM, UP, 10, 3, "AIS");
        Finding otherAlarm = Finding.of(Rule.LINE_ALARM, UP, 20, 1, "LOS");
        log.addOnce(alarm).add(crc(11, Severity.ERROR));
        log.addOnce(alarm).add(crc(12, Severity.ERROR).inCall(2));
        log.addOnce(otherAlarm);

        assertThat(log.findings())
                .containsExactly(
                        alarm.withConsequences(List.of(
                                crc(11, Severity.ERROR), crc(12, Severity.ERROR).inCall(2))),
                        otherAlarm);
    }
}
