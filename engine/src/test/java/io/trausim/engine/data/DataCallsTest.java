package io.trausim.engine.data;

import static io.trausim.engine.Runs.downlink;
import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.summary;
import static io.trausim.engine.Runs.uplink;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.engine.Result;
import io.trausim.engine.Runs;
import io.trausim.engine.TestBench;
import io.trausim.engine.capture.CallExtraction;
import io.trausim.engine.capture.Capture;
import io.trausim.engine.capture.CaptureSet;
import io.trausim.engine.capture.Selection;
import io.trausim.engine.capture.SingleChannelPicker;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.scenario.Scenario;
import io.trausim.frame.Direction;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataCallsTest {
    @TempDir
    Path folder;

    private final ByteArrayOutputStream extracted = new ByteArrayOutputStream();

    /** Extracts the data of a recording, and returns what is said about it. */
    private String extract(String recording) throws IOException {
        CallExtraction extraction = new CallExtraction(null, extracted);
        try (UserFiles files = new UserFiles()) {
            CaptureSet.open(Capture.of(folder.resolve(recording)), files)
                    .readAll(new SingleChannelPicker(Selection.EVERYTHING, extraction).scanner(), () -> true);
        }
        return extraction.finish();
    }

    private byte[] writeInput() throws IOException {
        byte[] content = new byte[700];
        new Random(1).nextBytes(content);
        Files.write(folder.resolve("in.wav"), content);
        return content;
    }

    @ParameterizedTest
    @ValueSource(strings = {"600", "1200, rate: 8", "2400, radio-channel: half", "4.8", "9600, delay: 300ms", "14k4"})
    void aFileCrossesBothWaysAndComesOutOfTheRecording(String rate) throws IOException {
        byte[] content = writeInput();
        Result result = loopback(
                folder,
                "uplink-in: in.wav, downlink-in: in.wav, uplink-out: up, downlink-out: down,"
                        + " record-uplink: up.bin, codec: data, data-rate: " + rate);

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(folder.resolve("up")).hasBinaryContent(content);
        assertThat(folder.resolve("down")).hasBinaryContent(content);
        assertThat(extract("up.bin")).startsWith("700 characters (");
        assertThat(extracted.toByteArray()).isEqualTo(content);
    }

    @Test
    void anExtractionSaysWhatIsMissing() throws IOException {
        writeInput();
        loopback(
                folder,
                "data-rate: 2400, uplink-in: in.wav, record-uplink: up.bin,"
                        + " events: [{at: 1s, direction: uplink, ais: 100ms}]");

        assertThat(extract("up.bin"))
                .isEqualTo("676 characters (transparent at 2400 bit/s; 5 TRAU frames are missing between them)");
    }

    @Test
    void aRunThatEndsBeforeItsFileSaysSo() throws IOException {
        writeInput();

        assertThat(loopback(folder, "data-rate: 600, uplink-in: in.wav, duration: 1s")
                        .hints())
                .containsExactly("the run ended before the whole file of data had crossed");
    }

    @Test
    void aCallChangesBetweenSpeechAndData() throws IOException {
        Result result = new TestBench().loopback(Scenario.load(Runs.ROOT.resolve("config/speech-and-data.yaml")));

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(downlink(result).data().toString())
                .isEqualTo("transparent at 9600 bit/s, transparent at 14400 bit/s");
        assertThat(downlink(result).speech().intact()).isGreaterThan(150);
    }

    @ParameterizedTest
    @CsvSource({"data-errors, 19, 0", "data-slips, 0, 9", "wrong-sync, 0, 0"})
    void theJudgeCountsWhatAFaultDoes(String fault, long bitErrors, long slips) throws IOException {
        Result result = loopback("codec: data, fault: 'bts:" + fault + "'");

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(uplink(result).dataTally().bitErrors()).isEqualTo(bitErrors);
        assertThat(uplink(result).dataTally().slips()).isEqualTo(slips);
    }

    @Test
    void aLoopedLineAt14400Fails() throws IOException {
        loopback(folder, "data-rate: 14400, duration: 3s, record-uplink: up.bin");
        Path uplink = folder.resolve("up.bin");
        Capture looped = Capture.of(uplink, Files.copy(uplink, folder.resolve("echo.bin")));

        assertThat(new TestBench()
                        .analyze(looped.withDirection(Direction.UPLINK))
                        .failures())
                .extracting(Finding::rule)
                .contains(Rule.WRONG_DIRECTION);
    }

    /** Analyses E-TRAU frames on sub-channel 0 of a timeslot, which starts within the first of them. */
    private Result analyze(String hex) throws IOException {
        byte[] bits = HexFormat.of().parseHex(hex);
        byte[] octets = new byte[4 * bits.length];
        for (int i = 0; i < octets.length; i++) {
            octets[i] = (byte) (bits[i / 4] << (2 * (i % 4)) & 0xC0 | 0x15);
        }
        Path file = Files.write(folder.resolve("made.bin"), Arrays.copyOfRange(octets, 45, octets.length));
        return new TestBench().analyze(Capture.of(file));
    }

    @Test
    void aCallAt14400IsFoundThoughItsDataIsZeros() throws IOException {
        String nullFrame = "0000fdfc1fbc" + "00".repeat(34) + "0000fdfe" + "00".repeat(33) + "31bc8e";
        Result result = analyze(nullFrame.repeat(50));

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.outcome().frameStreams().get(0).data().toString())
                .isEqualTo("RLP at 14500 bit/s, bad FCS in 0 of 49 (0.0%)");
        assertThat(extract("made.bin")).isEqualTo("49 RLP frames (RLP at 14500 bit/s, bad FCS in 0 of 49 (0.0%))");
    }

    @Test
    void aCallAt14400IsFoundThoughItsDataImitatesItsHeader() throws IOException {
        Result result = analyze(
                ("0000d3" + "ff".repeat(37)).repeat(5) + ("0000fdfc1234" + "0000fdfc" + "a7".repeat(30)).repeat(100));

        assertThat(summary(result)).isEqualTo("PASS");
        assertThat(result.channels()).extracting(Result.ChannelSummary::frames).containsExactly(104L);
    }
}
