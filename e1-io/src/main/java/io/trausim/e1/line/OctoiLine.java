package io.trausim.e1.line;

import io.trausim.e1.LineEvent;
import io.trausim.e1.Timeslots;
import io.trausim.e1.packet.OctoiReceiver;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * OCTOI, Osmocom's E1 over UDP, as client or server. The protocol authenticates nothing: the user name is all it asks.
 */
final class OctoiLine extends UdpLine {
    static final int MAX_USER_OCTETS = 31;

    private static final int ECHO_REQUEST = 0;
    private static final int ECHO_RESPONSE = 1;
    private static final int SERVICE_REQUEST = 3;
    private static final int SERVICE_ACK = 4;
    private static final int SERVICE_REJECT = 5;
    private static final int FRAMED_E1 = 1;
    private static final int SERVICE_OCTETS = 90;
    private static final int REJECT_OCTETS = 70;
    private static final int TEXT_OFFSET = 6;
    private static final int FRAMES_PER_PACKET = 32;

    private static final long RETRY_NANOS = 500_000_000L;
    private static final long TIMEOUT_NANOS = 3_000_000_000L;
    private static final long ECHO_NANOS = 10_000_000_000L;

    private final boolean server;
    private final String user;
    private final OctoiReceiver receiver;
    private final byte[] packet = new byte[OctoiReceiver.HEADER_OCTETS + FRAMES_PER_PACKET * 31];
    private final ByteBuffer header = ByteBuffer.wrap(packet);
    private @Nullable InetSocketAddress peer;
    private boolean connected;
    private boolean asked;
    private long heardNanos;
    private long askedNanos;
    private int frameNumber;
    private int frames;

    /** Opens a client if it is given a server's address, and otherwise a server. */
    OctoiLine(InetSocketAddress local, @Nullable InetSocketAddress serverAddress, String user, Consumer<String> notices)
            throws IOException {
        super(Timeslots.ALL, local, notices);
        this.user = user;
        server = serverAddress == null;
        peer = serverAddress;
        receiver = new OctoiReceiver(received, counters);
        // All timeslots go in every packet, so that a lost one cannot leave a wrong constant behind.
        header.put(0, (byte) OctoiReceiver.VERSION)
                .put(1, (byte) OctoiReceiver.TDM_DATA)
                .putInt(4, Timeslots.ALL);
    }

    @Override
    public void poll(long nowNanos) throws IOException {
        receiveAll(nowNanos);
        receiver.flush(false);
        connected &= nowNanos - heardNanos < TIMEOUT_NANOS;
        if (peer != null
                && (connected || !server)
                && (!asked || nowNanos - askedNanos > (connected ? ECHO_NANOS : RETRY_NANOS))) {
            asked = true;
            askedNanos = nowNanos;
            reply(peer, connected ? message(ECHO_REQUEST, 4) : service(SERVICE_REQUEST, user));
        }
    }

    @Override
    void onDatagram(InetSocketAddress from, long nowNanos) throws IOException {
        byte[] datagram = socket.datagram();
        int type = socket.length() >= 4 && (datagram[0] & 15) == OctoiReceiver.VERSION ? datagram[1] : -1;
        if (server && type == SERVICE_REQUEST && socket.length() >= SERVICE_OCTETS) {
            onRequest(from, nowNanos);
        } else if (!from.equals(peer)) {
            ignoreForeign(from);
        } else if (type == OctoiReceiver.TDM_DATA && connected) {
            heardNanos = nowNanos;
            if (!receiver.accept(datagram, socket.length())) {
                ignoreMalformed();
            }
        } else if (type == ECHO_REQUEST) {
            datagram[1] = ECHO_RESPONSE;
            sendTo(from, datagram, socket.length());
        } else if (type == SERVICE_ACK && !server && !connected) {
            connect(from, nowNanos);
        } else if (type == SERVICE_REJECT && !server && !connected) {
            throw new IOException("the OCTOI server rejected user '" + user + "' (" + text(64)
                    + "); use the name of an account there");
        } else if (type < 0) {
            ignoreMalformed();
        }
    }

    private void onRequest(InetSocketAddress from, long nowNanos) {
        if (ByteBuffer.wrap(socket.datagram()).getInt(2) != FRAMED_E1 || !text(32).equals(user)) {
            ignoreForeign(from);
            reply(from, message(SERVICE_REJECT, REJECT_OCTETS).putInt(FRAMED_E1).put(ascii("unknown user or service")));
        } else if (connected && !from.equals(peer) && nowNanos - heardNanos < RETRY_NANOS) {
            ignoreForeign(from);
        } else {
            reply(from, service(SERVICE_ACK, "trausim"));
            // A client repeats its request until the answer reaches it; that is not a new connection.
            if (!connected || !from.equals(peer) || nowNanos - heardNanos > RETRY_NANOS) {
                connect(from, nowNanos);
            }
        }
    }

    private void connect(InetSocketAddress to, long nowNanos) {
        counters.add(LineEvent.PEER_RESTART, heardNanos == 0 ? 0 : 1);
        peer = to;
        connected = true;
        heardNanos = nowNanos;
        askedNanos = nowNanos;
        frameNumber = 0;
        frames = 0;
        receiver.reset();
    }

    @Override
    public void send(Timeslots block) {
        for (int tick = 0; connected && peer != null && tick < block.ticks(); tick++) {
            block.getFrame(tick, Timeslots.ALL, packet, OctoiReceiver.HEADER_OCTETS + 31 * frames);
            if (++frames == FRAMES_PER_PACKET) {
                header.putShort(2, (short) frameNumber);
                sendTo(peer, packet, packet.length);
                frameNumber += frames;
                frames = 0;
            }
        }
    }

    /** The text of a fixed-size field that follows the service number. */
    private String text(int octets) {
        int length = Math.max(0, Math.min(octets, socket.length() - TEXT_OFFSET));
        return new String(socket.datagram(), TEXT_OFFSET, length, StandardCharsets.UTF_8).replaceAll("(?s)\0.*", "");
    }

    private static ByteBuffer message(int type, int octets) {
        return ByteBuffer.allocate(octets).put((byte) OctoiReceiver.VERSION).put((byte) type);
    }

    /** The service, then 32 octets each for a name and the software. Version and capabilities stay empty. */
    private static ByteBuffer service(int type, String name) {
        return message(type, SERVICE_OCTETS).putInt(FRAMED_E1).put(ascii(name)).put(TEXT_OFFSET + 32, ascii("trausim"));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private void reply(InetSocketAddress to, ByteBuffer message) {
        byte[] datagram = new byte[message.capacity()];
        message.get(0, datagram);
        sendTo(to, datagram, datagram.length);
    }
}
