package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.trausim.codec.SpeechFrame;
import io.trausim.frame.Frame;
import io.trausim.speech.file.SpeechFormat;
import io.trausim.speech.file.SpeechReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data calls through the commands, against frames that another implementation and a Nokia TCSM2 made. */
class DataCallsTest {
    private static final String TEXT = "The quick brown fox jumps over the lazy dog. ";

    @TempDir
    Path folder;

    private static Path vector(String name, String suffix) {
        return Outside.vector("data/" + name + suffix);
    }

    private static List<JsonNode> expected(String name) throws IOException {
        return Files.readAllLines(vector(name, ".expected.jsonl")).stream()
                .map(Trausim::parse)
                .toList();
    }

    private static String direction(String name) {
        return name.substring(name.lastIndexOf('-') + 1);
    }

    private static String encode(String json) {
        return Trausim.pipe(json.getBytes(StandardCharsets.UTF_8), "encode -")
                .exits(0)
                .out()
                .strip();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "600-uplink",
                "2400-downlink",
                "4800-uplink",
                "9600-uplink",
                "hr16k-4800-uplink",
                "hr8k-4800-uplink",
                "14k4-downlink",
                "rlp-6k-downlink",
                "rlp-12k-uplink",
                "rlp-14k5-uplink"
            })
    void aVectorDecodesAndIsRebuiltFromItsNetworkSide(String kind) throws IOException {
        String name = "data-" + kind;
        List<JsonNode> frames = Trausim.run("decode --json --direction", direction(name), vector(name, ".hex"))
                .frames();
        List<JsonNode> wanted = expected(name);
        assertThat(frames).hasSameSizeAs(wanted);
        for (int i = 0; i < frames.size(); i++) {
            JsonNode frame = frames.get(i);
            JsonNode right = wanted.get(i);
            assertThat(frame.path("v110")).isEqualTo(right.path("v110"));
            assertThat(frame.path("rlp").path("hex"))
                    .isEqualTo(right.path("rlp").path("hex"));
            assertThat(frame.path("rlp").path("kind"))
                    .isEqualTo(right.path("rlp").path("kind"));
            assertThat(frame.has("bits")).as("unusual bits in %s", frame).isFalse();
            // The vectors have no network side for a downlink at 14.4 kbit/s, so there ours stands in.
            JsonNode clearMode = (right.has("clearmode") ? right : frame).path("clearmode");
            assertThat(frame.path("clearmode")).isEqualTo(clearMode);
            ObjectNode network = ((ObjectNode) frame.deepCopy()).retain("type", "rate", "direction", "code", "ufe");
            if (!clearMode.isMissingNode()) {
                network.set("clearmode", clearMode);
            }
            assertThat(List.of(encode(network.toString()), encode(frame.toString())))
                    .containsOnly(frame.get("hex").asText());
        }
    }

    @Test
    void theNokiaFramesDecodeAndAreRebuilt() throws IOException {
        Path file = vector("nokia-atrau", ".bin");
        byte[] octets = Files.readAllBytes(file);
        for (int i = 0; i < 2; i++) {
            JsonNode right = expected("nokia-atrau").get(i);
            String clearMode = HexFormat.of().formatHex(octets, 160 * i, 160 * (i + 1));
            String hex = encode("{\"type\": \"extended-data\", \"clearmode\": \"" + clearMode + "\"}");
            assertThat(hex).isEqualTo(right.get("etrauUplink").asText());
            JsonNode frame = Trausim.pipe(hex.getBytes(StandardCharsets.UTF_8), "decode --json --direction uplink -")
                    .frames()
                    .get(0);
            assertThat(List.of("data", "atrau", "clearmode"))
                    .map(key -> frame.get(key).asText())
                    .containsExactly(right.get("d").asText(), right.get("atrau").asText(), clearMode);
        }
        assertThat(Trausim.run("analyze --json", file)
                        .exits(0)
                        .json()
                        .at("/other/0/carries")
                        .asText())
                .isEqualTo("a-trau");
    }

    @ParameterizedTest
    @CsvSource({
        "2400-downlink, v110, transparent at 2400",
        "9600-uplink, v110, transparent at 9600",
        "rlp-6k-downlink, v110, RLP at 6000",
        "rlp-14k5-uplink, a-trau, RLP at 14500"
    })
    void aTimeslotOfTheAInterfaceIsNamed(String kind, String carries, String remark) throws IOException {
        String hex = expected("data-" + kind).stream()
                .map(frame -> frame.path("clearmode").asText())
                .collect(Collectors.joining("", "ff".repeat(37), ""));
        Path file = Files.write(folder.resolve("a.bin"), HexFormat.of().parseHex(hex));
        assertThat(Trausim.run("analyze", file).exits(0).out())
                .contains(carries, remark)
                .doesNotContain("Calls");
    }

    @Test
    void analyzeNamesEachKindOfCall() {
        JsonNode channels = Trausim.run("analyze --json", vector("data-timeslot-uplink", ".bin"))
                .isClean()
                .json()
                .get("channels");
        assertThat(channels.valueStream().map(each -> each.at("/data/transparent") + "" + each.at("/data/rlp")))
                .containsExactly("[9600][]", "[4800][]", "[][12000]", "[][14500]");
    }

    @Test
    void aBadFcsIsRadioLossAndNoFault() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(vector("data-rlp-12k-uplink", ".hex")));
        Frame frame = Frame.ofHex(lines.get(10));
        frame.flipBit(42);
        lines.set(10, frame.toHex());
        Path file = Files.write(folder.resolve("rlp.hex"), lines);
        JsonNode uplink = Trausim.run("analyze --json", file).isClean().channel("uplink");
        assertThat(List.of("/radioLoss", "/data/fcsErrors", "/data/rlpFrames"))
                .map(key -> uplink.at(key).asInt())
                .containsExactly(1, 1, 28);
        Trausim.run("extract", file, "-o", folder.resolve("frames.hex")).exits(0);
        assertThat(Files.readAllLines(folder.resolve("frames.hex")))
                .hasSize(28)
                .filteredOn(line -> line.endsWith("# bad FCS"))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"600-uplink", "2400-downlink", "9600-uplink", "hr8k-4800-uplink"})
    void extractWritesTheCharacters(String kind) throws IOException {
        Path call = vector("data-" + kind, ".hex");
        Trausim.run("extract", call, "-o", folder.resolve("user.txt")).exits(0);
        assertThat(TEXT.repeat(40)).startsWith(Files.readString(folder.resolve("user.txt")));
        assertThat(Files.size(folder.resolve("user.txt"))).isGreaterThan(30);
        Trausim.run("extract", call, "-o", folder.resolve("user.amr")).refuses("data call", ".txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"600", "1200 --rate 8", "2400 --radio-channel half", "4.8", "9600 --delay 300ms", "14k4"})
    void aFileCrossesBothWaysAndComesOutOfTheRecording(String options) throws IOException {
        byte[] content = new byte[700];
        new Random(1).nextBytes(content);
        Path in = Files.write(folder.resolve("in.wav"), content);
        Path recording = folder.resolve("up.bin");
        Trausim.run(
                        "loopback --json --codec data --data-rate",
                        options,
                        "--uplink-in",
                        in,
                        "--downlink-in",
                        in,
                        "--uplink-out",
                        folder.resolve("up"),
                        "--downlink-out",
                        folder.resolve("down"),
                        "--record-uplink",
                        recording)
                .isClean();
        Trausim.run("extract", recording, "-o", folder.resolve("up.dat")).exits(0);
        assertThat(List.of("up", "down", "up.dat"))
                .allSatisfy(name -> assertThat(folder.resolve(name)).hasBinaryContent(content));
    }

    /** E-TRAU frames on sub-channel 0 of a timeslot, made from their hex. */
    private Path timeslotOf(String frames) throws IOException {
        byte[] bits = HexFormat.of().parseHex(frames);
        byte[] octets = new byte[4 * bits.length];
        for (int i = 0; i < octets.length; i++) {
            octets[i] = (byte) (bits[i / 4] << (2 * (i % 4)) & 0xC0 | 0x15);
        }
        return Files.write(folder.resolve("made.bin"), Arrays.copyOfRange(octets, 45, octets.length));
    }

    @Test
    void aCallAt14400IsFoundThoughItsDataIsZerosOrImitatesItsHeader() throws IOException {
        String nullFrame = "0000fdfc1fbc" + "00".repeat(34) + "0000fdfe" + "00".repeat(33) + "31bc8e";
        assertThat(Trausim.run("analyze", timeslotOf(nullFrame.repeat(50)))
                        .exits(0)
                        .out())
                .contains("RLP at 14500");
        String imitation =
                ("0000d3" + "ff".repeat(37)).repeat(5) + ("0000fdfc1234" + "0000fdfc" + "a7".repeat(30)).repeat(100);
        assertThat(Trausim.run("analyze --json", timeslotOf(imitation))
                        .isClean()
                        .json()
                        .at("/channels/0/frames")
                        .asInt())
                .isEqualTo(104);
    }

    @Test
    void theGatewayReturnsWhatALoopInTheNetworkSendsBack() throws Exception {
        int btsPort = Processes.port();
        int trauPort = Processes.port();
        int networkPort = Processes.port();
        // The gateway is its own peer, so each packet comes straight back.
        try (Processes processes = new Processes(folder)) {
            Running trau = processes.trausim(
                    "trau --json --duration 3s --line satop://127.0.0.1:" + btsPort + "?listen=" + trauPort,
                    "--network rtp://127.0.0.1:" + networkPort + "?listen=" + networkPort + "&jitter=500");
            Running bts = processes.trausim("bts --json --codec data --duration 3s --line satop://127.0.0.1:" + trauPort
                    + "?listen=" + btsPort + "&clock=internal");
            assertThat(bts.end().channel("downlink").at("/data/bits").asInt()).isPositive();
            assertThat(trau.end()
                            .channel("downlink")
                            .at("/simulated/network-received")
                            .asInt())
                    .isGreaterThan(50);
        }
    }

    @Test
    void aCallChangesBetweenSpeechAndData() {
        Trausim run = Trausim.run("loopback --json", Trausim.ROOT.resolve("config/speech-and-data.yaml"))
                .isClean();
        assertThat(run.channel("downlink").at("/data/transparent").toString()).isEqualTo("[9600,14400]");
        assertThat(run.channel("downlink").at("/speech/intact").asInt()).isGreaterThan(150);
    }

    @ParameterizedTest
    @CsvSource({"data-errors, bitErrors, 19", "data-slips, slips, 9", "wrong-sync, bitErrors, 0"})
    void theJudgeCountsWhatAFaultDoes(String fault, String key, int count) {
        assertThat(Trausim.run("loopback --json --codec data --fault bts:" + fault)
                        .exits(1)
                        .channel("uplink")
                        .at("/data/" + key)
                        .asInt())
                .isEqualTo(count);
    }

    @Test
    void aCallThatNeverGetsBeyondItsSyncFramesIsNoPass() {
        assertThat(Trausim.run("loopback --json --data-rate 14400 --fault bts:stuck-data-sync")
                        .exits(1)
                        .rules())
                .contains("data-start-up");
    }

    @Test
    void aLoopedLineAt14400Fails() throws IOException {
        Path uplink = folder.resolve("up.bin");
        Trausim.run("loopback --data-rate 14400 --record-uplink", uplink).exits(0);
        Path echo = Files.copy(uplink, folder.resolve("echo.bin"));
        assertThat(Trausim.run("analyze --json --direction uplink", uplink, echo)
                        .exits(1)
                        .rules())
                .contains("wrong-direction");
    }

    @ParameterizedTest
    @CsvSource({
        "--codec data --data-rate 9600 --rate 8, runs at 16",
        "--codec amr --data-rate 9600, has no data rate",
        "--codec data --data-rate 300, 14400",
        "--codec data --fer 1%, only speech",
        "--data-rate 9600 --radio-channel half, 4800",
        "--modes 12.2 --radio-channel half, cannot carry mode 12.2",
        "--codec hr --radio-channel full, cannot carry hr"
    })
    void whatDoesNotGoTogetherIsRefused(String flags, String why) {
        Trausim.run("loopback", flags).refuses(why);
    }

    @ParameterizedTest
    @CsvSource({"--rate 16 --radio-channel half, 7.95, true", "--rate 8 --radio-channel full, 7.40, false"})
    void eitherRadioChannelRunsOnEitherSubChannel(String flags, String highest, boolean halfRate) {
        JsonNode uplink = Trausim.run("loopback --json --dtx", flags).isClean().channel("uplink");
        assertThat(uplink.get("finalMode").asText()).isEqualTo(highest);
        assertThat(uplink.get("simulated").has("sid_first_p2")).isEqualTo(halfRate);
    }

    @Test
    void aWidebandFrameThatTheLineLostIsSpeechLost() throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("lost.yaml"),
                "codec: amr-wb\nduration: 2s\nevents: [{at: 1s, direction: uplink, bad-crc: 40ms}]");
        Trausim.run("loopback", scenario, "--uplink-out", folder.resolve("up.awb"))
                .exits(1);
        SpeechReader reader = SpeechFormat.AWB.reader(Files.readAllBytes(folder.resolve("up.awb")));
        List<Integer> types = new ArrayList<>();
        for (SpeechFrame frame = new SpeechFrame(); reader.read(frame); ) {
            types.add(frame.foreignType());
        }
        assertThat(types).filteredOn(type -> type != 0).containsExactly(14, 14);
    }
}
