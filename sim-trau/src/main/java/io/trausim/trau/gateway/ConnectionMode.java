package io.trausim.trau.gateway;

import io.trausim.speech.mgcp.MgcpException;
import io.trausim.speech.mgcp.ReturnCode;
import java.util.Locale;

/** Which way a connection's RTP flows (RFC 3435 3.2.2.6). To send is to send the uplink to the network. */
enum ConnectionMode {
    SENDRECV,
    SENDONLY,
    RECVONLY,
    INACTIVE,
    /** Packets from the network go straight back to it, as in osmo-mgw. */
    LOOPBACK;

    static ConnectionMode parse(String text) throws MgcpException {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "sendrecv", "confrnce" -> SENDRECV;
            case "sendonly" -> SENDONLY;
            case "recvonly" -> RECVONLY;
            case "inactive" -> INACTIVE;
            case "loopback", "netwloop" -> LOOPBACK;
            default -> throw new MgcpException(ReturnCode.BAD_MODE, "its mode is missing or not known");
        };
    }

    boolean sends() {
        return this == SENDRECV || this == SENDONLY;
    }

    boolean receives() {
        return this == SENDRECV || this == RECVONLY;
    }
}
