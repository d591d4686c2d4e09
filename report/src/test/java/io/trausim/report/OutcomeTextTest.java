package io.trausim.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.call.Call;
import io.trausim.engine.Result;
import io.trausim.frame.Direction;
import io.trausim.report.out.Rows;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutcomeTextTest {
    private static String text(Result result) throws IOException {
        return Samples.written(ReportFormat.TEXT, result);
    }

    /** The paragraph that starts with a heading, with single spaces. */
    private static List<String> section(Result result, String heading) throws IOException {
        return text(result)
                .lines()
                .dropWhile(line -> !line.startsWith(heading))
                .takeWhile(line -> !line.isEmpty())
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList();
    }

    @Test
    void aWholeLineShowsItsStreamsLinksAndCallsInColumns() throws IOException {
        assertThat(text(Samples.analysis("abis-line.pcap.gz")))
                .contains("""
  2.2 uplink    amr 16k  202     0        0          0           1.000-5.040 s  modes 7.95-12.2
""", """
Beside the calls
  link 64k  1 uplink      24 frames; RSL of TEI 1
  link 64k  1 downlink    9 frames; RSL of TEI 1
  unknown   2.2 downlink  5.200-6.000 s
  idle      3-31
""")
                .endsWith("\n\nFAIL: sync-loss, call-failed\n");
        assertThat(section(Samples.analysis("abis-line.pcap.gz"), "Calls"))
                .containsExactly(
                        "Calls: 3 (2 carried, 1 failed, 1 with findings)",
                        "call channel time codec uplink downlink ending signalling findings",
                        "2 2.2 1.000-5.040 s amr carried broken 28% failed TEI 1 TN 2 TCH/F sync-loss, call-failed",
                        "1 2.1 0.500-4.559 s efr carried carried released TEI 1 TN 1 TCH/F",
                        "3 2.3 5.000-7.000 s fr carried carried open TEI 1 TN 3 TCH/F");
    }

    @Test
    void theTimelineIsThatOfTheWorstCallWithOnePauseAndBothDirectionsModesJoined() throws IOException {
        assertThat(section(Samples.analysis("abis-line.pcap.gz"), "Timeline"))
                .containsExactly(
                        "Timeline of 2.2, call 2",
                        "1.000 s uplink amr frames start",
                        "1.032 s downlink amr frames start",
                        "1.120 s uplink BTS orders a delay of 7.375 ms",
                        "1.120 s uplink BTS orders the other RIF phase (PAB)",
                        "1.180 s downlink frames move by 7.375 ms",
                        "1.180 s downlink RIF phase inverted",
                        "1.280 s both mode 7.95",
                        "1.420 s uplink DTX pause",
                        "1.440 s both mode 12.2",
                        "1.480 s downlink DTX pause",
                        "4.040 s downlink sync lost after three bad frames in a row",
                        "4.040 s downlink finding: sync-loss",
                        "5.040 s uplink frames end; the channel is idle",
                        "5.080 s 2.2 finding: call-failed");
    }

    @Test
    void aGuessedDirectionAndAMissingOneAreSaid() throws IOException {
        Result result = Samples.analysis("mixed.e1.gz");
        assertThat(section(result, "Summary"))
                .contains(
                        "1.0 uplink fr 16k 200 0 0 0 0.000-4.000 s",
                        "1.1 uplink (guessed) efr 16k 200 0 0 0 0.000-4.000 s");
        assertThat(section(result, "Calls")).hasSize(10).endsWith("8 2.3 0.000-4.000 s amr carried - open -");
    }

    @Test
    void manyStreamsThatFaredAlikeShareARowAndAFinding() throws IOException {
        Result result = Samples.loopback("{channels: [1, 2, 3, 4], duration: 1s, fault: wrong-crc}");
        assertThat(section(result, "Summary"))
                .containsExactly(
                        "Summary",
                        "channel carries frames damaged sync lost radio loss intact",
                        "16 x uplink amr 16k 800 80 0 0 496 of 544 modes 7.95-12.2",
                        "16 x downlink amr 16k 768 64 0 0 448 of 496 aligned at 0.180 s; modes 7.95-12.2");
        assertThat(section(result, "Findings"))
                .containsExactly(
                        "Findings",
                        "error crc on 1.0 uplink at 0.180 s, 5 times: wrong CRC1 in a frame of type amr"
                                + " (and in 31 more; see --json)",
                        "with it: speech-lost 3 times");
    }

    @Test
    void aStreamThatFaredWorseThanTheManyHasARowOfItsOwn() throws IOException {
        Result result = Samples.loopback("{channels: [1, 2], duration: 1s,"
                + " events: [{at: 700ms, channel: 2.1, direction: downlink, bad-crc: 20ms}]}");
        assertThat(section(result, "Summary"))
                .map(row -> row.replaceAll(" (carries|amr) .*", ""))
                .containsExactly("Summary", "channel", "8 x uplink", "7 x downlink", "2.1 downlink");
    }

    @Test
    void aLongTimelineShowsThirtyEventsAroundTheFirstFinding() throws IOException {
        String events = IntStream.range(0, 60)
                .mapToObj(i -> "{at: " + (500 + 20 * i) + "ms, cir: 30}")
                .collect(Collectors.joining(", "));
        List<String> timeline = section(
                Samples.loopback("{duration: 2s, events: [" + events + ", {at: 1100ms, tac: 45}]}"), "Timeline");
        assertThat(timeline).hasSize(33).startsWith("Timeline of 1.0", "...").endsWith("...");
        assertThat(timeline.get(22)).isEqualTo("1.100 s uplink finding: reserved-tac");
    }

    @Test
    void aFaultOfTheLineNamesTheCallsThatItHarmed() throws IOException {
        String scenario = "{channels: [%s], duration: 2s, events: [{at: 1s, outage: 100ms}]}";
        assertThat(text(Samples.loopback(scenario.formatted("1.0, 1.1")))).contains("; in calls 1, 2\n");
        assertThat(text(Samples.loopback(scenario.formatted("1, 2")))).contains("; in 8 calls\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{duration: 2s} | carried; carried",
                "{duration: 200ms} | no speech yet; no speech yet",
                "{duration: 2s, events: [{at: 1s, direction: uplink, radio-burst: 100ms}]}"
                        + " | carried, radio 6%; carried",
                "{duration: 4s, events: [{at: 1s, direction: uplink, radio-burst: 20ms}]} | carried, radio <1%; carried"
            })
    void eachDirectionOfACallIsSummedUp(String scenario, String fates) throws IOException {
        Call call = Samples.loopback(scenario).outcome().inventory().calls().get(0);
        assertThat(Rows.fate(call.side(Direction.UPLINK)) + "; " + Rows.fate(call.side(Direction.DOWNLINK)))
                .isEqualTo(fates);
    }
}
