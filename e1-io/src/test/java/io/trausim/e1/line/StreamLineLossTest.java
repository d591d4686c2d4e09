package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.e1.LineEvent;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a line over a stream does when its connection fails. */
class StreamLineLossTest {
    private static final StreamFormat FORMAT = new StreamFormat(2, null, false, 0);

    private final ScriptedTransport transport = new ScriptedTransport();
    private final List<String> notices = new ArrayList<>();

    private StreamLine openOnce() throws IOException {
        return new StreamLine(FORMAT, () -> transport, false, notices::add);
    }

    private StreamLine openAgainWith(ScriptedTransport second) throws IOException {
        Iterator<ScriptedTransport> connections = List.of(transport, second).iterator();
        return new StreamLine(FORMAT, connections::next, true, notices::add);
    }

    @Test
    void aRuntimeExceptionInTheReaderIsALossOfTheLine() throws Exception {
        try (StreamLine line = openOnce()) {
            transport.giveZeros(8);
            transport.fail(new IllegalStateException("driver bug"));
            line.poll(0);
            assertThat(line.counters().happened()).isEqualTo(Map.of(LineEvent.DISCONNECT, 1L));
            assertThat(notices)
                    .containsExactly("reading the line has failed (java.lang.IllegalStateException: driver bug)");
        }
    }

    @Test
    void aRuntimeExceptionInTheWriterIsALossOfTheLine() throws Exception {
        try (StreamLine line = openOnce()) {
            transport.giveZeros(8);
            transport.writeFailure = new IllegalStateException("driver bug");
            Timeslots block = new Timeslots(2);
            block.setTicks(8);
            line.send(block);
            transport.awaitClosed();
            line.poll(0);
            assertThat(line.counters().happened()).isEqualTo(Map.of(LineEvent.DISCONNECT, 1L));
            assertThat(notices)
                    .containsExactly("writing to the line has failed (java.lang.IllegalStateException: driver bug)");
        }
    }

    @Test
    void aProgramThatEndsBeforeItsFirstOctetIsAnError() throws Exception {
        try (StreamLine line = openOnce()) {
            line.poll(0);
            assertThat(line.silence()).isEqualTo("the script has given nothing");
            transport.fail(new IOException("the program ended"));
            assertThat(line.silence()).isEqualTo("the program ended");
            assertThatThrownBy(() -> line.poll(1)).hasMessage("the program ended before it sent anything");
        }
    }

    @Test
    void aProgramThatEndsAfterItHasBeenHeardIsOnlyALoss() throws Exception {
        try (StreamLine line = openOnce()) {
            transport.giveZeros(8);
            line.poll(0);
            line.poll(10_000_001);
            transport.fail(new IOException("the program ended"));
            line.poll(20_000_000);
            line.poll(30_000_000);
            assertThat(notices).containsExactly("the program ended");
            assertThat(line.counters().isActive(LineEvent.DISCONNECT)).isTrue();
        }
    }

    @Test
    void aLossThatIsMendedBetweenTwoPollsIsToldAndTheNewConnectionsBacklogIsDropped() throws Exception {
        ScriptedTransport second = new ScriptedTransport();
        try (StreamLine line = openAgainWith(second)) {
            transport.giveZeros(8);
            line.poll(0);
            line.poll(10_000_001);
            transport.fail(new IllegalStateException("driver bug"));
            second.giveZeros(481);
            line.poll(1_000_000_000);
            line.poll(1_001_000_000);
            assertThat(notices)
                    .containsExactly(
                            "reading the line has failed (java.lang.IllegalStateException: driver bug);"
                                    + " trying to open it again",
                            "the line is back");
            assertThat(line.counters().happened()).isEqualTo(Map.of(LineEvent.DISCONNECT, 1L));
            assertThat(line.received().size()).isEqualTo(8);
        }
    }

    @Test
    void aDeviceThatGoesBeforeItsFirstOctetIsWaitedFor() throws Exception {
        try (StreamLine line = openAgainWith(new ScriptedTransport())) {
            transport.fail(new IOException("the port went away"));
            line.poll(0);
            assertThat(notices).containsExactly("the port went away; trying to open it again");
        }
    }

    @Test
    void theBacklogOfOneConnectionCostsTheNextNothing() throws Exception {
        ScriptedTransport second = new ScriptedTransport();
        try (StreamLine line = openAgainWith(second)) {
            transport.giveZeros(481);
            line.poll(0);
            transport.fail(new IOException("the port went away"));
            second.giveZeros(8);
            line.poll(1_000_000_000);
            line.poll(1_001_000_000);
            line.poll(1_012_000_000);
            assertThat(line.received().size()).isEqualTo(8);
        }
    }
}
