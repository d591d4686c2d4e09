package io.trausim.conform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.analyzer.finding.Verdict;
import io.trausim.codec.Codec;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.TestBench;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.fault.Fault;
import io.trausim.engine.fault.FaultChoice;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.replay.ReplayPlan;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SuiteTest {
    @TempDir
    Path folder;

    private static Suite only(Role device, String... names) throws IOException {
        return Suite.of(device).only(each -> List.of(names).contains(each.name()));
    }

    private static Settings faulty(Fault fault) {
        return Settings.NONE.with(Setting.FAULT, List.of(FaultChoice.of(fault)));
    }

    private static String statuses(SuiteResult result) {
        return result.cases().stream()
                .map(each -> (each.status() + " " + each.name() + " " + each.reason()).strip())
                .collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            TRAU | PASS: 46 passed, 0 failed, 0 warned, 0 skipped
            BTS | PASS: 28 passed, 0 failed, 0 warned, 0 skipped
            """)
    void ourSimulatorsPassAndLeaveNoEvidence(Role device, String counts) throws IOException {
        assertThat(Suite.of(device)
                        .savingEvidenceIn(folder)
                        .run(FarEnd.simulator())
                        .toString())
                .isEqualTo(counts);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @EnumSource
    void oneCodecLeavesOnlyCasesThatRunAndPassInIt(Codec codec) throws IOException {
        for (Role device : List.of(Role.TRAU, Role.BTS)) {
            assertThat(Suite.of(device).inCodec(codec).run(FarEnd.simulator()).cases())
                    .hasSizeGreaterThan(12)
                    .extracting(CaseResult::status)
                    .containsOnly(CaseResult.Status.PASS);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TRAU", "BTS"})
    void soDoesData(Role device) throws IOException {
        assertThat(Suite.of(device).inData().run(FarEnd.simulator()).cases())
                .extracting(CaseResult::status)
                .containsOnly(CaseResult.Status.PASS);
    }

    @ParameterizedTest
    @EnumSource(names = {"TRAU", "BTS"})
    void everyCaseNamesItsClause(Role device) throws IOException {
        assertThat(Suite.of(device).cases())
                .isNotEmpty()
                .allMatch(each -> each.clause().startsWith("TS "));
    }

    @Test
    void aRecalledRuleOnlyWarnsUnlessTheSuiteIsStrict() throws IOException {
        Suite suite = only(Role.TRAU, "static-limit").with(faulty(Fault.NO_STATES));

        assertThat(statuses(suite.run(FarEnd.simulator()))).isEqualTo("WARN static-limit expected moves 250us");
        assertThat(statuses(suite.strict().run(FarEnd.simulator())))
                .isEqualTo("FAIL static-limit expected moves 250us");
    }

    @Test
    void aCaseThatTheChannelCannotCarryIsSkipped() throws IOException {
        SuiteResult result = only(Role.TRAU, "codec-fr", "amr-wb-32k-modes")
                .onChannel(SubChannel.parse("1.1", 16))
                .run(FarEnd.simulator());

        assertThat(statuses(result))
                .isEqualTo("PASS codec-fr; SKIP amr-wb-32k-modes channel 1.1 cannot carry amr-wb at 32 kbit/s");
    }

    @Test
    void theSavedEvidenceRepeatsTheFailureAndOnlyWithTheFault() throws IOException {
        CaseResult result = only(Role.TRAU, "pac")
                .with(faulty(Fault.IGNORE_PAC))
                .savingEvidenceIn(folder)
                .run(FarEnd.simulator())
                .cases()
                .get(0);
        Evidence.Saved saved = result.evidence().saved();
        ReplayPlan plan = ReplayPlan.of(Capture.of(saved.capture()))
                .playing(saved.played())
                .expecting(Scenario.load(saved.testCase()));
        TestBench bench = new TestBench();

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("trau-pac.pcap.gz", "trau-pac.case.yaml");
        assertThat(bench.replay(plan.with(faulty(Fault.IGNORE_PAC)), FarEnd.simulator())
                        .verdict())
                .isEqualTo(Verdict.FAIL);
        assertThat(bench.replay(plan, FarEnd.simulator()).verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void framesWithLastingSyncErrorsAreNotTakenForAnEightKbpsCall() throws IOException {
        only(Role.BTS, "lost-downlink")
                .with(faulty(Fault.NO_RELEASE))
                .savingEvidenceIn(folder)
                .run(FarEnd.simulator());

        assertThat(new TestBench()
                        .analyze(Capture.of(folder.resolve("bts-lost-downlink.pcap.gz")))
                        .channels())
                .extracting(each -> each.place().channelName())
                .containsOnly("1.0");
    }

    @Test
    void aLoopedLineIsNoDevice() throws IOException {
        FarEnd loop =
                FarEnd.inMemory((timeslot, received, reply) -> System.arraycopy(received, 0, reply, 0, reply.length));

        assertThat(statuses(Suite.of(Role.TRAU).run(loop)))
                .isEqualTo("FAIL device the line is looped back: what is sent comes back unchanged, and no device"
                        + " is on it");
    }

    @Test
    void aUsersCasesRunInTheOrderOfTheirFiles() throws IOException {
        Files.writeString(folder.resolve("2-still.yml"), "duration: 1s");
        Files.writeString(folder.resolve("1-moves.yaml"), "duration: 1s\nexpect: {moves: [1ms]}");
        Files.writeString(folder.resolve("notes.txt"), "no case");
        Suite suite = Suite.of(Role.TRAU, TestCase.load(folder));

        assertThat(statuses(suite.run(FarEnd.simulator()))).isEqualTo("FAIL moves expected moves 1ms; PASS still");
        assertThat(statuses(suite.failingFast().run(FarEnd.simulator()))).isEqualTo("FAIL moves expected moves 1ms");
    }

    @Test
    void whatACaseCannotHaveIsRefused() throws IOException {
        assertThatThrownBy(() -> TestCase.load(folder)).hasMessage("cannot read " + folder + ": it has no .yaml files");

        Path file = Files.writeString(folder.resolve("mine.yaml"), "fault: silent");
        assertThatThrownBy(() -> TestCase.load(file))
                .hasMessage(file + ", line 1, fault: a case cannot have this key; remove it");

        Files.writeString(file, "channels: [2.1]");
        assertThatThrownBy(() -> TestCase.load(file))
                .hasMessage(file + ": a case runs where the device is; remove 'channels' and use --channel");

        TestCase mine = TestCase.load(Files.writeString(file, "duration: 1s")).get(0);
        assertThatThrownBy(() -> Suite.of(Role.TRAU, List.of(mine, mine)))
                .hasMessage("two cases are called 'mine'; rename one of their files");
        assertThatThrownBy(() -> Suite.of(Role.BOTH)).hasMessage("a suite tests a TRAU or a BTS, not both");
    }
}
