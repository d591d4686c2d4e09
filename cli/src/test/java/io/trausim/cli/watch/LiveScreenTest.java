package io.trausim.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.line.LineResult;
import io.trausim.codec.Codec;
import io.trausim.e1.Lateness;
import io.trausim.e1.LineCounters;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.host.Progress;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.run.Loopback;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Setting;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveScreenTest {
    private final LiveScreen screen = new LiveScreen();

    private static Loopback afterOneSecond(String channels) throws IOException {
        Scenario scenario =
                Scenario.USUAL.with(Setting.CODEC, Codec.EFR).with(Setting.CHANNELS, ChannelList.parse(channels));
        Loopback loopback = new Loopback(scenario, new UserFiles());
        loopback.advance(Ticks.PER_SECOND);
        return loopback;
    }

    private static Finding finding(Rule rule, String channel, int tick) {
        return Finding.of(rule, new Place(0, SubChannel.parse(channel, 16), Direction.DOWNLINK), tick, 1, "seen");
    }

    private List<String> draw(Progress progress, int height) {
        return screen.draw(progress, height).stream()
                .map(row -> row.trim().replaceAll(" +", " "))
                .toList();
    }

    @Test
    void aSoundCallHasARowForEachDirection() throws IOException {
        assertThat(draw(afterOneSecond("1.0"), 24))
                .containsExactly(
                        "1.000 s 2 of 2 in sync, 98 frames, 0 damaged",
                        "",
                        "channel carries state frames damaged finding",
                        "1.0 uplink efr in sync 50 0",
                        "1.0 downlink efr in sync 48 0",
                        "",
                        "No findings so far.");
    }

    @Test
    void whatDoesNotFitIsTheLeastUrgent() throws IOException {
        screen.add(finding(Rule.CRC, "1.3", 800));
        screen.add(finding(Rule.HOLD_OFF, "1.3", 1600));
        screen.add(finding(Rule.HOLD_OFF, "1.1", 2400));
        assertThat(draw(afterOneSecond("1"), 9))
                .containsExactly(
                        "1.000 s 8 of 8 in sync, 392 frames, 0 damaged",
                        "",
                        "channel carries state frames damaged finding",
                        "1.3 downlink efr in sync 48 0 crc",
                        "1.1 downlink efr in sync 48 0 hold-off",
                        "and 6 more that are no worse",
                        "",
                        "Findings so far: 3, the latest first",
                        "0.300 s warning hold-off on 1.1 downlink: seen");
    }

    @Test
    void aLineWithAnAlarmComesFirstAndIsInTheHeadline() {
        LineCounters sound = new LineCounters();
        sound.setLateness(new Lateness(480));
        LineCounters cut = new LineCounters();
        cut.set(LineEvent.LOS, true);
        Progress progress = new Progress() {
            @Override
            public long tick() {
                return Ticks.PER_SECOND;
            }

            @Override
            public String remark() {
                return "looping";
            }

            @Override
            public List<LineResult> lines() {
                return List.of(
                        new LineResult(new Place(0, null, null), "e1d:0/0", sound),
                        new LineResult(new Place(1, null, null), "e1d:0/1", cut));
            }
        };
        assertThat(draw(progress, 24))
                .containsExactly(
                        "1.000 s looping, LOS",
                        "",
                        "line alarms our lateness events address",
                        "2 LOS - los 1 e1d:0/1",
                        "1 none 0 us of 60 ms none e1d:0/0");
    }
}
