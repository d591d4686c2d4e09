package io.trausim.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.analyzer.result.Check;
import io.trausim.codec.Codec;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.host.Environment;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.line.Device;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.replay.ReplayPlan;
import io.trausim.engine.scenario.Events;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import io.trausim.frame.FrameType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestBenchTest {
    private static final Scenario SHORT = Scenario.USUAL.with(Setting.DURATION, Duration.ofSeconds(3));
    private static final Device ECHO =
            (timeslot, received, reply) -> System.arraycopy(received, 0, reply, 0, received.length);

    private final TestBench bench = new TestBench();

    @TempDir
    Path folder;

    private byte[] uplinkOf(Scenario scenario, String name) {
        try {
            bench.loopback(scenario.with(Setting.RECORD_UPLINK, folder.resolve(name)));
            return Files.readAllBytes(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aScenarioThatIsBuiltRunsAsOneThatIsRead() {
        Scenario built = SHORT.with(Setting.CODEC, Codec.EFR)
                .with(Setting.DELAY, Duration.ofMillis(10))
                .with(Events.badCrc(Duration.ofMillis(60))
                        .at(Duration.ofSeconds(2))
                        .in(Direction.UPLINK))
                .with(Events.handover(Duration.ofMillis(7)).at(Duration.ofSeconds(1)));
        Scenario read = Scenario.parse("{codec: efr, duration: 3s, delay: 10ms,"
                + " events: [{at: 1s, handover: 7ms}, {at: 2s, direction: uplink, bad-crc: 60ms}]}");
        assertThat(uplinkOf(built, "a.bin")).isEqualTo(uplinkOf(read, "b.bin")).isNotEqualTo(uplinkOf(SHORT, "c.bin"));
    }

    @Test
    void aValueOutOfRangeIsRefusedAtOnce() {
        assertThatThrownBy(() -> SHORT.with(Setting.DELAY, Duration.ofSeconds(1)))
                .isInstanceOf(UsageException.class)
                .hasMessageStartingWith("delay: ");
        assertThatThrownBy(() -> SHORT.with(Setting.FER, Double.NaN)).isInstanceOf(UsageException.class);
        assertThatThrownBy(() -> Events.handover(Duration.ofNanos(1000))).hasMessageContaining("multiple of 125 us");
    }

    @Test
    void runsShareAJvmAndACancellationStopsOnlyItsOwn() throws IOException {
        Scenario noisy = SHORT.with(Setting.BER, 1e-3).with(Setting.DTX, true);
        byte[] alone = uplinkOf(noisy, "alone.bin");
        List<CompletableFuture<byte[]>> together = IntStream.range(0, 4)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> uplinkOf(noisy, i + ".bin"), task -> new Thread(task).start()))
                .toList();
        Result stopped = new TestBench(Environment.QUIET.withCancellation(() -> true)).loopback(SHORT);
        assertThat(stopped.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        together.forEach(run -> assertThat(run.join()).isEqualTo(alone));
    }

    @Test
    void anchorsAndMergeKeysWork() throws IOException {
        Result result = bench.loopback(Scenario.parse("""
                x-call: &call {codec: efr, dtx: true}
                duration: &end 3s
                channels:
                  - {<<: *call, channel: 1.0}
                  - {channel: 1.1, codec: fr, <<: [*call]}
                expect: {aligned-within: *end}
                """));
        assertThat(result.calls())
                .extracting(call -> call.place().channelName() + " " + call.codecs())
                .containsExactly("1.0 [efr]", "1.1 [fr]");
        assertThat(result.expectations()).extracting(Check::expected).containsExactly("aligned-within 3s");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"events: &a [*a] | nested too deeply", "codec: *nothing | not valid YAML", "<<: 3 | only keys"})
    void aBadAliasIsRefused(String yaml, String part) {
        assertThatThrownBy(() -> Scenario.parse(yaml))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(part);
    }

    @Test
    void aUsersDeviceIsJudgedLikeAnyOther() throws IOException {
        assertThat(bench.run(SHORT, Role.BTS, (timeslot, received, reply) -> {}).failures())
                .extracting(Finding::rule)
                .containsExactly(Rule.NO_FRAMES);
        assertThat(bench.run(SHORT.with(Setting.CODEC, Codec.FR), Role.BTS, ECHO)
                        .failures())
                .extracting(Finding::rule)
                .contains(Rule.WRONG_DIRECTION);
    }

    @Test
    void aRecordingCanBeAnalysedAndReplayed() throws IOException {
        uplinkOf(SHORT.with(Setting.CODEC, Codec.EFR), "up.bin");
        Capture capture = Capture.of(folder.resolve("up.bin"));
        assertThat(bench.analyze(capture).channels())
                .extracting(Result.ChannelSummary::frames)
                .containsExactly(150L);
        assertThat(bench.replay(ReplayPlan.of(capture), FarEnd.simulator()).verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(bench.replay(ReplayPlan.of(capture), FarEnd.inMemory(ECHO)).verdict())
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void anEchoOfAnAmrDownlinkIsNoBts() throws IOException {
        Path downlink = folder.resolve("down.bin");
        bench.loopback(SHORT.with(Setting.RECORD_DOWNLINK, downlink));
        assertThat(bench.replay(ReplayPlan.of(Capture.of(downlink)), FarEnd.inMemory(ECHO))
                        .failures())
                .extracting(Finding::rule)
                .contains(Rule.WRONG_DIRECTION);
    }

    @Test
    void aChannelIsAddedToThoseAlreadyNamed() throws IOException {
        Scenario scenario = SHORT.with(Setting.CHANNELS, ChannelList.parse("1.0"))
                .withChannel(SubChannel.parse("1.1", 16), Settings.NONE.with(Setting.CODEC, Codec.EFR));
        assertThat(bench.loopback(scenario).calls())
                .flatExtracting(Result.CallSummary::codecs)
                .containsExactly(FrameType.AMR, FrameType.EFR);
    }

    @Test
    void anEventThatTheRunDoesNotReachIsRefused() {
        Scenario scenario = SHORT.with(Events.outage(Duration.ofSeconds(1)).at(Duration.ofSeconds(9)));
        assertThatThrownBy(() -> bench.loopback(scenario))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("after the run's end");
    }

    @Test
    void whatOnlyTheCommandLineDoesIsSaid() throws IOException {
        List<String> notes = new ArrayList<>();
        new TestBench(Environment.QUIET.withNotices(notes::add))
                .loopback(Scenario.parse("{duration: 1s, junit: run.xml}"));
        assertThat(notes).singleElement().asString().contains("junit", "only the command line");
    }
}
