package io.trausim.trau.gateway;

import io.trausim.internal.Internal;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** The UDP port of one connection. */
@Internal
public interface RtpPort {
    /** Takes a datagram, which is valid only during the call. */
    interface Receiver {
        void receive(byte[] datagram, int length, InetSocketAddress sender, long nowNanos);
    }

    /** The address at which a peer reaches it. */
    InetSocketAddress addressFor(InetAddress peer);

    /** Whether it can send to a host at all. */
    boolean canReach(InetAddress peer);

    void setReceiver(Receiver receiver);

    /** Sends a datagram, and returns whether the system took it. */
    boolean send(byte[] datagram, int length, InetSocketAddress peer);

    void close();
}
