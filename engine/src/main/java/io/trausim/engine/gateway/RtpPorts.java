package io.trausim.engine.gateway;

import io.trausim.e1.line.Endpoints;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.setting.PortRange;
import io.trausim.trau.gateway.RtpPort;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The RTP sockets of a gateway's connections. Once the lines run, only their thread uses them. */
final class RtpPorts implements Closeable {
    private static final int MOST_OCTETS = 2048;

    /** A flood on one port must not keep the thread from the others, or from the line. */
    private static final int MOST_DATAGRAMS_IN_A_STEP = 8;

    private final PortRange range;
    private final Selector selector;
    private final ByteBuffer in = ByteBuffer.allocate(MOST_OCTETS);
    private final Set<Integer> inUse = new HashSet<>();
    private int nextIndex;

    RtpPorts(PortRange range) throws IOException {
        this.range = range;
        try (DatagramChannel trial = DatagramChannel.open()) {
            trial.bind(new InetSocketAddress(range.host(), 0));
        } catch (IOException e) {
            throw new UsageException(
                    "--rtp-ports: " + range.host().getHostAddress() + " is no address of this machine");
        }
        selector = Selector.open();
    }

    /** Opens the next free port. They are used in turn, so that late packets of one call do not reach the next. */
    RtpPort open() throws IOException {
        for (int tries = 0; tries < range.count(); tries++) {
            int number = range.lowest() + 2 * nextIndex;
            nextIndex = (nextIndex + 1) % range.count();
            Port port = inUse.contains(number) ? null : bind(number);
            if (port != null) {
                return port;
            }
        }
        throw new IOException(
                "no RTP port from " + range.lowest() + " to " + range.highest() + " is free; widen --rtp-ports");
    }

    /** Returns null if another program has the port. */
    private @Nullable Port bind(int number) throws IOException {
        DatagramChannel channel = DatagramChannel.open(
                range.host() instanceof Inet4Address ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
        try {
            channel.bind(new InetSocketAddress(range.host(), number));
        } catch (BindException e) {
            channel.close();
            return null;
        }
        Port port = new Port(channel, number);
        channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, port);
        inUse.add(number);
        return port;
    }

    /** Hands what has arrived to the connections. */
    void poll(long nowNanos) throws IOException {
        selector.selectNow(key -> ((Port) key.attachment()).read(nowNanos));
    }

    @Override
    public void close() throws IOException {
        for (SelectionKey key : List.copyOf(selector.keys())) {
            key.channel().close();
        }
        selector.close();
    }

    private final class Port implements RtpPort {
        private final DatagramChannel channel;
        private final int number;
        private Receiver receiver = (datagram, length, sender, nowNanos) -> {};

        Port(DatagramChannel channel, int number) {
            this.channel = channel;
            this.number = number;
        }

        @Override
        public InetSocketAddress addressFor(InetAddress peer) {
            boolean listensEverywhere = range.host().isAnyLocalAddress();
            return new InetSocketAddress(listensEverywhere ? Endpoints.ownAddressTowards(peer) : range.host(), number);
        }

        @Override
        public boolean canReach(InetAddress peer) {
            boolean sameFamily = (peer instanceof Inet4Address) == (range.host() instanceof Inet4Address);
            return sameFamily
                    && !peer.isMulticastAddress()
                    && (peer.isLoopbackAddress() || !range.host().isLoopbackAddress());
        }

        @Override
        public void setReceiver(Receiver newReceiver) {
            receiver = newReceiver;
        }

        void read(long nowNanos) {
            for (int i = 0; i < MOST_DATAGRAMS_IN_A_STEP; i++) {
                InetSocketAddress sender = receive();
                if (sender == null) {
                    return;
                }
                receiver.receive(in.array(), in.position(), sender, nowNanos);
            }
        }

        private @Nullable InetSocketAddress receive() {
            try {
                return (InetSocketAddress) channel.receive(in.clear());
            } catch (IOException e) {
                // Some systems report here that an earlier packet found nobody. That ends no connection.
                return null;
            }
        }

        @Override
        public boolean send(byte[] datagram, int length, InetSocketAddress peer) {
            try {
                return channel.send(ByteBuffer.wrap(datagram, 0, length), peer) == length;
            } catch (IOException e) {
                return false;
            }
        }

        @Override
        public void close() {
            inUse.remove(number);
            try {
                channel.close();
                // The port stays bound until the selector has let go of it, and the next CRCX may need it.
                selector.selectNow(key -> {});
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
