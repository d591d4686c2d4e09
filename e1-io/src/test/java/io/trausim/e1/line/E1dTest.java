package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.Platform;
import io.trausim.e1.LineEvent;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class E1dTest {
    @TempDir
    Path folder;

    private final List<String> notices = new CopyOnWriteArrayList<>();
    private Path socket;
    private E1dStandIn daemon;

    @BeforeEach
    void start() {
        assumeTrue(Platform.isLinux() && Platform.is64Bit(), "needs 64-bit Linux");
        socket = folder.resolve("e1d.ctl");
        daemon = new E1dStandIn(socket);
    }

    @AfterEach
    void stop() throws IOException {
        if (daemon != null) {
            daemon.close();
        }
    }

    private Line open(String line, String timeslots) throws IOException {
        return LineSpec.parse("e1d:" + line + "?timeslots=" + timeslots + "&socket=" + socket)
                .opener()
                .open(notices::add);
    }

    private static byte[] counting(int first, int count) {
        byte[] octets = new byte[count];
        IntStream.range(0, count).forEach(i -> octets[i] = (byte) (first + i));
        return octets;
    }

    private static Timeslots receive(Line line, int ticks) throws IOException {
        Polling.until(line, () -> line.received().size() >= ticks);
        Timeslots block = new Timeslots(line.received().mask());
        line.received().remove(ticks, block);
        return block;
    }

    @Test
    void singleTimeslotsPassUnchangedBothWays() throws IOException {
        try (Line line = open("0/0", "5,9")) {
            assertThat(daemon.requests)
                    .contains("e1010c000400000510002800")
                    .noneMatch(request -> request.startsWith("e101090003"));
            daemon.give(5, counting(0, 40));
            daemon.give(9, counting(100, 40));
            Timeslots block = receive(line, 40);
            assertThat(block.octets(5)).startsWith(counting(0, 40));
            assertThat(block.octets(9)).startsWith(counting(100, 40));
            line.send(block);
            assertThat(daemon.take(5, 40)).isEqualTo(counting(0, 40));
            assertThat(daemon.take(9, 40)).isEqualTo(counting(100, 40));
        }
        assertThat(daemon.isBusy(5)).isFalse();
    }

    @Test
    void theSuperchannelHasTs1FirstInPiecesOfAnySizeAndTheModeIsPutBack() throws IOException {
        try (Line line = open("0/0", "all")) {
            assertThat(daemon.mode).isEqualTo(0x21);
            daemon.give(E1dStandIn.SUPERCHANNEL, counting(1, 50));
            daemon.give(E1dStandIn.SUPERCHANNEL, counting(51, 40 * 31 - 50));
            Timeslots block = receive(line, 40);
            assertThat(block.octets(1)).startsWith(1, 32, 63);
            assertThat(block.octets(31)).startsWith(31, 62, 93);
            line.send(block);
            assertThat(daemon.take(E1dStandIn.SUPERCHANNEL, 40 * 31)).isEqualTo(counting(1, 40 * 31));
        }
        assertThat(daemon.mode).isEqualTo(0x20);
    }

    @Test
    void theAlarmsOfItsOwnLineAreEventsEvenIfBrief() throws IOException {
        try (Line line = open("0/0", "1")) {
            IntStream.of(0x40, 0x41, 0x44, 0x7F, 0x47).forEach(daemon::tell);
            Polling.until(line, () -> line.counters().count(LineEvent.LOF) > 0);
            assertThat(line.counters().happened())
                    .containsOnlyKeys(LineEvent.LOS, LineEvent.REMOTE_ALARM, LineEvent.LOF);
            assertThat(LineEvent.ALARMS).filteredOn(line.counters()::isActive).containsExactly(LineEvent.REMOTE_ALARM);
        }
    }

    @Test
    void itConnectsAgainWhenTheDaemonIsBack() throws IOException {
        try (Line line = open("0/0", "all")) {
            daemon.close();
            Polling.until(line, () -> line.counters().isActive(LineEvent.DISCONNECT));
            daemon = new E1dStandIn(socket);
            Polling.until(line, () -> !line.counters().isActive(LineEvent.DISCONNECT));
            daemon.give(E1dStandIn.SUPERCHANNEL, counting(7, 31));
            assertThat(receive(line, 1).octets(1)).startsWith(7);
            assertThat(notices).hasSize(2).first().asString().contains("osmo-e1d has gone away");
        }
        assertThat(daemon.mode).isEqualTo(0x20);
    }

    @Test
    void eachReasonForNotOpeningHasItsOwnSentence() throws IOException {
        assertThatThrownBy(() -> open("1/0", "1")).hasMessageContaining("has no line e1d:1/0");
        try (Line other = open("0/0", "5")) {
            assertThatThrownBy(() -> open("0/0", "4,5"))
                    .hasMessageContaining("timeslot 5 of e1d:0/0 is busy; close the program");
            assertThatThrownBy(() -> open("0/0", "all"))
                    .hasMessageContaining("timeslot 5 of e1d:0/0 is busy")
                    .hasMessageContaining("list only the voice timeslots");
            assertThat(E1dLines.list(socket.toString()))
                    .isEqualTo(Map.of("e1d:0/0", "osmo-e1d, channelized, busy timeslots 5"));
            assertThat(other.silence()).contains("gives no octets");
        }
        try (Line other = open("0/0", "all")) {
            assertThatThrownBy(() -> open("0/0", "1")).hasMessageContaining("the superchannel of e1d:0/0 is busy");
            assertThat(other.counters().happened()).isEmpty();
        }
        daemon.mode = 0x22;
        assertThatThrownBy(() -> open("0/0", "1")).hasMessageContaining("is in OCTOI mode");
        daemon.close();
        assertThatThrownBy(() -> open("0/0", "1")).hasMessageContaining("osmo-e1d is not running");
    }
}
