package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.trausim.e1.Timeslots;
import io.trausim.e1.g704.Crc4Mode;
import io.trausim.e1.g704.Framer;
import io.trausim.e1.packet.PseudowireSender;
import io.trausim.e1.pcap.PcapWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two processes on loopback lines. Nothing here waits for a fixed time: each step waits until the meters show it. */
class LinesTest {
    /** Long enough that no stall of a busy machine is taken for a fault. */
    static final String PATIENT = "jitter=10000";

    @TempDir
    Path folder;

    private Processes processes;
    private final int a = Processes.port();
    private final int b = Processes.port();
    private final int btsMeters = Processes.port();
    private final int trauMeters = Processes.port();

    @BeforeEach
    void open() {
        processes = new Processes(folder);
    }

    @AfterEach
    void close() {
        processes.close();
    }

    private String line(String kind, boolean bts) throws Exception {
        String udp = "://127.0.0.1:" + (bts ? b : a) + "?listen=" + (bts ? a : b);
        String pty = "serial:tty" + (bts ? "A" : "B");
        if (kind.startsWith("serial") && !Files.exists(folder.resolve("ttyA"))) {
            processes.ptyPair();
        }
        return switch (kind) {
                    case "satop" -> "satop" + udp + "&frames=40";
                    case "satop-rtp" -> "satop" + udp + "&frames=40&rtp=true&crc4=off";
                    case "cesopsn-1" -> "cesopsn" + udp + "&rtp=" + bts;
                    case "cesopsn-all" -> "cesopsn" + udp + "&timeslots=all&frames=40";
                    case "octoi" -> bts ? "octoi://lab@127.0.0.1:" + a + "?" : "octoi-server://" + a + "?user=lab";
                    case "serial-1" -> pty + "?baud=115200&bit-order=lsb";
                    case "serial-all" -> pty + "?baud=3000000&timeslots=all";
                    default ->
                        "pipe:" + String.join(" ", Outside.program("socat -").command()) + " "
                                + (bts ? "UNIX-CONNECT:pipe,retry=999,interval=0.1?" : "UNIX-LISTEN:pipe?")
                                + "timeslots=1";
                }
                + (bts ? "&clock=internal" : "");
    }

    private Processes.Started start(boolean bts, String line, String flags) throws Exception {
        int meters = bts ? btsMeters : trauMeters;
        Processes.Started end = processes.trausim(
                bts ? "bts" : "trau",
                "--json --response-limit 10s --metrics " + meters,
                flags,
                "--line",
                Processes.whole(line));
        Processes.await("the line to open", () -> !end.process().isAlive() || isOpen(meters));
        return end;
    }

    private static boolean isOpen(int meters) {
        return Processes.scrape(meters).contains("trausim_line_alarm");
    }

    /** Waits until each of some calls has had this many more frames in both directions, and all are aligned. */
    private void awaitCall(int calls, int frames) throws Exception {
        double before = Processes.meter(btsMeters, "trausim_frames_total", "downlink");
        Processes.await(
                "the calls",
                () -> Processes.meter(btsMeters, "trausim_frames_total", "downlink") >= before + calls * frames
                        && Processes.meter(btsMeters, "trausim_aligned") == calls
                        && Processes.meter(btsMeters, "trausim_in_sync") == 2 * calls);
    }

