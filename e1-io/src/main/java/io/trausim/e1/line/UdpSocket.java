package io.trausim.e1.line;

import io.trausim.e1.packet.JitterBuffer;
import java.io.Closeable;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import org.jspecify.annotations.Nullable;

/** A UDP socket that never blocks, and does not mind a peer that is away. */
public final class UdpSocket implements Closeable {
    private static final int RECEIVE_BUFFER_OCTETS = 4 << 20;

    private final DatagramChannel channel;
    private final ByteBuffer in = ByteBuffer.allocateDirect(JitterBuffer.MAX_DATAGRAM_OCTETS);
    private final ByteBuffer out = ByteBuffer.allocateDirect(JitterBuffer.MAX_DATAGRAM_OCTETS);
    private final byte[] datagram = new byte[JitterBuffer.MAX_DATAGRAM_OCTETS];
    private int length;

    public UdpSocket(InetSocketAddress local) throws IOException {
        channel = DatagramChannel.open(
                local.getAddress() instanceof Inet4Address
                        ? StandardProtocolFamily.INET
                        : StandardProtocolFamily.INET6);
        try {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER_OCTETS)
                    .bind(local)
                    .configureBlocking(false);
        } catch (IOException e) {
            channel.close();
            throw new IOException(
                    "cannot listen on " + Endpoints.describe(local) + " (" + e.getMessage()
                            + "); choose another address or port",
                    e);
        }
    }

    /** Takes the next datagram and returns its sender, or null if none is waiting. */
    public @Nullable InetSocketAddress receive() throws IOException {
        InetSocketAddress sender = (InetSocketAddress) channel.receive(in.clear());
        length = in.position();
        in.get(0, datagram, 0, length);
        return sender;
    }

    /** The datagram last received. */
    public byte[] datagram() {
        return datagram;
    }

    public int length() {
        return length;
    }

    /** Sends a datagram, and returns whether the system took it. */
    public boolean send(byte[] data, int count, InetSocketAddress to) {
        try {
            return channel.send(out.clear().put(data, 0, count).flip(), to) == count;
        } catch (IOException | UnsupportedAddressTypeException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
