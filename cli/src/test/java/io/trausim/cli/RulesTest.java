package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.trausim.analyzer.finding.Rule;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Breaks each rule in a clean trace, by editing its decoded frames and encoding them again. */
class RulesTest {
    @TempDir
    static Path folder;

    private static final Map<String, String> CLEAN = new HashMap<>();

    /** The frames of a call, by direction. */
    private record Frames(List<ObjectNode> up, List<ObjectNode> down) {}

    private static Arguments breach(String rule, String flags, Consumer<Frames> edit) {
        return Arguments.of(rule, flags, edit);
    }

    private static void move(List<ObjectNode> frames, int from, int bits) {
        frames.subList(from, frames.size())
                .forEach(frame -> frame.put("bit", frame.get("bit").asLong() + bits));
    }

    private static ObjectNode first(List<ObjectNode> frames, String frameClass) {
        return frames.stream()
                .filter(frame -> frame.path("class").asText().equals(frameClass))
                .findFirst()
                .orElseThrow();
    }

    private static void blank(ObjectNode frame, String frameClass) {
        frame.put("class", frameClass).remove(List.of("mode", "payload"));
    }

    static Stream<Arguments> framing() {
        return Stream.of(
                breach("sync-loss", "", call -> call.down.subList(100, 105).clear()),
                breach(
                        "sync-bit",
                        "",
                        call -> call.down.get(100).putObject("bits").put("sync32", 0)),
                breach("frame-missing", "", call -> call.down.remove(100)),
                breach("crc", "", call -> call.down.get(100).put("crc", "bad")),
                breach(
                        "extension-missing",
                        "--codec amr-wb --rate 32",
                        call -> call.down.get(100).put("extension", "missing")),
                breach(
                        "undefined-code",
                        "",
                        call -> call.down.get(0).putObject("bits").put("D34", 1)),
                breach("reserved-tac", "", call -> call.up.get(100).put("tac", 45)),
                breach(
                        "spare-bits",
                        "",
                        call -> call.up.get(100).putObject("bits").put("C13", 0)),
                breach(
                        "wrong-direction",
                        "--codec fr",
                        call -> call.down
                                .get(100)
                                .putObject("bits")
                                .put("C1", 0)
                                .put("C2", 0)
                                .put("C3", 0)
                                .put("C4", 1)
                                .put("C13", 0)
                                .put("C14", 0)),
                breach(
                        "type-mismatch",
                        "--codec fr",
                        call -> call.down.forEach(
                                frame -> frame.put("type", "efr").remove("payload"))),
                breach(
                        "reserved-field",
                        "",
                        call -> call.up.get(0).putObject("bits").put("C24", 1)),
                breach(
                        "frame-counter",
                        "--codec amr-wb --rate 32",
                        call -> call.down.forEach(frame -> frame.put("counter", 7))),
                breach("tfo-disabled", "", call -> call.up.get(100).put("tac", 57)),
                breach("taf-spacing", "--codec fr", call -> call.up.get(100).put("taf", 1)),
                breach("sid-flag", "--codec efr", call -> call.down.get(100).put("sp", 0)));
    }

