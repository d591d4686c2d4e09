package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopbackTest {
    @TempDir
    Path folder;

    @Test
    void theDefaultCallAlignsAdaptsPausesAndPasses() {
        assertThat(Trausim.run("loopback").exits(0).out())
                .contains(
                        "BTS orders a delay of 7.375 ms",
                        "RIF phase inverted",
                        "radio fades",
                        "mode 4.75",
                        "mode 12.2",
                        "DTX pause")
                .endsWith("PASS\n");
        Trausim run = Trausim.run("loopback --json").isClean();
        assertThat(run.channel("uplink").get("classes").fieldNames())
                .toIterable()
                .contains("sid_first", "sid_update", "onset", "no_data");
        assertThat(run.channel("downlink").at("/speech/intact").asInt()).isGreaterThan(200);
    }

    @Test
    void aCallCutShortBeforeItIsAlignedProvesNothing() {
        assertThat(Trausim.run("loopback --offset 5ms --duration 80ms").exits(3).out())
                .contains("INCONCLUSIVE: ");
    }

    @Test
    void aHopelessLineFailsAndSaysWhy() {
        assertThat(Trausim.run("loopback --ber 0.2").exits(1).out())
                .contains("no-frames", "bit error ratio is 0.2", "FAIL");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--delay 5 | give a number and a unit", "--offset 100us | the nearest is 125 us",
                        "--modes 4.75,9.9 | unknown amr mode '9.9'",
                "--modes 4.75,5.15,5.9,6.7,7.4 | 1 to 4 modes", "--ber 2 | not between 0 and 1",
                        "--channels 32.0 | no timeslot 32",
                "--dxt | did you mean '--dtx'", "--uplink-in nothing.amr | no such file",
                        "--codec opus | use one of amr"
            })
    void badInputGetsOneSentence(String args, String part) {
        Trausim.run("loopback", args).refuses(part);
    }

    @Test
    void aRefusedRunLeavesExistingFilesAlone() throws IOException {
        Path kept = Files.writeString(folder.resolve("kept.amr"), "#!AMR\n|");
        Trausim.run("loopback --uplink-out", kept, "--downlink-in", kept).refuses("named twice");
        Trausim.run("loopback --uplink-out", kept, "--ber x").refuses("--ber");
        assertThat(kept).hasContent("#!AMR\n|");
        assertThat(folder.toFile().list()).containsExactly("kept.amr");
    }
}
