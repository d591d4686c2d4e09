package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {
    static Stream<String> names() {
        return Stream.of(Outside.vector("").toFile().list())
                .filter(name -> name.endsWith(".expected.jsonl"))
                .map(name -> name.replace(".expected.jsonl", ""))
                .sorted();
    }

    private static Trausim decode(String name) {
        return Trausim.run(
                "decode --json",
                name.contains("downlink") ? "--direction downlink" : "",
                Outside.vector(name + ".hex"));
    }

    @ParameterizedTest
    @MethodSource("names")
    void decodesAsExpected(String name) throws IOException {
        List<JsonNode> frames = decode(name).frames();
        List<String> expected = Files.readAllLines(Outside.vector(name + ".expected.jsonl"));
        assertThat(frames).hasSameSizeAs(expected);
        for (int i = 0; i < frames.size(); i++) {
            for (Map.Entry<String, JsonNode> field :
                    Trausim.parse(expected.get(i)).properties()) {
                assertThat(frames.get(i).get(field.getKey()))
                        .as("%s of frame %d", field.getKey(), i + 1)
                        .isEqualTo(field.getValue());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void framesAreRebuiltFromTheirFields(String name) throws IOException {
        String fields = decode(name).out().replaceAll(",\"hex\":\"\\w+\"", "");
        List<String> lines = Files.readAllLines(Outside.vector(name + ".hex")).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        assertThat(fields).doesNotContain("\"hex\"", "\"bits\"");
        assertThat(Trausim.pipe(fields.getBytes(StandardCharsets.UTF_8), "encode -")
                        .exits(0)
                        .out()
                        .lines())
                .isEqualTo(lines);
    }

    @ParameterizedTest
    @CsvSource({"1, 1029, 2470, 38", "2, 889, 42800, 39"})
    void theRealCallGivesItsFramesAndSpeech(int sub, int count, long firstBit, int tac) throws IOException {
        List<JsonNode> all =
                Trausim.run("decode --json", Outside.vector("abis-fr-call.bin")).frames();
        List<JsonNode> frames = all.stream()
                .filter(frame -> frame.get("channel").asText().equals("1." + sub))
                .toList();
        assertThat(all)
                .hasSize(1029 + 889)
                .isSortedAccordingTo(
                        Comparator.comparingDouble(frame -> frame.get("time").asDouble()));
        assertThat(frames)
                .hasSize(count)
                .allMatch(frame -> frame.get("tac").asInt() == tac
                        && frame.get("type").asText().equals("fr"));
        assertThat(frames.get(0).get("bit").asLong()).isEqualTo(firstBit);
        String good = frames.stream()
                .filter(frame -> frame.get("bfi").asInt() == 0)
                .map(frame -> frame.get("payload").asText())
                .collect(Collectors.joining());
        assertThat(Outside.vector("abis-fr-call.sub" + sub + ".gsm"))
                .hasBinaryContent(HexFormat.of().parseHex(good));
    }

    @Test
    void theRealCallIsRebuiltWithEveryFrameInItsPlace(@TempDir Path folder) {
        Trausim decoded = Trausim.run("decode --json", Outside.vector("abis-fr-call.bin"));
        Trausim.pipe(decoded.stdout(), "encode - -o", folder.resolve("again.bin"))
                .exits(0);
        assertThat(Trausim.run("decode --json", folder.resolve("again.bin")).out())
                .isEqualTo(decoded.out());
    }

    @ParameterizedTest
    @CsvSource({"speech-4.75.amr, --rate 16", "speech-4.75.amr, --rate 8", "speech-8.85.awb, --codec amr-wb"})
    void aCodedFileCrossesTheLoopbackUnchanged(String name, String flags, @TempDir Path folder) {
        Path speech = Outside.vector(name);
        Path up = folder.resolve("up-" + name);
        Path down = folder.resolve("down-" + name);
        Trausim.run(
                        "loopback --json --delay 35ms",
                        flags,
                        "--uplink-in",
                        speech,
                        "--downlink-in",
                        speech,
                        "--uplink-out",
                        up,
                        "--downlink-out",
                        down)
                .isClean();
        assertThat(up).hasSameBinaryContentAs(speech);
        assertThat(down).hasSameBinaryContentAs(speech);
    }

    @ParameterizedTest
    @ValueSource(strings = {"octoi-batching1", "octoi-mgw-efr"})
    void whatOsmoE1dSentIsReadAsOctoi(String name) {
        Trausim run = Trausim.run("analyze --json", Outside.vector("peers/" + name + ".pcapng.gz"));
        assertThat(run.exits(0).channel("downlink").get("frames").asInt()).isGreaterThan(60);
    }
}
