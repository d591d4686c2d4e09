package io.trausim.engine;

import static io.trausim.engine.Runs.downlink;
import static io.trausim.engine.Runs.framesOf;
import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.summary;
import static io.trausim.engine.Runs.uplink;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.codec.FrameClass;
import io.trausim.engine.capture.Capture;
import io.trausim.frame.Control;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameFields;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every codec at every rate of sub-channel that can carry it. */
class CodecsTest {
    @TempDir
    Path folder;

    static Stream<String> channelKinds() {
        return Stream.of("amr 16", "amr 8", "amr-wb 16", "amr-wb 32", "fr 16", "efr 16", "hr 16", "hr 8")
                .map(kind -> "codec: " + kind.replace(" ", ", rate: "));
    }

    @ParameterizedTest
    @MethodSource("channelKinds")
    void aCallCarriesSpeechAndPauses(String kind) throws IOException {
        Result result = loopback(kind + ", dtx: on, offset: 6ms");

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(uplink(result).speech().intact()).isGreaterThan(200);
        assertThat(downlink(result).classes()).containsKey(FrameClass.SID_UPDATE);
    }

    @ParameterizedTest
    @MethodSource("channelKinds")
    void everyChannelOfALineCarriesACall(String kind) throws IOException {
        Result result = loopback(kind + ", dtx: on, offset: 6ms, channels: all, duration: 1500ms");

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(result.channels())
                .hasSize(2 * 31 * 64 / uplink(result).frameStream().channel().rateKbps());
    }

    @ParameterizedTest
    @MethodSource("channelKinds")
    void aSourceThatStopsForASecondLeavesFiftyEqualSoundFrames(String kind) throws IOException {
        Result result = loopback(
                folder,
                kind + ", duration: 4s, record-downlink: down.bin,"
                        + " events: [{at: 2s, direction: downlink, starve: 1s}]");
        record Seen(long tick, boolean damaged, boolean markedAsPause, String bits) {}
        List<Seen> frames = framesOf(Capture.of(folder.resolve("down.bin")).withDirection(Direction.DOWNLINK), each -> {
            FrameFields fields = each.fields();
            return new Seen(
                    each.startTick(),
                    fields.isDamaged(),
                    fields.has(Control.SP) && fields.get(Control.SP) == 0,
                    fields.speech().bitCount() == 0
                            ? ""
                            : Arrays.toString(fields.speech().bits()));
        });
        List<Seen> gap = frames.stream()
                .filter(each -> each.tick >= 16_000 && each.tick < 24_000)
                .toList();

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(gap).hasSize(50).noneMatch(each -> each.damaged || each.markedAsPause);
        assertThat(gap.stream().map(Seen::bits).distinct()).hasSize(1);
    }

    @ParameterizedTest
    @MethodSource("channelKinds")
    void bothEndsRecoverFromEveryLineFault(String kind) throws IOException {
        for (String fault : List.of(
                "burst: 150ms", "slip: 1", "slip: -3", "ais: 400ms", "outage: 2s", "delay: 33ms", "handover: 13ms")) {
            for (Direction direction : Direction.values()) {
                String event = "direction: " + direction + ", " + fault;
                Result result = loopback(kind + ", dtx: on, duration: 12s, events: [{at: 2s, " + event
                        + "}], expect: {allow: [line-damage, call-dropped]}");

                assertThat(result.verdict()).as("%s: %s", event, result).isEqualTo(Verdict.PASS);
                assertThat(result.findings()).as(event).isNotEmpty();
                assertThat(downlink(result).frameStream().times().lastTick())
                        .as(event)
                        .isGreaterThan(95_000);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("channelKinds")
    void aRecordingGivesNoFindingEvenWithoutItsDirections(String kind) throws IOException {
        loopback(folder, kind + ", dtx: on, fer: 1%, duration: 30s, record-uplink: a.bin, record-downlink: b.bin");
        TestBench bench = new TestBench();
        Result both = bench.analyze(Capture.of(folder.resolve("a.bin"), folder.resolve("b.bin")));

        assertThat(summary(both)).isEqualTo("PASS");
        assertThat(both.channels())
                .extracting(each -> each.place().direction())
                .containsExactly(Direction.UPLINK, Direction.DOWNLINK);
        assertThat(summary(bench.analyze(Capture.of(folder.resolve("a.bin"))))).isEqualTo("PASS");
        assertThat(summary(bench.analyze(Capture.of(folder.resolve("b.bin"))))).isEqualTo("PASS");
    }
}
