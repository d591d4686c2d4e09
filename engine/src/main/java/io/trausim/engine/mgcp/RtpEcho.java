package io.trausim.engine.mgcp;

import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Sends every RTP packet of a gateway's connections back to where it came from, on a thread of its own. */
final class RtpEcho implements Closeable {
    private static final int MOST_OCTETS = 2048;
    private static final int RECEIVE_BUFFER_OCTETS = 4 << 20;

    private final DatagramSocket socket;
    private final Set<InetSocketAddress> allowed = ConcurrentHashMap.newKeySet();

    RtpEcho(InetAddress host) throws IOException {
        socket = new DatagramSocket(new InetSocketAddress(host, 0));
        socket.setReceiveBufferSize(RECEIVE_BUFFER_OCTETS);
        Thread thread = new Thread(this::keepEchoing, "RTP echo");
        thread.setDaemon(true);
        thread.start();
    }

    InetSocketAddress address() {
        return (InetSocketAddress) socket.getLocalSocketAddress();
    }

    void allow(InetSocketAddress sender) {
        allowed.add(sender);
    }

    void forbid(InetSocketAddress sender) {
        allowed.remove(sender);
    }

    private void keepEchoing() {
        DatagramPacket packet = new DatagramPacket(new byte[MOST_OCTETS], MOST_OCTETS);
        try {
            while (true) {
                packet.setLength(MOST_OCTETS);
                socket.receive(packet);
                if (allowed.contains(packet.getSocketAddress())) {
                    socket.send(packet);
                }
            }
        } catch (IOException e) {
            // Closing the socket ends the echo this way. Any other failure shows as speech that does not come back.
            socket.close();
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
