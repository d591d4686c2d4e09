package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.trausim.frame.Frame;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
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
    void theResultCountsTheErrorsInTheData() {
        JsonNode data = Trausim.run("loopback --json --codec data --fault bts:data-errors")
                .exits(1)
                .channel("uplink")
                .get("data");

        assertThat(List.of("transparent", "bitErrors", "slips"))
                .map(key -> data.get(key).toString())
                .containsExactly("[9600]", "19", "0");
    }

    @Test
    void flagsThatDoNotGoTogetherAreRefused() {
        Trausim.run("loopback --codec amr --data-rate 9600").refuses("--data-rate: a call in amr has no data rate");
    }
}
