package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.g704.Framer;
import io.trausim.e1.packet.PseudowireSender;
import io.trausim.e1.pcap.PcapWriter;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a line says when it cannot be used, the bit error test, and our packets as tshark reads them. */
class LinesTest extends TwoEnds {
    @Test
    void aSilentLineEndsWithAVerdictAndTheHint() throws Exception {
        assertThat(Trausim.run("trau --duration 300ms --line", line("satop", false))
                        .exits(1)
                        .out())
                .contains("line-silent", "clock=internal");
        assertThat(Trausim.run("bert --duration 300ms --line", line("satop", true))
                        .exits(1)
                        .out())
                .contains("FAIL: nothing has arrived");
    }

    @Test
    void bertCountsExactlyTheErrorsInjectedThroughAFarEndLoop() throws Exception {
        Processes.Started loop =
                processes.trausim("bert --loop --metrics", trauMeters, "--line", line("satop", false) + "&" + PATIENT);
        Processes.await("the loop", () -> isOpen(trauMeters));
        JsonNode result = Trausim.run(
                        "bert --json --duration 5s --inject 25 --line", line("satop", true) + "&" + PATIENT)
                .exits(1)
                .json();
        assertThat(List.of(result.get("errors").asInt(), result.get("slips").asInt()))
                .containsExactly(25, 0);
        assertThat(result.get("roundTripDelay").asDouble()).isPositive();
        loop.stop().exits(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "serial:ttyX?baud=921600&timeslots=all | need at least 2560000",
                "serial:no-such-port | there is no serial port",
                "satop://127.0.0.1:9 | add listen=",
                "cesopsn://127.0.0.1:9?listen=9&frame=8 | has no option 'frame'",
                "e1:0 | is not a line",
                "pipe:false | ended with status 1",
                "octoi://127.0.0.1:9 | needs a user name"
            })
    void aLineThatCannotBeUsedIsExplained(String line, String part) {
        Trausim.run("bts --duration 60s --line", line).refuses(part);
    }

    @Test
    void anOctoiServerRejectsAnUnknownUser() throws Exception {
        start(false, line("octoi", false), "");
        Trausim.run("bts --line octoi://eve@127.0.0.1:" + a).refuses("rejected user 'eve'");
    }

    @ParameterizedTest
    @CsvSource({"pwsatopcw, pwsatop, 31, 256", "pwcesopsn, pwcesopsn, 2, 16"})
    void tsharkDissectsOurPackets(String dissector, String field, int timeslots, int payloadOctets) throws Exception {
        Path pcap = folder.resolve("line.pcap");
        try (OutputStream out = Files.newOutputStream(pcap)) {
            PcapWriter.Flow flow = new PcapWriter(out).flow(true, 2142, true);
            int mask = Timeslots.parse("1-" + timeslots);
            Timeslots block = new Timeslots(mask);
            block.setTicks(24);
            new PseudowireSender(
                            mask,
                            timeslots == 31 ? new Framer(mask, Crc4Mode.ON, null) : null,
                            8,
                            false,
                            65535,
                            (datagram, length) -> flow.write(0, datagram, length))
                    .send(block);
        }
        assertThat(Outside.lines(
                        "tshark -r",
                        pcap,
                        "-d udp.port==2142," + dissector,
                        "-T fields -e _ws.expert -e " + field + ".cw.seqno -e " + field + ".payload.len"))
                .containsExactly("\t65535\t" + payloadOctets, "\t0\t" + payloadOctets, "\t1\t" + payloadOctets);
    }

    @Test
    void tsharkOpensARecording() throws Exception {
        Path pcap = folder.resolve("call.pcap");
        Trausim.run("loopback --duration 1s --record", pcap).exits(0);
        assertThat(Outside.lines(
                        "tshark -r",
                        pcap,
                        "-o ip.check_checksum:TRUE -d udp.port==2142,pwsatopcw -T fields -e _ws.expert"
                                + " -e ip.src -e pwsatop.payload.len"))
                .hasSize(400)
                .containsOnly("\t192.0.2.1\t1280", "\t192.0.2.2\t1280");
    }
}
