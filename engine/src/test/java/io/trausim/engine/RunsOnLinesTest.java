package io.trausim.engine;

import static io.trausim.engine.Runs.refusal;
import static io.trausim.engine.Runs.scenario;
import static io.trausim.engine.Runs.summary;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.result.FrameStreamResult;
import io.trausim.e1.line.LineSpec;
import io.trausim.engine.scenario.Scenario;
import io.trausim.engine.setting.ChannelList;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One end of ours on a line, against the other end. */
class RunsOnLinesTest {
    private static Result run(Role ours, String keys, String farKeys) throws IOException {
        Role farEnd = ours == Role.BTS ? Role.TRAU : Role.BTS;
        return new TestBench().run(scenario(keys), ours, List.of(LockstepLine.to(farEnd, farKeys)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            codec: efr | efr 16k
            codec: amr, rate: 8 | amr 8k
            codec: hr, channels: [1.0b] | hr 8k
            codec: amr-wb, modes: [23.85] | amr-wb 32k
            data-rate: 14400 | data 16k
            """)
    void aTrauThatIsToldNothingFollowsTheRateAndTheCodecOfTheBts(String ofBts, String carries) throws IOException {
        Result result = run(Role.TRAU, "duration: 2s", ofBts);

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(result.outcome().frameStreams())
                .extracting(FrameStreamResult::carries)
                .containsExactly(carries, carries);
    }

    @Test
    void aTrauFollowsTheRateOfEachOfItsChannels() throws IOException {
        Result result =
                run(Role.TRAU, "duration: 2s, channels: all", "codec: amr, channels: [1.0, 1.1a, 1.1b, 1.2b, 1.3]");

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(result.outcome().inventory().calls())
                .map(call -> call.place().toString())
                .containsExactlyInAnyOrder("1.0", "1.1a", "1.1b", "1.2b", "1.3");
    }

    @Test
    void aBtsChecksTheTestPatternThatComesBack() throws IOException {
        Result result = run(Role.BTS, "duration: 2s, data-rate: 9600", "fault: data-errors");

        assertThat(result.failures()).extracting(Finding::rule).containsExactly(Rule.DATA_BIT_ERROR);
    }

    @Test
    void aRunIsRefusedWithoutALineAndWithBothEnds() {
        TestBench bench = new TestBench();
        LineSpec line = LockstepLine.to(Role.TRAU, "");

        assertThat(refusal(() -> bench.run(Scenario.USUAL, Role.BTS, List.of())))
                .isEqualTo("name a line");
        assertThat(refusal(() -> bench.run(Scenario.USUAL, Role.BTS, Collections.nCopies(64, line))))
                .isEqualTo("one run takes at most 63 lines; start another for the rest");
        assertThat(refusal(() -> bench.run(Scenario.USUAL, Role.BOTH, List.of(line))))
                .isEqualTo("say which end is ours, the BTS or the TRAU; a loopback runs both");
        assertThat(refusal(() -> bench.run(
                        Scenario.USUAL.with(Setting.CHANNELS, ChannelList.parse("2.0")), Role.BTS, List.of(line))))
                .isEqualTo("channels: the line carries timeslots 1, not 2; add them with its timeslots= option");
    }
}
