package io.trausim.engine.scenario;

import static io.trausim.engine.Runs.refusal;
import static io.trausim.engine.Runs.scenario;
import static org.assertj.core.api.Assertions.assertThat;

import io.trausim.analyzer.finding.Rule;
import io.trausim.codec.Codec;
import io.trausim.engine.Runs;
import io.trausim.engine.TestBench;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioFileTest {
    @TempDir
    Path folder;

    /** Reads a file, whose lines are parted by "//", and sets up its run. */
    private void prepare(String lines) throws IOException {
        Path file = Files.writeString(folder.resolve("a.yaml"), lines.replace("//", "\n") + "\n");
        new TestBench().loopback(Scenario.load(file));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `` | a.yaml is empty; a scenario has keys such as 'codec: amr'
            a: [ | a.yaml, line 2 is not valid YAML: expected the node content, but found '<stream end>'
            dtx: on//---//dtx: off | a.yaml, line 3: a second document starts here; keep one scenario in a file
            - dtx | a.yaml, line 1: keys are expected here, written as 'key: value'
            [a]: 1 | a.yaml, line 1: a key must be a single word
            dtx: on//codek: fr | a.yaml, line 2, codek: unknown key 'codek'; did you mean 'codec'?
            dtx: on//DTX: off | a.yaml, line 2, DTX: this key is given twice, or is one of too many; remove it
            channel: 1.0//channels: 1.1 | a.yaml, line 2, channels: this key is given twice, or is one of too \
            many; remove it
            dtx: | a.yaml, line 1, dtx: a value is missing
            dtx: {a: 1} | a.yaml, line 1, dtx: a single value is expected here, not keys
            dtx: perhaps | a.yaml, line 1, dtx: 'perhaps' is neither true nor false
            delay: 5 | a.yaml, line 1, delay: '5' is not a time; give a number and a unit, such as 250us, 5ms, \
            10s, 2min or 1h
            version: 2 | a.yaml, line 1, version: this trausim reads scenarios up to version 1; use a newer one
            rules: [crc, sync-los] | a.yaml, line 1, rules: unknown rule 'sync-los'; did you mean 'sync-loss'?
            codecs: [amr, opus] | a.yaml, line 1, codecs: unknown codec 'opus'; use one of amr, amr-wb, fr, efr, hr
            """)
    void aMistakeInTheFormNamesTheFileTheLineAndTheKey(String lines, String message) {
        assertThat(refusal(folder, () -> prepare(lines))).isEqualTo(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            channels: [1.0, 1.0b] | a.yaml, line 1, channels: channel 1.0 at 16 kbit/s and channel 1.0b at 8 \
            kbit/s overlap; move one of them
            channels: [{codec: fr}] | a.yaml, line 1, channels: this entry needs its name, such as 'channel: 1.0'
            channels: [{channel: 1.0, seed: 2}] | a.yaml, line 1, seed: this holds for the whole run; move it to \
            the top of the file
            codec: fr//rate: 8 | a.yaml, line 2, rate: fr does not run at 8 kbit/s, the rate of channel 1.0a; it \
            runs at 16
            rate: 8//modes: [12.2] | a.yaml, line 2, modes: TRAU frames cannot carry mode 12.2 at 8 kbit/s
            modes: [4.75, 6.60] | a.yaml, line 1, modes: unknown amr mode '6.60'; use one of 4.75, 5.15, 5.90, \
            6.70, 7.40, 7.95, 10.2, 12.2
            modes: [4.75, 5.15, 5.9, 6.7, 7.4] | a.yaml, line 1, modes: an active codec set has 1 to 4 modes, not 5
            modes: [4.75, 5.9]//thresholds: [3, 4] | a.yaml, line 2, thresholds: 2 modes need 1 thresholds, not 2
            modes: [12.2]//radio-channel: half | a.yaml, line 2, radio-channel: a half-rate radio channel cannot \
            carry mode 12.2
            codec: hr//radio-channel: full | a.yaml, line 2, radio-channel: a full-rate radio channel cannot carry \
            hr
            data-rate: 9600//rate: 8 | a.yaml, line 2, rate: data of 9600 bit/s does not run at 8 kbit/s, the rate \
            of channel 1.0a; it runs at 16
            codec: amr//data-rate: 9600 | a.yaml, line 2, data-rate: a call in amr has no data rate; for a data \
            call the codec is 'data'
            data-rate: 300 | a.yaml, line 1, data-rate: unknown data rate '300'; use one of 600, 1200, 2400, 4800, \
            9600, 14400
            data-rate: 9600//radio-channel: half | a.yaml, line 2, radio-channel: a half-rate radio channel \
            carries 4800 bit/s at most
            codec: data//fer: 1% | a.yaml, line 2, fer: the radio model harms only speech; for a data call use ber
            """)
    void aCallThatCannotBeIsRefused(String lines, String message) {
        assertThat(refusal(folder, () -> prepare(lines))).isEqualTo(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            events://- at: 1s//  outgae: 1s | a.yaml, line 3, outgae: unknown key 'outgae'; did you mean 'outage'?
            events: [{at: 1s}] | a.yaml, line 1, events: an event needs a time and an action, such as 'at: 2s' and \
            'cir: 6'
            events: [{cir: 3}] | a.yaml, line 1, events: an event needs a time and an action, such as 'at: 2s' and \
            'cir: 6'
            events: [{at: 1s, fer: 0, over: 1s}] | a.yaml, line 1, over: this key goes with 'cir'
            events: [{at: 1s, channel: 2.0, cir: 3}] | a.yaml, line 1, cir: this event names a channel that has no \
            call
            events: [{at: 1s, channel: 1.0, slip: 1}] | a.yaml, line 1, slip: a line fault hits every channel; \
            remove 'channel'
            events: [{at: 1s, mode: 6.60}] | a.yaml, line 1, mode: this is a mode of amr-wb, which no call uses
            events: [{at: 1s, tac: 64}] | a.yaml, line 1, tac: 64 is not between 0 and 63
            events: [{at: 1s, shift: 20ms}] | a.yaml, line 1, shift: 20ms is not between -250 us and 19.875 ms
            duration: 1s//events: [{at: 1s, dtx: on}] | a.yaml, line 2, dtx: this event comes after the run's end; \
            raise 'duration'
            rate: 8//events: [{at: 1s, codec: fr}] | a.yaml, line 2, codec: fr does not run at 8 kbit/s, the rate \
            of channel 1.0a; it runs at 16
            expect: {findings: [sync-los]} | a.yaml, line 1, findings: unknown rule 'sync-los'; did you mean \
            'sync-loss'?
            expect: {after: 1s, calls: 1} | a.yaml, line 1, calls: this holds for the whole run; put it in a block \
            without 'after'
            skip-unless: {allow: crc} | a.yaml, line 1, allow: this key belongs under 'expect'
            """)
    void aMistakeInAnEventOrAnExpectationIsRefused(String lines, String message) {
        assertThat(refusal(folder, () -> prepare(lines))).isEqualTo(message);
    }

    @Test
    void aTabIsRefusedOnlyAsIndentation() throws IOException {
        assertThat(refusal(() -> Scenario.parse("expect:\n\tcalls: 1")))
                .isEqualTo("cannot read the scenario: line 2 is indented with a tab, which YAML forbids; use spaces");
        assertThat(Scenario.parse("dtx:\ton\n\t# a remark").settings().get(Setting.DTX))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void windowsFilesAndOtherLetterCaseWork(String charset) throws IOException {
        byte[] text = "\uFEFFCodec: EFR\r\nWrong_Phase: Yes\r\nDURATION: 2 S\r\n".getBytes(charset);
        Settings settings =
                Scenario.load(Files.write(folder.resolve("win.yaml"), text)).settings();

        assertThat(settings.get(Setting.CODEC)).isEqualTo(Codec.EFR);
        assertThat(settings.get(Setting.WRONG_PHASE)).isTrue();
        assertThat(settings.get(Setting.DURATION)).hasSeconds(2);
    }

    @Test
    void aFileInTheWindowsCodePageIsReadWithANotice() throws IOException {
        Path file =
                Files.writeString(folder.resolve("old.yaml"), "description: Ger\u00e4t\n", StandardCharsets.ISO_8859_1);
        List<String> notices = new ArrayList<>();
        try (UserFiles files = new UserFiles()) {
            files.setNotices(notices::add);

            assertThat(ScenarioFile.read(file, files).about().description()).isEqualTo("Ger\u00e4t");
        }
        assertThat(Runs.withoutFolder(folder, String.join("\n", notices)))
                .isEqualTo("old.yaml is not in UTF-8, and is read in the code page Windows-1252; save it as UTF-8"
                        + " if its letters come out wrong");
    }

    @Test
    void aValueThatIsOverriddenNeedNotBeValid() throws IOException {
        Path file = Files.writeString(folder.resolve("a.yaml"), "codec: bogus\n");
        try (UserFiles files = new UserFiles()) {
            Scenario scenario = ScenarioFile.read(file, files, Settings.NONE.with(Setting.CODEC, Codec.EFR));

            assertThat(scenario.settings().get(Setting.CODEC)).isEqualTo(Codec.EFR);
        }
    }

    @Test
    void aCaseIsAlwaysAboutMissingAndDroppedCallsToo() {
        ScenarioDescription about = scenario(
                        "description: Mine, clause: TS 1, recalled: yes, codecs: [fr, hr], every-codec: yes,"
                                + " rules: [crc]")
                .about();

        assertThat(about)
                .isEqualTo(new ScenarioDescription(
                        "call.yaml",
                        "Mine",
                        "TS 1",
                        true,
                        List.of(Codec.FR, Codec.HR),
                        true,
                        Set.of(Rule.CRC, Rule.NO_FRAMES, Rule.CALL_DROPPED)));
        assertThat(scenario("rules: []").about().rules()).containsOnly(Rule.NO_FRAMES, Rule.CALL_DROPPED);
        assertThat(scenario("rules: framing").about().rules()).containsAll(Rule.FRAMING);
    }

    @Test
    void aLineStartsWithEnoughDelayForAllThatItWillDrop() {
        Scenario scenario = scenario("duration: 10s, delay: 1ms, events: [{at: 1s, slip: -3, direction: uplink},"
                + " {at: 5s, drift: 100, direction: downlink}, {at: 6s, delay: 4ms}]");

        assertThat(scenario.initialDelayTicks(Direction.UPLINK)).isEqualTo(8 + 3);
        assertThat(scenario.initialDelayTicks(Direction.DOWNLINK)).isEqualTo(8 + 4);
        assertThat(scenario.longestDelayTicks()).isEqualTo(32);
    }
}