    @ParameterizedTest
    @CsvSource({
        "satop, all, 124, true",
        "satop-rtp, 1, 4, false",
        "cesopsn-1, 1, 4, true",
        "cesopsn-all, all, 124, false",
        "octoi, 1, 4, true",
        "octoi, all, 124, false",
        "serial-1, 1, 4, true",
        "serial-1, 1, 4, false",
        "serial-all, all, 124, true",
        "serial-all, all, 124, false",
        "pipe, 1, 4, true",
        "pipe, 1, 4, false"
    })
    void aCallPassesOverEachKindOfLineInEitherOrder(String kind, String channels, int calls, boolean btsFirst)
            throws Exception {
        String flags = "--channels " + channels;
        Processes.Started first = start(btsFirst, line(kind, btsFirst) + "&" + PATIENT, flags);
        Processes.Started second = start(!btsFirst, line(kind, !btsFirst) + "&" + PATIENT, flags);
        awaitCall(calls, 75);
        // The mode climbs only while both ends speak, however far one of them lags behind the other.
        Processes.await("speech", () -> Processes.meter(btsMeters, "trausim_mode_kbps", "downlink") > 12 * calls);
        Trausim bts = (btsFirst ? first : second).stop().exits(0);
        Trausim trau = (btsFirst ? second : first).stop().exits(0);
        assertThat(bts.json().get("channels")).hasSize(2 * calls);
        assertThat(bts.channel("downlink").at("/speech/intact").asInt()).isPositive();
        assertThat(trau.channel("uplink").at("/speech/intact").asInt()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"satop, true", "cesopsn-1, false", "octoi, true", "octoi, false"})
    void theCallReturnsAfterAPeerIsKilledAndRestarted(String kind, boolean killBts) throws Exception {
        Processes.Started survivor = start(!killBts, line(kind, !killBts), "--record-uplink kept.e1");
        Processes.Started victim = start(killBts, line(kind, killBts), "--record-uplink cut.bin");
        awaitCall(1, 40);
        victim.process().destroyForcibly().waitFor();
        assertThat(Trausim.run("decode --json", folder.resolve("cut.bin")).frames())
                .as("a recording cut by kill -9")
                .isNotEmpty();
        survivor.awaitNote("gone silent");
        start(killBts, line(kind, killBts), "");
        awaitCall(1, 60);
        Trausim result = survivor.stop().exits(3);
        assertThat(result.rules()).contains("line-alarm", "sync-loss");
    }

    @Test
    void theCallReturnsAfterThePtyGoesAwayAndComesBack() throws Exception {
        Process socat = processes.ptyPair();
        Processes.Started bts = start(true, line("serial-1", true), "");
        Processes.Started trau = start(false, line("serial-1", false), "");
        awaitCall(1, 40);
        Trausim.run("trau --line serial:" + folder.resolve("ttyB")).refuses("is busy");
        socat.destroy();
        bts.awaitNote("went away; trying to open it again");
        trau.awaitNote("went away");
        socat.waitFor();
        processes.ptyPair();
        bts.awaitNote("the port is back");
        awaitCall(1, 60);
        assertThat(bts.stop().json().at("/lines/0/disconnect").asInt()).isOne();
    }

    @Test
    void lostReorderedDuplicatedAndForeignPacketsAreSurvivedAndCounted() throws Exception {
        try (DatagramSocket relay = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                DatagramSocket stranger = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            String peer = "cesopsn://127.0.0.1:" + relay.getLocalPort() + "?" + PATIENT + "&listen=";
            Processes.Started trau = start(false, peer + b, "");
            new Thread(() -> disturb(relay, stranger)).start();
            Processes.Started bts = start(true, peer + a + "&clock=internal", "");
            awaitCall(1, 175);
            assertThat(bts.stop()
                            .exits(0)
                            .channel("downlink")
                            .get("adjustments")
                            .asInt())
                    .as("timing held")
                    .isLessThanOrEqualTo(2);
            JsonNode line = trau.stop().json().at("/lines/0");
            assertThat(Stream.of("lost", "reordered", "duplicate", "foreign")
                            .map(name -> line.get("packet-" + name).asInt()))
                    .containsExactly(3, 1, 1, 1);
        }
    }

    /** Relays both ways, and does one thing of each kind to the uplink. */
    private void disturb(DatagramSocket relay, DatagramSocket stranger) {
        try {
            DatagramPacket held = null;
            for (int count = 0; ; ) {
                DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
                relay.receive(packet);
                boolean uplink = packet.getPort() == a;
                packet.setPort(uplink ? b : a);
                int number = uplink ? ++count : 0;
                held = number == 200 ? packet : held;
                if (number != 200 && (number < 150 || number > 152)) {
                    relay.send(packet);
                }
                if (number == 202 || number == 250) {
                    relay.send(number == 202 ? held : packet);
                } else if (number == 260) {
                    stranger.send(packet);
                }
            }
        } catch (IOException closed) {
            return;
        }
    }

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
