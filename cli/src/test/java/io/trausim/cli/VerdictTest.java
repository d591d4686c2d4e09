package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.cli.io.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What must not pass, and what must not be blamed on a device. */
class VerdictTest {
    @TempDir
    Path folder;

    private Trausim run(String yaml, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("call.yaml"), yaml);
        return Trausim.run(
                Stream.concat(Stream.of("loopback", file), Stream.of(flags)).toArray());
    }

    private Path[] record(String name, String flags) {
        Path[] files = {folder.resolve(name + "-up.bin"), folder.resolve(name + "-down.bin")};
        Trausim.run("loopback", flags, "--record-uplink", files[0], "--record-downlink", files[1]);
        return files;
    }

    @Test
    void aBugSaysThatItIsOneAndHowToGetItsTrace() {
        InputStream broken = new InputStream() {
            @Override
            public int read() {
                throw new IllegalStateException("out of order");
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertThat(Main.run(new Console(broken, OutputStream.nullOutputStream(), err, false), "decode", "-"))
                .isEqualTo(3);
        assertThat(err.toString(StandardCharsets.UTF_8))
                .hasLineCount(1)
                .contains("a bug in trausim", "out of order", "-Dtrausim.trace=true");
    }

    @Test
    void aFaultThatNeverCameIntoPlaySaysSo() {
        assertThat(Trausim.run("loopback --json --codec fr --fault ignore-pac")
                        .exits(0)
                        .rules())
                .containsExactly("fault-unused");
        assertThat(Trausim.run("conform --dut trau --only codec-fr --fault ignore-pac")
                        .exits(0)
                        .out())
                .contains("never came into play");
    }

    @Test
    void theTimelineIsThatOfTheCallWithTheFirstFinding() throws IOException {
        assertThat(run("channels: [1.0, 2.1]\nevents: [{at: 5s, channel: 2.1, bad-crc: 20ms}]")
                        .exits(1)
                        .out())
                .contains("Timeline of 2.1, call 2", "finding: crc");
    }

    @ParameterizedTest
    @CsvSource({"1, 100ms", "0, -100ms"})
    void filesThatStartApartNeedTheirSkew(int lateSide, String skew) throws IOException {
        Path[] files = record("a", "--delay 20ms");
        byte[] octets = Files.readAllBytes(files[lateSide]);
        Files.write(files[lateSide], Arrays.copyOfRange(octets, 800, octets.length));
        Trausim.run("analyze --json", files[0], files[1], "--skew=" + skew).isClean();
    }

    @Test
    void aRoundTripBeyondTheResponseLimitGetsAHint() {
        Path[] files = record("a", "--delay 400ms");
        assertThat(Trausim.run("analyze --response-limit 200ms", files[0], files[1])
                        .exits(1)
                        .out())
                .contains("raise --response-limit");
    }

    @Test
    void aClosedStdoutChangesNeitherTheStatusNorTheFiles() {
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int octet) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        Path junit = folder.resolve("suite.xml");
        String[] words =
                Trausim.words("conform --dut trau --only pa* --fault ignore-pac --junit", junit, "--evidence", folder);
        assertThat(Main.run(
                        new Console(InputStream.nullInputStream(), closed, OutputStream.nullOutputStream(), false),
                        words))
                .isEqualTo(1);
        assertThat(junit).content().contains("tests=\"2\" failures=\"1\"");
    }

    @Test
    void aRunThatIsStoppedEarlyIsInconclusiveEverywhere() throws Exception {
        int port = Processes.port();
        try (Processes processes = new Processes(folder)) {
            Running run = processes.trausimProcess(
                    "loopback --json --channels all --duration 20h --junit run.xml --report run.html --metrics", port);
            Processes.await("frames", () -> Processes.meter(port, "frames_total") > 10_000);
            assertThat(run.stop().exits(3).json().get("verdict").asText()).isEqualTo("inconclusive");
        }
        assertThat(folder.resolve("run.xml"))
                .content()
                .contains("errors=\"1\"", "<error message=\"inconclusive: it was stopped");
        assertThat(folder.resolve("run.html")).content().contains("INCONCLUSIVE");
    }

    @Test
    void aBitErrorTestThatIsStoppedEarlyIsInconclusive() throws Exception {
        int port = Processes.port();
        try (Processes processes = new Processes(folder)) {
            Running test = processes.trausimProcess(
                    "bert --line pipe:cat?clock=internal&jitter=10000 --duration 1h --metrics", port);
            Processes.await("meters", () -> Processes.scrape(port).contains("line_events_total"));
            assertThat(test.stop().exits(3).out()).contains("INCONCLUSIVE: it was stopped");
        }
    }
}
