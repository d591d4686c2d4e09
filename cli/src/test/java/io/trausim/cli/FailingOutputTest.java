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
import java.util.List;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens when an output cannot be written, or should not be. */
class FailingOutputTest {
    private static final Path CAPTURE = Trausim.ROOT.resolve("captures/amr-uplink.bin");

    @TempDir
    Path folder;

    private static Trausim runWithStdoutFailing(String reason, Object... args) {
        OutputStream out = new OutputStream() {
            @Override
            public void write(int octet) throws IOException {
                throw new IOException(reason);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(new Console(InputStream.nullInputStream(), out, err, false), Trausim.words(args));
        return new Trausim(status, new byte[0], err.toString(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"decode", "decode --bits", "analyze", "decode --help"})
    void aClosedPipeEndsQuietlyAndAFullDiskIsNamed(String command) {
        assertThat(runWithStdoutFailing("Broken pipe", command, CAPTURE)
                        .exits(0)
                        .err())
                .isEmpty();
        runWithStdoutFailing("No space left on device", command, CAPTURE).refuses("standard output", "space");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "loopback --record",
                "loopback --report",
                "loopback --junit",
                "conform --dut trau --only pac --report"
            })
    @EnabledOnOs(OS.LINUX)
    void aFullDeviceIsNamed(String command) throws IOException {
        Path full = Files.createSymbolicLink(folder.resolve("full.pcap"), Path.of("/dev/full"));

        Trausim.run(command, full).refuses("full.pcap", "space");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "convert IN OUT",
                "analyze IN --report OUT",
                "extract IN --to hex -o OUT",
                "replay IN --into trau --record-downlink OUT"
            })
    void anOutputNeverReplacesAnInputUnderAnyName(String command) throws IOException {
        Path in = Files.copy(CAPTURE, folder.resolve("in.bin"));

        for (Path out : List.of(
                in,
                Files.createSymbolicLink(folder.resolve("soft.bin"), in),
                Files.createLink(folder.resolve("hard.bin"), in))) {
            Trausim.run(command.replace("IN", in.toString()).replace("OUT", out.toString()))
                    .refuses("named twice");
            assertThat(in).hasSameBinaryContentAs(CAPTURE);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cut.pcap", "cut.pcap.gz"})
    void aRecordingOpensAfterItsProcessIsKilled(String name) throws Exception {
        try (Processes processes = new Processes(folder)) {
            int meters = Processes.port();
            Process bts = processes
                    .trausimProcess(
                            "bts --line pipe:cat?clock=internal&" + TwoEnds.PATIENT,
                            "--metrics",
                            meters,
                            "--record",
                            name)
                    .process();
            Processes.await(
                    "three seconds of frames", () -> Processes.meter(meters, "trausim_frames_total", "uplink") > 150);
            bts.destroyForcibly().waitFor();
        }

        assertThat(Trausim.run("analyze --json", folder.resolve(name))
                        .channel("uplink")
                        .get("frames")
                        .asInt())
                .isGreaterThan(25);
    }
}
