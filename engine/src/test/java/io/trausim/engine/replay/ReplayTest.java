package io.trausim.engine.replay;

import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.refusal;
import static io.trausim.engine.Runs.scenario;
import static io.trausim.engine.Runs.summary;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.LockstepLine;
import io.trausim.engine.Result;
import io.trausim.engine.TestBench;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.fault.Fault;
import io.trausim.engine.fault.FaultChoice;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
    @TempDir
    Path folder;

    private final TestBench bench = new TestBench();
    private final ByteArrayOutputStream played = new ByteArrayOutputStream();
    private final Set<Integer> timeslots = new TreeSet<>();

    /** Keeps what it is sent, and answers nothing. */
    private final FarEnd listener = FarEnd.inMemory((timeslot, received, reply) -> {
        timeslots.add(timeslot);
        played.writeBytes(received);
    });

    private Path recordUplink(String keys) throws IOException {
        loopback(folder, "codec: efr, record-uplink: up.bin, " + keys);
        return folder.resolve("up.bin");
    }

    private static SubChannel channel(String name) {
        return SubChannel.parse(name, 16);
    }

    @Test
    void aTraceIsPlayedOctetForOctetAndMustBeAnswered() throws IOException {
        Path trace = recordUplink("duration: 200ms");
        Result result = bench.replay(ReplayPlan.of(Capture.of(trace)), listener);

        assertThat(trace).hasBinaryContent(played.toByteArray());
        assertThat(summary(result)).isEqualTo("FAIL; no-frames 1.0 downlink @0 x1 device");
    }

    @Test
    void aTraceCanBeLoopedAndMoved() throws IOException {
        Path trace = recordUplink("duration: 1s");
        bench.replay(
                ReplayPlan.of(Capture.of(trace))
                        .looping()
                        .moving(channel("1.0"), channel("7.3"))
                        .with(Settings.NONE.with(Setting.DURATION, Duration.ofMillis(2500))),
                listener);
        byte[] recorded = Files.readAllBytes(trace);
        byte[] expected = new byte[20_000];
        for (int tick = 0; tick < expected.length; tick++) {
            expected[tick] = (byte) (0x54 | (recorded[tick % 8000] & 0xC0) >> 6);
        }

        assertThat(timeslots).containsExactly(7);
        assertThat(played.toByteArray()).isEqualTo(expected);
    }

    @Test
    void oneCallIsPlayedAloneAfterAShortLeadIn() throws IOException {
        Path trace = recordUplink(
                "duration: 6s, events: [{at: 1s, call: release}, {at: 4s, call: start}," + " {at: 5s, call: release}]");
        Result result = bench.replay(ReplayPlan.of(Capture.of(trace)).onlyCall(2), FarEnd.simulator());

        assertThat(result.calls()).extracting(Result.CallSummary::start).containsExactly(Duration.ofMillis(100));
        assertThat(result.channels().get(0).frames()).isEqualTo(50);
        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void whatIsWrongInTheTraceIsShownButOnlyTheAnswerCanFail() throws IOException {
        ReplayPlan plan = ReplayPlan.of(
                Capture.of(recordUplink("duration: 3s, events: [{at: 1s, direction: uplink, bad-crc: 20ms}]")));
        Settings faulty = Settings.NONE.with(Setting.FAULT, List.of(FaultChoice.of(Fault.NO_UFE)));

        assertThat(summary(bench.replay(plan, FarEnd.simulator()))).isEqualTo("PASS; crc 1.0 uplink @8000 x1 device");
        assertThat(summary(bench.replay(plan.with(faulty), FarEnd.simulator())))
                .isEqualTo("FAIL; crc 1.0 uplink @8000 x1 device; ufe-missing 1.0 downlink @8000 x1 device");
        assertThat(bench.replay(plan.expecting(scenario("expect: {max-error-reports: 0}")), FarEnd.simulator())
                        .toString())
                .isEqualTo("FAIL: expected max-error-reports 0");
    }

    @Test
    void aDownlinkIsPlayedIntoOurBts() throws IOException {
        loopback(folder, "codec: fr, offset: 0, duration: 2s, record: both.pcap");
        ReplayPlan plan = ReplayPlan.of(Capture.of(folder.resolve("both.pcap")));

        assertThat(bench.replay(plan, FarEnd.simulator()).outcome().title()).isEqualTo("Replay into our TRAU, 2 s");
        assertThat(bench.replay(plan.playing(Direction.DOWNLINK), FarEnd.simulator())
                        .outcome()
                        .title())
                .isEqualTo("Replay into our BTS, 2 s");
    }

    @Test
    void aTraceIsPlayedToALine() throws IOException {
        ReplayPlan plan = ReplayPlan.of(Capture.of(recordUplink("duration: 2s")));
        Result result = bench.replay(plan, FarEnd.onLine(LockstepLine.to(Role.TRAU, "")));

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(result.channels())
                .extracting(each -> each.place().toString())
                .containsExactly("1.0 uplink", "1.0 downlink");
    }

    @Test
    void aPlanThatCannotBeCarriedOutIsRefused() throws IOException {
        ReplayPlan plan = ReplayPlan.of(Capture.of(recordUplink("duration: 1s")));
        Settings faulty = Settings.NONE.with(Setting.FAULT, List.of(FaultChoice.of(Fault.NO_UFE)));
        FarEnd line = FarEnd.onLine(LockstepLine.to(Role.TRAU, ""));

        assertThat(refusal(() -> ReplayPlan.of(Capture.of(Path.of("-")))))
                .isEqualTo("replay reads a capture twice, so it needs a plain file");
        assertThat(refusal(() -> plan.atSpeed(0))).isEqualTo("the speed must be above 0");
        assertThat(refusal(() -> bench.replay(plan.atSpeed(2), line)))
                .isEqualTo("--speed needs a line with clock=internal");
        assertThat(refusal(() -> bench.replay(plan.with(faulty), listener)))
                .isEqualTo("speech files and --fault belong to our simulator, so they need --into");
        assertThat(refusal(() -> bench.replay(plan.playing(Direction.DOWNLINK), listener)))
                .isEqualTo("the capture has no downlink to play; if its frames only look like the uplink, say so"
                        + " with --direction downlink");
        assertThat(refusal(() -> bench.replay(plan.moving(channel("2.0"), channel("1.0")), listener)))
                .isEqualTo("--move names no channel that has frames; there are some on 1.0");
        assertThat(refusal(() -> bench.replay(plan.moving(channel("1.0"), channel("2.0")), line)))
                .isEqualTo("the trace has frames in timeslots 2 but the line carries 1; choose with --move FROM=TO");
    }
}
