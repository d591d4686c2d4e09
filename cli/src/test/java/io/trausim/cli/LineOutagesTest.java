package io.trausim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Peers that go away and packets that go astray. */
class LineOutagesTest extends TwoEnds {
    @ParameterizedTest
    @CsvSource({"satop, true", "cesopsn-1, false", "octoi, true", "octoi, false"})
    void theCallReturnsAfterAPeerIsKilledAndRestarted(String kind, boolean killBts) throws Exception {
        Running survivor = start(!killBts, line(kind, !killBts), "--record-uplink " + folder.resolve("kept.e1"));
        Running.InProcess victim = opened(
                killBts, processes.trausimProcess(arguments(killBts, line(kind, killBts), "--record-uplink cut.bin")));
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
        Running bts = start(true, line("serial-1", true), "");
        Running trau = opened(false, processes.trausimProcess(arguments(false, line("serial-1", false), "")));
        awaitCall(1, 40);
        Trausim.run("trau --line serial:" + folder.resolve("ttyB")).refuses("is busy");
        socat.destroy();
        bts.awaitNote("went away; trying to open it again");
        trau.awaitNote("went away");
        socat.waitFor();
        processes.ptyPair();
        bts.awaitNote("the line is back");
        awaitCall(1, 60);
        assertThat(bts.stop().json().at("/lines/0/disconnect").asInt()).isOne();
    }

    @Test
    void lostReorderedDuplicatedAndForeignPacketsAreSurvivedAndCounted() throws Exception {
        try (DatagramSocket relay = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                DatagramSocket stranger = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            String peer = "cesopsn://127.0.0.1:" + relay.getLocalPort() + "?" + PATIENT + "&listen=";
            Running trau = start(false, peer + b, "");
            new Thread(() -> disturb(relay, stranger)).start();
            Running bts = start(true, peer + a + "&clock=internal", "");
            awaitCall(1, 175);
            assertThat(bts.stop()
                            .exitsUnlessLate(0)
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
}
