package io.trausim.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.conform.Suite;
import io.trausim.conform.SuiteResult;
import io.trausim.engine.Result;
import io.trausim.engine.TestBench;
import io.trausim.engine.fault.Fault;
import io.trausim.engine.fault.FaultChoice;
import io.trausim.engine.host.Environment;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ReportFormatTest {
    private static final String FAILING =
            "{description: '<b> & co', duration: 2s, events: [{at: 1s, direction: downlink, bad-sync: 100ms}]}";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "TEXT | FAIL: sync-loss | <b> & co",
                "JSON | \"verdict\":\"fail\" | \"consequences\":[",
                "JUNIT | failures=\"1\" | &#60;b&#62; &#38; co",
                "HTML | FAIL | &#60;b&#62; &#38; co"
            })
    void eachFormatHasTheVerdictAndKeepsAUsersTextAsText(ReportFormat format, String verdict, String other)
            throws IOException {
        assertThat(Samples.written(format, new TestBench().loopback(Scenario.parse(FAILING))))
                .contains(verdict, other, "sync-bit");
    }

    @ParameterizedTest
    @EnumSource
    void aStoppedRunIsInconclusiveInEachFormat(ReportFormat format) throws IOException {
        Result stopped = new TestBench(Environment.QUIET.withCancellation(() -> true)).loopback(Scenario.USUAL);
        assertThat(Samples.written(format, stopped)).containsIgnoringCase("inconclusive");
    }

    @ParameterizedTest
    @EnumSource
    void aSuitesEvidenceIsInEachFormat(ReportFormat format) throws IOException {
        SuiteResult result = Suite.of(Role.TRAU)
                .only(each -> each.name().equals("pac"))
                .with(Settings.NONE.with(Setting.FAULT, List.of(FaultChoice.of(Fault.IGNORE_PAC))))
                .run(FarEnd.simulator());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        format.write(result, out);
        assertThat(out.toString(StandardCharsets.UTF_8))
                .contains("expected: inversions 1", "[invert phase]")
                .doesNotContain("repeat:");
    }
}
