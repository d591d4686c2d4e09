package io.trausim.engine.capture;

import static io.trausim.engine.Runs.framesOf;
import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.refusal;
import static io.trausim.engine.Runs.sample;
import static io.trausim.engine.Runs.scenario;
import static io.trausim.engine.Runs.summary;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.scan.FrameScanner;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.LockstepLine;
import io.trausim.engine.Result;
import io.trausim.engine.TestBench;
import io.trausim.engine.host.Environment;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTest {
    private static final Capture WHOLE_LINE = Capture.of(sample("abis-line.pcap.gz"));

    @TempDir
    Path folder;

    private final TestBench bench = new TestBench();

    static ChannelFilter channel(int line, String name) {
        return new ChannelFilter(List.of(new Place(line, SubChannel.parse(name, 16), null)), name);
    }

    private Settings recordingTo(String name) {
        return Settings.NONE.with(Setting.RECORD, folder.resolve(name));
    }

    private static List<String> hexOf(Capture capture) throws IOException {
        return framesOf(capture, each -> each.frame().toHex());
    }

    @Test
    void aRecordingMadeWhileAnalysingFilesHasTheirFramesAndTheirFindings() throws IOException {
        loopback(
                folder,
                "codec: efr, duration: 2s, record-uplink: up.bin, record-downlink: down.bin,"
                        + " events: [{at: 1s, direction: uplink, bad-crc: 40ms}]");
        Path uplink = folder.resolve("up.bin");
        Path downlink = folder.resolve("down.bin");
        Result first = bench.analyze(Capture.of(uplink, downlink), recordingTo("both.pcap"), ChannelFilter.ALL);
        Capture recording = Capture.of(folder.resolve("both.pcap"));

        assertThat(summary(first)).isEqualTo("FAIL; crc 1.0 uplink @8000 x2 device");
        assertThat(summary(bench.analyze(recording))).isEqualTo(summary(first));
        assertThat(hexOf(recording.withDirection(Direction.UPLINK)))
                .hasSize(100)
                .isEqualTo(hexOf(Capture.of(uplink)));
        assertThat(hexOf(recording.withDirection(Direction.DOWNLINK))).isEqualTo(hexOf(Capture.of(downlink)));
    }

    @Test
    void framesInHexAreRecordedAsALine() throws IOException {
        loopback(folder, "codec: efr, duration: 1s, record-uplink: up.hex");
        bench.analyze(Capture.of(folder.resolve("up.hex")), recordingTo("up.pcap"), ChannelFilter.ALL);

        assertThat(hexOf(Capture.of(folder.resolve("up.pcap"))))
                .hasSize(50)
                .isEqualTo(Files.readAllLines(folder.resolve("up.hex")));
    }

    @Test
    void aRecordingMadeWhileListeningHasWhatArrived() throws IOException {
        Settings settings = recordingTo("heard.pcap").with(Setting.DURATION, Duration.ofMillis(800));
        Result heard =
                bench.analyze(LockstepLine.to(Role.BTS, "codec: efr"), Direction.UPLINK, settings, ChannelFilter.ALL);

        assertThat(heard.calls()).flatExtracting(Result.CallSummary::codecs).containsExactly(FrameType.EFR);
        assertThat(heard.captureArguments())
                .containsExactly(folder.resolve("heard.pcap").toString());
        assertThat(bench.analyze(Capture.of(folder.resolve("heard.pcap"))).channels())
                .isEqualTo(heard.channels());
    }

    @Test
    void anAnalysisThatIsRefusedLeavesNoRecording() throws IOException {
        Capture idle = Capture.of(
                Files.write(folder.resolve("idle.bin"), HexFormat.of().parseHex("55".repeat(800))));

        assertThat(refusal(() -> bench.analyze(idle, recordingTo("a.pcap"), ChannelFilter.ALL)))
                .startsWith("no TRAU frames");
        assertThat(refusal(() -> bench.analyze(WHOLE_LINE, recordingTo("a.bin"), ChannelFilter.ALL)))
                .isEqualTo("record: both directions are recorded as pcap; name a .pcap file, or use --record-uplink"
                        + " and --record-downlink");
        assertThat(folder.toFile().list()).containsExactly("idle.bin");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            channels: [1.0, 2.0], record-uplink: a.bin | call.yaml, line 1, record-uplink: a .bin file holds one \
            timeslot, but the calls use 1-2; write .e1
            record-uplink: a.wav | call.yaml, line 1, record-uplink: unknown suffix 'wav'; use one of bin, e1, \
            pcap, hex
            """)
    void aRecordingMustFitItsFormat(String keys, String message) {
        assertThat(refusal(() -> loopback(folder, keys))).isEqualTo(message);
    }

    @Test
    void aRecordingInHexHoldsOneChannel() {
        Scenario two = scenario(folder, "record-downlink: a.hex").with(Setting.CHANNELS, ChannelList.parse("1.0,1.1"));

        assertThat(refusal(() -> bench.loopback(two)))
                .isEqualTo("call.yaml, line 1, record-downlink: a .hex file holds one channel; write .bin or .e1");
    }

    @Test
    void narrowingToAChannelKeepsTheNumberOfItsCall() throws IOException {
        Result result = bench.analyze(WHOLE_LINE, Settings.NONE, channel(0, "2.3"));

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(result.calls()).extracting(Result.CallSummary::number).containsExactly(3);
        assertThat(refusal(() -> bench.analyze(WHOLE_LINE, Settings.NONE, channel(1, "2.3"))))
                .isEqualTo("--channels: there are no calls, no signalling and no TFO on 2.3; leave it out to see"
                        + " the whole line");
    }

    @Test
    void aDurationIsAPlannedEndAndACancellationIsNot() throws IOException {
        Capture capture = Capture.of(sample("amr-uplink.bin"));
        Result limited =
                bench.analyze(capture, Settings.NONE.with(Setting.DURATION, Duration.ofSeconds(2)), ChannelFilter.ALL);
        Result stopped = new TestBench(Environment.QUIET.withCancellation(() -> true)).analyze(capture);

        assertThat(limited.verdict()).isEqualTo(Verdict.PASS);
        assertThat(limited.duration()).hasSeconds(2);
        assertThat(stopped).hasToString("INCONCLUSIVE: it was stopped before its planned end");
    }

    @Test
    void eachBreachIsGivenToTheFrameThatItIsAbout() throws IOException {
        loopback(
                folder,
                "duration: 6s, offset: 0, record: a.pcap, fault: ignore-pac,"
                        + " events: [{at: 1s, direction: uplink, bad-crc: 20ms}, {at: 2s, pac: on}]");
        BreachesByFrame breaches = new BreachesByFrame(Settings.NONE.limitsOfUnknownLine(0));
        List<String> marked = new ArrayList<>();
        FrameScanner printer = new FrameScanner((track, channel) -> received -> {
            for (BreachesByFrame.Breach breach : breaches.takeFor(track, channel, received.startTick())) {
                marked.add(breach.rule() + " " + FrameScanner.directionOf(track) + " @" + received.startTick());
            }
        });
        try (UserFiles files = new UserFiles()) {
            CaptureSet captures = CaptureSet.open(Capture.of(folder.resolve("a.pcap")), files);
            captures.readAll(
                    new LaggingTee(breaches.sink(), printer, BreachesByFrame.LEAD_TICKS, captures::tick), () -> true);
        }

        assertThat(String.join(", ", marked))
                .isEqualTo("crc uplink @8000, phase-ignored uplink @16000, phase-ignored downlink @16000");
        assertThat(breaches.withoutFrames()).isEmpty();
    }
}
