package io.trausim.e1.line;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The end of an OCTOI line that asks for the service. */
final class OctoiClient extends OctoiLine {
    private static final int REJECT_TEXT_OCTETS = 64;
    private static final int REDIRECT_HOST_OFFSET = 2;
    private static final int REDIRECT_HOST_OCTETS = 40;
    private static final int REDIRECT_OCTETS = 44;
    private static final int MOST_REDIRECTS = 3;

    private final boolean choosesInterface;
    private final boolean followsRedirects;
    private volatile InetSocketAddress server;
    private boolean asked;
    private long askedNanos;
    private int redirects;

    /** Opens a client at a local address, or with null on the interface that leads to the server. */
    OctoiClient(
            @Nullable InetSocketAddress local,
            InetSocketAddress server,
            String user,
            boolean followsRedirects,
            Consumer<String> notices)
            throws IOException {
        super(local == null ? localAddressTowards(server) : local, user, notices);
        this.server = server;
        this.followsRedirects = followsRedirects;
        choosesInterface = local == null;
        peer = server;
    }

    /** A free port on the one interface that leads to a server. Connecting a UDP socket sends nothing. */
    private static InetSocketAddress localAddressTowards(InetSocketAddress server) throws IOException {
        try (DatagramChannel probe = DatagramChannel.open()) {
            return new InetSocketAddress(probe.connect(server).socket().getLocalAddress(), 0);
        } catch (SocketException e) {
            throw new IOException(
                    "cannot reach the OCTOI server " + Endpoints.describe(server) + " (" + e.getMessage() + ")", e);
        }
    }

    @Override
    public void poll(long nowNanos) throws IOException {
        super.poll(nowNanos);
        if (!connected && (!asked || nowNanos - askedNanos > RETRY_NANOS)) {
            asked = true;
            askedNanos = nowNanos;
            reply(server, service(SERVICE_REQUEST, user));
        }
    }

    @Override
    boolean onHandshake(int type, InetSocketAddress from, long nowNanos) throws IOException {
        if (connected || !from.equals(server)) {
            return false;
        }
        switch (type) {
            case SERVICE_ACK -> {
                redirects = 0;
                connect(from, nowNanos);
            }
            case SERVICE_REJECT ->
                throw new IOException("the OCTOI server rejected user '" + user + "' ("
                        + text(TEXT_OFFSET, REJECT_TEXT_OCTETS) + "); use the name of an account there");
            case REDIRECT -> follow(redirectTarget());
            default -> {
                return false;
            }
        }
        return true;
    }

    /** The address must be written in digits, so that no datagram can make us look up a name. */
    private InetSocketAddress redirectTarget() throws IOException {
        String host = text(REDIRECT_HOST_OFFSET, REDIRECT_HOST_OCTETS);
        int port = ByteBuffer.wrap(socket.datagram()).getShort(REDIRECT_OCTETS - 2) & 0xFFFF;
        String octet = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
        boolean ipv4 = host.matches(octet + "(\\." + octet + "){3}");
        boolean ipv6 = host.matches("[0-9a-fA-F]*:[0-9a-fA-F:.]+");
        try {
            if (socket.length() >= REDIRECT_OCTETS && (ipv4 || ipv6)) {
                return Endpoints.parse((ipv6 ? "[" + host + "]" : host) + ":" + port);
            }
        } catch (IllegalArgumentException e) {
            throw new IOException("the OCTOI server redirects, but " + e.getMessage(), e);
        }
        throw new IOException("the OCTOI server redirects to '" + host + "', which is no IP address");
    }

    private void follow(InetSocketAddress target) throws IOException {
        String redirect = "the OCTOI server redirects user '" + user + "' to " + Endpoints.describe(target);
        if (!followsRedirects) {
            throw new IOException(redirect + "; connect there, or allow it with redirect=true");
        }
        if (++redirects > MOST_REDIRECTS) {
            throw new IOException(
                    redirect + ", after " + MOST_REDIRECTS + " redirects already; they may form a circle");
        }
        notices.accept(redirect + "; following");
        if (choosesInterface) {
            UdpSocket towardsTarget = new UdpSocket(localAddressTowards(target));
            socket.close();
            socket = towardsTarget;
        }
        server = target;
        peer = target;
        asked = false;
    }

    @Override
    public String silence() {
        return hasConnected
                ? "the OCTOI server has accepted user '" + user + "' but sends no frames; check that its E1 interface"
                        + " is running. A second trausim needs clock=internal at one end"
                : "no OCTOI server answers at " + Endpoints.describe(server)
                        + "; check that it is running, and its address and port";
    }
}
