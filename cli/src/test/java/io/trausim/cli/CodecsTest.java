package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CodecsTest {
    static Stream<String> channelKinds() {
        return Stream.of("amr 16", "amr 8", "amr-wb 16", "amr-wb 32", "fr 16", "efr 16", "hr 16", "hr 8")
                .map(kind -> "--codec " + kind.replace(" ", " --rate "));
    }

    @ParameterizedTest
    @MethodSource("channelKinds")
    void everyCodecPassesAtEveryRateOnEveryChannel(String kind) {
        Trausim one = Trausim.run("loopback --json --dtx --offset 6ms", kind).isClean();
        assertThat(one.channel("uplink").at("/speech/intact").asInt()).isGreaterThan(200);
        assertThat(one.channel("downlink").at("/classes/sid_update").asInt()).isPositive();
        int perTimeslot = 64 / one.channel("uplink").get("rate").asInt();
        assertThat(Trausim.run("loopback --json --dtx --offset 6ms --channels all --duration 4s", kind)
                        .isClean()
                        .json()
                        .get("channels"))
                .hasSize(2 * 31 * perTimeslot);
    }

    @ParameterizedTest
    @MethodSource("channelKinds")
    void aSourceThatStopsForASecondLeavesFiftyValidFrames(String kind, @TempDir Path folder) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("gap.yaml"),
                "duration: 4s\nevents: [{at: 2s, direction: downlink, starve: 1s}]\nrecord-downlink: down.bin");
        Trausim.run("loopback --json", scenario, kind).isClean();
        List<JsonNode> gap =
                Trausim.run("decode --json --direction downlink", folder.resolve("down.bin")).frames().stream()
                        .filter(frame -> frame.get("time").asDouble() >= 2
                                && frame.get("time").asDouble() < 3)
                        .toList();
        assertThat(gap)
                .hasSize(50)
                .allMatch(frame -> !frame.get("crc").asText().equals("bad")
                        && frame.path("sp").asInt(1) == 1);
        assertThat(gap.stream().map(frame -> frame.path("payload").asText()).distinct())
                .hasSize(1);
    }

    @ParameterizedTest
    @MethodSource("channelKinds")
    void bothEndsRecoverFromEveryLineFault(String kind, @TempDir Path folder) throws IOException {
        for (String fault : List.of(
                "burst: 150ms", "slip: 1", "slip: -3", "ais: 400ms", "outage: 2s", "delay: 33ms", "handover: 13ms")) {
            for (String direction : List.of("uplink", "downlink")) {
                Path scenario = Files.writeString(
                        folder.resolve("fault.yaml"),
                        "dtx: true\nduration: 20s\nevents: [{at: 2s, direction: " + direction + ", " + fault
                                + "}]\nexpect: {allow: [line-damage, call-dropped]}");
                Trausim run = Trausim.run("loopback --json", scenario, kind);
                assertThat(run.status())
                        .as("%s %s: %s", direction, fault, run.json().get("findings"))
                        .isZero();
                assertThat(run.rules()).as(fault).isNotEmpty();
                assertThat(run.channel("downlink").get("end").asDouble()).isGreaterThan(19.9);
            }
        }
    }

    @Test
    void aChannelBThatNeverComesIsReported(@TempDir Path folder) {
        Path both = folder.resolve("both.hex");
        Trausim.run("loopback --codec amr-wb --modes 23.85 --duration 1s --record-uplink", both)
                .exits(0);
        String onlyA = Trausim.run("decode --json", both).frames().stream()
                .map(frame -> frame.get("hex").asText().substring(0, 80) + "\n")
                .collect(Collectors.joining());
        assertThat(Trausim.pipe(onlyA.getBytes(StandardCharsets.UTF_8), "decode --json -")
                        .frames())
                .hasSize(50)
                .last()
                .matches(frame -> frame.get("extension").asText().equals("missing"));
    }
}
