package io.trausim.e1.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** OCTOI against a scripted peer, in the line's own time. */
class OctoiTest {
    private static final Station SILENT = new Station() {
        @Override
        public void transmit(Timeslots block, int ticks) {
            block.setTicks(ticks);
        }

        @Override
        public void receive(Timeslots block) {}
    };

    private DatagramSocket server;
    private SocketAddress client;

    @BeforeEach
    void open() throws IOException {
        server = socket();
    }

    @AfterEach
    void close() {
        server.close();
    }

    private static DatagramSocket socket() throws IOException {
        DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        socket.setSoTimeout(60_000);
        return socket;
    }

    private LineSpec spec(String options) {
        return LineSpec.parse("octoi://lab@127.0.0.1:" + server.getLocalPort() + "?" + options);
    }

    private ByteBuffer receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
        socket.receive(packet);
        client = packet.getSocketAddress();
        return ByteBuffer.wrap(packet.getData());
    }

    private void send(byte[] datagram) throws IOException {
        server.send(new DatagramPacket(datagram, datagram.length, client));
    }

    private static byte[] redirect(String host, int port) {
        return ByteBuffer.allocate(44)
                .put(new byte[] {1, 6})
                .put(host.getBytes(StandardCharsets.US_ASCII))
                .putShort(42, (short) port)
                .array();
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1, '', to 127.0.0.1:9; connect there", "localhost, redirect=true, which is no IP address"})
    void aRedirectThatIsNotFollowedIsReported(String host, String options, String part) throws IOException {
        try (Line line = spec(options).opener().open(notice -> {})) {
            line.poll(0);
            receive(server);
            send(redirect(host, 9));
            assertThatThrownBy(() -> Polling.until(line, () -> false)).hasMessageContaining(part);
        }
    }

    @Test
    void aRedirectIsFollowedIfAllowed() throws IOException {
        List<String> notices = new ArrayList<>();
        try (DatagramSocket other = socket();
                Line line = spec("redirect=true").opener().open(notices::add)) {
            line.poll(0);
            receive(server);
            send(redirect("127.0.0.1", other.getLocalPort()));
            Polling.until(line, () -> !notices.isEmpty());
            assertThat(receive(other).getShort()).isEqualTo((short) 0x0103);
        }
    }

    @Test
    void theFrameNumberRunsOnThroughAnOutage() throws IOException {
        try (Line line = spec("lead=60").opener().open(notice -> {})) {
            LineClock clock = new LineClock(line, spec("lead=60"), 1);
            clock.step(0, SILENT, Long.MAX_VALUE);
            assertThat(line.silence()).contains("no OCTOI server answers");
            receive(server);
            send(ByteBuffer.allocate(90).put(new byte[] {1, 4}).array());
            int lastNumber = 0;
            for (int frame = 0; frame < 24_000; frame += 32) {
                boolean outage = frame >= 4000 && frame < 20_000;
                if (!outage) {
                    send(ByteBuffer.allocate(9)
                            .putShort((short) 0x0102)
                            .putShort((short) frame)
                            .put(8, (byte) 32)
                            .array());
                }
                for (boolean more = true; more; ) {
                    more = clock.step((frame + 32L) * Ticks.NANOS, SILENT, Long.MAX_VALUE);
                }
                lastNumber = drain(lastNumber);
            }
            assertThat(lastNumber - 24_000).as("frames ahead of the peer").isBetween(300, 480);
            assertThat(line.silence()).contains("has accepted user 'lab'");
        }
    }

    /** The number of the last data packet that has come. */
    private int drain(int before) throws IOException {
        int number = before;
        server.setSoTimeout(1);
        try {
            while (true) {
                ByteBuffer packet = receive(server);
                number = packet.get(1) == 2 ? packet.getShort(2) & 0xFFFF : number;
            }
        } catch (SocketTimeoutException drained) {
            return number;
        }
    }

    @Test
    void aServersClockWaitsOutTheClientsRetry() throws IOException {
        LineSpec spec = LineSpec.parse("octoi-server://1?user=lab");
        try (Line line =
                new OctoiServer(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), "lab", notice -> {})) {
            LineClock clock = new LineClock(line, spec, 1);
            for (long second = 0; second <= 12; second++) {
                clock.step(second * 1_000_000_000, SILENT, Long.MAX_VALUE);
            }
            assertThat(clock.wallTicks(12_000_000_000L)).isEqualTo(Ticks.PER_SECOND);
            assertThat(line.silence()).contains("no OCTOI client has called");
        }
    }
}
