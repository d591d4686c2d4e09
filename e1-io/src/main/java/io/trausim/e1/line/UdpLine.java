package io.trausim.e1.line;

import io.trausim.e1.LineEvent;
import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** What the lines over UDP share: the socket, and ignoring datagrams that are foreign or malformed. */
abstract class UdpLine extends Line {
    /** The limit that stops a flood of datagrams from keeping the line's thread away from its clock. */
    private static final int MOST_DATAGRAMS_PER_POLL = 2000;

    UdpSocket socket;

    private final InetSocketAddress local;
    private volatile String firstForeignSender = "";
    private boolean skipping;

    UdpLine(int mask, InetSocketAddress local, Consumer<String> notices) throws IOException {
        super(mask, notices);
        this.local = local;
        socket = new UdpSocket(local);
    }

    /** Handles the datagram that is in the socket. */
    abstract void onDatagram(InetSocketAddress sender, long nowNanos) throws IOException;

    void receiveAll(long nowNanos) throws IOException {
        for (int i = 0; i < MOST_DATAGRAMS_PER_POLL; i++) {
            InetSocketAddress sender = socket.receive();
            if (sender == null) {
                return;
            }
            onDatagram(sender, nowNanos);
        }
    }

    void discardWaiting() throws IOException {
        int count = 0;
        while (count < MOST_DATAGRAMS_PER_POLL && socket.receive() != null) {
            count++;
        }
    }

    void ignoreForeign(InetSocketAddress sender) {
        if (counters.count(LineEvent.PACKET_FOREIGN) == 0) {
            firstForeignSender = Endpoints.describe(sender);
            notices.accept("ignoring datagrams from " + firstForeignSender + ", which is not the peer");
        }
        counters.add(LineEvent.PACKET_FOREIGN, 1);
    }

    void ignoreMalformed() {
        if (counters.count(LineEvent.PACKET_MALFORMED) == 0) {
            notices.accept("ignoring a datagram of " + socket.length()
                    + " octets; check that both ends have the same kind of line and the same timeslots");
        }
        counters.add(LineEvent.PACKET_MALFORMED, 1);
    }

    String listeningAddress() {
        return Endpoints.describe(local);
    }

    /** The first sender that was not the peer, or empty. */
    String firstForeignSender() {
        return firstForeignSender;
    }

    @Override
    void skip(Timeslots block) throws IOException {
        skipping = true;
        send(block);
        skipping = false;
    }

    void sendTo(InetSocketAddress peer, byte[] datagram, int length) {
        if (!skipping && !socket.send(datagram, length, peer)) {
            counters.add(LineEvent.OVERRUN, 1);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
