package io.trausim.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.line.LineResult;
import io.trausim.e1.LineCounters;
import io.trausim.e1.Timeslots;
import io.trausim.e1.bert.BitErrorTest;
import io.trausim.e1.bert.Prbs;
import io.trausim.e1.i460.SubChannel;
import io.trausim.engine.line.BitErrorRun;
import io.trausim.report.out.TextOut;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BitErrorReportTest {
    /** Loops a second of the pattern back at once, or with {@code cut} gives ones in its place. */
    private static BitErrorTest looped(int injected, boolean cut) {
        BitErrorTest test = new BitErrorTest(Prbs.PRBS_15, false, List.of(SubChannel.parse("1.0", 16)));
        test.inject(injected, 8000);
        Timeslots block = new Timeslots(2);
        for (int tick = 0; tick < 8000; tick += 40) {
            test.transmit(block, 40);
            if (!cut) {
                test.receive(block);
            }
        }
        test.finish();
        return test;
    }

    private static BitErrorReport report(BitErrorTest test) {
        LineResult line = new LineResult(new Place(0, null, null), "pipe:a\u001bb", new LineCounters());
        return new BitErrorReport(new BitErrorRun.Measurement(test, line, null, 8000, 0, false, null), Prbs.PRBS_15);
    }

    private static String text(BitErrorReport report) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        report.print(new TextOut(out));
        return out.toString(StandardCharsets.UTF_8);
    }

    @Test
    void injectedErrorsAreCountedAndFailTheTest() throws IOException {
        BitErrorReport report = report(looped(2, false));
        assertThat(report.toJson())
                .containsAllEntriesOf(
                        Map.of("verdict", "fail", "polarity", "standard", "errors", 2L, "injected", 2L, "slips", 0L));
        assertThat(text(report))
                .startsWith("Bit error test on pipe:a b, 1 s\n")
                .contains("\n  bit errors                2\n", "\n  round-trip delay          0 us, if looped;")
                .endsWith("\nFAIL: 2 bit errors, exactly those injected\n");
    }

    @Test
    void withoutThePatternNoFigureIsMadeUp() throws IOException {
        BitErrorReport report = report(looped(0, true));
        assertThat(Stream.of("polarity", "errors", "ber", "roundTripDelay"))
                .allMatch(key ->
                        report.toJson().containsKey(key) && report.toJson().get(key) == null);
        assertThat(text(report)).contains("\n  bit error ratio           -\n", "\n  round-trip delay          -\n");
    }

    @Test
    void aLoopHasOnlyItsLine() throws IOException {
        assertThat(text(report(null))).isEqualTo("Loop on pipe:a b, 1 s\n\n  line 1: no events\n\nPASS\n");
    }
}
