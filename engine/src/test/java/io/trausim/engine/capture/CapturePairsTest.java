package io.trausim.engine.capture;

import static io.trausim.engine.Runs.framesOf;
import static io.trausim.engine.Runs.loopback;
import static io.trausim.engine.Runs.refusal;
import static io.trausim.engine.Runs.summary;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.finding.Verdict;
import io.trausim.engine.Result;
import io.trausim.engine.TestBench;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two files that hold the two directions of a line. */
class CapturePairsTest {
    @TempDir
    Path folder;

    private final TestBench bench = new TestBench();

    /** Records a call, and returns the files of its uplink and its downlink. */
    private Path[] recordCall(String name, String keys) throws IOException {
        loopback(folder, "record-uplink: %s-up.bin, record-downlink: %s-down.bin, %s".formatted(name, name, keys));
        return new Path[] {folder.resolve(name + "-up.bin"), folder.resolve(name + "-down.bin")};
    }

    private static void dropFirst100Millis(Path file) throws IOException {
        byte[] octets = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOfRange(octets, 800, octets.length));
    }

    @Test
    void aDirectionThatIsMissingForMostOfACallIsInconclusive() throws IOException {
        Path[] files = recordCall("a", "codec: fr");
        Files.write(files[1], Arrays.copyOf(Files.readAllBytes(files[1]), 8000));
        Result result = bench.analyze(Capture.of(files[0], files[1]));

        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.findings()).extracting(Finding::rule).containsExactly(Rule.CAPTURE_INCOMPLETE);
    }

    @ParameterizedTest
    @CsvSource({"dtx: on, 0, up", "dtx: on, 1, down", "codec: fr, 0, up", "codec: efr, 1, down", "rate: 8, 0, up"})
    void twoFilesOfOneDirectionAreRefused(String keys, int side, String way) throws IOException {
        Capture capture = Capture.of(recordCall("a", keys)[side], recordCall("b", keys + ", seed: 5")[side]);

        assertThat(refusal(folder, () -> bench.analyze(capture)))
                .isEqualTo("a-" + way + ".bin and b-" + way + ".bin both hold the " + way
                        + "link; name one file for each" + " direction, or say with --direction what the first one is");
    }

    /** Records a call whose first packet has a time, in seconds since 1970. */
    private Path recordCallAt(int seconds) throws IOException {
        loopback(folder, "codec: efr, duration: 2s, record: call.pcap");
        ByteBuffer pcap =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("call.pcap"))).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 24; at < pcap.limit(); at += 16 + pcap.getInt(at + 8)) {
            pcap.putInt(at, pcap.getInt(at) + seconds);
        }
        return Files.write(folder.resolve("call.pcap"), pcap.array());
    }

    /** Writes what osmo-bsc logs of its line: a SABME of the OML link at a time, in seconds since 1970. */
    private Path logSignallingAt(int seconds) throws IOException {
        ByteBuffer pcap = ByteBuffer.allocate(59).order(ByteOrder.LITTLE_ENDIAN);
        pcap.put(HexFormat.of().parseHex("d4c3b2a1020004000000000000000000ffff0000b1000000"));
        pcap.putInt(seconds).putInt(0).putInt(19).putInt(19);
        pcap.put(HexFormat.of().parseHex("0004" + "20fd0001" + "0100000000000000" + "0030" + "fa037f"));
        return Files.write(folder.resolve("bsc.pcap"), pcap.array());
    }

    @ParameterizedTest
    @CsvSource({"1700000000, 1700000003, 3", "1700000003, 1700000000, 0", "0, 1700000003, 0"})
    void theBscsLogAndARecordingAreLinedUpIfBothHaveAWallClock(int logSeconds, int callSeconds, int startSeconds)
            throws IOException {
        Result result = bench.analyze(Capture.of(logSignallingAt(logSeconds), recordCallAt(callSeconds)));

        assertThat(result.outcome().inventory().calls())
                .map(call -> call.startTick() / 8000)
                .containsExactly((long) startSeconds);
    }

    @Test
    void oneFileIsNoPair() throws IOException {
        Path uplink = recordCall("a", "duration: 2s")[0];

        assertThat(refusal(folder, () -> bench.analyze(Capture.of(uplink, uplink))))
                .isEqualTo("a-up.bin is named twice, and holds the uplink; name one file for each direction");
        assertThat(refusal(() -> bench.analyze(Capture.of(uplink).withSkew(Duration.ofMillis(1)))))
                .isEqualTo("--skew is the time between the starts of two captures, and there is only one");
    }

    @Test
    void aCopyOfTheUplinkIsTakenForItsEcho() throws IOException {
        Path uplink = recordCall("a", "codec: fr, duration: 2s")[0];
        Path echo = Files.copy(uplink, folder.resolve("echo.bin"));

        assertThat(summary(bench.analyze(Capture.of(uplink, echo))))
                .isEqualTo("FAIL; wrong-direction 1.0 downlink @0 x101 line");
    }

    @Test
    void eitherDirectionCanBePickedFromFilesInEitherOrder() throws IOException {
        Path[] files = recordCall("a", "codec: efr, duration: 1s");
        for (Direction wanted : Direction.values()) {
            Capture capture = Capture.of(files[1], files[0]).withDirection(wanted);

            assertThat(framesOf(capture, each -> each.fields().direction())).containsOnly(wanted);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 100", "0, -100"})
    void filesThatStartApartNeedTheirSkew(int lateSide, int skewMillis) throws IOException {
        Path[] files = recordCall("a", "delay: 20ms");
        dropFirst100Millis(files[lateSide]);

        assertThat(summary(bench.analyze(Capture.of(files[0], files[1]).withSkew(Duration.ofMillis(skewMillis)))))
                .isEqualTo("PASS");
    }

    @Test
    void findingsThatLookLikeASkewGetAHintAndOthersDoNot() throws IOException {
        Path[] skewed = recordCall("a", "dtx: on");
        dropFirst100Millis(skewed[1]);
        Path[] deaf = recordCall("b", "codec: fr, fault: ignore-tac");
        Result ofDeaf = bench.analyze(Capture.of(deaf[0], deaf[1]));

        assertThat(bench.analyze(Capture.of(skewed[0], skewed[1])).hints())
                .singleElement()
                .asString()
                .contains("--skew");
        assertThat(ofDeaf.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(ofDeaf.hints()).isEmpty();
    }

    @Test
    void aRoundTripBeyondTheResponseLimitGetsAHint() throws IOException {
        Path[] files = recordCall("a", "delay: 400ms");
        Settings strict = Settings.NONE.with(Setting.RESPONSE_LIMIT, Duration.ofMillis(200));
        Result result = bench.analyze(Capture.of(files[0], files[1]), strict, ChannelFilter.ALL);

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.hints()).anyMatch(hint -> hint.contains("raise --response-limit"));
    }
}
