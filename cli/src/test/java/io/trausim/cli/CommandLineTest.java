package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.cli.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The help, and the ways in which people spell things. */
class CommandLineTest {
    private static final Path FAULTS = Trausim.ROOT.resolve("captures/faults.pcap.gz");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "loopback",
                "bts",
                "trau",
                "decode",
                "encode",
                "analyze",
                "extract",
                "convert",
                "replay",
                "conform",
                "bert",
                "ports"
            })
    void helpShowsACommandWithExamplesThatParse(String command) {
        String help = Trausim.run("help", command).exits(0).out();
        assertThat(help).isEqualTo(Trausim.run(command, "--help").out());
        assertThat(help.substring(help.indexOf("Examples:")).lines().skip(1))
                .isNotEmpty()
                .allSatisfy(example -> Main.commandLine(Console.system(), command)
                        .parseArgs(Trausim.words(example.replaceFirst("trausim", ""))));
    }

    @Test
    void helpWithoutAKnownCommandListsOrSuggests() {
        assertThat(Trausim.run("help").exits(0).out()).contains("loopback", "trausim help COMMAND");
        Trausim.run("help decod").refuses("did you mean 'decode'");
    }

    @Test
    void eachEndShowsOnlyItsOwnOptions() {
        assertThat(Trausim.run("help bts").out())
                .contains("The radio:", "--cir", "--uplink-in")
                .doesNotContain("--mirror-cmr", "--uplink-out", "--network");
        assertThat(Trausim.run("help trau").out())
                .contains("--mirror-cmr", "--network")
                .doesNotContain("The radio:", "--cir", "--repeat-orders");
    }

    @ParameterizedTest
    @CsvSource({
        "--channel 2.1, --channels 2.1",
        "--dtx on, --dtx",
        "--dtx=yes, --dtx",
        "--dtx off, --codec amr",
        "--no-dtx, --codec amr",
        "--rate 8k, --rate 8",
        "--rate=16kbit/s, --rate 16",
        "--codec AMR-NB, --codec amr"
    })
    void anotherSpellingGivesTheSameRun(String typed, String regular) {
        assertThat(Trausim.run("loopback --json --duration 3s", typed).exits(0).out())
                .isEqualTo(Trausim.run("loopback --json --duration 3s", regular).out());
    }

    @Test
    void aSwitchOverridesAScenarioAndDoesNotSwallowItsName() throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"),
                "{dtx: on, duration: 6s, channel: 2.1, rate: 16k, events: [{at: 1s, silence: 1s, direction: ul}]}");
        assertThat(Trausim.run("loopback --json --dtx", scenario).exits(0).out())
                .contains("sid_first", "\"2.1\"");
        assertThat(Trausim.run("loopback --json --no-dtx", scenario).exits(0).out())
                .doesNotContain("sid_first");
        Trausim.run("loopback", Files.writeString(scenario, "{channel: 2.1, channels: 3.0}"))
                .refuses("twice");
        Trausim.run("loopback --dtx=maybe").refuses("--dtx", "maybe");
    }

    @Test
    void directionsAndChannelsHaveTheirShortFormsInCaptures() {
        assertThat(Trausim.run("decode --direction dl --channels 1.1 --until 1s", FAULTS)
                        .exits(0)
                        .out()
                        .lines())
                .isNotEmpty()
                .allMatch(line -> line.contains("1.1   downlink"));
        Trausim.run("extract --channels 1.0 --direction UL", FAULTS, "-o", folder.resolve("call.amr"))
                .exits(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "loopback --codec amr-xb",
                "loopback --codec ehr",
                "loopback --modes 12.6",
                "conform --dut trau --only codec-xr",
                "conform --dut trau --codec amr-wb+"
            })
    void noSuggestionLeadsToAnotherCodec(String command) {
        Trausim refused = Trausim.run(command);
        refused.refuses("use one of");
        assertThat(refused.err()).doesNotContain("did you mean");
    }

    @Test
    void aGuessedDirectionSaysSo() {
        Path file = folder.resolve("data.bin");
        Trausim.run("loopback --data-rate 14400 --duration 2s --record-uplink", file)
                .exits(0);
        assertThat(Trausim.run("analyze", file).out()).contains("(guessed)");
        assertThat(Trausim.run("analyze --direction ul", file).out()).doesNotContain("(guessed)");
    }

    @Test
    void aRowForManyChannelsLeavesOutTheOneThatDiffers() throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"),
                "{channels: all, duration: 3s, events: [{at: 1s, channel: 17.2, direction: ul, radio-burst: 200ms}]}");
        assertThat(Trausim.run("loopback", scenario).exits(0).out())
                .containsPattern("17\\.2 uplink .* 10 ")
                .doesNotContain("17.1 uplink");
    }

    @Test
    void aChannelThatIsFarWorseThanTheOthersIsNamed() throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"),
                "{channels: [1, 2, 3, 4], duration: 3s, events: [{at: 1s, direction: ul, bad-crc: 20ms}, {at:"
                        + " 2s, channel: 3.2, direction: ul, bad-crc: 400ms}]}");
        assertThat(Trausim.run("loopback", scenario).exits(1).out())
                .containsPattern("3\\.2 uplink .* 11 ")
                .contains("11 times on 3.2 uplink");
    }

    @Test
    void audioNeedsAReport() {
        Trausim.run("analyze --report-audio", FAULTS).refuses("--report-audio", "--report");
    }
}
