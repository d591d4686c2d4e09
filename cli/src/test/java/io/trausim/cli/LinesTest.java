package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.g704.Framer;
import io.trausim.e1.packet.PseudowireSender;
import io.trausim.e1.pcap.PcapWriter;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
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
        Running loop =
                processes.trausim("bert --loop --metrics", trauMeters, "--line", line("satop", false) + "&" + PATIENT);
        Processes.await("the loop", () -> isOpen(trauMeters));
        Trausim run = Trausim.run("bert --json --duration 5s --inject 25 --line", line("satop", true) + "&" + PATIENT);
        JsonNode result = run.json();
        assertThat(run.status()).isIn(1, run.wasLate() ? 3 : 1);
        assertThat(List.of(result.get("errors").asInt(), result.get("slips").asInt()))
                .containsExactly(25, 0);
        assertThat(loop.stop().status()).isIn(0, 3);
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
                "e1d:0 | write it as e1d:INTERFACE/LINE",
                "e1d:0/0?socket=no-such-socket | osmo-e1d",
                "pipe:cat?lead=5000 | must be from 0ms to 1000ms",
                "pipe:false | ended with status 1",
                "octoi://127.0.0.1:9 | needs a user name"
            })
    void aLineThatCannotBeUsedIsExplained(String line, String part) {
        Trausim.run("bts --duration 60s --line", line).refuses(part);
    }

    @Test
    void anOctoiServerRejectsAnUnknownUser() throws Exception {
        Running server = start(false, line("octoi", false), "");
        Trausim.run("bts --line octoi://eve@127.0.0.1:" + a).refuses("rejected user 'eve'");
        server.awaitNote("osmo-e1d does not ask again until it is restarted");
    }

    @Test
    void aRecordingThatIsNotReadDoesNotDelayTheLine() throws Exception {
        Path fifo = folder.resolve("slow.pcap");
        Outside.output("mkfifo", fifo);
        start(false, line("satop", false), "");
        Running bts = processes.trausim("bts --json --duration 3s --record", fifo, "--line", line("satop", true));
        try (InputStream reader = new FileInputStream(fifo.toFile())) {
            // The pipe is full after a tenth of a second, so these frames came while the recording was blocked.
            Processes.await("the call", () -> Processes.meter(trauMeters, "trausim_frames_total", "uplink") > 100);
            assertThat(reader.transferTo(OutputStream.nullOutputStream())).isGreaterThan(2 * 3 * 256_000);
        }
        assertThat(bts.end().channel("uplink").get("frames").asInt()).isGreaterThan(145);
    }

    @Test
    void aTrauThatListensForChannelBDoesNotPassOnSomebodyElsesCall() throws Exception {
        start(true, line("satop", true), "--channels 1.1");
        Trausim trau = Trausim.run("trau --json --duration 4s --channels 1.0 --line", line("satop", false));
        assertThat(trau.status()).isNotZero();
        assertThat(trau.json().get("calls")).isEmpty();
    }

    @Test
    void theBtsSaysThatItHeldSpeechBack() throws Exception {
        start(false, line("cesopsn-1", false), "--fault ignore-tac --offset 5ms");
        assertThat(Trausim.run("bts --duration 4s --line", line("cesopsn-1", true) + "&" + PATIENT)
                        .out())
                .contains("our BTS sent no speech on 1.0");
    }

    @Test
    void aCaseThatLosesPacketsIsTriedThreeTimesAndIsInconclusive() throws Exception {
        Path brief = Files.writeString(folder.resolve("brief.yaml"), "duration: 1s");
        try (DatagramSocket relay = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            new Thread(() -> loseEveryHundredthDownlinkPacket(relay)).start();
            String peer = "cesopsn://127.0.0.1:" + relay.getLocalPort() + "?listen=";
            start(false, peer + b, "");
            Trausim run = Trausim.run("conform --dut trau --json", brief, "--line", peer + a + "&clock=internal");
            assertThat(run.exits(3).json().at("/cases/0/reason").asText()).contains("packet-loss");
            assertThat(run.err().lines().filter(line -> line.contains("trying it again")))
                    .hasSize(2);
        }
    }

    private void loseEveryHundredthDownlinkPacket(DatagramSocket relay) {
        try {
            for (int count = 0; ; ) {
                DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
                relay.receive(packet);
                boolean uplink = packet.getPort() == a;
                packet.setPort(uplink ? b : a);
                if (uplink || ++count % 100 != 0) {
                    relay.send(packet);
                }
            }
        } catch (IOException closed) {
            return;
        }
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
