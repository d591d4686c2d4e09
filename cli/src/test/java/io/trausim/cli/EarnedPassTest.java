package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.trausim.e1.Ticks;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts that take the readers of files, or a scenario, as well as the analyzer. */
class EarnedPassTest {
    private static final int E1_FRAME_OCTETS = 32;

    @TempDir
    Path folder;

    private static Trausim analyzeVector(String stem) {
        return Trausim.run(
                "analyze --json", Outside.vector(stem + "-uplink.e1.gz"), Outside.vector(stem + "-downlink.e1.gz"));
    }

    private static List<String> column(JsonNode rows, String... pointers) {
        return StreamSupport.stream(rows.spliterator(), false)
                .map(row -> Stream.of(pointers)
                        .map(pointer -> row.at("/" + pointer).asText())
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    /** Records a sound call of 6 s, and fills one direction of the E1 with an octet from a second on. */
    private Trausim analyzeWithFill(String direction, int fromSecond, int octet) throws IOException {
        Path uplink = folder.resolve("uplink.e1");
        Path downlink = folder.resolve("downlink.e1");
        Trausim.run("loopback --codec efr --duration 6s --record-uplink", uplink, "--record-downlink", downlink)
                .exits(0);
        Path spoiled = direction.equals("uplink") ? uplink : downlink;
        byte[] octets = Files.readAllBytes(spoiled);
        Arrays.fill(octets, fromSecond * Ticks.PER_SECOND * E1_FRAME_OCTETS, octets.length, (byte) octet);
        Files.write(spoiled, octets);
        return Trausim.run("analyze --json", uplink, downlink);
    }

    @Test
    void theRealBscsLineHasThreeGoodCallsAndTwoThatNobodyAnswered() {
        JsonNode result = analyzeVector("osmo-bsc/bs11-calls").exits(1).json();
        assertThat(column(result.get("calls"), "ending", "downlink/seconds/broken")
                        .subList(0, 3))
                .containsOnly("released 0");
        assertThat(column(result.get("calls"), "codecs/0", "downlink/frames").subList(3, 5))
                .containsOnly("amr 0");
        assertThat(column(result.get("findings"), "severity", "rule", "direction", "call"))
                .filteredOn(finding -> finding.startsWith("error"))
                .containsExactly("error no-frames downlink 4", "error no-frames downlink 5");
    }

    @Test
    void aDownlinkMayStartBeforeItsUplink() {
        JsonNode result = analyzeVector("osmo-bsc/bs11-early-downlink").exits(0).json();
        assertThat(column(result.get("calls"), "ending")).containsExactly("released", "released");
    }

    @ParameterizedTest
    @CsvSource({"downlink, 0, 255", "uplink, 0, 0", "downlink, 3, 0", "uplink, 3, 255"})
    void aDeadDirectionIsTheLinesAndNoPass(String direction, int fromSecond, int octet) throws IOException {
        JsonNode result = analyzeWithFill(direction, fromSecond, octet).exits(3).json();
        assertThat(column(result.get("findings"), "rule", "party", "direction"))
                .containsExactly("line-alarm line " + direction);
        JsonNode call = result.at("/calls/0");
        assertThat(call.at("/" + direction + "/seconds/line").asDouble()).isCloseTo(6 - fromSecond, Offset.offset(0.1));
        double sum = 0;
        for (JsonNode seconds : call.at("/" + direction + "/seconds")) {
            sum += seconds.asDouble();
        }
        assertThat(sum).isCloseTo(call.get("end").asDouble() - call.get("start").asDouble(), Offset.offset(1e-6));
    }

    @Test
    void aBurstOnAFullE1IsOneFindingOfTheLine() throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("burst.yaml"),
                "duration: 4s\nchannels: all\nevents: [{at: 2s, burst: 10ms, direction: uplink}]");
        JsonNode findings =
                Trausim.run("loopback --json", scenario).exits(1).json().get("findings");
        assertThat(column(findings, "rule", "party", "time", "count")).containsExactly("line-fault line 2 1");
        assertThat(new HashSet<>(column(findings.at("/0/consequences"), "call")))
                .hasSize(124);
    }

    @ParameterizedTest
    @CsvSource({"uplink, 0, ''", "downlink, 1, rlp-fcs"})
    void aBadRlpCheckIsRadioLossOnlyInTheUplink(String direction, int status, String rules) throws IOException {
        String frames = Trausim.run("decode --json", Outside.vector("data/data-rlp-12k-uplink.hex")).frames().stream()
                .map(frame -> (ObjectNode) frame)
                .map(frame -> frame.put("direction", direction).retain("direction", "type", "rate", "ir", "data"))
                .map(frame -> frame.put("data", withWrongBit(frame.get("data").asText()))
                        .toString())
                .collect(Collectors.joining("\n"));
        Path spoiled = folder.resolve("spoiled.hex");
        Trausim.pipe(frames.getBytes(StandardCharsets.UTF_8), "encode - -o", spoiled)
                .exits(0);
        Trausim run = Trausim.run("analyze --json", spoiled).exits(status);
        assertThat(run.channel(direction).at("/data/fcsErrors").asInt()).isPositive();
        assertThat(String.join(" ", run.rules())).isEqualTo(rules);
        assertThat(run.channel(direction).get("radioLoss").asInt() > 0).isEqualTo(direction.equals("uplink"));
    }

    private static String withWrongBit(String hex) {
        return hex.substring(0, 18)
                + Character.forDigit(Character.digit(hex.charAt(18), 16) ^ 2, 16)
                + hex.substring(19);
    }
}
