package io.trausim.analyzer.line;

import static io.trausim.frame.Direction.DOWNLINK;
import static io.trausim.frame.Direction.UPLINK;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Place;
import io.trausim.e1.Interval;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.frame.Direction;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the events that a line reports in its downlink explain, and which findings they become. */
class LineHistoryTest {
    private static final long EVENT_TICK = 80_000;

    private final LineCounters counters = new LineCounters();
    private final LineResult reports = new LineResult(new Place(0, null, DOWNLINK), "", counters);
    private final LineHistory history = new LineHistory(0);

    LineHistoryTest() {
        history.addReports(reports, DOWNLINK, false);
    }

    private void report(LineEvent event, long tick) {
        counters.add(event, 1, tick, 1);
    }

    private List<String> findings() {
        return LineHistory.findingsSoFar(reports).stream()
                .map(finding -> finding.severity() + " " + finding.rule() + " at " + finding.tick() + " x"
                        + finding.count() + " by " + finding.party())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "PACKET_LOST, DOWNLINK, 320, 640", "SLIP, DOWNLINK, 320, 640", "CAPTURE_GAP, DOWNLINK, 320, 640",
                "CRC4, DOWNLINK, 159, 0",
        "LOS, DOWNLINK, 800, 24000", "LOS, UPLINK, 800, 24000", "OVERRUN, UPLINK, 800, 24000",
                "DISCONNECT, UPLINK, 800, 24000",
        "BURST, UPLINK, 800, 24000", "LATE, UPLINK, 800, 24000"
    })
    void anEventExplainsTheFramesThatStartWithinItsReach(
            LineEvent event, Direction direction, int ticksBefore, int ticksAfter) {
        report(event, EVENT_TICK);

        assertThat(LongStream.of(-ticksBefore - 1, -ticksBefore, ticksAfter, ticksAfter + 1)
                        .mapToObj(offset -> history.causeAt(direction, EVENT_TICK + offset) != null))
                .containsExactly(false, true, true, false);
    }

    @ParameterizedTest
    @CsvSource({"PACKET_LOST, UPLINK", "SLIP, UPLINK", "CRC4, UPLINK", "FAR_END_CRC4, DOWNLINK", "PACKET_LATE, DOWNLINK"
    })
    void anEventThatCannotHaveHarmedADirectionExplainsNothingInIt(LineEvent event, Direction direction) {
        report(event, EVENT_TICK);
        assertThat(history.causeAt(direction, EVENT_TICK)).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "PACKET_LOST, packet-loss, line",
        "PACKET_LATE, packet-loss, line",
        "PACKET_MALFORMED, packet-loss, line",
        "SLIP, line-slip, line",
        "CAPTURE_GAP, capture-incomplete, line",
        "LATE, trausim-late, trausim",
        "LOS, line-alarm, line",
        "LOF, line-alarm, line",
        "AIS, line-alarm, line",
        "REMOTE_ALARM, line-alarm, line",
        "CRC4, line-alarm, line",
        "FAR_END_CRC4, line-alarm, line",
        "UNDERRUN, line-alarm, line",
        "OVERRUN, line-alarm, line",
        "PEER_RESTART, line-alarm, line",
        "DISCONNECT, line-alarm, line"
    })
    void eachKindOfEventIsOneWarning(LineEvent event, String rule, String party) {
        report(event, 8000);
        report(event, 16_000);
        assertThat(findings()).containsExactly("warning " + rule + " at 8000 x2 by " + party);
    }

    @ParameterizedTest
    @CsvSource({"PACKET_DUPLICATE", "PACKET_REORDERED", "PACKET_FOREIGN", "BURST"})
    void anEventThatDidNoHarmIsNoFinding(LineEvent event) {
        report(event, 8000);
        assertThat(findings()).isEmpty();
    }

    @Test
    void whatACutCableBringsWithinFourFramesIsPartOfIt() {
        report(LineEvent.LOS, 8000);
        report(LineEvent.LOF, 8640);
        assertThat(findings()).containsExactly("warning line-alarm at 8000 x1 by line");

        report(LineEvent.CRC4, 8641);
        assertThat(findings())
                .containsExactly("warning line-alarm at 8000 x1 by line", "warning line-alarm at 8641 x1 by line");
    }

    @ParameterizedTest
    @CsvSource({"1599, false", "1600, true"})
    void tenFramesOfLostPacketsExplainAGapInEitherDirectionForThreeSeconds(int lostTicks, boolean explains) {
        counters.add(LineEvent.PACKET_LOST, 10, EVENT_TICK, lostTicks);

        assertThat(history.explainGap(UPLINK, new Interval(EVENT_TICK, 200_000)))
                .extracting(LineHistory.Explained::time)
                .isEqualTo(explains ? List.of(new Interval(80_000, 105_600)) : List.of());
    }
}
