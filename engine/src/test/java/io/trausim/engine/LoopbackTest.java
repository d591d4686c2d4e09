package io.trausim.engine;

import static io.trausim.engine.Runs.downlink;
import static io.trausim.engine.Runs.framesOf;
import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.summary;
import static io.trausim.engine.Runs.uplink;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.codec.Mode;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Control;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LoopbackTest {
    @TempDir
    Path folder;

    static List<Path> shippedScenarios() throws IOException {
        try (Stream<Path> files = Files.list(Runs.ROOT.resolve("config"))) {
            return files.filter(path -> path.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("shippedScenarios")
    void everyShippedScenarioPassesWithNoFindingThatItDidNotAskFor(Path file) throws IOException {
        assertThat(new TestBench().loopback(Scenario.load(file))).hasToString("PASS");
    }

    private byte[] noisyUplink(int seed) throws IOException {
        loopback(folder, "duration: 2s, ber: 1e-3, fer: 3%, drift: 50, record-uplink: up.bin, seed: " + seed);
        return Files.readAllBytes(folder.resolve("up.bin"));
    }

    @Test
    void theSameSeedGivesTheSameOctetsAndAnotherSeedOthers() throws IOException {
        assertThat(noisyUplink(7)).hasSize(16_000).isEqualTo(noisyUplink(7)).isNotEqualTo(noisyUplink(8));
    }

    @Test
    void bitErrorsAreSeenByTheJudgeAndReportedByUfe() throws IOException {
        Result result = loopback(folder, "ber: 1e-3, record-downlink: down.bin");
        List<Boolean> reports = framesOf(
                Capture.of(folder.resolve("down.bin")), each -> each.fields().reportsUplinkError());

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.findings().stream().flatMap(Finding::andConsequences).map(Finding::rule))
                .contains(Rule.CRC, Rule.SYNC_BIT, Rule.SPEECH_DAMAGED, Rule.SPEECH_LOST)
                .doesNotContain(Rule.UFE_MISSING, Rule.UFE_UNJUSTIFIED);
        long damaged = result.channels().get(0).lineDamage();
        assertThat((long) Collections.frequency(reports, true)).isBetween(damaged - 10, damaged + 10);
    }

    @Test
    void modesStepOneAtATimeAndOnlyWithRifZero() throws IOException {
        Path uplink = folder.resolve("up.bin");
        new TestBench().loopback(Scenario.demonstration(Settings.NONE.with(Setting.RECORD_UPLINK, uplink)));
        record Indication(Mode mode, int rif) {}
        List<Indication> steps = new ArrayList<>(List.of(new Indication(Mode.AMR_5_90, 0)));
        for (Indication each : framesOf(
                Capture.of(uplink),
                frame -> new Indication(frame.fields().cmi(), frame.fields().get(Control.RIF)))) {
            if (each.mode != null && each.mode != steps.get(steps.size() - 1).mode) {
                steps.add(each);
            }
        }

        assertThat(steps)
                .extracting(step -> step.mode.toString())
                .containsExactly("5.90", "7.95", "12.2", "7.95", "5.90", "4.75", "5.90", "7.95", "12.2");
        assertThat(steps).extracting(Indication::rif).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({"8.4, 5.90", "14.4, 5.90", "14.6, 7.95", "6.4, 4.75", "20.6, 12.2"})
    void theModeSettlesByThresholdAndHysteresis(String cirDb, String mode) throws IOException {
        assertThat(downlink(loopback("duration: 3s, cir: " + cirDb))
                        .frameStream()
                        .mode())
                .hasToString(mode);
    }

    @ParameterizedTest
    @CsvSource({"16, half, 7.95, true", "8, full, 7.40, false"})
    void eitherRadioChannelRunsOnEitherSubChannel(int kbps, String radio, String highest, boolean halfRate)
            throws IOException {
        Result result = loopback("dtx: on, rate: " + kbps + ", radio-channel: " + radio);

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(uplink(result).frameStream().mode()).hasToString(highest);
        assertThat(uplink(result).simulated().containsKey("sid_first_p2")).isEqualTo(halfRate);
    }

    @Test
    void radioLossIsKeptApartFromLineDamageAndDoesNotSetUfe() throws IOException {
        Files.write(folder.resolve("loss.g192"), HexFormat.of().parseHex("216b".repeat(9) + "206b"));
        Result result = loopback(folder, "codec: efr, error-pattern: loss.g192, record-downlink: down.hex");

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(result.channels().get(0).radioLoss()).isBetween(48L, 50L);
        assertThat(result.channels().get(0).lineDamage()).isZero();
        assertThat(framesOf(
                        Capture.of(folder.resolve("down.hex")),
                        each -> each.fields().get(Control.UFE)))
                .containsOnly(1);
    }

    @Test
    void aPerfectRadioLosesNothingBetweenCalls() throws IOException {
        Result result = loopback("codec: fr, dtx: on, events: [{at: 0s, talk: 3s}, {at: 3s, call: release},"
                + " {at: 6s, call: start}, {at: 6s, silence: 2s}]");

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(uplink(result).radioLoss()).isZero();
    }

    @Test
    void frSendsTheUrgentAlarmAfterASecondWithoutAnUplink() throws IOException {
        loopback(
                folder,
                "codec: fr, duration: 4s, record-downlink: down.bin,"
                        + " events: [{at: 1s, direction: uplink, ais: 3s}]");
        byte[] line = Files.readAllBytes(folder.resolve("down.bin"));

        assertThat(IntStream.range(17_000, 32_000)).allMatch(tick -> (line[tick] & 0xC0) == 0);
        assertThat(IntStream.range(15_000, 16_000)).anyMatch(tick -> (line[tick] & 0xC0) != 0);
    }

    @Test
    void ourTrausHoldOffDoesNotMoveTheJudge() throws IOException {
        String keys = "duration: 3s, hold-off: 0, events: [{at: 200ms, tac: 2, for: 200ms}]";

        assertThat(loopback(keys).findings()).extracting(Finding::rule).contains(Rule.HOLD_OFF);
        assertThat(loopback(keys + ", min-hold-off: 0").findings())
                .extracting(Finding::rule)
                .doesNotContain(Rule.HOLD_OFF);
    }
}
