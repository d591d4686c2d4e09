package io.trausim.e1.line;

import io.trausim.e1.LineEvent;
import io.trausim.e1.Ticks;
import io.trausim.e1.Timeslots;
import io.trausim.e1.packet.OctoiReceiver;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * OCTOI, Osmocom's E1 over UDP: what its client and its server share. The protocol authenticates nothing: the user name
 * is all it asks.
 */
abstract class OctoiLine extends UdpLine {
    static final int MAX_USER_OCTETS = 31;

    static final int SERVICE_REQUEST = 3;
    static final int SERVICE_ACK = 4;
    static final int SERVICE_REJECT = 5;
    static final int REDIRECT = 6;
    static final int FRAMED_E1 = 1;
    static final int SERVICE_OCTETS = 90;
    /** Where the text that follows the service number starts. */
    static final int TEXT_OFFSET = 6;

    static final long RETRY_NANOS = 500_000_000L;

    private static final int ECHO_REQUEST = 0;
    private static final int ECHO_RESPONSE = 1;
    private static final int NO_TYPE = -1;
    private static final int FRAMES_PER_PACKET = 32;
    private static final long TIMEOUT_NANOS = 3_000_000_000L;
    private static final long ECHO_NANOS = 10_000_000_000L;
    /**
     * Any outage that the connection survives is filled to the frame, so that our frame number runs on with the peer's.
     * The peer would discard frames whose number had fallen behind.
     */
    private static final int REACH_TICKS = 4 * Ticks.PER_SECOND;

    final String user;
    volatile @Nullable InetSocketAddress peer;
    volatile boolean hasConnected;
    boolean connected;
    long heardNanos;

    private final OctoiReceiver receiver;
    private final byte[] packet = new byte[OctoiReceiver.HEADER_OCTETS + FRAMES_PER_PACKET * 31];
    private final ByteBuffer header = ByteBuffer.wrap(packet);
    private long echoNanos;
    private int frameNumber;
    private int frames;

    OctoiLine(InetSocketAddress local, String user, Consumer<String> notices) throws IOException {
        super(Timeslots.ALL, local, notices);
        this.user = user;
        receiver = new OctoiReceiver(received, counters, REACH_TICKS);
        // All timeslots go in every packet, so that a lost one cannot leave a wrong constant behind.
        header.put(0, (byte) OctoiReceiver.VERSION)
                .put(1, (byte) OctoiReceiver.TDM_DATA)
                .putInt(4, Timeslots.ALL);
    }

    /** Handles the message in the socket if it belongs to the handshake, and returns whether it did. */
    abstract boolean onHandshake(int type, InetSocketAddress from, long nowNanos) throws IOException;

    @Override
    public void poll(long nowNanos) throws IOException {
        receiveAll(nowNanos);
        receiver.flush(false);
        if (nowNanos - heardNanos >= TIMEOUT_NANOS) {
            connected = false;
        }
        InetSocketAddress to = peer;
        if (connected && to != null && nowNanos - echoNanos > ECHO_NANOS) {
            echoNanos = nowNanos;
            reply(to, message(ECHO_REQUEST, 4));
        }
    }

    @Override
    void setReorderTicks(int ticks) {
        receiver.setReorderTicks(ticks);
    }

    @Override
    void onDatagram(InetSocketAddress from, long nowNanos) throws IOException {
        byte[] datagram = socket.datagram();
        int type = socket.length() >= 4 && (datagram[0] & 15) == OctoiReceiver.VERSION ? datagram[1] : NO_TYPE;
        if (onHandshake(type, from, nowNanos)) {
            return;
        }
        if (!from.equals(peer)) {
            ignoreForeign(from);
        } else if (type == OctoiReceiver.TDM_DATA && connected) {
            heardNanos = nowNanos;
            if (!receiver.accept(datagram, socket.length())) {
                ignoreMalformed();
            }
        } else if (type == ECHO_REQUEST) {
            datagram[1] = ECHO_RESPONSE;
            sendTo(from, datagram, socket.length());
        } else if (type < 0) {
            ignoreMalformed();
        }
    }

    void connect(InetSocketAddress to, long nowNanos) {
        if (hasConnected) {
            counters.add(LineEvent.PEER_RESTART, 1);
        }
        peer = to;
        connected = true;
        hasConnected = true;
        heardNanos = nowNanos;
        echoNanos = nowNanos;
        frameNumber = 0;
        frames = 0;
        receiver.reset();
    }

    @Override
    public void send(Timeslots block) {
        InetSocketAddress to = peer;
        if (!connected || to == null) {
            return;
        }
        for (int tick = 0; tick < block.ticks(); tick++) {
            block.getFrame(tick, Timeslots.ALL, packet, OctoiReceiver.HEADER_OCTETS + 31 * frames);
            if (++frames == FRAMES_PER_PACKET) {
                header.putShort(2, (short) frameNumber);
                sendTo(to, packet, packet.length);
                frameNumber += frames;
                frames = 0;
            }
        }
    }

    /** The text of a fixed-size field of the message in the socket. */
    String text(int offset, int octets) {
        int length = Math.max(0, Math.min(octets, socket.length() - offset));
        return new String(socket.datagram(), offset, length, StandardCharsets.UTF_8).replaceAll("(?s)\0.*", "");
    }

    static ByteBuffer message(int type, int octets) {
        return ByteBuffer.allocate(octets).put((byte) OctoiReceiver.VERSION).put((byte) type);
    }

    /**
     * Makes a request or its answer: the service, then 32 octets each for a name and the software. The version and the
     * capabilities stay empty.
     */
    static ByteBuffer service(int type, String name) {
        return message(type, SERVICE_OCTETS)
                .putInt(FRAMED_E1)
                .put(octets(name))
                .put(TEXT_OFFSET + 32, octets("trausim"));
    }

    static byte[] octets(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    void reply(InetSocketAddress to, ByteBuffer message) {
        byte[] datagram = new byte[message.capacity()];
        message.get(0, datagram);
        sendTo(to, datagram, datagram.length);
    }
}
