package io.trausim.e1.line;

import io.trausim.e1.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;

/** Network addresses as users write them. */
public final class Endpoints {
    private static final int DISCARD_PORT = 9;

    private Endpoints() {}

    /** Parses [HOST:]PORT, with an IPv6 address in brackets. Without a host it is on the loopback interface. */
    public static InetSocketAddress parse(String text) {
        int colon = text.lastIndexOf(':');
        String port = text.substring(colon + 1);
        if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > 0xFFFF || Integer.parseInt(port) == 0) {
            throw new IllegalArgumentException("'" + text + "' does not end in a port from 1 to 65535");
        }
        String host = colon <= 0 ? "127.0.0.1" : text.substring(0, colon);
        try {
            return new InetSocketAddress(InetAddress.getByName(host), Integer.parseInt(port));
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("the host '" + host + "' is not known", e);
        }
    }

    /**
     * Where to listen for a peer: as the user says, but with a bare port on the loopback address of the peer's family.
     */
    public static InetSocketAddress listening(String text, InetSocketAddress peer) {
        if (text.contains(":")) {
            return parse(text);
        }
        if (!peer.getAddress().isLoopbackAddress()) {
            throw new IllegalArgumentException("a bare port listens on loopback, where " + describe(peer)
                    + " cannot reach it; write listen=ADDRESS:" + text);
        }
        return parse(peer.getAddress() instanceof Inet4Address ? text : "[::1]:" + text);
    }

    /**
     * The address from which this machine would send to a host; the loopback address if it has no route. Nothing is
     * sent.
     */
    @Internal
    public static InetAddress ownAddressTowards(InetAddress host) {
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(new InetSocketAddress(host, DISCARD_PORT));
            return socket.getLocalAddress();
        } catch (IOException | UncheckedIOException e) {
            return InetAddress.getLoopbackAddress();
        }
    }

    public static String describe(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }
}
