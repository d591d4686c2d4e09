package io.trausim.engine.mgcp;

import io.trausim.e1.i460.SubChannel;
import io.trausim.e1.line.Endpoints;
import io.trausim.engine.io.Internal;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.setting.Service;
import io.trausim.speech.mgcp.EndpointName;
import io.trausim.speech.mgcp.MediaFormat;
import io.trausim.speech.mgcp.MgcpException;
import io.trausim.speech.mgcp.MgcpMessage;
import io.trausim.speech.mgcp.ReturnCode;
import io.trausim.speech.mgcp.SessionDescription;
import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Sets up connections on the E1 trunks of a media gateway under test, as a BSC would, and echoes their RTP. It deletes
 * them again when it is closed. It serves one thread.
 */
@Internal
public final class CallAgent implements Closeable {
    private static final int ANSWER_MILLIS = 500;
    private static final int MOST_SENDINGS = 6;

    /** osmo-mgw refuses a CRCX for a moment after the last DLCX of a timeslot. */
    private static final int MOST_CREATIONS = 5;

    private static final long CREATION_PAUSE_NANOS = 100_000_000;

    /** One of our connections: its id, and where the gateway takes its RTP. */
    private record Connection(String id, InetSocketAddress rtp) {}

    private final InetSocketAddress gateway;
    private final DatagramSocket control;
    private final RtpEcho echo;
    private final Map<EndpointName, Connection> connections = new LinkedHashMap<>();

    /** A gateway takes a number that it has seen lately for a repeat, so each run starts at another. */
    private int transaction = new SplittableRandom().nextInt(1, 900_000_000);

    private final String callId = HexFormat.of().withUpperCase().toHexDigits(transaction);

    public CallAgent(InetSocketAddress gateway) throws IOException {
        this.gateway = gateway;
        InetAddress own = Endpoints.ownAddressTowards(gateway.getAddress());
        control = new DatagramSocket(new InetSocketAddress(own, 0));
        control.connect(gateway);
        control.setSoTimeout(ANSWER_MILLIS);
        echo = new RtpEcho(own);
    }

    /** Creates a connection for a service on a channel, and returns why the gateway refused that, or null. */
    public @Nullable String connect(int trunk, SubChannel channel, Service service) throws IOException {
        EndpointName endpoint = new EndpointName(trunk, channel.timeslot(), channel.rateKbps(), channel.firstBit());
        MediaFormat format = service.isData() ? MediaFormat.CLEARMODE : MediaFormat.usualFor(service.codec());
        MgcpMessage answer = create(endpoint, format);
        for (int tries = 1; tries < MOST_CREATIONS && answer.code() == ReturnCode.NO_RESOURCES.number(); tries++) {
            LockSupport.parkNanos(CREATION_PAUSE_NANOS);
            answer = create(endpoint, format);
        }
        String id = answer.parameter("I");
        if (answer.code() != ReturnCode.OK.number() || id == null) {
            return "the gateway refused a connection on " + endpoint + " with " + answer.code();
        }
        try {
            InetSocketAddress rtp =
                    SessionDescription.parse(answer.sessionDescription()).address();
            connections.put(endpoint, new Connection(id, rtp));
            echo.allow(rtp);
            return null;
        } catch (MgcpException e) {
            delete(endpoint, id);
            return "the gateway has answered the CRCX, but " + e.getMessage();
        }
    }

    private MgcpMessage create(EndpointName endpoint, MediaFormat format) throws IOException {
        return ask(request("CRCX", endpoint)
                .with("M", "sendrecv")
                .with(new SessionDescription(callId, echo.address(), List.of(format))));
    }

    private void delete(EndpointName endpoint, String id) throws IOException {
        ask(request("DLCX", endpoint).with("I", id));
    }

    private MgcpMessage request(String verb, EndpointName endpoint) {
        return MgcpMessage.request(verb, ++transaction, endpoint.toString()).with("C", callId);
    }

    /** Deletes all the connections that it has created. */
    public void disconnectAll() throws IOException {
        Map<EndpointName, Connection> all = new LinkedHashMap<>(connections);
        connections.clear();
        for (Map.Entry<EndpointName, Connection> each : all.entrySet()) {
            delete(each.getKey(), each.getValue().id);
            echo.forbid(each.getValue().rtp);
        }
    }

    /** Sends a request until its final answer has come. */
    private MgcpMessage ask(MgcpMessage request) throws IOException {
        byte[] octets = request.toOctets();
        for (int sendings = 0; sendings < MOST_SENDINGS; sendings++) {
            try {
                control.send(new DatagramPacket(octets, octets.length));
                MgcpMessage answer = awaitAnswerTo(request);
                if (answer != null) {
                    return answer;
                }
            } catch (PortUnreachableException e) {
                LockSupport.parkNanos(ANSWER_MILLIS * 1_000_000L);
            }
        }
        throw new UsageException("--mgcp: no gateway answers at " + Endpoints.describe(gateway)
                + "; check that it runs and listens there");
    }

    private @Nullable MgcpMessage awaitAnswerTo(MgcpMessage request) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[MgcpMessage.MOST_OCTETS], MgcpMessage.MOST_OCTETS);
        long giveUpNanos = System.nanoTime() + ANSWER_MILLIS * 1_000_000L;
        while (System.nanoTime() - giveUpNanos < 0) {
            try {
                control.receive(packet);
            } catch (SocketTimeoutException e) {
                return null;
            }
            for (String text : MgcpMessage.split(packet.getData(), packet.getLength())) {
                MgcpMessage message = MgcpMessage.parse(text);
                boolean isFinal = message.isResponse() && message.code() >= ReturnCode.OK.number();
                if (isFinal && message.transaction().equals(request.transaction())) {
                    return message;
                }
            }
        }
        return null;
    }

    /** Deletes its connections. A gateway that has gone by then has lost them anyway, and must not cost the result. */
    @Override
    public void close() throws IOException {
        try (control;
                echo) {
            disconnectAll();
        } catch (UsageException e) {
            connections.clear();
        }
    }
}
