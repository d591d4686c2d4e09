package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.trausim.frame.Direction;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameDecoder;
import io.trausim.frame.FrameEncoder;
import io.trausim.frame.FrameFields;
import java.io.IOException;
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

class VectorsTest {
    static Stream<String> names() {
        return Stream.of(
                "made-amr-16k",
                "made-efr-downlink",
                "made-efr-uplink",
                "made-fr-downlink",
                "made-fr-uplink",
                "nokia-amr-16k-dtx-downlink",
                "nokia-amr-16k-modes-downlink",
                "nokia-efr-uplink",
                "nokia-fr-uplink");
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
        FrameDecoder decoder = new FrameDecoder(name.contains("downlink") ? Direction.DOWNLINK : null);
        List<String> lines = Files.readAllLines(Outside.vector(name + ".hex")).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        assertThat(lines.stream()
                        .map(hex -> FrameEncoder.encode(
                                        decoder.decode(Frame.ofHex(hex), new FrameFields()), new Frame())
                                .toHex()))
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
    void aCodedFileCrossesTheLoopbackUnchanged(@TempDir Path folder) {
        Path speech = Outside.vector("speech-4.75.amr");
        Trausim.run(
                        "loopback --json --delay 35ms --uplink-in",
                        speech,
                        "--downlink-in",
                        speech,
                        "--uplink-out",
                        folder.resolve("up.amr"),
                        "--downlink-out",
                        folder.resolve("down.amr"))
                .isClean();
        assertThat(folder.resolve("up.amr")).hasSameBinaryContentAs(speech);
        assertThat(folder.resolve("down.amr")).hasSameBinaryContentAs(speech);
    }
}
