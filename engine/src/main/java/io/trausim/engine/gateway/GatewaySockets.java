package io.trausim.engine.gateway;

import io.trausim.e1.line.UdpSocket;
import io.trausim.engine.host.Notices;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.setting.PortRange;
import io.trausim.speech.mgcp.MgcpMessage;
import io.trausim.trau.gateway.GatewayEndpoint;
import io.trausim.trau.gateway.MediaGateway;
import io.trausim.trau.gateway.RtpPort;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Joins a {@link MediaGateway} to the network. The thread of the lines polls it in every step. */
final class GatewaySockets implements MediaGateway.Host, Closeable {
    /** A flood of requests must not keep the thread from the lines. The rest waits for the next step. */
    private static final long LONGEST_POLL_NANOS = 1_000_000;

    /** The reasons of so many refusals are told in a minute. */
    private static final int MOST_NOTICES = 20;

    private static final long NOTICE_PERIOD_NANOS = 60_000_000_000L;

    private final List<Trunk> trunks;
    private final Notices notices;
    private final UdpSocket control;
    private final RtpPorts ports;
    private final MediaGateway gateway;
    private final AtomicInteger connectionCount = new AtomicInteger();
    private long noticesSinceNanos = System.nanoTime();
    private int noticeCount;

    GatewaySockets(InetSocketAddress address, PortRange rtpPorts, List<Trunk> trunks, Notices notices)
            throws IOException {
        this.trunks = trunks;
        this.notices = notices;
        ports = new RtpPorts(rtpPorts);
        try {
            control = new UdpSocket(address);
        } catch (IOException e) {
            ports.close();
            throw new UsageException("--mgcp: " + e.getMessage() + ", or stop the gateway that has it");
        }
        gateway = new MediaGateway(
                trunks.stream().flatMap(trunk -> trunk.endpoints().stream()).toList(), this, new SplittableRandom());
    }

    void poll() throws IOException {
        long nowNanos = System.nanoTime();
        gateway.advance(nowNanos);
        ports.poll(nowNanos);
        for (InetSocketAddress sender = control.receive(); sender != null; sender = control.receive()) {
            for (MgcpMessage answer : gateway.receive(control.datagram(), control.length(), sender, nowNanos)) {
                byte[] octets = answer.toOctets();
                control.send(octets, octets.length, sender);
            }
            if (System.nanoTime() - nowNanos > LONGEST_POLL_NANOS) {
                return;
            }
        }
    }

    int connectionCount() {
        return connectionCount.get();
    }

    @Override
    public RtpPort openPort() throws IOException {
        return ports.open();
    }

    @Override
    public void onConnectionChanged(GatewayEndpoint endpoint) {
        connectionCount.addAndGet(endpoint.connection() == null ? -1 : 1);
        trunks.get(endpoint.name().trunk()).onConnectionChanged(endpoint);
    }

    @Override
    public void onRefused(String sentence) {
        if (System.nanoTime() - noticesSinceNanos > NOTICE_PERIOD_NANOS) {
            noticesSinceNanos = System.nanoTime();
            noticeCount = 0;
        }
        if (noticeCount < MOST_NOTICES) {
            noticeCount++;
            notices.note(sentence + (noticeCount == MOST_NOTICES ? "; no more refusals are told in this minute" : ""));
        }
    }

    @Override
    public void close() throws IOException {
        try (ports) {
            control.close();
        }
    }
}
