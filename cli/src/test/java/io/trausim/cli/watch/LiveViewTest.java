package io.trausim.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.line.LineResult;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.cli.io.Console;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.engine.TestBench;
import io.trausim.engine.host.Progress;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Setting;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveViewTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    /** Shows a full E1 whose last channel but one has had bad CRCs, on a line that has lost its signal. */
    private List<String> show(boolean terminal) throws IOException {
        Scenario scenario = Scenario.USUAL
                .with(Setting.CHANNELS, ChannelList.parse("all"))
                .with(Setting.DURATION, Duration.ofSeconds(1));
        List<FrameStreamResult> streams =
                new TestBench().loopback(scenario).outcome().frameStreams();
        Place place = streams.get(streams.size() - 3).frameStream().place();
        LineCounters counters = new LineCounters();
        counters.set(LineEvent.LOS, true);
        Deque<Finding> findings = new ArrayDeque<>(List.of(Finding.of(Rule.CRC, place, 4000, 1, "wrong CRC1")));
        Progress progress = new Progress() {
            @Override
            public long tick() {
                return 8000;
            }

            @Override
            public List<FrameStreamResult> frameStreams() {
                return streams;
            }

            @Override
            public List<LineResult> lines() {
                return List.of(new LineResult(new Place(0, null, null), "pipe:\033[2Jcat", counters));
            }

            @Override
            public List<Finding> takeNewFindings() {
                return findings.isEmpty() ? List.of() : List.of(findings.remove());
            }
        };
        StatusView view = new StatusView(
                new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, terminal), true);
        view.show(progress);
        if (terminal) {
            err.reset();
        }
        view.show(progress);
        return err.toString(StandardCharsets.UTF_8)
                .replaceAll("\r|\033\\[(K|J|\\d+A)", "")
                .lines()
                .toList();
    }

    @Test
    void aSmallTerminalIsFilledWithTheWorstFirst() throws IOException {
        List<String> rows = show(true);
        assertThat(rows).hasSize(23).allMatch(row -> row.length() < 80 && !row.contains("\033"));
        assertThat(String.join("\n", rows))
                .containsPattern("alarms.*\n +1 +LOS")
                .containsPattern("finding\n +31.2 downlink .* crc\n")
                .contains("more that are no worse", "0.500 s  error  crc on 31.2 downlink: wrong CRC1");
    }

    @Test
    void aPipeGetsEachFindingOnceAsALine() throws IOException {
        assertThat(show(false))
                .filteredOn(line -> !line.contains("in sync"))
                .satisfiesExactly(
                        line -> assertThat(line).contains("line-alarm on line 1"),
                        line -> assertThat(line).isEqualTo("0.500 s  error  crc on 31.2 downlink: wrong CRC1"));
    }
}
