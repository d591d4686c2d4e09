package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.trausim.codec.FillFrames;
import io.trausim.codec.Mode;
import io.trausim.codec.Payloads;
import io.trausim.codec.SpeechFrame;
import io.trausim.e1.pcap.Sniffer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TracesTest {
    private static final Path CAPTURES = Trausim.ROOT.resolve("captures");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theRealTraceIsTwoFrCallsThatAskForADelayThroughout(boolean reversed) {
        byte[] trace = ScenarioTest.read(Outside.vector("abis-fr-call.bin"));
        String out = Trausim.pipe(reversed ? FormatsTest.reversed(trace) : trace, "analyze -")
                .exits(0)
                .out();
        assertThat(out)
                .contains(reversed ? "bit-reversed" : "MSB first")
                .containsPattern("1.1 uplink +fr 16k +1029 .*asks for 19 ms throughout")
                .containsPattern("1.2 uplink +fr 16k +889 .*asks for 19.5 ms throughout");
    }

    @Test
    void aFrameAfterOneIdleBitIsNotTakenForAReversedFile() {
        String frames = IntStream.range(0, 9)
                .mapToObj(i -> "{\"type\":\"fr\",\"bit\":" + (1 + 320 * i) + "}\n")
                .collect(Collectors.joining());
        byte[] line = Trausim.pipe(frames.getBytes(StandardCharsets.UTF_8), "encode - --to bin")
                .exits(0)
                .stdout();
        assertThat(Trausim.pipe(line, "decode --json -").frames())
                .hasSize(9)
                .first()
                .matches(frame -> frame.get("bit").asInt() == 1);
    }

    @Test
    void replayedIntoOurTrauTheDownlinkMovesAsOrdered() {
        Path answer = folder.resolve("answer.bin");
        Trausim.run("replay --into trau", Outside.vector("abis-fr-call.bin"), "--record-downlink", answer)
                .exits(0);
        for (int sub = 1; sub <= 2; sub++) {
            List<JsonNode> frames =
                    Trausim.run("decode --json --channel 1." + sub, answer).frames();
            assertThat(IntStream.range(1, frames.size())
                            .mapToObj(i -> frames.get(i).get("bit").asInt()
                                    - frames.get(i - 1).get("bit").asInt()))
                    .containsOnly(320, sub == 1 ? 624 : 632);
        }
    }

    @Test
    void extractKeepsTheGoodFramesInTheirPlaces() {
        Path file = folder.resolve("call.gsm");
        Trausim.run("extract --channel 1.1", Outside.vector("abis-fr-call.bin"), "-o", file)
                .exits(0);
        List<JsonNode> frames = Trausim.run("decode --json --channel 1.1", Outside.vector("abis-fr-call.bin"))
                .frames();
        String silence = new Payloads().toHex(FillFrames.fill(Mode.FR, new SpeechFrame()));
        assertThat(file)
                .hasBinaryContent(HexFormat.of()
                        .parseHex(frames.stream()
                                .map(frame -> frame.get("bfi").asInt() == 0
                                        ? frame.get("payload").asText()
                                        : silence)
                                .collect(Collectors.joining())));
        Trausim.run("extract", Outside.vector("abis-fr-call.bin"), "-o", file).refuses("choose one with --channel");
        Trausim.run("extract --channel 1.1", Outside.vector("abis-fr-call.bin"), "-o", folder.resolve("x.awb"))
                .refuses("fr speech");
    }

    @Test
    void theShippedCapturesShowWhatTheyAreMeantTo() throws IOException {
        Trausim.run("analyze --json", CAPTURES.resolve("amr-uplink.bin"), CAPTURES.resolve("amr-downlink.bin"))
                .isClean();
        assertThat(Trausim.run("analyze --json", CAPTURES.resolve("mixed.e1.gz"))
                        .isClean()
                        .json()
                        .get("channels"))
                .hasSize(8);
        Path hostile = Files.copy(CAPTURES.resolve("faults.pcap.gz"), folder.resolve("<script>&.gz"));
        assertThat(Trausim.run("analyze --json", hostile, "--report", folder.resolve("report.html"))
                        .exits(1)
                        .rules())
                .contains("crc", "sync-loss", "reserved-tac");
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("&#60;script&#62;&#38;.gz", "wrong CRC1")
                .doesNotContain("<script>", " src=", "<link");
    }

    @Test
    void analyzeRecordsBothDirectionsInOneFile() {
        Path uplink = CAPTURES.resolve("amr-uplink.bin");
        Path downlink = CAPTURES.resolve("amr-downlink.bin");
        Path recording = folder.resolve("both.pcap");
        Trausim ofFiles = Trausim.run("analyze --json", uplink, downlink, "--record", recording)
                .isClean();

        assertThat(Trausim.run("analyze --json", recording).isClean().json().get("channels"))
                .hasSize(2)
                .isEqualTo(ofFiles.json().get("channels"));
        Trausim.run("analyze", uplink, "--record", folder.resolve("both.bin")).refuses("--record", "name a .pcap file");
    }

    @Test
    void replayPlaysBitForBitToALineLoopedAndMoved() throws Exception {
        Path trace = Files.write(
                folder.resolve("short.bin"),
                Arrays.copyOf(ScenarioTest.read(CAPTURES.resolve("amr-uplink.bin")), 8000));
        Path heard = folder.resolve("heard.bin");
        Trausim run = Trausim.run(
                        "replay --json --loop --duration 3s --speed 4 --move 1.0=7.3",
                        trace,
                        "--line",
                        Processes.whole("pipe:cat > " + heard + "; true?clock=internal&timeslots=7"))
                .exits(1);
        assertThat(run.rules()).contains("line-silent").doesNotContain("sync-loss", "crc");
        byte[] sent = ScenarioTest.read(trace);
        byte[] got = ScenarioTest.read(heard);
        assertThat(got.length).isGreaterThan(16_000);
        // The line stays open for a moment longer, with the idle pattern.
        assertThat(IntStream.range(0, Math.min(got.length, 24_000)))
                .allMatch(i -> got[i] == (0x54 | (sent[i % 8000] & 0xC0) >> 6));
    }

    @Test
    void aLineAndTheLoopbackInterfaceAreAnalysedLive() throws Exception {
        try {
            new Sniffer("lo", "udp port 9").close();
        } catch (IOException e) {
            Outside.require(false, "live capture: " + e.getMessage());
        }
        try (Processes processes = new Processes(folder)) {
            int a = Processes.port();
            int b = Processes.port();
            int[] meters = {Processes.port(), Processes.port()};
            Running sniffer = processes.trausim(
                    "analyze --json --metrics", meters[0], "--line", Processes.whole("sniff:lo?filter=udp port " + b));
            Running listener = processes.trausim(
                    "analyze --json --metrics",
                    meters[1],
                    "--line cesopsn://127.0.0.1:" + a + "?" + TwoEnds.PATIENT + "&listen=" + b);
            processes.trausim("bts --codec efr --line cesopsn://127.0.0.1:" + b + "?clock=internal&listen=" + a);
            Processes.await(
                    "frames",
                    () -> IntStream.of(meters).allMatch(port -> Processes.meter(port, "trausim_frames_total") > 50));
            assertThat(Stream.of(sniffer.stop(), listener.stop()))
                    .allMatch(run -> run.channel("uplink").at("/types/efr").asInt() > 50);
        }
    }
}
