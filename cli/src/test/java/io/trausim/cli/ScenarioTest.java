package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class ScenarioTest {
    @TempDir
    Path folder;

    static Stream<Path> shipped() throws IOException {
        return Files.list(Trausim.ROOT.resolve("config"))
                .filter(path -> path.toString().endsWith(".yaml"))
                .sorted();
    }

    private Trausim run(String yaml, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("call.yaml"), yaml);
        return Trausim.run(
                Stream.concat(Stream.of("loopback", file), Stream.of(flags)).toArray());
    }

    @ParameterizedTest
    @MethodSource("shipped")
    void everyShippedScenarioPassesWithNoFindingThatItDidNotAskFor(Path file) {
        assertThat(Trausim.run("loopback", file).exits(0).out()).endsWith("\nPASS\n");
    }

    @Test
    void theSameSeedGivesTheSameBytesAndAnotherOthers() {
        List<byte[]> recordings = Stream.of(7, 7, 8)
                .map(seed -> Trausim.run(
                        "loopback",
                        Trausim.ROOT.resolve("config/noisy-line.yaml"),
                        "--fer 3% --drift 50 --seed " + seed,
                        "--record-uplink",
                        folder.resolve("up.bin")))
                .map(run -> read(folder.resolve("up.bin")))
                .toList();
        assertThat(recordings.get(0))
                .hasSize(80_000)
                .isEqualTo(recordings.get(1))
                .isNotEqualTo(recordings.get(2));
    }

    static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void windowsFilesAndOtherLetterCaseWork(String charset) throws IOException {
        Path file = Files.write(
                folder.resolve("win.yaml"),
                "\uFEFFCodec: EFR\r\nWrong_Phase: Yes\r\nDURATION: 2 S\r\n".getBytes(charset));
        assertThat(Trausim.run("loopback --json", file)
                        .isClean()
                        .channel("uplink")
                        .at("/types/efr")
                        .asInt())
                .isEqualTo(100);
    }

    @Test
    void flagsOverrideTheFile() throws IOException {
        run("codec: bogus\nduration: 10", "--json --codec efr --duration 2s").isClean();
        Trausim run = run("modes: [4.75]\ndtx: true\nduration: 9s", "--json --codec fr --dtx=false --duration 2s")
                .isClean();
        assertThat(run.channel("downlink").get("classes").toString()).doesNotContain("sid");
        assertThat(run.channel("uplink").at("/types/fr").asInt()).isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dtx: on\\ncodek: fr | line 2, codek: unknown key 'codek'; did you mean 'codec'?",
                "events:\\n- at: 1s\\n  outgae: 1s | line 3, outgae: unknown key 'outgae'; did you mean 'outage'?",
                "delay: 5 | line 1, delay: '5' is not a time",
                "expect: {findings: [sync-los]} | did you mean 'sync-loss'?",
                "a: [ | line 2 is not valid YAML",
                "channels: [1.0, 1.0b] | 1.0 at 16 kbit/s and channel 1.0b at 8 kbit/s overlap",
                "events: [{at: 1s, channel: 2.0, cir: 3}] | has no call",
                "dtx: on\\nDTX: off | given twice",
                "version: 2 | use a newer one",
                "rate: 8\\nevents: [{at: 1s, codec: fr}] | line 2, codec: fr does not run at 8"
            })
    void aMistakeNamesTheFileLineAndKey(String yaml, String part) throws IOException {
        run(yaml.replace("\\n", "\n") + "\n").refuses("call.yaml", part);
    }

    @Test
    void junitXmlKeepsAUsersTextAsText() throws Exception {
        Path xml = folder.resolve("result.xml");
        run("description: \"<a> & \\\"b\\\" \\x01\"\nduration: 2s\nexpect: {final-mode: 4.75}", "--junit", xml)
                .exits(1);
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(xml.toFile())
                .getDocumentElement();
        assertThat(suite.getAttribute("name")).contains("<a> & \"b\"");
        assertThat(List.of(suite.getAttribute("tests"), suite.getAttribute("failures")))
                .containsExactly("3", "1");
    }

    @Test
    void radioLossIsKeptApartFromLineDamageAndDoesNotSetUfe() throws IOException {
        Files.write(folder.resolve("loss.g192"), HexFormat.of().parseHex("216b".repeat(9) + "206b"));
        Trausim run = run("codec: efr\nerror-pattern: loss.g192\nrecord-downlink: down.hex", "--json")
                .isClean();
        assertThat(run.channel("uplink").get("radioLoss").asInt()).isBetween(48, 50);
        assertThat(run.channel("uplink").get("lineDamage").asInt()).isZero();
        assertThat(Trausim.run("decode --json", folder.resolve("down.hex")).frames())
                .allMatch(frame -> frame.get("ufe").asInt() == 1);
    }

    @Test
    void frSendsTheUrgentAlarmAfterASecondWithoutAnUplink() throws IOException {
        run("codec: fr\nduration: 4s\nrecord-downlink: down.bin\nevents: [{at: 1s, direction: uplink, ais: 3s}]")
                .exits(1);
        byte[] line = read(folder.resolve("down.bin"));
        assertThat(IntStream.range(17_000, 32_000)).allMatch(tick -> (line[tick] & 0xC0) == 0);
        assertThat(IntStream.range(15_000, 16_000)).anyMatch(tick -> (line[tick] & 0xC0) != 0);
    }
}
