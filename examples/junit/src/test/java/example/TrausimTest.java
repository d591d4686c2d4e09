package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.codec.Codec;
import io.trausim.conform.CaseResult;
import io.trausim.conform.Suite;
import io.trausim.conform.SuiteRun;
import io.trausim.engine.Result;
import io.trausim.engine.TestBench;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.host.Environment;
import io.trausim.engine.line.FarEnd;
import io.trausim.engine.scenario.Events;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.report.ReportFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class TrausimTest {
    @Test
    void anEfrCallSurvivesAHandover() throws IOException {
        Scenario scenario = Scenario.USUAL
                .with(Setting.CODEC, Codec.EFR)
                .with(Setting.DURATION, Duration.ofSeconds(5))
                .with(Events.handover(Duration.ofMillis(7)).at(Duration.ofSeconds(2)));
        Result result = new TestBench().loopback(scenario);
        assertEquals(Verdict.PASS, result.verdict(), result::toString);
    }

    @Test
    void aCaptureHasTheFaultsThatWeKnowOf() throws IOException {
        Result result = new TestBench().analyze(Capture.of(Path.of("../../captures/faults.pcap.gz")));
        try (OutputStream page = Files.newOutputStream(Path.of("target/faults.html"))) {
            ReportFormat.HTML.write(result, page);
        }
        assertEquals(
                List.of(Rule.CRC, Rule.SYNC_LOSS),
                result.failures().stream().map(Finding::rule).toList());
    }

    /** Our small TRAU has FR, time orders and release, and so takes the cases about those. */
    @TestFactory
    Stream<DynamicTest> ourTrauConforms() throws IOException {
        Suite suite = Suite.of(Role.TRAU)
                .inCodec(Codec.FR)
                .only(each -> each.name().matches("start-up|framing|codec-fr|tac-.*|reserved-codes|dtx-off|release"))
                .strict();
        SuiteRun run = suite.open(FarEnd.inMemory(new SmallTrau()), Environment.QUIET);
        Stream<DynamicTest> cases = suite.cases().stream()
                .map(each -> dynamicTest(each.name(), () -> {
                    CaseResult result = run.run(each);
                    assertEquals(CaseResult.Status.PASS, result.status(), result.reason());
                }));
        DynamicTest otherRules = dynamicTest("other-rules", () -> {
            try (run) {
                Optional<CaseResult> breaches = run.otherRules();
                assertTrue(breaches.isEmpty(), () -> breaches.orElseThrow().reason());
            }
        });
        return Stream.concat(cases, Stream.of(otherRules));
    }
}
