package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Machines with other numbers of cores. */
class CoresTest extends TwoEnds {
    /** Both are several batches long: one is shared out by timeslots, and the other by pairs of sub-channels. */
    @ParameterizedTest
    @ValueSource(strings = {"--channels all --duration 6s --ber 2e-5", "--channels 1 --duration 130s --ber 1e-5"})
    void aDamagedTraceGivesTheSameResultOnAnyNumber(String line) throws Exception {
        Path up = folder.resolve("up.bin");
        Path down = folder.resolve("down.bin");
        Path pcap = folder.resolve("line.pcap");
        boolean wide = line.contains("all");
        Trausim.run(
                        "loopback --dtx",
                        line,
                        wide ? "--record " + pcap : "--record-uplink " + up + " --record-downlink " + down)
                .exits(1);
        if (wide) {
            dropPackets(pcap);
        }
        Set<String> results = new HashSet<>();
        for (int cores : List.of(1, 7)) {
            Path report = folder.resolve("report.html");
            Trausim result = processes
                    .trausimOnCores(cores, "analyze --json", wide ? pcap : up + " " + down, "--report", report)
                    .end()
                    .exits(1);
            assertThat(result.rules()).contains("crc").contains(wide ? "packet-loss" : "sync-bit");
            results.add(result.out() + Files.readString(report));
        }
        assertThat(results.size()).isOne();
        if (wide) {
            // A pipe is judged without batches.
            assertThat(Trausim.pipe(Files.readAllBytes(pcap), "analyze --json -")
                            .json()
                            .get("findings"))
                    .isEqualTo(Trausim.run("analyze --json", pcap).json().get("findings"));
        }
    }

    /** Takes every 401st packet out of a recording, whose packets are all of one size. */
    private static void dropPackets(Path pcap) throws IOException {
        byte[] all = Files.readAllBytes(pcap);
        int fileHeader = 24;
        int recordOctets = 16 + 14 + 20 + 8 + 4 + 40 * 32;
        try (OutputStream out = Files.newOutputStream(pcap)) {
            out.write(all, 0, fileHeader);
            for (int number = 0; fileHeader + (number + 1) * recordOctets <= all.length; number++) {
                out.write(all, fileHeader + number * recordOctets, number % 401 == 400 ? 0 : recordOctets);
            }
        }
    }

    @Test
    void aRunOnManyCoresJudgesEveryLineAndRecordsThemAll() throws Exception {
        StringBuilder trauLines = new StringBuilder();
        StringBuilder btsLines = new StringBuilder();
        for (int line = 0; line < 5; line++) {
            int trau = Processes.port();
            int bts = Processes.port();
            trauLines.append(" --line satop://127.0.0.1:%d?listen=%d&frames=40&%s".formatted(bts, trau, PATIENT));
            btsLines.append(
                    " --line satop://127.0.0.1:%d?listen=%d&frames=40&clock=lockstep&%s".formatted(trau, bts, PATIENT));
        }
        Path pcap = folder.resolve("lines.pcap");
        Running trau =
                opened(false, processes.trausimOnCores(8, "trau --json --metrics " + trauMeters, trauLines.toString()));
        Trausim bts = processes
                .trausimOnCores(8, "bts --json --duration 4s --record", pcap, btsLines.toString())
                .end();
        trau.stop();
        for (Trausim result :
                List.of(bts.exits(0), Trausim.run("analyze --json", pcap).exits(0))) {
            assertThat(result.json().get("channels"))
                    .hasSize(10)
                    .allMatch(channel -> channel.get("frames").asInt() > 150);
        }
    }
}