    static Stream<Arguments> procedures() {
        return Stream.of(
                breach(
                        "rif-alternation",
                        "--modes 12.2",
                        call -> call.up.get(101).put("rif", 0).remove("cmr")),
                breach(
                        "mode-change",
                        "--rate 8",
                        call -> call.up.get(101).put("mode", "6.70").remove("payload")),
                breach("mode-step", "", call -> call.up.get(101).put("cmr", "5.90")),
                breach(
                        "cmr-ignored",
                        "",
                        call -> call.up.stream()
                                .filter(frame -> frame.hasNonNull("cmr"))
                                .forEach(frame -> frame.put("cmr", "5.90"))),
                breach("order-ignored", "", call -> call.up.get(100).put("tac", 62)),
                breach("order-wrong", "", call -> {
                    call.up.get(100).put("tac", 62);
                    call.down.get(102).put("tac", 3);
                    move(call.down, 103, 24);
                }),
                breach("order-echo", "", call -> call.down.get(100).put("tac", 62)),
                breach("order-persistent", "", call -> call.up.forEach(frame -> frame.put("tac", 11))),
                breach(
                        "hold-off",
                        "",
                        call -> IntStream.of(100, 101).forEach(i -> {
                            call.up.get(i).put("tac", 62);
                            call.down.get(i + 1).put("tac", 62);
                            move(call.down, i + 2, 4);
                        })),
                breach("phase-ignored", "", call -> call.up.get(100).put("tac", 61)),
                breach("timing-jump", "", call -> move(call.down, 100, 40)),
                breach("slow-answer", "", call -> {
                    call.up.get(100).put("tac", 62);
                    call.down.get(140).put("tac", 62);
                    move(call.down, 141, 4);
                }),
                breach("downlink-empty", "", call -> call.down.forEach(frame -> blank(frame, "no_data"))),
                breach("ufe-missing", "", call -> call.up.get(100).put("crc", "bad")),
                breach("ufe-unjustified", "", call -> call.down.get(100).put("ufe", 0)),
                breach("sid-timing", "--dtx", call -> blank(first(call.down, "sid_update"), "no_data")),
                breach(
                        "dtx-hangover",
                        "--dtx",
                        call -> blank(
                                call.down.get(call.down.indexOf(first(call.down, "speech_good")) + 2), "sid_first")),
                breach("dtx-unrequested", "--dtx", call -> call.up.forEach(frame -> frame.put("dtxd", 0))),
                breach("downlink-class", "", call -> call.down.get(100).put("class", "speech_bad")));
    }

    /** The frames of a clean call, as JSON. They must still be clean when they are encoded again unchanged. */
    private static String cleanFrames(String flags) {
        Trausim.run("loopback --offset 5ms --duration 5s", flags, "--record", folder.resolve("clean.pcap"))
                .exits(0);
        String frames =
                Trausim.run("decode --json", folder.resolve("clean.pcap")).out();
        analyze(frames, call -> {}).isClean();
        return frames;
    }

    private static Trausim analyze(String clean, Consumer<Frames> edit) {
        Frames call = new Frames(new ArrayList<>(), new ArrayList<>());
        clean.lines()
                .map(line -> (ObjectNode) Trausim.parse(line))
                .forEach(frame -> (frame.get("direction").asText().equals("uplink") ? call.up : call.down).add(frame));
        edit.accept(call);
        String edited = Stream.concat(call.up.stream(), call.down.stream())
                .map(ObjectNode::toString)
                .collect(Collectors.joining("\n"));
        Trausim.pipe(edited.getBytes(StandardCharsets.UTF_8), "encode - -o", folder.resolve("edited.pcap"))
                .exits(0);
        return Trausim.run("analyze --json", folder.resolve("edited.pcap"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"framing", "procedures"})
    void eachRuleHasATraceThatBreaksIt(String rule, String flags, Consumer<Frames> edit) {
        String clean = CLEAN.computeIfAbsent(flags, RulesTest::cleanFrames);
        assertThat(analyze(clean, edit).rules()).contains(rule);
        assertThat(Trausim.run("decode --errors", folder.resolve("edited.pcap")).out())
                .contains("<" + rule + ": ");
    }

    @Test
    void everyRuleIsDocumentedAndEveryRuleAboutFramesIsBrokenHere() throws IOException {
        assertThat(Files.readString(Trausim.ROOT.resolve("docs/rules.md")))
                .contains(Stream.of(Rule.values())
                        .map(rule -> "| `" + rule + "` | " + rule.severity())
                        .toList());
        assertThat(Stream.concat(framing(), procedures()).map(breach -> breach.get()[0]))
                .containsExactlyInAnyOrderElementsOf(EnumSet.range(Rule.SYNC_LOSS, Rule.SID_FLAG).stream()
                        .map(Rule::toString)
                        .toList());
    }
}
