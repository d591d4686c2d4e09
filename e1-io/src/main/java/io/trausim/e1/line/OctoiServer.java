package io.trausim.e1.line;

import io.trausim.e1.LineEvent;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** The end of an OCTOI line that waits for one user. */
final class OctoiServer extends OctoiLine {
    /** osmo-e1d asks every 10 s. */
    private static final long CLIENT_RETRY_NANOS = 11_000_000_000L;

    private static final int USER_OCTETS = 32;
    private static final int REJECT_OCTETS = 70;

    private volatile String rejection = "";
    private boolean waiting;
    private long waitingSinceNanos;

    OctoiServer(InetSocketAddress local, String user, Consumer<String> notices) throws IOException {
        super(local, user, notices);
    }

    @Override
    boolean isAwaitingPeer(long nowNanos) {
        if (!waiting) {
            waiting = true;
            waitingSinceNanos = nowNanos;
            notices.accept("waiting for an OCTOI client at " + listeningAddress() + "; osmo-e1d asks every 10 s");
        }
        return !hasConnected && nowNanos - waitingSinceNanos < CLIENT_RETRY_NANOS;
    }

    @Override
    boolean onHandshake(int type, InetSocketAddress from, long nowNanos) {
        if (type != SERVICE_REQUEST || socket.length() < SERVICE_OCTETS) {
            return false;
        }
        if (ByteBuffer.wrap(socket.datagram()).getInt(2) != FRAMED_E1) {
            reject(from, "asked for another service than a framed E1");
        } else if (!text(TEXT_OFFSET, USER_OCTETS).equals(user)) {
            reject(from, "came as user '" + text(TEXT_OFFSET, USER_OCTETS) + "', not '" + user + "'");
        } else if (connected && !from.equals(peer) && nowNanos - heardNanos < RETRY_NANOS) {
            ignoreForeign(from);
        } else {
            reply(from, service(SERVICE_ACK, "trausim"));
            // A client repeats its request until the answer reaches it; that is not a new connection.
            if (!connected || !from.equals(peer) || nowNanos - heardNanos > RETRY_NANOS) {
                connect(from, nowNanos);
            }
        }
        return true;
    }

    private void reject(InetSocketAddress client, String mistake) {
        if (rejection.isEmpty()) {
            rejection = "the OCTOI client at " + Endpoints.describe(client) + " " + mistake + ", and was rejected;"
                    + " osmo-e1d does not ask again until it is restarted";
            notices.accept(rejection);
        }
        counters.add(LineEvent.PACKET_FOREIGN, 1);
        reply(client, message(SERVICE_REJECT, REJECT_OCTETS).putInt(FRAMED_E1).put(octets("unknown user or service")));
    }

    @Override
    public String silence() {
        if (hasConnected) {
            return "the OCTOI client has connected but sends no frames; check that its E1 interface is running."
                    + " A second trausim needs clock=internal at one end";
        }
        return rejection.isEmpty()
                ? "no OCTOI client has called at " + listeningAddress()
                        + "; check that it is running and is set to this address"
                : rejection;
    }
}
